package relot.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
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
import relot.schemas.avro.replanner.PlannedPeriod;
import relot.schemas.avro.replanner.StoredPeriod;

/**
 * Whatever a release has written, on a topic or in a state store, must stay readable. After
 * changing a schema, {@code scripts/store-schemas} stores it for the coming release, with a sample.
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
          new PlannedPeriod(),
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
  void theCurrentSchemaIsStoredAndReadsEveryEarlierVersion(String name) throws IOException {
    Schema current = codecs().get(name).schema();
    String coming = name + ".v" + ReleasedSchemas.FORMAT;
    if (System.getProperty("relot.store") != null) {
      Files.deleteIfExists(RELEASED.resolve(coming + ".avsc"));
      Files.deleteIfExists(SAMPLES.resolve(coming + ".bin"));
      if (stored(name).noneMatch(file -> fingerprint(parse(file)) == fingerprint(current))) {
        store(current, coming);
      }
    }
    List<Schema> versions = stored(name).map(ReleasedSchemasTest::parse).toList();
    for (Schema version : versions) {
      assertThat(
              SchemaCompatibility.checkReaderWriterCompatibility(current, version)
                  .getResult()
                  .getIncompatibilities())
          .as("what %s cannot read of version %d", name, versions.indexOf(version) + 1)
          .isEmpty();
    }
    assertThat(versions.stream().map(ReleasedSchemasTest::fingerprint))
        .as("%s is stored; if not, run scripts/store-schemas", name)
        .contains(fingerprint(current));
  }

  @ParameterizedTest
  @MethodSource("records")
  void storedSamplesStillReadAsTheyWereWritten(String name) throws IOException {
    AvroCodec<?> codec = codecs().get(name);
    for (Path file : stored(name).toList()) {
      Schema version = parse(file);
      byte[] sample =
          Files.readAllBytes(
              SAMPLES.resolve(file.getFileName().toString().replace(".avsc", ".bin")));

      assertThat(HexFormat.of().formatHex(sample, 2, 10)).isEqualTo(version.getProp("fingerprint"));
      Samples.assertHolds(codec.decode(sample), version);
    }
  }

  @Test
  void theFormatThatIsWrittenIsTheOneAfterTheLastRelease() throws IOException {
    assertThat(Files.readAllLines(Path.of("../releases.txt"))).hasSize(ReleasedSchemas.FORMAT - 1);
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

  /** Oldest first. */
  private static Stream<Path> stored(String name) {
    return IntStream.rangeClosed(1, ReleasedSchemas.FORMAT)
        .mapToObj(version -> RELEASED.resolve("%s.v%d.avsc".formatted(name, version)))
        .filter(Files::exists);
  }

  private static Schema parse(Path file) {
    try {
      return new Schema.Parser().parse(file.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void store(Schema schema, String stem) throws IOException {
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
