package relot.exports.detection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.exports.answers.Answers;
import relot.exports.answers.ValueColumn;
import relot.exports.sheets.DataRows;
import relot.exports.sheets.NumberCells;
import relot.exports.sheets.Row;
import relot.exports.vocabulary.ColumnRole;
import relot.exports.vocabulary.RowKind;

/** Finds the type, status and flag columns of an export, and what their words mean. */
final class KindColumns {
  private static final Pattern TYPE =
      Pattern.compile(
          "((sales?|sd|billing|bill|order|doc(ument)?|trans(action)?|txn|entry|voucher|movement|move|mvt|invoice|line|record|row|event|posting|activity|operation|ref(erence)?|demand|stock|inventory)*"
              + "(type|kind|typ)|(sd|sales)?doc(ument)?cat(eg(ory)?)?)(text|code|name|description|id)?|mvt|mvty|bwart|auart|fkart|vbtyp|saty|bilt|(bewegungs|beleg|auftrags|posten|faktura)?art"
              + "|direction|inout|debitcredit.*|dc|shkzg|movement|measure|event");
  private static final Pattern ALWAYS_MATTERS =
      Pattern.compile(
          "kind|(movement|transaction|trans|txn|entry|voucher|mvt)type.*|bewegungsart|direction|movement");
  private static final Pattern STATUS = Pattern.compile(".*(status|statut)|state|estado|etat");
  private static final Pattern FROM = Pattern.compile("from|sourcelocation|locationid");
  private static final Pattern TO = Pattern.compile("to|destinationlocation|locationdestid");
  private static final Pattern CODE =
      Pattern.compile("[-+]|\\p{L}|\\p{Lu}{2,3}|Z\\p{Lu}{3}|\\S*\\d\\S*");
  private static final Pattern CREDIT_NUMBER = Pattern.compile("RINV|CN|CM|CRN");
  private static final int MOST_PREFIXES = 5;

  private final HistoryColumns columns;
  private final Answers answers;
  private final Profile profile;
  private final boolean byPeriods;

  /** Whether the user has said that no column holds kinds. */
  private final boolean hasNoTypes;

  private final List<Integer> types = new ArrayList<>();
  private final Map<Integer, Function<String, RowKind>> others = new TreeMap<>();
  private final List<ValueColumn> derived = new ArrayList<>();

  KindColumns(
      HistoryColumns columns, Profile profile, Map<Integer, RowKind> flags, boolean byPeriods) {
    this.columns = columns;
    this.answers = columns.answers;
    this.profile = profile;
    this.byPeriods = byPeriods;
    hasNoTypes = columns.isSettled(ColumnRole.KIND) && !columns.has(ColumnRole.KIND);
    flags.forEach(
        (column, kind) -> take(column, "flag", value -> Flags.isSet(value) ? kind : RowKind.PLAIN));
    Flags.cancelling(columns, profile).forEach(this::takeCancelling);
    columns.free(STATUS).forEach(this::takeStatus);
    takeLocations();
    // "Transaction" and "Reference" head a kind as often as a number.
    Stream.concat(
            Stream.of(columns.of(ColumnRole.KIND)),
            Stream.concat(columns.free().stream(), Stream.of(columns.of(ColumnRole.REFERENCE))))
        .distinct()
        .filter(
            column ->
                column >= 0
                    && (column == columns.of(ColumnRole.KIND)
                        || (!hasNoTypes && isOpen(column) && holdsKinds(column))))
        .forEach(types::add);
    columns.takeFirstOf(ColumnRole.KIND, types);
    types.forEach(column -> columns.use(column, "kind"));
  }

  /**
   * Ask once the other roles are settled.
   *
   * @param document the column of the documents' numbers, or -1
   * @param returnsApart whether another table holds the returns
   */
  RowKinds read(int document, boolean returnsApart) {
    List<String> words =
        types.stream().flatMap(column -> profile.of(column).distinct().stream()).toList();
    boolean namesCores = words.stream().anyMatch(RowKind::isCore);
    boolean hasOwnReturns =
        returnsApart
            || columns.has(ColumnRole.RETURNS)
            || words.stream()
                .anyMatch(
                    word -> RowKind.ofType(word) == RowKind.RETURN && !RowKind.isCredit(word));
    RowKind credit = namesCores ? RowKind.NONE : hasOwnReturns ? RowKind.UNKNOWN : RowKind.RETURN;
    var typed = new LinkedHashMap<Integer, ValueColumn>();
    types.stream()
        .sorted(Comparator.comparingInt(column -> -profile.of(column).distinct().size()))
        .forEach(column -> typed.put(column, ofCells(column, typeWords(column, credit))));
    var sorting = new ArrayList<>(typed.values());
    var all = new ArrayList<>(typed.values());
    others.forEach((column, meaning) -> all.add(ofCells(column, meaning)));
    all.addAll(derived);
    Optional.ofNullable(byPrefix(document, credit))
        .ifPresent(prefixes -> Stream.of(all, sorting).forEach(some -> some.add(prefixes)));
    int unit = columns.of(ColumnRole.UNIT);
    var watched =
        new TreeSet<>(
            WatchedColumns.among(answers, profile, columns.free(), columns.of(ColumnRole.ITEM)));
    watched.add(unit);
    for (int column : watched) {
      if (column >= 0 && !types.contains(column) && !others.containsKey(column)) {
        ValueColumn plain = ValueColumn.plain(answers, column, value -> holders(value) == 0);
        all.add(plain);
        if (column != unit && !OtherColumns.PARTY.matcher(columns.plain(column)).matches()) {
          sorting.add(plain);
        }
      }
    }
    return new RowKinds(all, sorting, explainers(typed), namesCores);
  }

