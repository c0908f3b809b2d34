package relot.model.internal.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import relot.model.InputException;
import relot.model.input.HistoryLine;
import relot.model.internal.sheets.Headings;
import relot.model.internal.sheets.Table;
import relot.model.text.Words;

/** Which column of a history plays which {@link ColumnRole}. */
final class HistoryColumns {
  private final Table table;
  private final Map<ColumnRole, Integer> columns = new EnumMap<>(ColumnRole.class);

  private HistoryColumns(Table table) {
    this.table = table;
  }

  /** How many roles a row would fill if it were the header. */
  static int countKnown(List<String> headings, Map<String, String> named) {
    List<String> folded = headings.stream().map(Headings::folded).toList();
    long usual =
        Arrays.stream(ColumnRole.values()).filter(role -> !role.among(folded).isEmpty()).count();
    long told =
        named.values().stream().filter(name -> Headings.indexOf(name, headings) >= 0).count();
    return (int) (usual + told);
  }

  static HistoryColumns of(Table table, Map<String, String> named) {
    var found = new HistoryColumns(table);
    named.forEach(found::takeNamed);
    boolean amountNamed = found.has(ColumnRole.QUANTITY) || found.has(ColumnRole.DEMAND);
    for (ColumnRole role : ColumnRole.values()) {
      boolean isAmount = role == ColumnRole.QUANTITY || role == ColumnRole.DEMAND;
      if (!found.columns.containsKey(role) && !(isAmount && amountNamed)) {
        found.takeUsual(role);
      }
    }
    found.requireUsable();
    return found;
  }

  /** The column, or -1. */
  int of(ColumnRole role) {
    return columns.getOrDefault(role, -1);
  }

  boolean has(ColumnRole role) {
    return of(role) >= 0;
  }

  /** "date = InvoiceDate, item = StockCode; not used: Description." */
  String describe() {
    List<String> headings = table.headings();
    List<String> unused = table.headingsBesides(columns.values());
    return columns.entrySet().stream()
            .filter(entry -> has(entry.getKey()))
            .map(
                entry ->
                    entry.getKey().key() + " = " + Words.quoted(headings.get(entry.getValue())))
            .collect(Collectors.joining(", "))
        + (unused.isEmpty() ? "." : "; not used: " + Words.listed(unused) + ".");
  }

  private void takeNamed(String key, String heading) {
    List<String> keys = Arrays.stream(ColumnRole.values()).map(ColumnRole::key).toList();
    int role = keys.indexOf(Headings.folded(key));
    if (role < 0) {
      throw new InputException(
          "columns names the role %s. Give %s.".formatted(Words.quoted(key), Words.either(keys)));
    }
    int column = Headings.indexOf(heading, table.headings());
    if (column < 0 && !heading.equalsIgnoreCase("none")) {
      throw error(
          "there is no column %s to take %s from. The headings are %s."
              .formatted(Words.quoted(heading), key, Words.listed(table.headings())));
    }
    columns.put(ColumnRole.valueOf(keys.get(role).toUpperCase(Locale.ROOT)), column);
  }

  private void takeUsual(ColumnRole role) {
    List<String> headings = table.headings();
    List<String> free =
        IntStream.range(0, headings.size())
            .mapToObj(
                column ->
                    columns.containsValue(column) ? "" : Headings.folded(headings.get(column)))
            .toList();
    List<Integer> fitting = role.among(free);
    if (role == ColumnRole.KIND) {
      fitting =
          fitting.stream()
              .filter(column -> free.get(column).equals("kind") || holdsKinds(column))
              .toList();
    }
    if (fitting.size() > 1 && role != ColumnRole.REFERENCE) {
      throw error(
          "the columns %s could each be the %s. Choose with %s."
              .formatted(
                  Words.listed(fitting.stream().map(headings::get).toList()),
                  role.key(),
                  Words.columnSetting(role.key(), headings.get(fitting.get(0)))));
    }
    if (!fitting.isEmpty()) {
      columns.put(role, fitting.get(0));
    } else if (role == ColumnRole.ID && has(ColumnRole.KIND) && free.contains("id")) {
      // A file of movements has its own ids. Elsewhere an "id" may be a mere row number.
      columns.put(role, free.indexOf("id"));
    }
  }

  /** "Type" may as well be the type of product, so its values decide. */
  private boolean holdsKinds(int column) {
    var seen = new ArrayList<Optional<HistoryLine.Kind>>();
    table.read(row -> seen.add(HistoryReading.kindNamed(row.text(column))) && seen.size() < 100);
    return seen.stream().anyMatch(Optional::isPresent);
  }

  private void requireUsable() {
    if (has(ColumnRole.QUANTITY) && has(ColumnRole.DEMAND)) {
      throw error(
          "there is both a quantity and a demand column. Choose with %s."
              .formatted(
                  Words.columnSetting("demand", table.headings().get(of(ColumnRole.DEMAND)))));
    }
    if (!has(ColumnRole.DATE)) {
      throw missing("date", "date");
    }
    if (!has(ColumnRole.QUANTITY) && !has(ColumnRole.DEMAND)) {
      throw missing("quantity or demand", "quantity");
    }
  }

  private InputException missing(String what, String key) {
    return error(
        "no %s column is among %s. Name it with %s."
            .formatted(what, Words.listed(table.headings()), Words.columnSetting(key, "HEADING")));
  }

  private InputException error(String message) {
    return table.place(table.header()).error(message);
  }
}
