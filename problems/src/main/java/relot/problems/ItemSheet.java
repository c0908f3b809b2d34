package relot.problems;

import java.math.BigDecimal;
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
          "line|family|timing|after_horizon|production|study|whole_units|calendar\\..*");

  /** The setting under which no column is passed over unasked. */
  private static final String ASK = "ask";

  private static final Pattern LIST = Pattern.compile("^\\[|[;|]");

  private final Table table;
  private final Section defaults;
  private final int itemColumn;
  private final Map<String, Integer> columns;
  private final NumberCells numbers;
  private final DataRows rows;
  private final List<Section> items = new ArrayList<>();
  private final Map<String, List<String>> unset = new LinkedHashMap<>();
  private final Map<String, InputException> emptyCosts = new HashMap<>();
  private final Map<String, String> units = new HashMap<>();
  private final Set<String> remarks = new LinkedHashSet<>();

  ItemSheet(SheetReference reference, Section defaults) {
    SheetOptions options = reference.options();
    var named = new HashMap<String, String>();
    options
        .columns()
        .forEach(
            (key, heading) -> {
              String[] parts = key.split(MasterHeadings.IN, 2);
              if (named.put(parts[0], heading) != null) {
                throw new InputException(
                    "two columns give %s. Keep one of them.".formatted(parts[0]));
              }
              if (parts.length > 1) {
                units.put(parts[0], parts[1]);
              }
            });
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
    if (options.meanings().containsKey(ASK)) {
      askAbout(TableColumns.OF_ITEMS.unexplained(table.headings(), named));
    }
    columns = TableColumns.OF_ITEMS.in(table, named);
    columns.forEach((key, column) -> settleUnit(key, table.headings().get(column)));
    numbers =
        new NumberCells(
            table, options.decimal(), List.copyOf(columns.values()), List.of(itemColumn));
    rows = new DataRows(table, itemColumn);
    rows.forEach(this::isItem, row -> items.add(item(row)));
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
    return Stream.concat(Stream.of(read), remarks.stream()).toList();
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

  /** A heading's unit counts where a figure would be many times too large without it. */
  private void settleUnit(String key, String heading) {
    if (key.endsWith("lead_time")) {
      MasterHeadings.spanIn(heading).ifPresent(span -> units.putIfAbsent(key, span));
      Optional.ofNullable(units.get(key))
          .ifPresent(
              span ->
                  remarks.add(
                      "%s is read in %s, and rounded up to whole periods."
                          .formatted(Words.quoted(heading), span)));
    } else if (units.containsKey(key)
        && !(key.endsWith("_time") && "minutes".equals(units.get(key)))) {
      throw new InputException(
          "columns takes %s in %s. Only a lead time may have a unit, or a line time minutes."
              .formatted(key, units.get(key)));
    } else if (key.startsWith("holding_cost") && heading.matches("(?i).*(year|annual|p\\.a|%).*")) {
      throw table
          .place(table.header())
          .error(
              "%s looks like a yearly cost or a rate. Give the money for one unit and one period, and head it so."
                  .formatted(Words.quoted(heading)));
    }
  }

  /** Minutes become hours here. Only the item's calendar can turn days into periods. */
  private String figure(String key, Row row, int column) {
    String unit = units.get(key);
    if (unit == null) {
      return number(row, column);
    }
    return unit.equals("minutes")
        ? BigDecimal.valueOf(numbers.read(row, column) / 60).toPlainString()
        : number(row, column) + " " + unit;
  }

  /** "Total Care" is an item. */
  private boolean isItem(Row row) {
    String name = row.text(itemColumn);
    return DataRows.isTotal(name)
        && !DataRows.isBareTotal(name)
        && !name.matches("(?i)totals? *[(\\d].*");
  }

  private Section item(Row row) {
    SourceLine place = table.place(row);
    Node tree =
        Trees.with(
            new Node.Mapping(place, Map.of()),
            List.of("item"),
            new Node.Scalar(place, ItemCells.name(table, row, itemColumn), false));
    for (Map.Entry<String, Integer> column : columns.entrySet()) {
      String key = column.getKey();
      String text = row.text(column.getValue());
      if (!text.isEmpty() && Keys.HAPPEN_ONCE.contains(key) && LIST.matcher(text).find()) {
        tree = Trees.with(tree, pathOf(key, row), list(row, column.getValue()));
      } else if (!text.isEmpty()) {
        boolean word =
            TAKES_A_WORD.matcher(key).matches()
                || text.equalsIgnoreCase("unlimited")
                || (key.endsWith("lead_time") && text.matches("(?i).*(day|week|month)s?"));
        String value =
            word ? text.replaceFirst("T00:00$", "") : figure(key, row, column.getValue());
        tree = Trees.with(tree, pathOf(key, row), new Node.Scalar(place, value, false));
      } else if (key.matches("(re)?manufacturing\\..*_(cost|time)|holding_cost\\..*|capacity")
          && Trees.at(defaults.tree(), List.of(key.split("\\.", -1))).isEmpty()) {
        unset.computeIfAbsent(key, none -> new ArrayList<>()).add(row.text(itemColumn));
        if (!key.equals("capacity")) {
          emptyCosts.putIfAbsent(
              ItemCells.name(table, row, itemColumn),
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

  /** "40; 0" or "[40, null, 0]". */
  private Node list(Row row, int column) {
    String text = row.text(column);
    SourceLine place = table.place(row);
    var values = new ArrayList<Node>();
    for (String part :
        text.replaceAll("^\\[|]$", "").split(text.startsWith("[") ? "[,;]" : "[;|]", -1)) {
      var cells = new ArrayList<>(row.cells());
      cells.set(column, part);
      var alone = new Row(row.line(), cells, row.stored());
      boolean absent = alone.text(column).matches("|null");
      values.add(new Node.Scalar(place, absent ? "" : number(alone, column), absent));
    }
    return new Node.Sequence(place, values);
  }

  private String number(Row row, int column) {
    return BigDecimal.valueOf(numbers.read(row, column)).toPlainString();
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