  /** For each type column with unknown words, those that say the same or more. */
  private Map<ValueColumn, List<ValueColumn>> explainers(Map<Integer, ValueColumn> typed) {
    var explainers = new LinkedHashMap<ValueColumn, List<ValueColumn>>();
    typed.forEach(
        (column, own) ->
            explainers.put(
                own,
                typed.entrySet().stream()
                    .filter(
                        other ->
                            other.getValue() != own
                                && profile.of(column).distinct().stream()
                                    .anyMatch(value -> RowKind.ofType(value) == RowKind.UNKNOWN)
                                && profile.determines(other.getKey(), column))
                    .map(Map.Entry::getValue)
                    .toList()));
    return explainers;
  }

  /** A column that the user has seen and left unused stays so. */
  private boolean isOpen(int column) {
    return !answers.settles(column) || answers.speaksOf(columns.heading(column));
  }

  private void take(int column, String use, Function<String, RowKind> meaning) {
    if (isOpen(column)) {
      others.put(column, meaning);
      columns.use(column, use);
    }
  }

  /** A code that two columns have, as SAP's C, must come with its heading to leave rows out. */
  private ValueColumn ofCells(int column, Function<String, RowKind> meaning) {
    return new ValueColumn(
        answers,
        columns.heading(column),
        row -> row.text(column),
        meaning,
        value ->
            !CODE.matcher(value).matches()
                || holders(value) < 2
                || RowKind.DEMAND
                    .word()
                    .equals(answers.meanings.kinds().get(RowKind.folded(value))));
  }

  private long holders(String value) {
    return Stream.concat(types.stream(), others.keySet().stream())
        .filter(column -> profile.of(column).distinct().contains(value))
        .count();
  }

  /** "Type" may as well be the type of product or customer, so its values decide. */
  private boolean holdsKinds(int column) {
    Profile.Values values = profile.of(column);
    String plain = columns.plain(column);
    Set<RowKind> kinds = kindsIn(column);
    boolean several = values.distinct().size() > 1;
    // Beside Cash, Credit is a way to pay.
    if (values.distinct().stream()
        .anyMatch(value -> value.matches("(?i)cash|(credit )?card|cheque|check"))) {
      return false;
    }
    int item = columns.of(ColumnRole.ITEM);
    // In a pivot table, an item's rows may be its quantity, its value and so on.
    if (byPeriods
        && item >= 0
        && several
        && !OtherColumns.isKnown(plain)
        && !values.distinct().stream().allMatch(NumberCells::isNumber)
        && !profile.determines(item, column)) {
      return true;
    }
    if (!TYPE.matcher(plain).matches()) {
      return several
          && profile.isFull(column)
          && !DataRows.isCommentHeading(plain)
          && kinds.contains(RowKind.DEMAND)
          && (kinds.contains(RowKind.RETURN)
              || kinds.contains(RowKind.MANUFACTURED)
              || !kinds.contains(RowKind.UNKNOWN));
    }
    return plain.equals("kind")
        || !Set.of(RowKind.PLAIN, RowKind.UNKNOWN).containsAll(kinds)
        || (several && (ALWAYS_MATTERS.matcher(plain).matches() || holdsCodes(column)));
  }

  /** Codes that go with the item are its category. */
  private boolean holdsCodes(int column) {
    Profile.Values values = profile.of(column);
    return values.distinct().size() > 1
        && values.areFew()
        && values.allMatch(CODE)
        && !values.distinct().stream()
            .allMatch(value -> value.matches("(?i)b2[bc]|oem?|web|edi|pos|new|ok"))
        && !profile.determines(columns.of(ColumnRole.ITEM), column);
  }

  private Set<RowKind> kindsIn(int column) {
    return !profile.of(column).areFew()
        ? Set.of()
        : profile.of(column).distinct().stream().map(this::typed).collect(Collectors.toSet());
  }

