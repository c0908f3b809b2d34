package relot.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaFormatter;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericData;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificRecordBase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import relot.schemas.avro.GapState;
import relot.schemas.avro.PlanHistory;
import relot.schemas.avro.replanner.Arrival;
import relot.schemas.avro.replanner.Filing;
import relot.schemas.avro.replanner.ItemEvent;
import relot.schemas.avro.replanner.ItemState;
import relot.schemas.avro.replanner.JournalEntry;
import relot.schemas.avro.replanner.LineEvent;
import relot.schemas.avro.replanner.LineMember;
import relot.schemas.avro.replanner.LineState;
import relot.schemas.avro.replanner.StoredPeriod;

/**
 * Whatever a release has written, on a topic or in a state store, must stay readable. After
 * changing a schema, run this test once with {@code -Drelot.release}, which stores the new version
 * and a sample of it, and commit both.
 */
class ReleasedSchemasTest {
  private static final Path RELEASED = Path.of("src/main/resources/relot/released");
  private static final Path SAMPLES = Path.of("src/test/resources/samples");

  /** What state stores, the internal topics of Kafka Streams and headers hold. */
  private static final List<SpecificRecordBase> STORED =
      List.of(
          new GapState(),
          new Arrival(),
          new Filing(),
          new ItemEvent(),
          new JournalEntry(),
          new StoredPeriod(),
          new ItemState(),
          new LineEvent(),
          new LineMember(),
          new LineState(),
          new PlanHistory());

  static Stream<String> records() {
    return codecs().keySet().stream();
  }

  @ParameterizedTest
  @MethodSource("records")
  void theCurrentSchemaIsReleasedAndReadsEveryEarlierVersion(String name) throws IOException {
    Schema current = codecs().get(name).schema();
    List<Schema> versions = new ReleasedSchemas(current).versions();
    for (Schema version : versions) {
      assertThat(
              SchemaCompatibility.checkReaderWriterCompatibility(current, version)
                  .getResult()
                  .getIncompatibilities())
          .as("what %s cannot read of version %d", name, versions.indexOf(version) + 1)
          .isEmpty();
    }
    boolean released =
        versions.stream().anyMatch(version -> fingerprint(version) == fingerprint(current));
    if (!released && System.getProperty("relot.release") != null) {
      release(current, name + ".v" + (versions.size() + 1));
    } else {
      assertThat(released).as("%s is released; if not, see this test's comment", name).isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("records")
  void storedSamplesStillReadAsTheyWereWritten(String name) throws IOException {
    AvroCodec<?> codec = codecs().get(name);
    List<Schema> versions = new ReleasedSchemas(codec.schema()).versions();
    for (int index = 0; index < versions.size(); index++) {
      byte[] stored = sample(name, index + 1);

      assertThat(HexFormat.of().formatHex(stored, 2, 10))
          .isEqualTo(versions.get(index).getProp("fingerprint"));
      Samples.assertHolds(codec.decode(stored), versions.get(index));
    }
  }

  @ParameterizedTest
  @MethodSource("records")
  void aFieldThatVersion1LacksIsNotLostByWritingThatVersion(String name) throws IOException {
    assertEachNewFieldSurvives(codecs().get(name), name);
  }

  private static <T extends SpecificRecordBase> void assertEachNewFieldSurvives(
      AvroCodec<T> codec, String name) throws IOException {
    List<Schema> versions = new ReleasedSchemas(codec.schema()).versions();
    T newest = codec.decode(sample(name, versions.size()));
    for (Schema.Field field : codec.schema().getFields()) {
      if (versions.get(0).getField(field.name()) == null) {
        T record = codec.decode(sample(name, 1));
        record.put(
            field.pos(),
            record.get(field.pos()) instanceof Boolean usual ? !usual : newest.get(field.pos()));
        assertThat(codec.decode(codec.encode(record)))
            .as(field.name())
            .hasToString(record.toString());
      }
    }
  }

  private static byte[] sample(String name, int version) throws IOException {
    return Files.readAllBytes(SAMPLES.resolve("%s.v%d.bin".formatted(name, version)));
  }

  @Test
  void noReleasedRecordHasBeenDropped() throws IOException {
    try (Stream<Path> files = Files.list(RELEASED)) {
      assertThat(files.map(file -> file.getFileName().toString().replaceAll("\\..*", "")))
          .isSubsetOf(codecs().keySet());
    }
  }

  private static Map<String, AvroCodec<?>> codecs() {
    var codecs = new TreeMap<String, AvroCodec<?>>();
    Stream.concat(Topics.ALL.stream().map(Topic::codec), STORED.stream().map(AvroCodec::new))
        .forEach(codec -> codecs.put(codec.schema().getName(), codec));
    return codecs;
  }

  private static long fingerprint(Schema schema) {
    return SchemaNormalization.parsingFingerprint64(schema);
  }

  private static void release(Schema schema, String stem) throws IOException {
    Schema withFingerprint = new Schema.Parser().parse(schema.toString());
    withFingerprint.addProp(
        "fingerprint", HexFormat.of().toHexDigits(Long.reverseBytes(fingerprint(schema))));
    Files.writeString(
        Files.createDirectories(RELEASED).resolve(stem + ".avsc"),
        SchemaFormatter.format("json/pretty", withFingerprint) + "\n");
    try (var out = Files.newOutputStream(Files.createDirectories(SAMPLES).resolve(stem + ".bin"))) {
      new BinaryMessageEncoder<>(new GenericData(), schema).encode(Samples.of(schema), out);
    }
  }
}
