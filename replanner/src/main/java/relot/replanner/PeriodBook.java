package relot.replanner;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import relot.live.facts.DailySums;
import relot.live.facts.Fact;
import relot.live.facts.StatedLines;
import relot.model.input.PeriodCalendar;
import relot.schemas.avro.replanner.StoredPeriod;
import relot.schemas.avro.replanner.SummedEntry;

/**
 * One item's movements and the lines of its exports, summed by day and stored by period. A period
 * is added up again only after one of them changed.
 */
record PeriodBook(
    KeyValueStore<Bytes, StoredPeriod> store,
    String item,
    PeriodCalendar calendar,
    Journal journal,
    StatementFile statements) {
  void changedAt(Instant time) {
    Bytes key = key(calendar.indexOf(time));
    StoredPeriod stored = store.get(key);
    if (stored == null || stored.getEntries() != null) {
      store.put(key, new StoredPeriod(null, null));
    }
  }

  /** Adds all up again, as a new calendar or an import calls for, and stores what differs. */
  void rebuild() {
    Map<Long, List<Fact>> byPeriod = byPeriod(Journal.BEGINNING, Journal.END);
    NavigableMap<Long, StoredPeriod> stored = stored();
    stored.keySet().forEach(period -> byPeriod.putIfAbsent(period, List.of()));
    byPeriod.forEach((period, facts) -> addUp(period, facts, stored.get(period)));
  }

  void clear() {
    stored().keySet().forEach(period -> store.delete(key(period)));
  }

  /** Every fact in the order it counts in, with a day's like movements summed. */
  List<Fact> entries() {
    NavigableMap<Long, StoredPeriod> stored = stored();
    List<Long> changed =
        stored.entrySet().stream()
            .filter(period -> period.getValue().getEntries() == null)
            .map(Map.Entry::getKey)
            .toList();
    Map<Long, List<Fact>> fresh =
        changed.isEmpty()
            ? Map.of()
            : byPeriod(
                calendar.startOf(changed.get(0)),
                calendar.startOf(changed.get(changed.size() - 1) + 1));
    var all = new ArrayList<Fact>();
    stored.forEach(
        (period, sums) ->
            Objects.requireNonNullElseGet(
                    sums.getEntries(),
                    () -> addUp(period, fresh.getOrDefault(period, List.of()), sums))
                .forEach(entry -> all.add(StoredFacts.toFact(entry, calendar.zone()))));
    return all;
  }

  private List<SummedEntry> addUp(long period, List<Fact> facts, @Nullable StoredPeriod before) {
    List<SummedEntry> summed =
        DailySums.of(facts, calendar.zone()).stream().map(StoredFacts::toRecord).toList();
    if (summed.isEmpty()) {
      store.delete(key(period));
    } else if (before == null || !summed.equals(before.getEntries())) {
      store.put(key(period), new StoredPeriod(null, summed));
    }
    return summed;
  }

  /** Every fact as it came, for an item that has no periods stored. */
  List<Fact> unsummed() {
    return between(Journal.BEGINNING, Journal.END);
  }

  private List<Fact> between(Instant from, Instant before) {
    return StatedLines.merged(
        statements.all(), replaced -> journal.between(from, before, replaced), calendar.zone());
  }

  private Map<Long, List<Fact>> byPeriod(Instant from, Instant before) {
    return between(from, before).stream()
        .filter(fact -> !fact.time().isBefore(from) && fact.time().isBefore(before))
        .collect(
            Collectors.groupingBy(
                fact -> calendar.indexOf(fact.day()), HashMap::new, Collectors.toList()));
  }

  private NavigableMap<Long, StoredPeriod> stored() {
    var all = new TreeMap<Long, StoredPeriod>();
    try (KeyValueIterator<Bytes, StoredPeriod> stored =
        store.range(key(Long.MIN_VALUE), key(Long.MAX_VALUE))) {
      stored.forEachRemaining(pair -> all.put(StateStores.position(pair.key), pair.value));
    }
    return all;
  }

  private Bytes key(long period) {
    return StateStores.key(item, period, "");
  }
}
