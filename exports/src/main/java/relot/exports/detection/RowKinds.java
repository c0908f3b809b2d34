package relot.exports.detection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.sheets.DataRows;
import relot.exports.sheets.NumberCells;
import relot.exports.sheets.Row;
import relot.exports.vocabulary.ColumnRole;
import relot.exports.vocabulary.RowKind;
import relot.model.InputException;
import relot.model.text.Words;

/** Tells each row's kind from the type, status and flag columns of an export. */
public final class RowKinds {
  private static final Pattern TYPE =
      Pattern.compile(
          "(?!.*(pay|cust|client|product|item|material|tax|ship|deliver|discount|price|account|pack|source|party|store|unit|card|fulfil))"
              + ".*(type|kind|typ)(text|code|name|description)?|mvt|mvty|bwart|auart|fkart|saty|bilt|(bewegungs|beleg|auftrags|posten|faktura)?art"
              + "|direction|inout|debitcredit.*|dc|shkzg|movement|measure|event");
  private static final Pattern ALWAYS_MATTERS =
      Pattern.compile(
          "kind|(movement|transaction|trans|txn|entry|voucher|mvt)type.*|bewegungsart|direction|movement");
  private static final Pattern STATUS = Pattern.compile(".*(status|statut)|state|estado|etat");
  private static final Pattern FROM = Pattern.compile("from|sourcelocation|locationid");
  private static final Pattern TO = Pattern.compile("to|destinationlocation|locationdestid");
  private static final Pattern CODE =
      Pattern.compile("[-+]|\\p{L}|\\p{Lu}{2,3}|Z\\p{Lu}{3}|\\S*\\d\\S*");
  private static final Pattern CREDIT_NUMBER = Pattern.compile("(RINV|RMA|CN|CM|CRN)\\W?\\d.*");

  /** A row's kind, and the column that decided it. */
  public record Verdict(RowKind kind, int column) {}

  private static final Verdict UNSAID = new Verdict(RowKind.PLAIN, -1);

  private final HistoryColumns columns;
  private final Profile profile;
  private final boolean byPeriods;
  private final Map<String, RowKind> told;
  private final List<KindColumn> deciding = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private int from = -1;
  private int to = -1;

  RowKinds(
      HistoryColumns columns,
      Profile profile,
      Map<String, RowKind> told,
      List<KindColumn> flags,
      boolean byPeriods) {
    this.byPeriods = byPeriods;
    this.columns = columns;
    this.profile = profile;
    this.told = told;
    deciding.addAll(flags);
    if (columns.has(ColumnRole.KIND)) {
      takeType(columns.of(ColumnRole.KIND));
    } else if (columns.isSettled(ColumnRole.KIND)) {
      return;
    }
    columns.free(STATUS).forEach(this::takeStatus);
    takeLocations();
    if (!columns.has(ColumnRole.KIND)) {
      // "Transaction" and "Reference" head a kind as often as a number.
      Stream.concat(columns.free().stream(), Stream.of(columns.of(ColumnRole.REFERENCE)))
          .filter(this::holdsKinds)
          .forEach(this::takeType);
    }
    takeCreditNumbers(columns.of(ColumnRole.REFERENCE));
  }

  public Verdict of(Row row) {
    Verdict verdict = to < 0 ? UNSAID : byLocations(row);
    for (KindColumn column : deciding) {
      RowKind kind = column.of(row);
      verdict = kind.compareTo(verdict.kind()) > 0 ? new Verdict(kind, column.column()) : verdict;
    }
    return verdict;
  }

  boolean mayCancel() {
    return deciding.stream()
        .anyMatch(
            each ->
                profile.of(each.column()).distinct().stream()
                    .anyMatch(value -> typed(value) == RowKind.CANCELLATION));
  }

  /** Sentences on what was taken for granted. */
  public List<String> notes() {
    return notes;
  }

