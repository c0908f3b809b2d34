package relot.schemas;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.message.SchemaStore;
import org.jspecify.annotations.Nullable;

/**
 * Every released version of one record's schema, from the class path resources {@code
 * relot/released/NAME.v1.avsc}, {@code NAME.v2.avsc} and so on. They are read only when a record of
 * another version than the current one turns up.
 */
public final class ReleasedSchemas implements SchemaStore {
  private final String name;
  private @Nullable List<Schema> versions;

  public ReleasedSchemas(Schema current) {
    this.name = current.getName();
  }

  /** Oldest first. */
  public synchronized List<Schema> versions() {
    if (versions == null) {
      versions = load();
    }
    return versions;
  }

  @Override
  public @Nullable Schema findByFingerprint(long fingerprint) {
    return versions().stream()
        .filter(schema -> SchemaNormalization.parsingFingerprint64(schema) == fingerprint)
        .findFirst()
        .orElse(null);
  }

  private List<Schema> load() {
    var found = new ArrayList<Schema>();
    while (true) {
      String resource = "/relot/released/%s.v%s.avsc".formatted(name, found.size() + 1);
      try (InputStream text = ReleasedSchemas.class.getResourceAsStream(resource)) {
        if (text == null) {
          return List.copyOf(found);
        }
        found.add(new Schema.Parser().parse(text));
      } catch (IOException e) {
        throw new UncheckedIOException("cannot read " + resource, e);
      }
    }
  }
}
