package relot.replanner;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import relot.feeds.FedMovements;
import relot.live.facts.ExportLine;
import relot.live.facts.Fact;
import relot.live.facts.Fact.Kind;
import relot.schemas.avro.Movement;
import relot.schemas.avro.replanner.EntryKind;
import relot.schemas.avro.replanner.EntrySource;
import relot.schemas.avro.replanner.JournalEntry;
import relot.schemas.avro.replanner.PlannedIn;
import relot.schemas.avro.replanner.SummedEntry;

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
  private static final String SUPERSEDED = "s";

  /** Files a movement. Returns what it replaced and then itself, or nothing for a resend. */
  List<Fact> post(Movement movement, Instant sentAt) {
    Bytes key = key(movement.getTime(), MOVEMENT + movement.getId());
    JournalEntry earlier = store.get(key);
    var entry =
        new JournalEntry(
            EntryKind.valueOf(movement.getKind().name()),
            movement.getQuantity(),
            movement.getLocalTime(),
            movement.getHistory() ? EntrySource.HISTORY : EntrySource.REPORTED,
            null,
            earlier == null ? null : earlier.getSentAt(),
            movement.getDue(),
            Objects.requireNonNullElse(movement.getLot(), ""),
            movement.getFinal$(),
            Objects.requireNonNullElse(movement.getBy(), ""));
    if (entry.equals(earlier)) {
      return List.of();
    }
    // The later offset wins, whatever its sender's clock said.
    entry.setSentAt(
        entry.getSentAt() != null && entry.getSentAt().isAfter(sentAt)
            ? entry.getSentAt()
            : sentAt);
    Optional<Fact> replaced =
        withdraw(movement.getId(), movement.getTime(), entry.getSentAt(), entry.getBy());
    store.put(key, entry);
    return Stream.concat(replaced.stream(), Stream.of(factOf(key, entry))).toList();
  }

  /** What was said of a lot is kept, since a count may have taken it in. */
  Optional<Fact> withdraw(String id, Instant time, Instant at, String by) {
    Bytes key = key(time, MOVEMENT + id);
    JournalEntry entry = store.get(key);
    if (entry == null) {
      return Optional.empty();
    }
    store.delete(key);
    Fact fact = factOf(key, entry);
    if (fact.releases()) {
      entry.setSource(EntrySource.SUPERSEDED);
      store.put(key(time, SUPERSEDED + id + "\n" + fact.sentAt()), entry);
      if (fact.isLotOrder()) {
        entry.setQuantity(0);
        entry.setSentAt(at);
        entry.setBy(by);
        store.put(key(time, SUPERSEDED + id + "\nuntil " + at), entry);
      }
    }
    return Optional.of(fact);
  }

  void assume(Kind kind, double lot, Instant time, PlannedIn plannedIn, @Nullable LocalDate due) {
    store.put(
        key(time, ASSUMED + kind.name()),
        new JournalEntry(
            EntryKind.valueOf(kind.name()),
            lot,
            false,
            EntrySource.PLAN,
            plannedIn,
            null,
            due,
            "",
            false,
            ""));
  }

  void forget(Fact assumed) {
    store.delete(key(assumed.time(), ASSUMED + assumed.kind().name()));
  }

  /** Whether it holds a movement that has not been cancelled. */
  boolean holdsAny() {
    try (KeyValueIterator<Bytes, JournalEntry> stored =
        store.range(key(BEGINNING, ""), key(END, ""))) {
      while (stored.hasNext()) {
        JournalEntry entry = stored.next().value;
        if (entry.getSource() != EntrySource.PLAN
            && entry.getSource() != EntrySource.SUPERSEDED
            && entry.getQuantity() != 0) {
          return true;
        }
      }
      return false;
    }
  }

  List<Fact> between(Instant from, Instant before) {
    return between(from, before, line -> false);
  }

  /**
   * @param replaced whether a line of a history is to be left out
   */
  List<Fact> between(Instant from, Instant before, Predicate<ExportLine> replaced) {
    var facts = new ArrayList<Fact>();
    if (from.isBefore(before)) {
      try (KeyValueIterator<Bytes, JournalEntry> stored =
          store.range(key(from.minus(WIDEST_OFFSET), ""), key(before.plus(WIDEST_OFFSET), ""))) {
        stored.forEachRemaining(
            pair -> {
              Fact fact = factOf(pair.key, pair.value);
              if (!fact.time().isBefore(from)
                  && fact.time().isBefore(before)
                  && FedMovements.lineOf(
                          fact.id(),
                          fact.isHistory(),
                          filedAt(pair.key),
                          pair.value.getLocalTime(),
                          fact.kind(),
                          fact.quantity())
                      .filter(replaced)
                      .isEmpty()) {
                facts.add(fact);
              }
            });
      }
    }
    return facts;
  }

  private Fact factOf(Bytes key, JournalEntry entry) {
    String name = StateStores.suffix(key).substring(1);
    String id =
        switch (entry.getSource()) {
          case PLAN -> "";
          case SUPERSEDED -> name.substring(0, name.lastIndexOf('\n'));
          case REPORTED, HISTORY -> name;
        };
    return StoredFacts.toFact(
        new SummedEntry(
            Fact.instantOf(filedAt(key), entry.getLocalTime(), zone),
            entry.getKind(),
            entry.getQuantity(),
            entry.getSource(),
            1,
            null,
            entry.getPlannedIn(),
            entry.getDue(),
            id,
            entry.getLot(),
            entry.getFinishes(),
            entry.getSentAt(),
            entry.getBy()),
        zone);
  }

  private static Instant filedAt(Bytes key) {
    return Instant.ofEpochMilli(StateStores.position(key));
  }

  private Bytes key(Instant time, String suffix) {
    return StateStores.key(item, time.toEpochMilli(), suffix);
  }
}
