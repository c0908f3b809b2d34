package relot.replanner;

import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import relot.model.input.PeriodCalendar;
import relot.schemas.avro.ClockStep;
import relot.schemas.avro.Item;
import relot.schemas.avro.Movement;
import relot.schemas.avro.replanner.Answered;
import relot.schemas.avro.replanner.ItemState;

/** The items of one partition: it files what happens to them, and replans each when it is due. */
final class PartitionItems {
  private final ProcessorContext<String, SpecificRecordBase> context;
  private final KeyValueStore<String, Item> items;
  private final KeyValueStore<String, ItemState> states;
  private final Map<String, Registration> registered = new HashMap<>();
  private final Map<String, ItemState> decoded = new HashMap<>();
  private final ReplanSchedule schedule;

  PartitionItems(ProcessorContext<String, SpecificRecordBase> context) {
    this.context = context;
    this.items = context.getStateStore(StateStores.ITEMS);
    this.states = context.getStateStore(StateStores.STATES);
    this.schedule = new ReplanSchedule(context, this::replan);
  }

  /** Takes up the items, and the waits, that the stores hold. */
  void resume() {
    try (KeyValueIterator<String, Item> all = items.all()) {
      all.forEachRemaining(pair -> registered.put(pair.key, Registration.of(pair.value)));
    }
    registered.forEach(
        (name, registration) -> {
          ItemState state = stateOf(name);
          if (state.getPending()) {
            schedule.after(name, ReplanDelay.FOR_END_OF_BURST);
          } else {
            live(registration, state).nextReplan().ifPresent(time -> schedule.at(name, time));
          }
        });
  }

  void register(Item item) {
    String name = item.getItem();
    Registration next = Registration.of(item);
    Registration earlier = registered.put(name, next);
    if (earlier != null && earlier.item().equals(item)) {
      return;
    }
    items.put(name, item);
    ItemState state = stateOf(name);
    if (state.getRegisteredOn() == null) {
      state.setRegisteredOn(LocalDate.ofInstant(now(), next.calendar().zone()));
    }
    if (earlier == null || !samePeriods(earlier.item(), item)) {
      book(next).rebuild();
      state.setRequestedFor(null);
      state.setAnchor(null);
    } else if (!earlier.template().periods().equals(next.template().periods())) {
      state.setAnchor(null);
    }
    // Ask again, unless the last plan is for a period that has closed and was carried out.
    if (state.getAwaitedRun() != null || !live(next, state).isBehind()) {
      state.setAwaitedRun(null);
      state.setDigest("");
    }
    state.setPending(true);
    states.put(name, state);
    schedule.after(name, earlier == null ? firstWait(next) : ReplanDelay.FOR_END_OF_BURST);
  }

  /** With nothing to learn from the plan is to make nothing, and a feed is likely on its way. */
  private ReplanDelay firstWait(Registration registration) {
    return registration.item().getLearnsDemand() && book(registration).isEmpty()
        ? ReplanDelay.FOR_END_OF_HISTORY
        : ReplanDelay.BRIEFLY;
  }

  /** Its movements and its clock are kept, in case it is registered again. */
  void unregister(String name) {
    Registration earlier = registered.remove(name);
    if (earlier != null) {
      items.delete(name);
      book(earlier).clear();
      ItemState state = stateOf(name);
      state.setDigest("");
      states.put(name, state);
    }
  }

  void post(Movement movement) {
    String name = movement.getItem();
    changed(name, journal(name).post(movement));
    if (movement.getHistoryEnd() != null) {
      ItemState state = stateOf(name);
      new ItemClock(state, calendar(name), now())
          .endHistory(movement.getHistoryEnd(), journal(name));
      states.put(name, state);
      replanAfter(name, state, ReplanDelay.BRIEFLY);
    }
  }

  void withdraw(String name, String id, Instant time) {
    changed(name, journal(name).withdraw(id, time).stream().toList());
  }

  void answer(String name, Answered answer) {
    Registration registration = registered.get(name);
    if (registration != null && answer.getRun().equals(stateOf(name).getAwaitedRun())) {
      ItemState state = stateOf(name);
      boolean behind = live(registration, state).answered(answer);
      states.put(name, state);
      if (behind && !state.getPending()) {
        replanAfter(name, state, ReplanDelay.NOT_AT_ALL);
      }
    }
  }

  void follow(ClockStep step) {
    registered.forEach(
        (name, registration) -> {
          ItemState state = stateOf(name);
          if (state.getLiveFrom() == null && live(registration, state).follow(step)) {
            states.put(name, state);
            if (!state.getPending()) {
              // Its own movements for the closed periods may be just behind.
              replanAfter(name, state, ReplanDelay.FOR_END_OF_BURST);
            }
          }
        });
  }

  private void changed(String name, List<Entry> entries) {
    Registration registration = registered.get(name);
    if (registration == null || entries.isEmpty()) {
      return;
    }
    ItemState state = stateOf(name);
    LiveItem item = live(registration, state);
    for (Entry entry : entries) {
      item.changed(entry).ifPresent(delay -> replanAfter(name, state, delay));
    }
  }

  private void replanAfter(String name, ItemState state, ReplanDelay delay) {
    if (!state.getPending()) {
      state.setPending(true);
      states.put(name, state);
    }
    schedule.after(name, delay);
  }

  private void replan(String name) {
    Registration registration = registered.get(name);
    if (registration != null) {
      ItemState state = stateOf(name);
      LiveItem item = live(registration, state);
      item.replan(new Output(context));
      state.setPending(false);
      states.put(name, state);
      item.nextReplan().ifPresent(time -> schedule.at(name, time));
    }
  }

  private static boolean samePeriods(Item one, Item other) {
    return one.getUnit() == other.getUnit() && one.getZone().equals(other.getZone());
  }

  /** Decoded once, since every clock step looks at every item. Each change is also stored. */
  private ItemState stateOf(String name) {
    return decoded.computeIfAbsent(
        name,
        key ->
            Objects.requireNonNullElseGet(states.get(key), () -> ItemState.newBuilder().build()));
  }

  private LiveItem live(Registration registration, ItemState state) {
    return new LiveItem(
        registration, state, journal(registration.name()), book(registration), now());
  }

  private PeriodBook book(Registration registration) {
    String name = registration.name();
    return new PeriodBook(
        context.getStateStore(StateStores.PERIODS), name, registration.calendar(), journal(name));
  }

  private Journal journal(String name) {
    return new Journal(context.getStateStore(StateStores.JOURNAL), name, calendar(name).zone());
  }

  /** Nothing is summed for an item that is not registered, so any calendar will do for it. */
  private PeriodCalendar calendar(String name) {
    Registration registration = registered.get(name);
    return registration == null ? PeriodCalendar.DEFAULT : registration.calendar();
  }

  private Instant now() {
    return Instant.ofEpochMilli(context.currentSystemTimeMs());
  }
}
