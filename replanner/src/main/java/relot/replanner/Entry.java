package relot.replanner;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import org.apache.kafka.common.utils.Bytes;
import relot.schemas.avro.replanner.EntryKind;
import relot.schemas.avro.replanner.EntrySource;
import relot.schemas.avro.replanner.JournalEntry;

/** A journal entry, at its true instant. */
record Entry(Bytes key, Instant time, EntryKind kind, double quantity, EntrySource source) {

  static Entry of(Bytes key, JournalEntry stored, ZoneId zone) {
    Instant filed = Instant.ofEpochMilli(StateStores.position(key));
    Instant time =
        stored.getLocalTime()
            ? LocalDateTime.ofInstant(filed, ZoneOffset.UTC).atZone(zone).toInstant()
            : filed;
    return new Entry(key, time, stored.getKind(), stored.getQuantity(), stored.getSource());
  }

  /**
   * By time. A count takes in the movements of its own instant, except at midnight, where those are
   * most likely bare dates for the day to come. Lots follow the count they were planned from.
   */
  static Comparator<Entry> order(ZoneId zone) {
    return Comparator.comparing(Entry::time).thenComparingInt(entry -> entry.rank(zone));
  }

  boolean isCount() {
    return kind == EntryKind.STOCK_COUNT || kind == EntryKind.RETURNS_COUNT;
  }

  boolean isReported() {
    return source == EntrySource.REPORTED;
  }

  boolean isHistory() {
    return source == EntrySource.HISTORY;
  }

  boolean isAssumed() {
    return source == EntrySource.PLAN;
  }

  private int rank(ZoneId zone) {
    if (isCount()) {
      return LocalTime.ofInstant(time, zone).equals(LocalTime.MIDNIGHT) ? -1 : 1;
    }
    return isAssumed() ? 2 : 0;
  }
}
