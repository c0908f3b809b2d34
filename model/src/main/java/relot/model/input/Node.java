package relot.model.input;

import java.util.List;
import java.util.Map;

/** A YAML or JSON value that remembers where it was written. Scalars stay text until asked for. */
sealed interface Node {
  Place place();

  /** A single value. It is {@code absent} when written as a plain {@code null} or {@code ~}. */
  record Scalar(Place place, String text, boolean absent) implements Node {}

  record Sequence(Place place, List<Node> items) implements Node {}

  record Mapping(Place place, Map<String, Entry> entries) implements Node {}

  /** A mapping's value, with the place of its key. */
  record Entry(Place place, Node value) {}
}
