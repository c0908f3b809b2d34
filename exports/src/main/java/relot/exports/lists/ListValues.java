package relot.exports.lists;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import relot.exports.answers.Answers;
import relot.exports.answers.OpenValues;
import relot.exports.answers.ValueColumn;
import relot.exports.answers.ValueColumn.Value;
import relot.exports.detection.Profile;
import relot.exports.detection.WatchedColumns;
import relot.exports.sheets.Headings;
import relot.exports.sheets.Row;
import relot.exports.sheets.Table;
import relot.exports.vocabulary.RowKind;

/** The statuses, operations and places of a list's rows, and what each means. */
final class ListValues {
  private static final Pattern BUYS =
      Pattern.compile(".*(purchas|broker|einkauf|zukauf).*|(cores?)?(buy|bought).*|po|bestellung");
  private static final Pattern REMAKES =
      Pattern.compile(
          ".*(reman|remak|rework|refurb|repair|rebuil|recondition|overhaul|exchange|aufarbeit|instandsetz).*");
  private static final Pattern MAKES =
      Pattern.compile(
          "|new.*|neu.*|(manufactur|mak|produc|assembl|build|fertig).*|standard|normal|regular|(work|shop)order|wo|mo|pp01");

  private static final Pattern ENDED =
      Pattern.compile(
          "closed?|complete[d]?|finished|done|delivered|shipped|invoiced|fulfilled|teco|clsd|abgeschlossen|erledigt");

  /** SAP gives several statuses in one cell. */
  private static final Pattern ENDED_AMONG_OTHERS =
      Pattern.compile("\\b(TECO|CLSD|DLV|DLFL|TABG)\\b");

  private final List<ValueColumn> columns = new ArrayList<>();
  private final Optional<ValueColumn> operations;

  ListValues(Answers answers, ListColumns roles, Profile profile) {
    Table table = answers.table;
    int status = roles.of(ListColumn.STATUS);
    int operation = roles.of(ListColumn.OPERATION);
    // Values without a heading in --kinds are those of the sales, but for those that only a list
    // has.
    Predicate<String> isOperation =
        value ->
            answers
                .meanings
                .kinds()
                .getOrDefault(RowKind.folded(value), "")
                .matches("(re)?manufactured|bought_cores");
    operations =
        Optional.of(operation)
            .filter(column -> column >= 0)
            .map(
                column ->
                    new ValueColumn(
                        answers,
                        table.nameOf(column),
                        row -> row.text(column),
                        ListValues::ofOperation,
                        isOperation));
    operations.ifPresent(columns::add);
    if (status >= 0) {
      columns.add(
          new ValueColumn(
              answers,
              table.nameOf(status),
              row -> row.text(status),
              ListValues::ofStatus,
              value -> false));
    }
    Stream.concat(
            Stream.of(roles.of(ListColumn.UNIT)),
            WatchedColumns.among(answers, profile, roles.free(), roles.of(ListColumn.ITEM))
                .stream())
        .distinct()
        .filter(column -> column >= 0 && column != status && column != operation)
        .forEach(column -> columns.add(ValueColumn.plain(answers, column, value -> false)));
  }

  List<ValueColumn> columns() {
    return columns;
  }

  /** Counts a row under its values. Answers the one that leaves it out, if any does. */
  Optional<Value> count(Row row) {
    List<Value> values = columns.stream().map(column -> column.of(row)).toList();
    values.forEach(value -> value.count(row.line()));
    return values.stream()
        .filter(value -> value.kind().compareTo(RowKind.CANCELLED) >= 0)
        .findFirst();
  }

  /** Notes the values of a row that is taken, if they have to be asked for. */
  void take(Row row) {
    columns.stream()
        .map(column -> column.of(row))
        .filter(value -> value.kind() == RowKind.UNKNOWN)
        .forEach(Value::ask);
  }

  RowKind operationOf(Row row) {
    return operations.map(column -> column.of(row).kind()).orElse(RowKind.MANUFACTURED);
  }

  void requireExplained(Table table) {
    for (ValueColumn column : columns) {
      List<Value> open = column.values().stream().filter(Value::isOpen).toList();
      boolean ofOperations = operations.equals(Optional.of(column));
      if (!open.isEmpty()) {
        throw OpenValues.asked(
            OpenValues.finding(
                table,
                open,
                ofOperations
                    ? ", which does not say whether new units are made, returns remanufactured or cores bought."
                    : ", which does not say whether the row counts."),
            open,
            ofOperations ? "manufactured, remanufactured, bought_cores or none" : "counts or none",
            "");
      }
    }
  }

  private static RowKind ofOperation(String type) {
    String word = Headings.folded(type);
    if (BUYS.matcher(word).matches()) {
      // A repair that is bought in brings finished units.
      return REMAKES.matcher(word).matches() ? RowKind.UNKNOWN : RowKind.BOUGHT_CORES;
    }
    if (REMAKES.matcher(word).matches()) {
      return RowKind.REMANUFACTURED;
    }
    return MAKES.matcher(word).matches() ? RowKind.MANUFACTURED : RowKind.UNKNOWN;
  }

  private static RowKind ofStatus(String status) {
    boolean hasEnded =
        ENDED.matcher(Headings.folded(status)).matches()
            || ENDED_AMONG_OTHERS.matcher(status).find()
            || RowKind.ofStatus(status).compareTo(RowKind.CANCELLED) >= 0;
    return hasEnded ? RowKind.NONE : RowKind.PLAIN;
  }
}
