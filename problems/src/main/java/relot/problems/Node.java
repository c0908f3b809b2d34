package relot.problems;

import java.util.List;
import java.util.Map;
import relot.exports.sheets.SourceLine;

/** A YAML or JSON value that remembers where it was written. Scalars stay text until asked for. */
public sealed interface Node {
  SourceLine place();

  /** A single value. It is {@code absent} when written as a plain {@code null} or {@code ~}. */
  record Scalar(SourceLine place, String text, boolean absent) implements Node {}

  record Sequence(SourceLine place, List<Node> items) implements Node {}

  record Mapping(SourceLine place, Map<String, Member> entries) implements Node {}

  /** A mapping's value, with the place of its key. */
  record Member(SourceLine place, Node value) {}
}
