package relot.problems;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads and writes a problem's tree by key path, for the sheets that add values to it. */
final class Trees {
  private Trees() {}

  static Optional<Field> at(Node tree, List<String> path) {
    Node node = tree;
    for (String key : path) {
      Node.Member entry = node instanceof Node.Mapping mapping ? mapping.entries().get(key) : null;
      if (entry == null) {
        return Optional.empty();
      }
      node = entry.value();
    }
    return Optional.of(new Field(String.join(".", path), node.place(), node));
  }

  static Node with(Node tree, List<String> path, Node value) {
    if (path.isEmpty()) {
      return value;
    }
    var entries = new LinkedHashMap<String, Node.Member>();
    if (tree instanceof Node.Mapping mapping) {
      entries.putAll(mapping.entries());
    }
    Node.Member old =
        entries.getOrDefault(
            path.get(0), new Node.Member(value.place(), new Node.Mapping(value.place(), Map.of())));
    entries.put(
        path.get(0),
        new Node.Member(old.place(), with(old.value(), path.subList(1, path.size()), value)));
    return new Node.Mapping(tree.place(), entries);
  }

  /** The distribution that a file names for its demand or returns. */
  static Optional<String> familyOf(Section root, String flow) {
    return root.find(flow)
        .filter(field -> field.node() instanceof Node.Mapping)
        .flatMap(field -> Section.of(field).entries().keySet().stream().findFirst());
  }
}
