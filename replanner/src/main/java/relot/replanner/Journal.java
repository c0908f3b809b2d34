package relot.replanner;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import relot.schemas.avro.Movement;
import relot.schemas.avro.replanner.EntryKind;
import relot.schemas.avro.replanner.EntrySource;
import relot.schemas.avro.replanner.JournalEntry;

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
  List<Entry> post(Movement movement) {
    Bytes key = key(movement.getTime(), MOVEMENT + movement.getId());
    var entry =
        new JournalEntry(
            EntryKind.valueOf(movement.getKind().name()),
            movement.getQuantity(),
            movement.getLocalTime(),
            movement.getHistory() ? EntrySource.HISTORY : EntrySource.REPORTED);
    JournalEntry earlier = store.get(key);
    if (entry.equals(earlier)) {
      return List.of();
    }
    store.put(key, entry);
    Entry posted = Entry.of(key, entry, zone);
    return earlier == null ? List.of(posted) : List.of(Entry.of(key, earlier, zone), posted);
  }

  Optional<Entry> withdraw(String id, Instant time) {
    Bytes key = key(time, MOVEMENT + id);
    return Optional.ofNullable(store.delete(key)).map(entry -> Entry.of(key, entry, zone));
  }

  void assume(EntryKind kind, double lot, Instant time) {
    store.put(
        key(time, ASSUMED + kind.name()), new JournalEntry(kind, lot, false, EntrySource.PLAN));
  }

  /** Removes the assumed lots of a span, and returns them. */
  List<Entry> forgetAssumed(Instant from, Instant before) {
    var assumed = new ArrayList<Entry>();
    forEach(
        from,
        before,
        entry -> {
          if (entry.isAssumed()) {
            assumed.add(entry);
          }
        });
    assumed.forEach(entry -> store.delete(entry.key()));
    return assumed;
  }

  /** The days of a span that have entries of some kind. */
  NavigableSet<LocalDate> days(Instant from, Instant before, Predicate<Entry> wanted) {
    var days = new TreeSet<LocalDate>();
    forEach(
        from,
        before,
        entry -> {
          if (wanted.test(entry)) {
            days.add(LocalDate.ofInstant(entry.time(), zone));
          }
        });
    return days;
  }

  /** The entries of a span, in the order they count in. */
  List<Entry> between(Instant from, Instant before) {
    var entries = new ArrayList<Entry>();
    forEach(from, before, entries::add);
    entries.sort(Entry.order(zone));
    return entries;
  }

  void forEach(Instant from, Instant before, Consumer<Entry> each) {
    if (!from.isBefore(before)) {
      return;
    }
    try (KeyValueIterator<Bytes, JournalEntry> stored =
        store.range(key(from.minus(WIDEST_OFFSET), ""), key(before.plus(WIDEST_OFFSET), ""))) {
      stored.forEachRemaining(
          pair -> {
            Entry entry = Entry.of(pair.key, pair.value, zone);
            if (!entry.time().isBefore(from) && entry.time().isBefore(before)) {
              each.accept(entry);
            }
          });
    }
  }

  private Bytes key(Instant time, String suffix) {
    return StateStores.key(item, time.toEpochMilli(), suffix);
  }
}
