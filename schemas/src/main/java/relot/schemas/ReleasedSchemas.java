package relot.schemas;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.message.SchemaStore;
import org.jspecify.annotations.Nullable;

/**
 * Each version of one record's schema, from the class path resources {@code
 * relot/released/NAME.vN.avsc}, where N is the first format version that wrote it. Each is read
 * only when it is needed.
 */
public final class ReleasedSchemas implements SchemaStore {
  /** The format version that is written: one more than {@code releases.txt} has lines. */
  public static final int FORMAT = 3;

  private final String name;
  private final Map<Integer, Optional<Schema>> byNumber = new ConcurrentHashMap<>();

  public ReleasedSchemas(Schema current) {
    this.name = current.getName();
  }

  /** Oldest first. */
  public List<Schema> versions() {
    return oldestFirst().toList();
  }

  @Override
  public @Nullable Schema findByFingerprint(long fingerprint) {
    return oldestFirst()
        .filter(schema -> SchemaNormalization.parsingFingerprint64(schema) == fingerprint)
        .findFirst()
        .orElse(null);
  }

  private Stream<Schema> oldestFirst() {
    return IntStream.rangeClosed(1, FORMAT)
        .mapToObj(number -> byNumber.computeIfAbsent(number, this::load))
        .flatMap(Optional::stream);
  }

  private Optional<Schema> load(int number) {
    String resource = "/relot/released/%s.v%s.avsc".formatted(name, number);
    try (InputStream text = ReleasedSchemas.class.getResourceAsStream(resource)) {
      return text == null ? Optional.empty() : Optional.of(new Schema.Parser().parse(text));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + resource, e);
    }
  }
}
