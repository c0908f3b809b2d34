package relot.problems;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import relot.exports.detection.ItemColumn;
import relot.exports.sheets.DataRows;
import relot.exports.sheets.Headings;
import relot.exports.sheets.NumberCells;
import relot.exports.sheets.Row;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.Table;
import relot.model.Problem;
import relot.model.text.Words;

/**
 * Reads a {@code table} and writes its columns into the problem's tree as lists, so that they meet
 * the same checks as lists in the file, and errors point at the table's own lines.
 */
public final class PeriodTable {
  private final Table table;
  private final Map<String, Integer> columns;
  private final NumberCells numbers;
  private final AmountCells amounts;
  private final int periodColumn;
  private final List<Row> rows = new ArrayList<>();
  private final List<String> overridden = new ArrayList<>();
  private final DataRows reading;

  public PeriodTable(SheetReference reference) {
    SheetOptions options = reference.options();
    var settings = ColumnSettings.of(options.columns());
    table =
        reference.find(
            headings -> TableColumns.OF_PERIODS.countKnown(headings, settings.headings()), 1);
    requireOneItem();
    columns = TableColumns.OF_PERIODS.in(table, settings.headings());
    if (columns.isEmpty()) {
      throw table
          .place(table.header())
          .error(
              "none of the columns %s is a key of a problem file. Name them like demand, capacity or manufacturing.unit_cost."
                  .formatted(Words.listed(table.headings())));
    }

    periodColumn = Headings.indexOf("period", table.headings());
    numbers =
        new NumberCells(
            table, options.decimal(), List.copyOf(columns.values()), List.of(periodColumn));
    reading = new DataRows(table, periodColumn);
    amounts = new AmountCells(table, columns, settings, numbers, false);
    reading.forEach(row -> isPeriod(row) || amounts.isUnitsRow(row), this::keep);
    orderByPeriod();
  }

  /** The problem with this table's values. A column wins over the file, which fills its gaps. */
  public Section mergedInto(Section root) {
    Node tree = root.tree();
    Optional<Field> periods = root.find("periods");
    if (periods.isEmpty()) {
      tree =
          Trees.with(tree, List.of("periods"), scalar(table.header(), String.valueOf(rows.size())));
    } else if (TemplateReader.horizon(periods.get()) != rows.size()) {
      throw periods
          .get()
          .error(
              "is %s but %s has %s. Give one row for each period."
                  .formatted(
                      periods.get().text(),
                      table.sheet().source(),
                      Words.count(rows.size(), "row")));
    }
    for (String flow : List.of("demand", "returns")) {
      Optional<Field> known =
          root.find(flow).filter(field -> !(field.node() instanceof Node.Mapping));
      if (known.isPresent() && columns.containsKey(flow + "_sd")) {
        tree = Trees.with(tree, List.of(flow, "normal", "mean"), known.get().node());
      }
    }
    for (Map.Entry<String, Integer> column : columns.entrySet()) {
      List<String> path = pathOf(column.getKey(), root);
      Optional<Field> inFile = Trees.at(tree, path);
      inFile.ifPresent(field -> overridden.add(field.path()));
      tree = Trees.with(tree, path, values(column.getKey(), column.getValue(), inFile));
    }
    amounts.requireSettled();
    return Section.root(tree);
  }

  /** How many rows were read and as what. */
  public String note() {
    var used = new ArrayList<>(columns.values());
    used.add(periodColumn);
    List<String> unused = table.headingsBesides(used);
    return "%s: read %s of %s (%s%s).%s%s%s"
        .formatted(
            table.sheet().source(),
            Words.count(rows.size(), "row"),
            String.join(", ", columns.keySet()),
            table.sheet().format(),
            numbers.format().map(format -> ", " + format).orElse(""),
            overridden.isEmpty()
                ? ""
                : " Its values replace the problem file's " + String.join(", ", overridden) + ".",
            unused.isEmpty() ? "" : " Not used: " + Words.listed(unused) + ".",
            reading.passedOver());
  }

  private void requireOneItem() {
    for (int column : ItemColumn.among(table.headings())) {
      var items = new LinkedHashSet<String>();
      table.read(
          row -> {
            String item = row.text(column);
            if (!item.isEmpty()
                && !item.equals(table.header().text(column))
                && !DataRows.isBareTotal(item)
                && items.add(item)
                && items.size() > 1) {
              throw table
                  .place(row)
                  .error(
                      "the table holds several items (%s), but a table is one item's values, a row a period. List the items under items:, each with its own values or table. If these are past sales, name the file under history:."
                          .formatted(Words.listed(List.copyOf(items))));
            }
            return true;
          });
    }
  }

  private boolean isPeriod(Row row) {
    return row.text(periodColumn).matches("\\d+");
  }

  private void keep(Row row) {
    if (amounts.isUnitsRow(row)) {
      reading.passOver("units row", row);
      return;
    }
    if (rows.size() == Problem.MAX_PERIODS) {
      throw table
          .place(row)
          .error(
              "the table passes the limit of 520 periods. If this is sales data, name it under history.");
    }
    rows.add(row);
  }

  /** Rows may be numbered from anywhere and stand in any order, but none may be missing. */
  private void orderByPeriod() {
    if (!rows.stream().allMatch(row -> row.text(periodColumn).matches("\\d{1,3}"))) {
      return;
    }
    rows.sort(Comparator.comparingInt(this::number));
    for (int index = 1; index < rows.size(); index++) {
      int expected = number(rows.get(index - 1)) + 1;
      if (number(rows.get(index)) != expected) {
        throw table.error(
            rows.get(index),
            periodColumn,
            " where %d is due. Give each period one row. For several items, use items:."
                .formatted(expected));
      }
    }
  }

  private int number(Row row) {
    return Integer.parseInt(row.text(periodColumn));
  }

  /** Where a column goes. Demand is known, unless it has an sd or the file names a distribution. */
  private List<String> pathOf(String key, Section root) {
    String flow = key.replaceFirst("_sd$", "");
    if (!flow.equals("demand") && !flow.equals("returns")) {
      return List.of(key.split("\\."));
    }
    Optional<String> family = Trees.familyOf(root, flow);

    if (family.isEmpty() && !columns.containsKey(flow + "_sd")) {
      return List.of(flow);
    }
    return List.of(flow, family.orElse("normal"), key.equals(flow) ? "mean" : "sd");
  }

  private Node values(String key, int column, Optional<Field> inFile) {
    var values = new ArrayList<Node>();
    for (Row row : rows) {
      String text = row.text(column);
      if (text.isEmpty() && Keys.HAPPEN_ONCE.contains(key)) {
        values.add(new Node.Scalar(table.place(row), "", true));
      } else if (text.isEmpty()) {
        Field fallback =
            inFile.orElseThrow(
                () ->
                    table.error(
                        row,
                        column,
                        ". Fill it in, or give a value in the problem file for empty cells."));
        values.add(fallback.perPeriod(rows.size()).get(values.size()).node());
      } else {
        values.add(amounts.read(key, row, text));
      }
    }
    return new Node.Sequence(table.place(table.header()), values);
  }

  private Node scalar(Row row, String text) {
    return new Node.Scalar(table.place(row), text, false);
  }
}
