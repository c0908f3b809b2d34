package relot.replanner;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import relot.model.input.PeriodCalendar;
import relot.schemas.avro.replanner.PeriodSums;
import relot.schemas.avro.replanner.StoredPeriod;

/** One item's sums by period. A period is added up again only after one of its entries changed. */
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

  boolean isEmpty() {
    return stored().isEmpty();
  }

  void clear() {
    stored().keySet().forEach(period -> store.delete(key(period)));
  }

  /** The sums of every period that has entries. */
  NavigableMap<Long, PeriodSums> sums() {
    var all = new TreeMap<Long, PeriodSums>();
    stored()
        .forEach(
            (period, stored) -> {
              if (stored.getSums() == null) {
                addUp(period, stored);
              }
              if (stored.getSums() != null) {
                all.put(period, stored.getSums());
              }
            });
    return all;
  }

  private void addUp(long period, StoredPeriod stored) {
    List<Entry> entries = journal.between(calendar.startOf(period), calendar.startOf(period + 1));
    if (entries.isEmpty()) {
      store.delete(key(period));
    } else {
      stored.setSums(Sums.of(entries));
      store.put(key(period), stored);
    }
  }

  private void markChanged(long period) {
    StoredPeriod stored = store.get(key(period));
    if (stored == null || stored.getSums() != null) {
      store.put(key(period), new StoredPeriod(null));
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
