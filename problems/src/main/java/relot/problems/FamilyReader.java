package relot.problems;

import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import relot.model.ItemNames;
import relot.model.line.Family;
import relot.model.text.Words;

/** Reads a line's families, and the one that an item is in. */
record FamilyReader(Section root) {
  /** By name. */
  List<Family> families() {
    return root.find("families").map(this::families).orElse(List.of());
  }

  Optional<String> family(List<Family> families) {
    List<String> names = families.stream().map(Family::name).toList();
    return root.find("family")
        .map(
            field -> {
              String name = field.converted(text -> ItemNames.checked("family", text));
              if (names.contains(name)) {
                return name;
              }
              throw field.error(
                  names.isEmpty()
                      ? "is %s, but there are no families. Give its changeover on the line, as in families: {%s: {setup_time: 3, setup_cost: 270}}."
                          .formatted(Words.quoted(name), name)
                      : "is %s, which the line does not have. Give one of %s, or add it to the line's families."
                          .formatted(Words.quoted(name), Words.firstOf(names)));
            });
  }

  private List<Family> families(Field all) {
    if (!(all.node() instanceof Node.Mapping mapping)) {
      throw all.expected(
          "each family by its name, such as {starters: {setup_time: 3, setup_cost: 270}}");
    }
    if (root.find("line").isEmpty()) {
      throw all.error("are a line's, but there is none. Name it, such as 'line: assembly'.");
    }
    if (mapping.entries().size() > Family.MOST_ON_A_LINE) {
      throw all.error(
          "are over the limit of %d. Join some, or split the line."
              .formatted(Family.MOST_ON_A_LINE));
    }
    var families = new TreeMap<String, Family>();
    mapping
        .entries()
        .forEach(
            (key, entry) -> {
              var field = new Field("families." + key, entry.place(), entry.value());
              Section terms = Section.of(field);
              String name = entry.place().blaming(() -> ItemNames.checked("family", key));
              var family =
                  new Family(
                      name,
                      terms.find("setup_time").map(Field::amount).orElse(0.0),
                      terms.find("setup_cost").map(Field::amount).orElse(0.0));
              if (families.put(name, family) != null) {
                throw field.error("is given twice. Keep one of them.");
              }
            });
    return List.copyOf(families.values());
  }
}
