package relot.problems;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.sheets.NumberCells;
import relot.exports.sheets.Row;
import relot.exports.sheets.Table;
import relot.model.text.Words;
import relot.problems.units.Dimension;
import relot.problems.units.Unit;
import relot.problems.units.UnitReader;
import relot.problems.units.UnitWord;
import relot.problems.units.UnitWord.Base;

/**
 * Reads the figures of a table or a master, each with the unit that its cell or its column states.
 * {@link UnitConversion} turns them into the key's own, once the item's calendar is known.
 */
final class AmountCells {
  private static final Pattern WITH_UNIT =
      Pattern.compile("([-−+]?\\p{Sc}? ?[.,]?\\d[\\d.,'’\\h]{0,40}+)([\\p{L}\\p{Sc}%/].{0,100})");

  /** Such a number shows its own decimal mark, which the search for one misses before a unit. */
  private static final Pattern PLAIN_DECIMAL =
      Pattern.compile("0[.,]\\d+|\\d+[.,](\\d{1,2}|\\d{4,})");

  private final Table table;
  private final Map<String, Integer> columns;
  private final ColumnSettings settings;
  private final NumberCells numbers;
  private final boolean asks;
  private final Optional<Row> unitsRow;
  private final Map<String, KeyColumn> byKey = new HashMap<>();
  private final Map<String, Unit> units = new HashMap<>();
  private final Map<String, Unit> unitsOfCells = new HashMap<>();
  private final Map<KeyColumn, String> doubts = new LinkedHashMap<>();

  /**
   * @param asks whether a heading of the user's own is asked about if it states no time
   */
  AmountCells(
      Table table,
      Map<String, Integer> columns,
      ColumnSettings settings,
      NumberCells numbers,
      boolean asks) {
    this.table = table;
    this.columns = columns;
    this.settings = settings;
    this.numbers = numbers;
    this.asks = asks;
    unitsRow = findUnitsRow();
    columns.forEach(
        (key, column) -> {
          byKey.put(
              key,
              new KeyColumn(
                  key,
                  Dimension.of(key),
                  table.header().text(column),
                  table.place(table.header())));
          units.put(key, unitOf(key, column));
        });
    for (String key : columns.keySet()) {
      // A spread is over the span of its mean, unless it names its own.
      Unit mean = units.get(key.replaceFirst("_sd$", "").replaceFirst("\\.sd$", ".mean"));
      if (mean != null && Dimension.of(key) == Dimension.SPREAD) {
        units.merge(key, mean.span(), Unit::within);
      }
    }
  }

  /** Whether it is a second row of the header, with the columns' units. */
  boolean isUnitsRow(Row row) {
    return unitsRow.filter(units -> units.line() == row.line()).isPresent();
  }

  /** A filled cell, or the part of one that is given as {@code text}. */
  Node read(String key, Row row, String text) {
    if (text.equalsIgnoreCase("unlimited")) {
      return scalar(key, row, text);
    }
    KeyColumn column = Objects.requireNonNull(byKey.get(key));
    int index = Objects.requireNonNull(columns.get(key));
    Unit ofColumn = Objects.requireNonNull(units.get(key));
    Dimension dimension = column.dimension();
    if (dimension == Dimension.RETURN_DELAY) {
      return delay(column, ofColumn, row, text);
    }
    Matcher parts = WITH_UNIT.matcher(text);
    boolean hasUnit = !NumberCells.isNumber(text) && parts.matches();
    String digits = hasUnit ? parts.group(1).replaceAll("\\h+$", "") : text;
    double figure =
        hasUnit && PLAIN_DECIMAL.matcher(digits).matches()
            ? Double.parseDouble(digits.replace(',', '.'))
            : number(row, index, digits);
    Unit own =
        hasUnit ? unitsOfCells.computeIfAbsent(parts.group(2), UnitReader::inCell) : Unit.NONE;
    Unit unit = own.within(ofColumn);
    if (!dimension.admits(own) || (dimension.admits(ofColumn) && !dimension.admits(unit))) {
      throw table.error(
          row,
          index,
          ". Give a number%s."
              .formatted(
                  dimension == Dimension.NONE
                      ? ""
                      : ", alone or in a unit such as " + dimension.usualUnits().get(0)));
    }
    Optional<String> told = Optional.ofNullable(settings.units().get(key));
    if (!dimension.isSettledBy(unit)) {
      doubts.putIfAbsent(
          column,
          told.map(given -> "cannot be read in %s.".formatted(Words.quoted(given)))
              .orElse(faultOf(unit, column)));
    } else if (asks
        && told.isEmpty()
        && settings.headings().containsKey(key)
        && dimension.lacksTime(unit)) {
      doubts.putIfAbsent(column, "does not say its unit of time.");
    } else if (unit.over(Base.SHARE).equals(Optional.of(UnitWord.PERCENT))
        && told.isEmpty()
        && own.over().isEmpty()
        && figure > 0
        && (figure < 1
            || (figure == 1
                && (dimension == Dimension.YIELD || dimension == Dimension.RETURN_SHARE)))) {
      // A workbook stores 25% as 0.25. No one aims to serve under 1% on time, or has so low a
      // yield.
      if (dimension == Dimension.FILL_RATE || dimension == Dimension.YIELD) {
        unit = Unit.NONE;
      } else {
        doubts.putIfAbsent(
            column,
            "is %1$s on line %2$d, which may be %1$s%% or %3$s%%."
                .formatted(Words.number(figure), row.line(), Words.number(100 * figure)));
      }
    }
    Node.Scalar scalar = scalar(key, row, BigDecimal.valueOf(figure).toPlainString());
    return unit.over().isEmpty() && unit.under().isEmpty()
        ? scalar
        : new Node.Measured(scalar, unit, column);
  }

