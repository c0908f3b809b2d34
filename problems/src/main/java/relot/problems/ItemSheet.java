package relot.problems;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import relot.exports.detection.ItemCells;
import relot.exports.detection.ItemColumn;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.sheets.DataRows;
import relot.exports.sheets.DateCells;
import relot.exports.sheets.Headings;
import relot.exports.sheets.NumberCells;
import relot.exports.sheets.Row;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.SourceLine;
import relot.exports.sheets.Table;
import relot.model.InputException;
import relot.model.text.Words;

/**
 * Reads an item master that is a sheet, with one row an item, as the list that would say the same.
 */
final class ItemSheet {
  /** An item and one key. */
  private static final int COLUMNS_NEEDED = 2;

  private static final Pattern TAKES_A_WORD =
      Pattern.compile(
          "line|family|replaces|timing|after_horizon|production|study|whole_units|calendar\\..*");

  /** The setting under which no column is passed over unasked. */
  private static final String ASK = "ask";

  private static final Pattern LIST = Pattern.compile("^\\[|[;|]");

  private static final Pattern UNIT_OF_ANOTHER =
      Pattern.compile("(?i)per|base (qty|quantity)|.*(price|cost|time).?(unit|uom|basis)");

  private final Table table;
  private final Section defaults;
  private final int itemColumn;
  private final Map<String, Integer> columns;
  private final NumberCells numbers;
  private final DateCells dates;
  private final AmountCells amounts;
  private final DataRows rows;
  private final List<Section> items = new ArrayList<>();
  private final Map<String, List<String>> unset = new LinkedHashMap<>();
  private final Map<String, InputException> emptyCosts = new HashMap<>();
  private final Set<String> remarks = new LinkedHashSet<>();

  ItemSheet(SheetReference reference, Section defaults) {
    SheetOptions options = reference.options();
    var settings = ColumnSettings.of(options.columns());
    var named = new HashMap<>(settings.headings());
    Optional<String> itemHeading = Optional.ofNullable(named.remove("item"));
    Function<List<String>, List<Integer>> itemColumns =
        headings ->
            itemHeading
                .map(
                    heading ->
                        Stream.of(Headings.indexOf(heading, headings))
                            .filter(column -> column >= 0)
                            .toList())
                .orElseGet(() -> ItemColumn.among(headings));
    this.defaults = defaults;
    table =
        reference.find(
            headings ->
                TableColumns.OF_ITEMS.countKnown(headings, named)
                    + Math.min(1, itemColumns.apply(headings).size()),
            COLUMNS_NEEDED);
    List<Integer> fitting = itemColumns.apply(table.headings());
    if (fitting.size() != 1) {
      throw Ambiguity.raised(
          table
              .place(table.header())
              .error(
                  "%s of the columns %s names the item."
                      .formatted(
                          fitting.isEmpty() ? "none" : "more than one",
                          Words.listed(table.headings()))),
          "Head one 'item', or name it with columns: {item: HEADING} beside the sheet's file.",
          Question.ofColumn("item", table.headings()));
    }
    itemColumn = fitting.get(0);
    boolean asks = options.meanings().containsKey(ASK);
    if (asks) {
      askAbout(TableColumns.OF_ITEMS.unexplained(table.headings(), named));
    }
    columns = TableColumns.OF_ITEMS.in(table, named);
    numbers =
        new NumberCells(
            table,
            options.decimal(),
            columns.entrySet().stream()
                .filter(column -> !column.getKey().matches("replaces|ends"))
                .map(Map.Entry::getValue)
                .toList(),
            List.of(itemColumn));
    int ends = columns.getOrDefault("ends", -1);
    dates =
        new DateCells(
            table,
            "",
            visitor -> table.read(row -> visitor.test(row.text(ends))),
            options.dateOrder(),
            ZoneOffset.UTC);
    rows = new DataRows(table, itemColumn);
    amounts = new AmountCells(table, columns, settings, numbers, asks);
    rows.forEach(row -> isItem(row) || amounts.isUnitsRow(row), this::keep);
    amounts.requireSettled();
    unset.forEach(
        (key, names) ->
            remarks.add(
                "%s is empty for %s, and the problem file has no default for it, so it is left unset."
                    .formatted(key, Words.firstOf(names))));
  }

  List<Section> items() {
    return items;
  }

  /** The error for an item's first cost or time that is empty and has no default. */
  Optional<InputException> emptyCostOf(String item) {
    return Optional.ofNullable(emptyCosts.get(item));
  }

  /** How many rows were read and as what. */
  List<String> notes() {
    List<String> unused =
        table.headingsBesides(
            Stream.concat(columns.values().stream(), Stream.of(itemColumn)).toList());
    String read =
        "%s: read %s with %s (%s%s).%s%s"
            .formatted(
                table.sheet().source(),
                Words.count(items.size(), "item"),
                columns.isEmpty() ? "no keys of their own" : String.join(", ", columns.keySet()),
                table.sheet().format(),
                numbers.format().map(format -> ", " + format).orElse(""),
                unused.isEmpty() ? "" : " Not used: " + Words.listed(unused) + ".",
                rows.passedOver());
    return Stream.of(
            Stream.of(read),
            remarks.stream(),
            unused.stream()
                .filter(UNIT_OF_ANOTHER.asMatchPredicate())
                .map(
                    heading ->
                        "%s is not used. If it gives the unit of another column, put that in the cells, as in '12 min' or '450 per 100'."
                            .formatted(Words.quoted(heading))))
        .flatMap(sentences -> sentences)
        .toList();
  }

