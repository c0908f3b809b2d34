package relot.dashboard.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.eclipse.jetty.util.UrlEncoded;
import relot.model.InputException;
import relot.model.text.Words;

/**
 * A request's parameters: those of its query, and the plain fields of a form that {@link Uploads}
 * has read. A hyphen in a name counts as an underscore.
 */
final class Parameters {
  private final Map<String, List<String>> byName = new LinkedHashMap<>();

  /** Javalin would decode the query in the body's charset. */
  private Parameters(String query) {
    try {
      UrlEncoded.decodeTo(query, this::add, UTF_8);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "the query %s cannot be read. Percent-encode it as UTF-8, with %%25 for a %%."
              .formatted(Words.quoted(query)),
          e);
    }
  }

  static Parameters of(Context request) {
    return Objects.requireNonNull(
        request.attributeOrCompute(
            Parameters.class.getName(),
            first -> new Parameters(Objects.requireNonNullElse(request.queryString(), ""))));
  }

  void add(String name, String value) {
    byName.computeIfAbsent(name.replace('-', '_'), key -> new ArrayList<>()).add(value);
  }

  /** The value of a parameter that can have only one. */
  Optional<String> get(String name) {
    List<String> values = all(name).stream().distinct().toList();
    if (values.size() > 1) {
      throw new InputException(
          "%s is given as %s. Give one.".formatted(name, Words.listed(values)));
    }
    return values.stream().findFirst();
  }

  List<String> all(String name) {
    return byName.getOrDefault(name, List.of());
  }

  void forEach(BiConsumer<String, List<String>> action) {
    byName.forEach(action);
  }

  /** Anything but a plain no is a preview, since a slip must not change a thing. */
  boolean isPreview() {
    return !all("preview").stream().allMatch("false"::equals);
  }
}