  /** Asks at once about all the columns whose figures were in doubt. */
  void requireSettled() {
    if (!doubts.isEmpty()) {
      Map.Entry<KeyColumn, String> first = doubts.entrySet().iterator().next();
      Question[] further =
          doubts.keySet().stream().skip(1).map(KeyColumn::question).toArray(Question[]::new);
      throw first.getKey().doubt(first.getValue(), further);
    }
  }

  Node.Scalar scalar(String key, Row row, String text) {
    return new Node.Scalar(
        table.place(row), text, false, settings.headings().getOrDefault(key, ""));
  }

  /** "3 to 9" takes its column's unit. */
  private Node delay(KeyColumn column, Unit ofColumn, Row row, String text) {
    if (!Character.isDigit(text.charAt(text.length() - 1))) {
      return scalar(column.key(), row, text);
    }
    if (column.dimension().lacksTime(ofColumn)) {
      doubts.putIfAbsent(column, "does not say its unit of time.");
    }
    return scalar(column.key(), row, text + " " + ofColumn);
  }

  private static String faultOf(Unit unit, KeyColumn column) {
    if (!unit.unknown().isEmpty()) {
      return "has %s, which is not a unit of a known size."
          .formatted(Words.quoted(unit.unknown().get(0)));
    }
    return column.dimension().admits(unit)
        ? "is a rate, but does not say of what or over what time."
        : "gives %s, which does not fit %s.".formatted(Words.quoted(unit.toString()), column.key());
  }

  private double number(Row row, int column, String text) {
    var cells = new ArrayList<>(row.cells());
    cells.set(column, text);
    return numbers.read(new Row(row.line(), cells, row.stored()), column);
  }

  private Unit unitOf(String key, int column) {
    String told = settings.units().get(key);
    if (told != null && Dimension.of(key) == Dimension.NONE) {
      throw table
          .place(table.header())
          .error(
              "columns takes %s in %s, but it has no unit. Leave that out.".formatted(key, told));
    }
    if (told != null) {
      return UnitReader.inSetting(told);
    }
    String below = unitsRow.map(row -> row.text(column).replaceAll("[()\\[\\]]", "")).orElse("");
    String heading = table.header().text(column);
    // There the word names the key, and no unit.
    if (Dimension.of(key) == Dimension.RETURN_SHARE) {
      heading = heading.replaceAll("(?i)share", "");
    }
    return Dimension.of(key) == Dimension.NONE
        ? Unit.NONE
        : UnitReader.inHeading("%s (%s)".formatted(heading, below));
  }

  private Optional<Row> findUnitsRow() {
    var first = new ArrayList<Row>();
    table.read(row -> row.firstFilled(0) < 0 || !first.add(row));
    return first.stream().findFirst().filter(this::holdsUnits);
  }

  private boolean holdsUnits(Row row) {
    List<String> cells =
        columns.entrySet().stream()
            .filter(column -> Dimension.of(column.getKey()) != Dimension.NONE)
            .map(column -> row.text(column.getValue()))
            .toList();
    return cells.stream()
            .noneMatch(cell -> NumberCells.isNumber(cell) || WITH_UNIT.matcher(cell).matches())
        && !row.texts().equals(table.headings())
        && cells.stream().anyMatch(cell -> cell.matches("[(\\[].*") || UnitReader.isUnit(cell));
  }
}
