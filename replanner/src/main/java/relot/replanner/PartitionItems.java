package relot.replanner;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.TimestampedKeyValueStore;
import org.apache.kafka.streams.state.ValueAndTimestamp;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import relot.feeds.Statements;
import relot.live.facts.Fact;
import relot.live.facts.Facts;
import relot.live.time.ItemClock;
import relot.model.input.PeriodCalendar;
import relot.planning.forecast.PlantProfile;
import relot.runtime.topic.KeyOrder;
import relot.schemas.Covers;
import relot.schemas.EditMark;
import relot.schemas.Lines;
import relot.schemas.Topics;
import relot.schemas.avro.ClockStep;
import relot.schemas.avro.Handover;
import relot.schemas.avro.Item;
import relot.schemas.avro.ItemStatement;
import relot.schemas.avro.LedgerStatus;
import relot.schemas.avro.LineRecord;
import relot.schemas.avro.Movement;
import relot.schemas.avro.PlantSeason;
import relot.schemas.avro.replanner.Answered;
import relot.schemas.avro.replanner.Called;
import relot.schemas.avro.replanner.Failed;
import relot.schemas.avro.replanner.ItemState;
import relot.schemas.avro.replanner.LineEvent;

/** The items of one partition: it files what happens to them, and replans each when it is due. */
final class PartitionItems {
  private static final Logger LOG = LoggerFactory.getLogger(PartitionItems.class);

  final ProcessorContext<String, SpecificRecordBase> context;
  private final TimestampedKeyValueStore<String, Item> items;
  private final KeyValueStore<String, LineRecord> lines;
  private final KeyValueStore<String, ItemState> states;
  private final KeyValueStore<String, PlantSeason> seasons;
  private final Map<String, Registration> registered = new HashMap<>();
  private final Map<String, ItemState> decoded = new HashMap<>();
  private final ReplanSchedule schedule;
  private final TrackRecords track;

  PartitionItems(ProcessorContext<String, SpecificRecordBase> context) {
    this.context = context;
    this.items = context.getStateStore(StateStores.ITEMS);
    this.lines = context.getStateStore(StateStores.LINE_RECORDS);
    this.states = context.getStateStore(StateStores.STATES);
    this.seasons = context.getStateStore(StateStores.SEASONS);
    this.track = new TrackRecords(context);
    this.schedule = new ReplanSchedule(context, this::replan);
  }

  /** Takes up the items, and the waits, that the stores hold. */
  void resume() {
    try (KeyValueIterator<String, ValueAndTimestamp<Item>> all = items.all()) {
      all.forEachRemaining(pair -> registered.put(pair.key, registrationOf(pair.value.value())));
    }
    registered.forEach(
        (name, registration) -> {
          ItemState state = stateOf(name);
          if (state.getPending() || EarlierState.isOld(state)) {
            schedule.after(name, ReplanDelay.FOR_END_OF_BURST);
          } else if (state.getWakeAt() != null) {
            schedule.at(name, state.getWakeAt());
          }
        });
  }

  void close() {
    schedule.close();
  }

  /**
   * Takes note of a record of {@code items}, unless a later one from elsewhere has been taken in.
   */
  boolean admitsEdit(String name, int partition, Instant sentAt) {
    ItemState state = stateOf(name);
    // Version 1 left only the time of the item's record in its store.
    ValueAndTimestamp<Item> stored = items.get(name);
    long newest =
        state.getEditedAt() != null
            ? state.getEditedAt().toEpochMilli()
            : stored != null ? stored.timestamp() : 0;
    // It did not note the partition either, so the times alone give the order of its records.
    if (new KeyOrder.Place(partition < 0 ? Integer.MIN_VALUE : partition, sentAt.toEpochMilli())
        .isOutdatedBy(new KeyOrder.Place(state.getEditedIn(), newest))) {
      LOG.warn(
          "Skipped the record of item {} that was sent at {}, since a later one is in force.",
          name,
          sentAt);
      return false;
    }
    state.setEditedAt(sentAt);
    state.setEditedIn(partition);
    states.put(name, state);
    return true;
  }

  /**
   * @param among how many items its line has after the edit that it came by, or 0
   */
  void register(Item item, Instant sentAt, int among) {
    upgrade(item.getItem());
    items.put(item.getItem(), ValueAndTimestamp.make(item, sentAt.toEpochMilli()));
    takeUp(registrationOf(item), sentAt, among);
  }

