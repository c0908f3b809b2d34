package relot.schemas;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.message.SchemaStore;
import org.jspecify.annotations.Nullable;

/**
 * Every released version of one record's schema, from the class path resources {@code
 * relot/released/NAME.v1.avsc}, {@code NAME.v2.avsc} and so on. Each is read only when it is
 * needed.
 */
public final class ReleasedSchemas implements SchemaStore {
  private final String name;
  private final Map<Integer, Optional<Schema>> byNumber = new ConcurrentHashMap<>();

  public ReleasedSchemas(Schema current) {
    this.name = current.getName();
  }

  /** Oldest first. */
  public List<Schema> versions() {
    return oldestFirst().toList();
  }

  Schema first() {
    return oldestFirst().findFirst().orElseThrow();
  }

  @Override
  public @Nullable Schema findByFingerprint(long fingerprint) {
    return oldestFirst()
        .filter(schema -> SchemaNormalization.parsingFingerprint64(schema) == fingerprint)
        .findFirst()
        .orElse(null);
  }

  private Stream<Schema> oldestFirst() {
    return Stream.iterate(1, number -> number + 1)
        .map(number -> byNumber.computeIfAbsent(number, this::load))
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow);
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
