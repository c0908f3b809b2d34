package relot.replanner;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import relot.model.input.PeriodCalendar;
import relot.schemas.AcceptedLots;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.LotOperation;
import relot.schemas.avro.Movement;
import relot.schemas.avro.MovementKind;
import relot.schemas.avro.replanner.EntryKind;
import relot.schemas.avro.replanner.EntrySource;
import relot.schemas.avro.replanner.JournalEntry;
import relot.schemas.avro.replanner.PlannedIn;

/**
 * One item's movements and assumed lots, by time. It is the record that all sums are made from, so
 * a correction or a new calendar can never leave a trace of the old figures.
 */
record Journal(KeyValueStore<Bytes, JournalEntry> store, String item, ZoneId zone) {
  /** Beyond any movement's time. */
  static final Instant BEGINNING = Instant.parse("1800-01-01T00:00:00Z");

  static final Instant END = Instant.parse("+10001-01-01T00:00:00Z");

  /** A local time is filed as if in UTC, so at most this far from its instant. */
  private static final Duration WIDEST_OFFSET = Duration.ofHours(18);

  private static final String MOVEMENT = "m";
  private static final String ASSUMED = "p";

  /** Files a movement. Returns what it replaced and then itself, or nothing for a resend. */
  List<JournalLine> post(Movement movement, Instant sentAt) {
    Bytes key = key(movement.getTime(), MOVEMENT + movement.getId());
    var entry =
        new JournalEntry(
            EntryKind.valueOf(movement.getKind().name()),
            movement.getQuantity(),
            movement.getLocalTime(),
            movement.getHistory() ? EntrySource.HISTORY : EntrySource.REPORTED,
            null,
            movement.getKind() == MovementKind.FORECAST ? sentAt : null,
            movement.getDue());
    JournalEntry earlier = store.get(key);
    // A redelivered forecast must not overtake one that was sent after it.
    if (earlier != null
        && new JournalEntry(
                entry.getKind(),
                entry.getQuantity(),
                entry.getLocalTime(),
                entry.getSource(),
                null,
                earlier.getSentAt(),
                entry.getDue())
            .equals(earlier)) {
      return List.of();
    }
    store.put(key, entry);
    JournalLine posted = JournalLine.of(movement.getTime(), entry, zone);
    return earlier == null
        ? List.of(posted)
        : List.of(JournalLine.of(movement.getTime(), earlier, zone), posted);
  }

  Optional<JournalLine> withdraw(String id, Instant time) {
    Bytes key = key(time, MOVEMENT + id);
    return Optional.ofNullable(store.delete(key)).map(entry -> JournalLine.of(time, entry, zone));
  }

  void assume(
      EntryKind kind, double lot, Instant time, PlannedIn plannedIn, @Nullable LocalDate due) {
    store.put(
        key(time, ASSUMED + kind.name()),
        new JournalEntry(kind, lot, false, EntrySource.PLAN, plannedIn, null, due));
  }

  void forget(JournalLine assumed) {
    store.delete(key(assumed.time(), ASSUMED + assumed.kind().name()));
  }

  /** Whether it holds a movement that has not been cancelled. */
  boolean holdsAny() {
    try (KeyValueIterator<Bytes, JournalEntry> stored =
        store.range(key(BEGINNING, ""), key(END, ""))) {
      while (stored.hasNext()) {
        JournalEntry entry = stored.next().value;
        if (entry.getSource() != EntrySource.PLAN && entry.getQuantity() != 0) {
          return true;
        }
      }
      return false;
    }
  }

  /** What a planner has decided for a period, and not undone. */
  List<AcceptedLot> acceptedIn(PeriodCalendar calendar, long period) {
    var byId = new HashMap<String, LotOperation>();
    for (LotOperation operation : LotOperation.values()) {
      byId.put(MOVEMENT + AcceptedLots.id(item, calendar.firstDay(period), operation), operation);
    }
    var accepted = new ArrayList<AcceptedLot>();
    scan(
        calendar.startOf(period),
        calendar.startOf(period + 1),
        (key, entry) -> {
          LotOperation operation = byId.get(StateStores.suffix(key));
          if (operation != null && !(entry.isLotOrder() && entry.quantity() == 0)) {
            accepted.add(new AcceptedLot(operation, entry.time(), entry.quantity()));
          }
        });
    return accepted;
  }

  /** The entries of a span, in the order they count in. */
  List<JournalLine> between(Instant from, Instant before) {
    var entries = new ArrayList<JournalLine>();
    forEach(from, before, entries::add);
    entries.sort(JournalLine.order(zone));
    return entries;
  }

  void forEach(Instant from, Instant before, Consumer<JournalLine> each) {
    scan(from, before, (key, entry) -> each.accept(entry));
  }

  private void scan(Instant from, Instant before, BiConsumer<Bytes, JournalLine> each) {
    if (!from.isBefore(before)) {
      return;
    }
    try (KeyValueIterator<Bytes, JournalEntry> stored =
        store.range(key(from.minus(WIDEST_OFFSET), ""), key(before.plus(WIDEST_OFFSET), ""))) {
      stored.forEachRemaining(
          pair -> {
            JournalLine entry =
                JournalLine.of(
                    Instant.ofEpochMilli(StateStores.position(pair.key)), pair.value, zone);
            if (!entry.time().isBefore(from) && entry.time().isBefore(before)) {
              each.accept(pair.key, entry);
            }
          });
    }
  }

  private Bytes key(Instant time, String suffix) {
    return StateStores.key(item, time.toEpochMilli(), suffix);
  }
}