  /** For a row whose kind is unknown or doubtful. */
  public InputException unexplained(Row row, int column) {
    List<String> open =
        deciding.stream()
            .filter(each -> each.column() == column)
            .flatMap(each -> profile.of(column).distinct().stream().filter(each::isOpen))
            .limit(12)
            .toList();
    List<String> values = open.isEmpty() ? List.of(row.text(column)) : open;
    String example = values.stream().map(value -> value + "=KIND").collect(Collectors.joining(","));
    return Ambiguity.raised(
        columns.table().error(row, column, ", which does not say whether the row is demand."),
        "Say so with %s, where each KIND is %s. Or pass over such columns with --columns kind=none."
            .formatted(
                Words.setting("kinds", "'" + example.replaceAll("\\p{Cc}", " ") + "'"),
                RowKind.CHOICES),
        values.stream().map(RowKind::question).toArray(Question[]::new));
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
              || values.distinct().stream().allMatch(this::isTold)
              || (kinds.size() > 1 && !kinds.contains(RowKind.UNKNOWN)));
    }
    return plain.equals("kind")
        || kinds.stream().anyMatch(kind -> kind.compareTo(RowKind.UNKNOWN) > 0)
        || (several && (ALWAYS_MATTERS.matcher(plain).matches() || holdsCodes(column)));
  }

  /** Codes that go with the item are its category. */
  private boolean holdsCodes(int column) {
    int item = columns.of(ColumnRole.ITEM);
    Profile.Values values = profile.of(column);
    return values.distinct().size() > 1
        && values.areFew()
        && values.allMatch(CODE)
        && !values.distinct().stream()
            .allMatch(value -> value.matches("(?i)b2[bc]|oem?|web|edi|pos|new|ok"))
        && !profile.determines(item, column);
  }

  private Set<RowKind> kindsIn(int column) {
    return !profile.of(column).areFew()
        ? Set.of()
        : profile.of(column).distinct().stream().map(this::typed).collect(Collectors.toSet());
  }

  private void takeType(int column) {
    Set<String> values = profile.of(column).distinct();
    requireOneStage(column, values);
    List<String> unknown =
        values.stream().filter(value -> typed(value) == RowKind.UNKNOWN).toList();
    // Where a column only marks the exceptions, as in Standard, Rush and Return, the rest are
    // sales.
    boolean marksExceptions =
        !ALWAYS_MATTERS.matcher(columns.plain(column)).matches()
            && unknown.size() < values.size()
            && Collections.disjoint(
                kindsIn(column),
                Set.of(RowKind.DEMAND, RowKind.MANUFACTURED, RowKind.REMANUFACTURED))
            && unknown.stream().noneMatch(CODE.asMatchPredicate());
    if (marksExceptions && !unknown.isEmpty()) {
      notes.add(
          "%s is taken as no bar to a sale where it is %s."
              .formatted(Words.quoted(columns.heading(column)), Words.listed(unknown)));
    }
    deciding.add(
        new KindColumn(
            column,
            value ->
                marksExceptions && typed(value) == RowKind.UNKNOWN ? RowKind.PLAIN : typed(value)));
    if (columns.has(ColumnRole.KIND)) {
      columns.use(column, "kind");
    } else {
      columns.take(ColumnRole.KIND, column);
    }
  }

  /** An order and its invoice are one sale. */
  private void requireOneStage(int column, Set<String> values) {
    Function<String, Optional<String>> stage =
        words ->
            values.stream()
                .filter(
                    value ->
                        !isTold(value) && RowKind.folded(value).matches("(sales?)?(" + words + ")"))
                .findFirst();
    Optional<String> order = stage.apply("order");
    Optional<String> later = stage.apply("invoice|shipment|delivery|itemfulfill?ment");
    if (order.isPresent() && later.isPresent()) {
      throw Ambiguity.raised(
          columns.error(
              "%s holds both %s and %s, which may be the same sales twice."
                  .formatted(
                      Words.quoted(columns.heading(column)),
                      Words.quoted(order.get()),
                      Words.quoted(later.get()))),
          "Say which counts with %s."
              .formatted(
                  Words.setting("kinds", "'" + order.get() + "=none," + later.get() + "=demand'")),
          RowKind.question(order.get()),
          RowKind.question(later.get()));
    }
  }

  private void takeStatus(int column) {
    // "State" is as often part of an address.
    boolean codes = !columns.plain(column).equals("state") && holdsCodes(column);
    Function<String, RowKind> meaning =
        value ->
            told.getOrDefault(
                RowKind.folded(value),
                codes && !value.isEmpty() ? RowKind.DOUBTFUL : RowKind.ofStatus(value));
    if (profile.of(column).distinct().stream()
        .map(meaning)
        .anyMatch(kind -> kind != RowKind.PLAIN)) {
      deciding.add(new KindColumn(column, meaning));
      columns.use(column, "status");
    }
  }

  /** In Odoo's stock moves, a sale is a move to the customers and a return is one from them. */
  private void takeLocations() {
    List<Integer> sources = columns.free(FROM);
    List<Integer> targets = columns.free(TO);
    if (!sources.isEmpty()
        && !targets.isEmpty()
        && Stream.of(sources.get(0), targets.get(0))
            .flatMap(column -> profile.of(column).distinct().stream())
            .anyMatch(RowKinds::isCustomers)) {
      from = sources.get(0);
      to = targets.get(0);
      columns.use(from, "from");
      columns.use(to, "to");
    }
  }

  private Verdict byLocations(Row row) {
    if (isCustomers(row.text(to))) {
      return new Verdict(RowKind.DEMAND, to);
    }
    return new Verdict(isCustomers(row.text(from)) ? RowKind.RETURN : RowKind.NONE, from);
  }

  private static boolean isCustomers(String location) {
    return location.endsWith("Customers")
        || location.endsWith("Kunden")
        || location.endsWith("Clients");
  }

  /** Among invoices numbered INV-1, a CN-1 is a credit note. */
  private void takeCreditNumbers(int reference) {
    if (deciding.isEmpty()
        && profile.of(reference).distinct().stream()
            .anyMatch(number -> number.matches("(INV|SI)\\W?\\d.*"))) {
      deciding.add(
          new KindColumn(
              reference,
              number -> CREDIT_NUMBER.matcher(number).matches() ? RowKind.RETURN : RowKind.PLAIN));
    }
  }

  private boolean isTold(String value) {
    return told.containsKey(RowKind.folded(value));
  }

  private RowKind typed(String value) {
    return told.getOrDefault(RowKind.folded(value), RowKind.ofType(value));
  }
}
