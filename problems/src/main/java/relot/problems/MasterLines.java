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
final class MasterLines {
  private final Section root;
  private final ItemMaster.Standing<Section> standing;

  /** By name, the items that are planned already. */
  private final Map<String, Section> kept = new HashMap<>();

  private final List<Section> rows;
  private final Map<String, Section> termsByLine = new HashMap<>();

  /**
   * @param rows what the master itself says of each item
   */
  MasterLines(Section root, ItemMaster.Standing<Section> standing, List<Section> rows) {
    this.root = root;
    this.standing = standing;
    this.rows = rows;
    rows.stream()
        .map(MasterLines::itemIn)
        .forEach(name -> standing.item().apply(name).ifPresent(old -> kept.put(name, old)));
  }

  /** An item with the keys that it leaves to others. */
  Section placed(Section row) {
    Optional<Section> old = keptOf(row);
    Section own =
        old.map(all -> ItemMaster.overlaid(all, row.without("opening_stock")))
            .orElseGet(() -> ItemMaster.overlaid(root.without("items"), row));
    Optional<Field> line = lineOf(row);
    if (line.isEmpty()) {
      return own;
    }
    requireNoTermsOfItsOwn(row, itemIn(row));
    Section terms = termsByLine.computeIfAbsent(nameOf(line.get()), this::termsOf);
    if (old.isPresent() && !unitOf(old.get()).equals(unitOf(terms))) {
      throw line.get()
          .error(
              "%s is planned each %s, but %s has its costs for each %s. Choose another line, or set the item up afresh."
                  .formatted(
                      Words.quoted(line.get().text()),
                      unitOf(terms),
                      Words.quoted(itemIn(row)),
                      unitOf(old.get())));
    }
    if (old.isEmpty()
        && root.section("calendar").find("period").isPresent()
        && !unitOf(root).equals(unitOf(terms))) {
      requireNoCostOfTheFilesPeriod(row, own, line.get(), unitOf(terms));
    }
    for (String key : Line.SHARED_KEYS) {
      own = own.without(key);
    }
    return ItemMaster.overlaid(terms, own.with("line", line.get().node()));
  }

  private void requireNoCostOfTheFilesPeriod(Section row, Section own, Field line, String unit) {
    for (String key :
        List.of("holding_cost.serviceable", "holding_cost.returns", "shortage.backlog_cost")) {
      List<String> path = List.of(key.split("\\.", -1));
      if (Trees.at(row.tree(), path).isEmpty()
          && Trees.at(own.tree(), path).filter(cost -> !cost.word().equals("0")).isPresent()) {
        throw line.error(
            "%s is planned each %s, but %s would take its %s from the costs for each %s. Give those for each %2$s, or give it its own."
                .formatted(
                    Words.quoted(line.text()), unit, Words.quoted(itemIn(row)), key, unitOf(root)));
      }
    }
  }

  /**
   * A line that stands has its own terms, unless the file is about it. A new one has the file's,
   * and beneath those the periods and the families of the planned items that move to it.
   */
  private Section termsOf(String line) {
    Section given = root.only(Line.SHARED_KEYS);
    Optional<Section> stands = standing.line().apply(line).map(old -> old.only(Line.SHARED_KEYS));
    if (stands.isPresent()) {
      return nameIn(root, "line").equals(Optional.of(line))
          ? ItemMaster.overlaid(stands.get(), given)
          : stands.get();
    }
    List<Section> moved =
        rows.stream()
            .filter(row -> lineOf(row).map(MasterLines::nameOf).equals(Optional.of(line)))
            .flatMap(row -> keptOf(row).stream())
            .toList();
    if (moved.isEmpty()) {
      return given;
    }
    Section first = moved.get(0);
    Section brought =
        first
            .only(List.of("periods", "timing", "after_horizon"))
            .with(
                "calendar",
                first.section("calendar").only(List.of("period", "zone", "start")).tree());
    var families = new LinkedHashMap<String, Node.Member>();
    for (Section item : moved) {
      if (item.find("families").map(Field::node).orElse(null) instanceof Node.Mapping own) {
        own.entries().forEach(families::putIfAbsent);
      }
    }
    return ItemMaster.overlaid(
        families.isEmpty()
            ? brought
            : brought.with("families", new Node.Mapping(first.place(), families)),
        given);
  }

  private Optional<Section> keptOf(Section row) {
    return Optional.ofNullable(kept.get(itemIn(row)));
  }

  private Optional<Field> lineOf(Section row) {
    return row.find("line")
        .or(() -> root.find("line"))
        .or(() -> keptOf(row).flatMap(old -> old.find("line")));
  }

  private static String unitOf(Section terms) {
    return Words.lowerCase(new CalendarReader(terms).unit());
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
    return section.find(key).map(MasterLines::nameOf);
  }

  private static String itemIn(Section row) {
    return nameIn(row, "item").orElseThrow();
  }

  private static String nameOf(Field field) {
    return field.converted(text -> ItemNames.checked(field.path(), text));
  }
}
