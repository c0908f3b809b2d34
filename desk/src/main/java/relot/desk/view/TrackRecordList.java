package relot.desk.view;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import relot.schemas.Topics;
import relot.schemas.avro.MonthPast;
import relot.schemas.avro.TrackRecord;

/** Each item's newest track record. It stays encoded, which takes a fraction of the memory. */
public final class TrackRecordList {
  private final Map<String, byte[]> encoded = new ConcurrentHashMap<>();

  void accept(TrackRecord record) {
    encoded.put(record.getItem(), Topics.TRACK_RECORDS.codec().encode(record));
  }

  /** Oldest first. */
  public List<MonthPast> of(String item) {
    byte[] record = encoded.get(item);
    return record == null ? List.of() : Topics.TRACK_RECORDS.codec().decode(record).getMonths();
  }
}
