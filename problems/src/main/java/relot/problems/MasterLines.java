package relot.problems;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import relot.exports.sheets.SourceLine;
import relot.model.ItemNames;
import relot.model.line.Line;
import relot.model.text.Words;

/** Puts a master's items on their lines. */
record MasterLines(Section root, ItemMaster.Standing<Section> standing) {
  /**
   * An item with the keys that it leaves to others. A line that stands has its own terms, and one
   * that is new takes the file's.
   */
  Section placed(Section item) {
    String name = nameIn(item, "item").orElseThrow();
    Optional<Section> kept = standing.item().apply(name);
    Section all =
        kept.map(old -> ItemMaster.overlaid(old, item.without("opening_stock")))
            .orElseGet(() -> ItemMaster.overlaid(root.without("items"), item));
    Optional<Field> named =
        item.find("line").or(() -> root.find("line")).or(() -> all.find("line"));
    if (named.isEmpty()) {
      return all;
    }
    requireNoTermsOfItsOwn(item, name);
    String line = named.get().converted(text -> ItemNames.checked("line", text));
    if (kept.flatMap(old -> nameIn(old, "line")).equals(Optional.of(line))) {
      return all;
    }
    Optional<Section> stands = standing.line().apply(line);
    Section terms = stands.orElse(all).only(Line.SHARED_KEYS);
    if (stands.isEmpty() || nameIn(root, "line").equals(Optional.of(line))) {
      terms = ItemMaster.overlaid(terms, root.only(Line.SHARED_KEYS));
    }
    Section own = all.with("line", named.get().node());
    for (String key : Line.SHARED_KEYS) {
      own = own.without(key);
    }
    return ItemMaster.overlaid(terms, own);
  }

  static void requireWithinLimits(List<Section> items) {
    byLine(items)
        .forEach(
            (line, members) -> {
              Section first = members.get(0);
              int periods = TemplateReader.horizon(first.require("periods", "13"));
              first
                  .require("line", "")
                  .place()
                  .blaming(
                      () -> {
                        Line.requireWithinLimits(
                            members.stream().map(item -> item.require("item", "").text()).toList(),
                            periods);
                        return line;
                      });
            });
  }

  /**
   * Many sheets have a family column for other ends. On a line that has no families it makes some
   * with no changeover, and off a line it is passed over.
   *
   * @param rows what the sheet itself says of each item
   */
  static List<Section> withFamilies(
      List<Section> items, List<Section> rows, Consumer<String> notes) {
    var made = new HashMap<String, Map<String, Node.Member>>();
    var remarks = new LinkedHashSet<String>();
    for (int at = 0; at < items.size(); at++) {
      Optional<String> line = nameIn(items.get(at), "line");
      Optional<Field> family = rows.get(at).find("family");
      if (family.isPresent() && line.isEmpty()) {
        remarks.add("The family column is passed over for items that are on no line.");
      } else if (family.isPresent() && items.get(at).find("families").isEmpty()) {
        SourceLine place = family.get().place();
        made.computeIfAbsent(line.orElseThrow(), name -> new LinkedHashMap<>())
            .put(
                nameIn(rows.get(at), "family").orElseThrow(),
                new Node.Member(place, new Node.Mapping(place, Map.of())));
        remarks.add(
            "The families of %s have no changeover yet. Give each its time and cost on the line."
                .formatted(line.get()));
      }
    }
    remarks.forEach(notes);
    boolean anyIsOnALine = !byLine(items).isEmpty();
    return items.stream()
        .map(
            item ->
                nameIn(item, "line")
                    .map(
                        line ->
                            made.containsKey(line)
                                ? item.with(
                                    "families", new Node.Mapping(item.place(), made.get(line)))
                                : item)
                    .orElseGet(
                        () -> (anyIsOnALine ? item.without("families") : item).without("family")))
        .toList();
  }

  private static void requireNoTermsOfItsOwn(Section item, String name) {
    for (String key : Line.SHARED_KEYS) {
      Optional<Field> own = item.find(key);
      if (own.isPresent()) {
        throw own.get()
            .error(
                "is set for %s, but the items of a line share it. Give it once, at the top level, or remove line to plan each item by itself."
                    .formatted(Words.quoted(name)));
      }
    }
  }

  private static Map<String, List<Section>> byLine(List<Section> items) {
    return items.stream()
        .filter(item -> item.find("line").isPresent())
        .collect(Collectors.groupingBy(item -> nameIn(item, "line").orElseThrow()));
  }

  private static Optional<String> nameIn(Section section, String key) {
    return section.find(key).map(field -> field.converted(text -> ItemNames.checked(key, text)));
  }
}