  /** Gives the line's items its terms, or with none their own again. */
  void define(String line, @Nullable LineRecord terms, Instant sentAt) {
    List<String> members =
        registered.values().stream()
            .filter(each -> line.equals(each.item().getLine()))
            .map(Registration::name)
            .sorted()
            .toList();
    members.forEach(this::upgrade);
    lines.put(line, terms);
    members.forEach(name -> takeUp(registrationOf(items.get(name).value()), sentAt, 0));
  }

  private Registration registrationOf(Item item) {
    return Registration.of(
        item, Optional.ofNullable(item.getLine()).map(lines::get).map(Lines::toModel));
  }

  private void takeUp(Registration next, Instant sentAt, int among) {
    Item item = next.item();
    String name = next.name();
    Registration earlier = registered.put(name, next);
    if (earlier != null
        && earlier.item().equals(item)
        && earlier.listsFrom().equals(next.listsFrom())
        && earlier.fitsItsLine() == next.fitsItsLine()
        && earlier.warnings().equals(next.warnings())) {
      return;
    }
    ItemState state = stateOf(name);
    if (state.getRegisteredOn() == null) {
      state.setRegisteredOn(LocalDate.ofInstant(now(), next.calendar().zone()));
    }
    if (earlier != null) {
      noteLeadTimes(earlier, next, state);
      noteYields(earlier, next, state);
    }
    if (earlier == null || !samePeriods(earlier.item(), item)) {
      book(next).rebuild();
      if (earlier != null) {
        plantShare(earlier, state).leave(now());
      }
      state.setRequestedFor(null);
    }
    if (earlier == null || !next.sharesAListWith(earlier)) {
      state.setAnchor(null);
    }
    upgrade(name);
    Membership.registered(earlier, next, state, sentAt, among, new Output(context));
    LiveItem live = live(next, state);
    AssumedLots lots = live.lots();
    if (!live.assumesProduction()) {
      lots.abandon(now());
    } else if (lots.holdUpReplay()) {
      // Asked again, in case its plan was lost.
      state.setAwaited(List.of());
      state.setDigest("");
    }
    state.setPending(true);
    states.put(name, state);
    schedule.after(name, earlier == null ? ReplanDelay.BRIEFLY : ReplanDelay.FOR_END_OF_BURST);
  }

  /** An order that fell due under the lead times that an edit ends keeps that day. */
  private void noteLeadTimes(Registration earlier, Registration next, ItemState state) {
    LocalDate today = LocalDate.ofInstant(now(), next.calendar().zone());
    if (!earlier.leadTimesUntil(today).equals(next.leadTimesUntil(today))) {
      state.setEarlierLeadTimes(
          Stream.concat(
                  state.getEarlierLeadTimes().stream(), Stream.of(earlier.leadTimesUntil(today)))
              .toList());
    }
  }

  /** A lot that ended under the yields that an edit ends keeps its good units. */
  private void noteYields(Registration earlier, Registration next, ItemState state) {
    ItemClock clock = StoredFacts.clockOf(state, next.calendar(), now());
    Instant moment = clock.isReplayed() ? next.calendar().startOf(clock.open()) : now();
    if (clock.isSet() && !earlier.yieldsUntil(moment).equals(next.yieldsUntil(moment))) {
      state.setEarlierYields(
          Stream.concat(state.getEarlierYields().stream(), Stream.of(earlier.yieldsUntil(moment)))
              .toList());
    }
  }

  /** Its movements and its clock are kept, in case it is registered again. */
  void unregister(String name) {
    upgrade(name);
    Registration earlier = registered.remove(name);
    if (earlier != null) {
      ItemState state = stateOf(name);
      live(earlier, state).lots().abandon(now());
      Membership.left(earlier.item().getLine(), name, true, new Output(context));
      state.setDigest("");
      plantShare(earlier, state).leave(now());
      succession(name).ask(Optional.empty());
      states.put(name, state);
      items.delete(name);
      book(earlier).clear();
      schedule.cancel(name);
      handOnUnregistered(name);
    }
    new Output(context).send(name, LedgerRecords.of(name, LedgerStatus.REMOVED, now()));
  }

  /** Files a movement. One that ends a history may say what that history covers. */
  void post(Movement movement, List<Covers> stated, Instant sentAt) {
    String name = movement.getItem();
    upgrade(name);
    changed(name, journal(name).post(movement, sentAt));
    if (movement.getHistoryEnd() != null) {
      new HistoryEnds(stateOf(name), calendar(name), now())
          .ofMovements(movement.getHistoryEnd(), stated, journal(name), sentAt);
      replanSoon(name);
    }
  }