  private RowKind typed(String value) {
    return Optional.ofNullable(answers.meanings.kinds().get(RowKind.folded(value)))
        .map(RowKind::told)
        .orElseGet(() -> RowKind.ofType(value));
  }

  /**
   * Where a column only marks the exceptions, as in Standard, Rush and Return, the rest are sales.
   */
  private Function<String, RowKind> typeWords(int column, RowKind credit) {
    Set<String> values = profile.of(column).distinct();
    List<String> unknown =
        values.stream().filter(value -> RowKind.ofType(value) == RowKind.UNKNOWN).toList();
    boolean marksExceptions =
        !ALWAYS_MATTERS.matcher(columns.plain(column)).matches()
            && unknown.size() < values.size()
            && values.stream()
                .map(RowKind::ofType)
                .noneMatch(
                    Set.of(RowKind.DEMAND, RowKind.MANUFACTURED, RowKind.REMANUFACTURED)::contains)
            && unknown.stream().noneMatch(CODE.asMatchPredicate());
    return value -> {
      RowKind kind = RowKind.ofType(value);
      return RowKind.isCredit(value)
          ? credit
          : marksExceptions && kind == RowKind.UNKNOWN ? RowKind.PLAIN : kind;
    };
  }

  private void takeStatus(int column) {
    // "State" is as often part of an address.
    boolean isState = columns.plain(column).equals("state");
    boolean codes = !isState && !hasNoTypes && holdsCodes(column);
    Function<String, RowKind> meaning =
        value -> codes && !value.isEmpty() ? RowKind.UNKNOWN : RowKind.ofStatus(value);
    if (!isState
        || profile.of(column).distinct().stream()
            .map(meaning)
            .anyMatch(kind -> kind != RowKind.PLAIN)) {
      take(column, "status", meaning);
    }
  }

  private void takeCancelling(int column) {
    derive(
        column,
        " (filled)",
        row -> Flags.isSet(row.text(column)) ? "filled" : "empty",
        Map.of("filled", RowKind.CANCELLED));
  }

  /** In Odoo's stock moves, a sale is a move to the customers and a return is one from them. */
  private void takeLocations() {
    int from = columns.free(FROM).stream().findFirst().orElse(-1);
    int to = columns.free(TO).stream().findFirst().orElse(-1);
    if (from >= 0
        && to >= 0
        && (answers.speaksOf(columns.heading(to) + " (move)")
            || Stream.of(from, to)
                .flatMap(column -> profile.of(column).distinct().stream())
                .anyMatch(KindColumns::isCustomers))) {
      columns.use(from, "from");
      derive(
          to,
          " (move)",
          row ->
              isCustomers(row.text(to))
                  ? "to customers"
                  : isCustomers(row.text(from)) ? "from customers" : "elsewhere",
          Map.of(
              "to customers",
              RowKind.DEMAND,
              "from customers",
              RowKind.RETURN,
              "elsewhere",
              RowKind.NONE));
    }
  }

  private void derive(
      int column, String how, Function<Row, String> valueOf, Map<String, RowKind> kinds) {
    columns.use(column, "flag");
    derived.add(
        new ValueColumn(
            answers,
            columns.heading(column) + how,
            valueOf,
            value -> kinds.getOrDefault(value, RowKind.PLAIN),
            value -> false));
  }

  private static boolean isCustomers(String location) {
    return location.endsWith("Customers")
        || location.endsWith("Kunden")
        || location.endsWith("Clients");
  }

  /**
   * With no type column, the letters before a document's number may be its type: among INV-1 and
   * INV-2, CN-1 is a credit note.
   */
  private @Nullable ValueColumn byPrefix(int document, RowKind credit) {
    if (document < 0) {
      return null;
    }
    String name = columns.heading(document) + " (first letters)";
    Set<String> prefixes =
        profile.of(document).distinct().stream()
            .map(KindColumns::prefixOf)
            .collect(Collectors.toSet());
    if (!answers.speaksOf(name)
        && (answers.settles(document)
            || hasNoTypes
            || !types.isEmpty()
            || prefixes.size() > MOST_PREFIXES)) {
      return null;
    }
    boolean ofInvoices = prefixes.contains("INV") || prefixes.contains("SI");
    return new ValueColumn(
        answers,
        name,
        row -> prefixOf(row.text(document)),
        prefix ->
            ofInvoices && prefix.equals("RMA")
                ? RowKind.RETURN
                : ofInvoices && CREDIT_NUMBER.matcher(prefix).matches() ? credit : RowKind.PLAIN,
        prefix -> false);
  }

  private static String prefixOf(String number) {
    int end = 0;
    while (end < number.length() && Character.isLetter(number.charAt(end))) {
      end++;
    }
    return number.substring(0, end);
  }
}
