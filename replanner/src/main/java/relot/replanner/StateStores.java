package relot.replanner;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import relot.schemas.AvroCodec;
import relot.schemas.Topics;
import relot.schemas.avro.ReleasedLot;
import relot.schemas.avro.replanner.Filing;
import relot.schemas.avro.replanner.ItemPart;
import relot.schemas.avro.replanner.ItemState;
import relot.schemas.avro.replanner.JournalEntry;
import relot.schemas.avro.replanner.LineMember;
import relot.schemas.avro.replanner.LineState;
import relot.schemas.avro.replanner.PlannedPeriod;
import relot.schemas.avro.replanner.StoredPeriod;

/**
 * The stores, whose names and key layouts are fixed once released. Those that grow with every
 * movement or import are the large ones.
 */
final class StateStores {
  static final String FILINGS = "filings";
  static final String JOURNAL = "journal";
  static final String STATEMENTS = "statements";
  static final String PERIODS = "periods";
  static final String PLANNED_PERIODS = "planned-periods";
  static final String PUBLISHED_LOTS = "published-lots";
  static final String ITEMS = "items";
  static final String STATES = "states";

  static final String LINES = "lines";
  static final String MEMBERS = "members";
  static final String LINE_RECORDS = "line-records";
  static final String SEASONS = "seasons";
  static final String PREDECESSORS = "predecessors";
  static final String PARTS = "plant-parts";
  static final List<String> ALL =
      List.of(
          STATES,
          ITEMS,
          PERIODS,
          JOURNAL,
          FILINGS,
          LINES,
          MEMBERS,
          STATEMENTS,
          LINE_RECORDS,
          SEASONS,
          PREDECESSORS,
          PARTS,
          PLANNED_PERIODS,
          PUBLISHED_LOTS);

  private StateStores() {}

  static List<StoreBuilder<?>> builders(Function<String, KeyValueBytesStoreSupplier> large) {
    return List.of(
        Stores.keyValueStoreBuilder(
            large.apply(FILINGS), Serdes.String(), new AvroCodec<>(new Filing())),
        Stores.keyValueStoreBuilder(
            large.apply(JOURNAL), Serdes.Bytes(), new AvroCodec<>(new JournalEntry())),
        Stores.keyValueStoreBuilder(
            large.apply(STATEMENTS), Serdes.Bytes(), Topics.STATEMENTS.codec()),
        Stores.keyValueStoreBuilder(
            large.apply(PLANNED_PERIODS), Serdes.Bytes(), new AvroCodec<>(new PlannedPeriod())),
        inMemory(PERIODS, Serdes.Bytes(), new StoredPeriod()),
        Stores.timestampedKeyValueStoreBuilder(
            Stores.inMemoryKeyValueStore(ITEMS), Serdes.String(), Topics.ITEMS.codec()),
        Stores.keyValueStoreBuilder(
            Stores.inMemoryKeyValueStore(LINE_RECORDS), Serdes.String(), Topics.LINES.codec()),
        inMemory(STATES, Serdes.String(), new ItemState()),
        inMemory(LINES, Serdes.String(), new LineState()),
        Stores.keyValueStoreBuilder(
            Stores.inMemoryKeyValueStore(SEASONS), Serdes.String(), Topics.SEASONS.codec()),
        Stores.keyValueStoreBuilder(
            Stores.inMemoryKeyValueStore(PREDECESSORS), Serdes.String(), Topics.HANDOVERS.codec()),
        inMemory(PUBLISHED_LOTS, Serdes.Bytes(), new ReleasedLot()),
        inMemory(PARTS, Serdes.Bytes(), new ItemPart()),
        inMemory(MEMBERS, Serdes.Bytes(), new LineMember()));
  }

  /**
   * A key that sorts by item and then by position: the item, a zero byte (which no item's name
   * holds), the position with its sign flipped, and the suffix.
   */
  static Bytes key(String item, long position, String suffix) {
    byte[] name = item.getBytes(StandardCharsets.UTF_8);
    byte[] rest = suffix.getBytes(StandardCharsets.UTF_8);
    return Bytes.wrap(
        ByteBuffer.allocate(name.length + 1 + Long.BYTES + rest.length)
            .put(name)
            .put((byte) 0)
            .putLong(position ^ Long.MIN_VALUE)
            .put(rest)
            .array());
  }

  static long position(Bytes key) {
    return ByteBuffer.wrap(key.get()).getLong(afterItem(key)) ^ Long.MIN_VALUE;
  }

  static String suffix(Bytes key) {
    int start = afterItem(key) + Long.BYTES;
    return new String(key.get(), start, key.get().length - start, StandardCharsets.UTF_8);
  }

  private static int afterItem(Bytes key) {
    int end = 0;
    while (key.get()[end] != 0) {
      end++;
    }
    return end + 1;
  }

  private static <K, V extends SpecificRecordBase> StoreBuilder<?> inMemory(
      String name, Serde<K> keys, V example) {
    return Stores.keyValueStoreBuilder(
        Stores.inMemoryKeyValueStore(name), keys, new AvroCodec<>(example));
  }
}