  void file(ItemStatement statement) {
    String name = statement.getItem();
    upgrade(name);
    ItemState state = stateOf(name);
    statements(name).add(statement);
    var ends = new HistoryEnds(state, calendar(name), now());
    if (statement.getWithdrawn()) {
      ends.withdrawn(statement.getImportId(), statements(name).all(), journal(name));
    } else {
      Statements.toModel(List.of(statement)).forEach(ends::ofImport);
    }
    state.setRestated(
        state.getRestated()
            || statement.getWithdrawn()
            || !statement.getLines().isEmpty()
            || statement.getExport() != null);
    states.put(name, state);
    replanAfter(name, state, ReplanDelay.FOR_END_OF_HISTORY);
  }

  /** Counts a record of an edit. With its last, the burst is over. */
  void count(String name, EditMark mark) {
    ItemState state = stateOf(name);
    if (mark.number() >= state.getEditBegun()) {
      state.setEditRecords(mark.number() == state.getEditBegun() ? state.getEditRecords() + 1 : 1);
      state.setEditBegun(mark.number());
      states.put(name, state);
      if (state.getEditRecords() >= mark.records()) {
        state.setEdit(mark.number());
        replanSoon(name);
      }
    }
  }

  /** An item that is not registered may be about to be. */
  private void replanSoon(String name) {
    states.put(name, stateOf(name));
    replanAfter(
        name,
        stateOf(name),
        registered.containsKey(name) ? ReplanDelay.BRIEFLY : ReplanDelay.FOR_END_OF_BURST);
  }

  void withdraw(String name, String id, Instant time, Instant sentAt) {
    upgrade(name);
    changed(name, journal(name).withdraw(id, time, sentAt, "").stream().toList());
  }

  void answer(String name, Answered answer, Instant publishedAt) {
    Registration registration = registered.get(name);
    if (registration != null) {
      upgrade(name);
      ItemState state = stateOf(name);
      LiveItem item = live(registration, state);
      track.answer(name, state, answer, LocalDate.ofInstant(publishedAt, calendar(name).zone()));
      boolean overwritten = isOverwritten(name, state, answer);
      if (item.accept(answer, publishedAt) || overwritten) {
        states.put(name, state);
        if (!state.getPending()) {
          replanAfter(name, state, ReplanDelay.NOT_AT_ALL);
        }
      }
    }
    if (answer.getFailed()) {
      // A line's run fails in the line's name, which only that stage knows.
      new Output(context).send(name, new LineEvent("", new Failed(answer.getRun()), false));
    }
  }

  /**
   * Around a move to or from a line two copies plan an item, and the slower may publish the older
   * plan. The item then asks again.
   */
  private boolean isOverwritten(String name, ItemState state, Answered answer) {
    if (state.getNewestPlan() < 0 || answer.getFailed()) {
      return false;
    }
    boolean older = answer.getVersion() < state.getNewestPlan();
    if (older) {
      state.setDigest("");
    } else {
      state.setNewestPlan(answer.getVersion());
    }
    states.put(name, state);
    return older;
  }

  /** An item in the middle of a burst answers once that is over. */
  void call(String name, Called call) {
    Registration registration = registered.get(name);
    if (registration == null || !call.getLine().equals(registration.item().getLine())) {
      Membership.left(call.getLine(), name, registration == null, new Output(context));
      return;
    }
    ItemState state = stateOf(name);
    state.setCalled(true);
    state.setCalledFor(call.getDay());
    states.put(name, state);
    if (!state.getPending()) {
      replanAfter(name, state, ReplanDelay.NOT_AT_ALL);
    }
  }

  /** Wakes the items that wait for a season, and those whose plans it changes. */
  void learn(PlantSeason season) {
    String key = Topics.SEASONS.key(season);
    boolean changed =
        !PlantShare.profileOf(Optional.ofNullable(seasons.get(key)))
            .equals(PlantShare.profileOf(Optional.of(season)));
    seasons.put(key, season);
    registered.forEach(
        (name, registration) -> {
          ItemState state = stateOf(name);
          PeriodCalendar calendar = registration.calendar();
          boolean isStale =
              changed
                  && registration.item().getUnit() == season.getUnit()
                  && state.getRequestedFor() != null
                  && calendar.indexOf(season.getCutoff())
                      == PlantProfile.cutoffFor(
                          calendar.indexOf(state.getRequestedFor()), calendar.unit());
          if ((state.getAwaitsOthers() || isStale) && !state.getPending()) {
            replanAfter(name, state, ReplanDelay.NOT_AT_ALL);
          }
        });
  }

