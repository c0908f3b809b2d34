package relot.replanner;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import relot.model.input.PeriodCalendar;
import relot.schemas.avro.replanner.EntryKind;
import relot.schemas.avro.replanner.EntrySource;
import relot.schemas.avro.replanner.StoredPeriod;
import relot.schemas.avro.replanner.SummedEntry;

/**
 * One item's entries, summed by day and stored by period. A period is added up again only after one
 * of its entries changed.
 */
record PeriodBook(
    KeyValueStore<Bytes, StoredPeriod> store,
    String item,
    PeriodCalendar calendar,
    Journal journal) {

  void changedAt(Instant time) {
    markChanged(calendar.indexOf(time));
  }

  /** Starts again from the journal, as a new calendar calls for. */
  void rebuild() {
    clear();
    var periods = new HashSet<Long>();
    journal.forEach(
        Journal.BEGINNING, Journal.END, entry -> periods.add(calendar.indexOf(entry.time())));
    periods.forEach(this::markChanged);
  }

  void clear() {
    stored().keySet().forEach(period -> store.delete(key(period)));
  }

  /** Every entry in the order it counts in, with a day's like movements summed. */
  List<JournalLine> entries() {
    var all = new ArrayList<JournalLine>();
    stored()
        .forEach(
            (period, stored) -> {
              List<SummedEntry> summed =
                  stored.getEntries() == null ? addUp(period) : stored.getEntries();
              summed.forEach(entry -> all.add(JournalLine.of(entry, calendar.zone())));
            });
    return all;
  }

  private List<SummedEntry> addUp(long period) {
    List<SummedEntry> summed =
        byDay(
                withOneForecast(
                    journal.between(calendar.startOf(period), calendar.startOf(period + 1))))
            .stream()
            .map(JournalLine::toRecord)
            .toList();
    if (summed.isEmpty()) {
      store.delete(key(period));
    } else {
      store.put(key(period), new StoredPeriod(null, summed));
    }
    return summed;
  }

  /**
   * The newest forecast stands. If that is a sheet's line, the period's lines from sheets add up.
   */
  private static List<JournalLine> withOneForecast(List<JournalLine> entries) {
    Optional<JournalLine> newest =
        entries.stream()
            .filter(JournalLine::isForecast)
            .max(
                Comparator.comparing(
                    JournalLine::sentAt, Comparator.nullsFirst(Comparator.naturalOrder())));
    int at = newest.map(entries::indexOf).orElse(-1);
    return IntStream.range(0, entries.size())
        .filter(
            index ->
                !entries.get(index).isForecast()
                    || index == at
                    || (entries.get(index).isHistory() && entries.get(at).isHistory()))
        .mapToObj(entries::get)
        .toList();
  }

  /**
   * Only a day's last count of each stock matters, and no sum reaches across one. Nor do reports
   * across an order.
   */
  private static List<JournalLine> byDay(List<JournalLine> inOrder) {
    record Like(LocalDate day, EntryKind kind, EntrySource source) {}
    var lastCounts = new HashMap<Like, Integer>();
    for (int at = 0; at < inOrder.size(); at++) {
      JournalLine entry = inOrder.get(at);
      if (entry.isCount()) {
        lastCounts.put(new Like(entry.day(), entry.kind(), entry.source()), at);
      }
    }
    var summed = new ArrayList<JournalLine>();
    var growing = new HashMap<Like, Integer>();
    for (int at = 0; at < inOrder.size(); at++) {
      JournalLine entry = inOrder.get(at);
      var like = new Like(entry.day(), entry.kind(), entry.source());
      Integer sum = growing.get(like);
      if (entry.isCount()) {
        if (lastCounts.getOrDefault(like, -1) == at) {
          summed.add(entry);
          growing.clear();
        }
      } else if (entry.isLotOrder()) {
        summed.add(entry);
        growing.keySet().removeIf(other -> other.kind == entry.operation());
      } else if (sum == null || entry.isAssumed()) {
        growing.put(like, summed.size());
        summed.add(entry);
      } else {
        summed.set(sum, summed.get(sum).plus(entry));
      }
    }
    return summed;
  }

  private void markChanged(long period) {
    StoredPeriod stored = store.get(key(period));
    if (stored == null || stored.getEntries() != null) {
      store.put(key(period), new StoredPeriod(null, null));
    }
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
