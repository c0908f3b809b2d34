package relot.problems;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.SourceLine;
import relot.model.InputException;
import relot.model.ItemNames;
import relot.model.text.Words;

/** Reads {@code items}, a list or a sheet, and lays each item's keys over the file's own. */
public final class ItemMaster {
  private static final Set<String> REPLACED_WHOLE =
      Set.of("demand", "returns", "shortage", "table", "families");

  /** By its name, the problem of an item or a line that is planned already. */
  public record Standing<T>(
      Function<String, Optional<T>> item, Function<String, Optional<T>> line) {
    public static <T> Standing<T> none() {
      return new Standing<>(name -> Optional.empty(), name -> Optional.empty());
    }
  }

  private ItemMaster() {}

  /**
   * Each item as a problem file of its own.
   *
   * @param sheets reads a field that names a sheet
   * @param standing an item that stands keeps its opening stock, and all that the sheet leaves out
   * @param emptyCosts told of each new item of a sheet that leaves a cost empty
   */
  public static List<Section> read(
      Section root,
      Function<Field, SheetReference> sheets,
      Standing<Section> standing,
      Consumer<String> notes,
      Consumer<InputException> emptyCosts) {
    Field items = root.require("items", "master.csv");
    if (root.find("item").isPresent()) {
      throw root.require("item", "")
          .error("stands beside items. Remove it, and choose an item with --item CODE.");
    }
    List<Section> own;
    if (items.node() instanceof Node.Sequence) {
      own = items.items("entry").stream().map(ItemMaster::entry).toList();
    } else {
      var sheet = new ItemSheet(sheets.apply(items), root);
      own = sheet.items();
      sheet.notes().forEach(notes);
      own.stream()
          .map(ItemMaster::nameOf)
          .forEach(
              name ->
                  sheet
                      .emptyCostOf(name)
                      .filter(any -> standing.item().apply(name).isEmpty())
                      .ifPresent(emptyCosts));
    }
    if (own.isEmpty()) {
      throw items.error("is empty. List the items, such as '- {item: pump}'.");
    }
    var places = new HashMap<String, SourceLine>();
    for (Section item : own) {
      Field name = item.require("item", "pump");
      SourceLine earlier = places.putIfAbsent(name.converted(ItemNames::checked), name.place());
      if (earlier != null) {
        throw name.error(
            "%s is given twice, first on line %d. Keep one of them."
                .formatted(Words.quoted(name.text()), earlier.line()));
      }
    }
    var lines = new MasterLines(root, standing, own);
    List<Section> placed = own.stream().map(lines::placed).toList();
    MasterLines.requireWithinLimits(placed);
    return items.node() instanceof Node.Sequence
        ? placed
        : MasterLines.withFamilies(placed, own, notes);
  }

  public static String nameOf(Section item) {
    return item.require("item", "pump").text();
  }

  /** Reads something of one item, and names that in any error. */
  public static <T> T naming(String item, SourceLine row, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      if (Ambiguity.in(e).isPresent()) {
        throw e;
      }
      // The error's line may be a default's.
      String message = String.valueOf(e.getMessage());
      String where =
          message.startsWith(row.source() + ":" + row.line() + ":")
              ? ""
              : "the item on line %d of %s, ".formatted(row.line(), row.source());
      throw new InputException(
          "%s This is for %s%s.".formatted(message, where, Words.quoted(item)), e);
    }
  }

  private static Section entry(Field entry) {
    if (entry.node() instanceof Node.Scalar) {
      return new Section(
          "", entry.place(), Map.of("item", new Node.Member(entry.place(), entry.node())));
    }
    Section item = Section.root(entry.node());
    for (String key : List.of("items", "history")) {
      if (item.find(key).isPresent()) {
        throw item.require(key, "").error("is for the whole file. Move it to the top level.");
      }
    }
    return item;
  }

  public static Section overlaid(Section defaults, Section item) {
    var entries = new LinkedHashMap<>(defaults.entries());
    item.entries()
        .forEach(
            (key, entry) ->
                entries.merge(
                    key,
                    entry,
                    (base, own) -> REPLACED_WHOLE.contains(key) ? own : merged(base, own)));
    return new Section("", item.place(), entries);
  }

  private static Node.Member merged(Node.Member base, Node.Member own) {
    if (!(base.value() instanceof Node.Mapping below
        && own.value() instanceof Node.Mapping above)) {
      return own;
    }
    var entries = new LinkedHashMap<>(below.entries());
    entries.putAll(above.entries());
    return new Node.Member(own.place(), new Node.Mapping(above.place(), entries));
  }
}