  private void askAbout(List<Integer> unexplained) {
    Question[] questions =
        unexplained.stream()
            .filter(column -> column != itemColumn)
            .map(column -> MasterHeadings.about(table.headings().get(column), column))
            .toArray(Question[]::new);
    if (questions.length > 0) {
      throw Ambiguity.raised(
          new InputException(table.sheet().source() + " has headings of its own."),
          "Name each column's key in columns.",
          questions);
    }
  }

  private void keep(Row row) {
    if (amounts.isUnitsRow(row)) {
      rows.passOver("units row", row);
    } else {
      String name = ItemCells.name(table, row, itemColumn);
      items.add(ItemMaster.naming(name, table.place(row), () -> item(name, row)));
    }
  }

  /** "Total Care" is an item. */
  private boolean isItem(Row row) {
    String name = row.text(itemColumn);
    return DataRows.isTotal(name)
        && !DataRows.isBareTotal(name)
        && !name.matches("(?i)totals? *[(\\d].*");
  }

  private Section item(String name, Row row) {
    SourceLine place = table.place(row);
    Node tree =
        Trees.with(
            new Node.Mapping(place, Map.of()),
            List.of("item"),
            new Node.Scalar(place, name, false));
    for (Map.Entry<String, Integer> column : columns.entrySet()) {
      String key = column.getKey();
      String text = row.text(column.getValue());
      if (!text.isEmpty() && Keys.HAPPEN_ONCE.contains(key) && LIST.matcher(text).find()) {
        tree = Trees.with(tree, pathOf(key, row), list(key, row, text));
      } else if (!text.isEmpty() && key.equals("ends")) {
        tree =
            Trees.with(tree, List.of(key), amounts.scalar(key, row, dayIn(row, column.getValue())));
      } else if (!text.isEmpty()) {
        Node value =
            TAKES_A_WORD.matcher(key).matches()
                ? amounts.scalar(key, row, text.replaceFirst("T00:00$", ""))
                : amounts.read(key, row, text);
        tree = Trees.with(tree, pathOf(key, row), value);
      } else if ((Keys.isCostOrTime(key) || key.equals("capacity"))
          && Trees.at(defaults.tree(), List.of(key.split("\\.", -1))).isEmpty()) {
        unset.computeIfAbsent(key, none -> new ArrayList<>()).add(row.text(itemColumn));
        if (!key.equals("capacity")) {
          emptyCosts.putIfAbsent(
              name,
              table.error(
                  row,
                  column.getValue(),
                  ", and there is no figure for all items to fall back on. Give %s its own, or 0 if there is none."
                      .formatted(row.text(itemColumn))));
        }
      }
    }
    return Section.root(withDefaultParameters(withDefaultParameters(tree, "demand"), "returns"));
  }

  /** As a problem file has it, from a date in any spelling. */
  private String dayIn(Row row, int column) {
    Instant time = dates.read(row, column, DateCells.dayPart(row.text(column))).time();
    return LocalDate.ofInstant(time, ZoneOffset.UTC).toString();
  }

  /** "40; 0" or "[40, null, 0]". */
  private Node list(String key, Row row, String text) {
    SourceLine place = table.place(row);
    return new Node.Sequence(
        place,
        Stream.of(text.replaceAll("^\\[|]$", "").split(text.startsWith("[") ? "[,;]" : "[;|]", -1))
            .map(String::strip)
            .map(
                part ->
                    part.matches("|null")
                        ? new Node.Scalar(place, "", true)
                        : amounts.read(key, row, part))
            .toList());
  }

  /**
   * A bare demand is the mean of the default's distribution if that awaits one, or has an sd
   * column.
   */
  private List<String> pathOf(String key, Row row) {
    String flow = key.replaceFirst("_sd$", "");
    if (!flow.equals("demand") && !flow.equals("returns")) {
      return List.of(key.split("\\.", -1));
    }
    Optional<String> family = Trees.familyOf(defaults, flow);
    List<String> withSd =
        List.of(
            flow,
            family.filter("negative_binomial"::equals).orElse("normal"),
            key.equals(flow) ? "mean" : "sd");
    if (!row.text(columns.getOrDefault(flow + "_sd", -1)).isEmpty()) {
      return withSd;
    }
    if (family.isPresent()
        && (columns.containsKey(flow + "_sd")
            || Trees.at(defaults.tree(), List.of(flow, family.get(), "mean")).isEmpty())
        && !family.get().equals("discrete")) {
      return List.of(flow, family.get(), "mean");
    }
    family.ifPresent(
        name ->
            remarks.add(
                "An item's own %1$s replaces the file's %2$s distribution, and is taken as certain. For a spread, add a %1$s_sd column, or head it %1$s.poisson.mean."
                    .formatted(flow, name)));
    return List.of(flow);
  }

  /** An empty cell falls back on the default, within a distribution too. */
  private Node withDefaultParameters(Node tree, String flow) {
    Node filled = tree;
    Optional<String> own = Trees.familyOf(Section.root(tree), flow);
    Optional<String> usual = Trees.familyOf(defaults, flow);
    for (String parameter : own.map(Keys::of).orElse(List.of())) {
      List<String> path = List.of(flow, own.orElseThrow(), parameter);
      Optional<Field> fallback =
          usual.isPresent()
              ? Trees.at(defaults.tree(), List.of(flow, usual.get(), parameter))
              : defaults.find(flow).filter(known -> parameter.equals("mean"));
      if (Trees.at(tree, path).isEmpty() && fallback.isPresent()) {
        filled = Trees.with(filled, path, fallback.get().node());
      }
    }
    return filled;
  }
}
