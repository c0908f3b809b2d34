package relot.exports.detection;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import relot.exports.detection.Layout.Flow;
import relot.exports.detection.Layout.Slot;
import relot.exports.sheets.DataRows;
import relot.exports.sheets.DateCells;
import relot.exports.sheets.NumberCells;
import relot.exports.vocabulary.ColumnRole;
import relot.model.ItemNames;
import relot.model.text.Words;

/** Finds the columns of a table that has one for each period, or one for each item. */
public final class WideColumns {
  private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");
  private static final Pattern SUM =
      Pattern.compile(
          "(?i).*(\\b(q(tr)? ?[1-4]|h[12]|ytd|avg|average)\\b|total|ergebnis|fy|value|amount|revenue).*|"
              + YEAR);
  private static final Pattern OF_RETURNS =
      Pattern.compile("(?i)^(.+?)[^\\p{L}\\p{N}_]++(returns?|returned)\\W*");
  private static final Pattern OF_SALES =
      Pattern.compile("(?i)^(.+?)[^\\p{L}\\p{N}_]++(sales|sold|demand)\\W*");

  private static final Pattern OF_QUANTITY =
      Pattern.compile(
          "(?i)^(qty|quantity|units|menge)\\W+|\\W+(sum of )?(qty|quantity|units|menge|sold|returns?|returned)\\W*$");

  private WideColumns() {}

  /** Sheets show 0 as a dash. */
  public static boolean isBlank(String cell) {
    return cell.isEmpty() || cell.equals("-") || cell.equals("–");
  }

  /** The cells that name a period, or only a month. A row of data has numbers, and so has none. */
  static List<Integer> periodsAmong(List<String> cells) {
    if (cells.stream()
        .anyMatch(
            cell ->
                NumberCells.isNumber(cell)
                    && !SUM.matcher(cell).matches()
                    && !DateCells.isDate(cell))) {
      return List.of();
    }
    return IntStream.range(0, cells.size())
        .filter(
            column ->
                DateCells.isDate(
                        periodIn(cells.get(column))
                            .replaceFirst("(?i)^fy ?|(?<=^\\d{4})[-/]\\d\\d(?= \\p{L})", ""))
                    || lacksYear(cells.get(column)))
        .boxed()
        .toList();
  }

  /** Takes the columns of periods, if there are several. */
  static List<Slot> ofPeriods(HistoryColumns columns) {
    List<String> headings = columns.table().headings();
    List<Integer> periods = periodsAmong(headings);
    if (periods.size() < 2) {
      return List.of();
    }
    if (lacksYear(headings.get(periods.get(0)))) {
      columns.takeUsual(ColumnRole.YEAR);
      if (!columns.has(ColumnRole.YEAR)) {
        throw columns.error(
            "the column %s has no year. Write such headings as 2026-01, or add a Year column."
                .formatted(Words.quoted(headings.get(periods.get(0)))));
      }
    }
    var slots = new LinkedHashMap<String, Slot>();
    for (int column = 0; column < headings.size(); column++) {
      String heading = headings.get(column);
      if (periods.contains(column)) {
        columns.use(column, "");
        if (slots.put(
                heading,
                new Slot(
                    column,
                    OF_RETURNS.matcher(heading).matches() ? Flow.RETURNS : Flow.AS_STATED,
                    "",
                    periodIn(heading)))
            != null) {
          throw columns.error(
              "two columns are headed %s. Keep the one with quantities."
                  .formatted(Words.quoted(heading)));
        }
      } else if ((heading.matches(".*(\\d{4}|\\W\\d\\d).*")
              || (column > periods.get(0) && column < periods.get(periods.size() - 1)))
          && !SUM.matcher(heading).matches()) {
        throw columns.error(
            "the column %s stands among the periods but is none. Head it like the others, or remove it."
                .formatted(Words.quoted(columns.heading(column))));
      }
    }
    return List.copyOf(slots.values());
  }

  /** Takes the columns of items, if all the columns beside the date can be that. */
  static List<Slot> ofItems(HistoryColumns columns, IntPredicate numeric) {
    if (columns.has(ColumnRole.ITEM)
        || !ColumnRole.ITEM
            .among(
                columns.freeHeadings().stream()
                    .map(plain -> plain.matches("(model|product|part|item|sku)\\d+") ? "" : plain)
                    .toList())
            .isEmpty()) {
      return List.of();
    }
    var slots = new ArrayList<Slot>();
    for (int column : columns.free()) {
      String heading = columns.table().header().text(column);
      if (heading.isEmpty()
          || DataRows.isBareTotal(heading)
          || heading.matches("(?i)total (qty|quantity|units|sales)")) {
        continue;
      }

      if (!OtherColumns.isKnown(columns.plain(column))
          || (numeric.test(column) && heading.matches(".*\\d.*"))) {
        if (!numeric.test(column)) {
          return List.of();
        }
        Matcher returns = OF_RETURNS.matcher(heading);
        String name =
            returns.matches() ? returns.group(1) : OF_SALES.matcher(heading).replaceFirst("$1");
        Flow flow = returns.matches() ? Flow.RETURNS : Flow.AS_STATED;
        slots.add(
            new Slot(
                column,
                flow,
                columns
                    .table()
                    .place(columns.table().header())
                    .blaming(() -> ItemNames.checked(name)),
                ""));
      }
    }
    // One column of numbers under a word could be anything.
    if (slots.size() == 1 && !slots.get(0).item().matches(".*\\d.*")) {
      return List.of();
    }
    var seen = new HashSet<String>();
    for (Slot slot : slots) {
      columns.use(slot.column(), "");
      if (!seen.add(slot.flow() + slot.item())) {
        throw columns.error(
            "two columns are headed %s. Keep one of them.".formatted(Words.quoted(slot.item())));
      }
    }
    return slots;
  }

  /** "Jan 2026 Qty" is January's. */
  private static String periodIn(String heading) {
    return OF_QUANTITY.matcher(heading).replaceFirst("");
  }

  static boolean lacksYear(String heading) {
    return heading.matches("\\p{L}{3,9}\\.?|(?i)(w|wk|week|cw|kw) ?\\d\\d?")
        && DateCells.isDate("2020 " + heading);
  }
}