  /**
   * An item that is not registered answers at once, since no wait of its would outlast a restart.
   */
  void hear(Handover news) {
    String name = news.getItem();
    upgrade(name);
    succession(name).take(news);
    states.put(name, stateOf(name));
    if (registered.containsKey(name)) {
      replanSoon(name);
    } else {
      handOnUnregistered(name);
    }
  }

  private void handOnUnregistered(String name) {
    ItemState state = stateOf(name);
    if (!state.getSuccessors().isEmpty()) {
      ZoneId zone = calendar(name).zone();
      Facts facts =
          StoredFacts.factsOf(
              state, book(name, calendar(name)).unsummed(), statements(name).standing());
      succession(name)
          .handOn(
              facts,
              zone,
              LocalDate.ofInstant(now(), zone),
              Optional.empty(),
              facts.coresCounted(zone));
      states.put(name, state);
    }
  }

  void follow(ClockStep news) {
    var step = new ItemClock.Step(news.getSince(), news.getUntil(), news.getEnded());
    registered.forEach(
        (name, registration) -> {
          upgrade(name);
          ItemState state = stateOf(name);
          if (state.getLiveFrom() == null) {
            clockOf(registration, state)
                .following(step)
                .ifPresent(
                    moved -> {
                      StoredFacts.keep(moved, state);
                      states.put(name, state);
                      if (!state.getPending()) {
                        // Its own movements for the closed periods may be just behind.
                        replanAfter(name, state, ReplanDelay.FOR_END_OF_BURST);
                      }
                    });
          }
        });
  }

  /** Every step looks at every item, so this touches the stores only if it must. */
  private ItemClock clockOf(Registration registration, ItemState state) {
    ItemClock clock = StoredFacts.clockOf(state, registration.calendar(), now());
    if (state.getPending() && !clock.isSet()) {
      clock = clock.advancedBy(book(registration).entries());
      StoredFacts.keep(clock, state);
    }
    return clock;
  }

  private void changed(String name, List<Fact> entries) {
    Registration registration = registered.get(name);
    for (Fact entry : entries) {
      if (registration == null) {
        schedule.after(name, ReplanDelay.FOR_END_OF_HISTORY);
      } else {
        ItemState state = stateOf(name);
        replanAfter(name, state, live(registration, state).changed(entry));
      }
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
    CommitPace.commitUnlessBehind(context);
    Registration registration = registered.get(name);
    var output = new Output(context);
    if (registration == null) {
      LedgerStatus status =
          journal(name).holdsAny()
                  || statements(name).standing().stream()
                      .anyMatch(statement -> statement.export().isPresent())
              ? LedgerStatus.UNREGISTERED
              : LedgerStatus.REMOVED;
      output.send(name, LedgerRecords.of(name, status, now()));
      handOnUnregistered(name);
      return;
    }
    upgrade(name);
    ItemState state = stateOf(name);
    live(registration, state)
        .replan(output, plantShare(registration, state), succession(name), track);
    state.setPending(false);
    states.put(name, state);
    if (state.getWakeAt() != null) {
      schedule.at(name, state.getWakeAt());
    }
  }

  /** Comes before any event, so that the old plan is not taken to know of it. */
  private void upgrade(String name) {
    Registration registration = registered.get(name);
    if (registration != null && EarlierState.isOld(stateOf(name))) {
      EarlierState.upgrade(registration, stateOf(name), book(registration), now());
      states.put(name, stateOf(name));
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
    PeriodBook book = book(registration);
    if (state.getRestated()) {
      book.rebuild();
      state.setRestated(false);
    }
    return new LiveItem(registration, state, book, now());
  }

  private PlantShare plantShare(Registration registration, ItemState state) {
    return new PlantShare(
        registration.name(), registration.calendar().unit(), state, seasons, new Output(context));
  }

  private Succession succession(String name) {
    return new Succession(
        name, stateOf(name), context.getStateStore(StateStores.PREDECESSORS), new Output(context));
  }

  private PeriodBook book(Registration registration) {
    return book(registration.name(), registration.calendar());
  }

  private PeriodBook book(String name, PeriodCalendar calendar) {
    return new PeriodBook(
        context.getStateStore(StateStores.PERIODS),
        name,
        calendar,
        journal(name),
        statements(name));
  }

  private StatementFile statements(String name) {
    return new StatementFile(context.getStateStore(StateStores.STATEMENTS), name);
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
