package relot.exports.detection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relot.exports.detection.Layout.Flow;
import relot.exports.detection.Layout.Slot;
import relot.exports.detection.RowKinds.Verdict;
import relot.exports.reading.HistoryLine.Kind;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Headings;
import relot.exports.sheets.NumberCells;
import relot.exports.sheets.Row;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.Table;
import relot.exports.vocabulary.ColumnRole;
import relot.exports.vocabulary.Meanings;
import relot.exports.vocabulary.Meanings.Negative;
import relot.exports.vocabulary.RowKind;
import relot.model.InputException;
import relot.model.ItemNames;

/** One table of a history, and what its columns and rows have been found to mean. */
public final class Export {
  private static final Pattern RMA =
      Pattern.compile("(rma|return)(id|no|nr|number)|rma|returnreason|reasonforreturn");

  private static final Pattern CANCELLED =
      Pattern.compile("(qty|quantity)cancell?ed|cancell?ed(qty|quantity)");

  public final Table table;
  public final SheetOptions options;
  public final Meanings meanings;
  public final ExportRows rows;
  public final HistoryColumns columns;
  public final Layout layout;
  public final RowKinds kinds;
  public final List<Slot> slots;
  public final NumberCells numbers;
  public final Subtotals subtotals;
  public final Negative negative;
  public final boolean holdsForecasts;

  /** Why all its quantities are returns, if they are. */
  public final Optional<String> allReturns;

  private final List<Integer> parties;
  private final boolean numbered;
  private final int cancelled;

  /**
   * @param givenAs what the user has said that its quantities are, or else {@code DEMAND}
   */
  public Export(Table table, SheetOptions options, Meanings meanings, Kind givenAs) {
    this.table = table;
    this.options = options;
    this.meanings = meanings;
    rows = new ExportRows(table, meanings.skips());
    columns = new HistoryColumns(table, options.columns());
    boolean returnsNamed = columns.isSettled(ColumnRole.RETURNS);
    if (namesItsItem(options) && !columns.has(ColumnRole.ITEM)) {
      columns.take(ColumnRole.ITEM, -1);
    }
    layout = new Layout(columns, rows);
    if (layout.isGrouped()) {
      rows.group(layout::isDated);
    }
    var profile = new Profile(rows, table.headings().size(), layout::isDated);
    boolean byNumber = columns.free(RMA).stream().anyMatch(profile::isFull);
    takeLabels(profile);
    kinds =
        new RowKinds(
            columns,
            profile,
            meanings.kinds(),
            Flags.take(columns, profile, returnsNamed),
            layout.hasPeriodColumns());
    if (!layout.hasItemColumns()) {
      ItemColumn.takeByValues(columns, profile, layout.hasPeriodColumns());
    }
    if (columns.plain(columns.of(ColumnRole.KIND)).matches("kind|(movement|transaction)?type")) {
      // A file of movements has its own ids. Elsewhere an "id" may be a mere row number.
      columns.takeFirstOf(
          ColumnRole.ID,
          columns.free().stream()
              .filter(column -> Headings.folded(columns.heading(column)).equals("id"))
              .toList());
    }
    boolean asOrdered =
        columns.plain(columns.of(ColumnRole.QUANTITY)).matches("qty|quantity|.*order.*");
    cancelled = columns.free(CANCELLED).stream().filter(column -> asOrdered).findFirst().orElse(-1);
    columns.use(cancelled, "cancelled");
    List<Integer> documents = columns.free(OtherColumns.DOCUMENT);
    numbered = columns.has(ColumnRole.REFERENCE) || !documents.isEmpty();
    parties = Stream.concat(documents.stream(), columns.free(OtherColumns.PARTY).stream()).toList();
    slots = layout.slots();
    holdsForecasts =
        givenAs == Kind.FORECAST
            || columns.plain(columns.of(ColumnRole.QUANTITY)).matches(ColumnRole.OF_A_FORECAST);
    numbers =
        new NumberCells(
            table,
            options.decimal(),
            slots.stream().map(Slot::column).toList(),
            Stream.of(ColumnRole.DATE, ColumnRole.ITEM, ColumnRole.REFERENCE)
                .map(columns::of)
                .toList());
    subtotals = new Subtotals(rows, columns, layout, profile, this::heldBy);
    Signs signs = signs(profile);
    allReturns =
        holdsForecasts ? Optional.empty() : whyAllReturns(givenAs == Kind.RETURN, byNumber, signs);
    negative =
        meanings
            .negative()
            .orElseGet(() -> allReturns.isPresent() ? Negative.RETURNS : signs.meaning(columns));
  }

  public String source() {
    return table.sheet().source();
  }

  public ExportName name() {
    return ExportName.of(table);
  }

  /** The item of all its rows, if it has no item column: "", unless the user names it so. */
  public String wholeItem() {
    if (!namesItsItem(options)) {
      return "";
    }
    return ItemNames.checked(
        (options.columns().containsValue("file") ? ExportName.ofFile(table) : name()).text());
  }

  /** Whether the user has said that each sheet, or each file, is an item. */
  public static boolean namesItsItem(SheetOptions options) {
    return options.columns().getOrDefault("item", "").matches("sheet|file");
  }

  /** Whether its quantities are sums for a period, which a later export may correct. */
  public boolean holdsTotals() {
    return columns.has(ColumnRole.DEMAND) || layout.isWide();
  }

  public boolean mayCancel() {
    return negative == Negative.CANCELLATIONS || kinds.mayCancel();
  }

  /** Whether its lines carry the number of a document. */
  public boolean isNumbered() {
    return numbered;
  }

  public boolean namesParties() {
    return !parties.isEmpty();
  }

  public String partyOf(Row row) {
    return parties.stream().map(row::text).collect(Collectors.joining("\n"));
  }

  /**
   * A quantity with its sign, which in a ledger's two columns is that of the side. It is what was
   * sold: less any that the row cancels, and before any returns that the row has taken off.
   */
  public double amount(Row row, Slot slot) {
    double amount = numbers.read(row, slot.column());
    if (slot.flow() != Flow.AS_STATED) {
      return slot.flow() == Flow.OUT ? -Math.abs(amount) : amount;
    }
    int returns = columns.of(ColumnRole.RETURNS);
    boolean net =
        returns >= 0
            && (columns.plain(slot.column()).startsWith("net")
                || (amount < 0 && -amount == sizeOf(row, returns)));
    return amount + (net ? sizeOf(row, returns) : 0) - sizeOf(row, cancelled);
  }

  private double sizeOf(Row row, int column) {
    return WideColumns.isBlank(row.text(column)) ? 0 : Math.abs(numbers.read(row, column));
  }

  private void takeLabels(Profile profile) {
    if (!layout.hasItemColumns()) {
      ItemColumn.takeHeaded(columns, profile);
    }
    if (rows.areGrouped() && columns.plain(0).isEmpty()) {
      columns.takeOneOf(ColumnRole.ITEM, List.of(0));
    }
    // The reference is found as it always was, since the ids of fed lines are made from it.
    List<String> free = new ArrayList<>(Collections.nCopies(table.headings().size(), ""));
    columns.free().forEach(column -> free.set(column, Headings.folded(columns.heading(column))));
    columns.takeFirstOf(ColumnRole.REFERENCE, ColumnRole.REFERENCE.among(free));
    columns.takeUsual(ColumnRole.ID);
    if (!columns.plain(columns.of(ColumnRole.QUANTITY)).equals(ColumnRole.IN_BASE_UNITS)) {
      columns.takeFirstOf(ColumnRole.UNIT, Units.columnsIn(columns, profile));
    }
  }

  /** The sum of a row's quantities, or NaN if it has none that can be read. */
  private double heldBy(Row row) {
    return slots.stream()
        .mapToDouble(slot -> amountOrNaN(row, slot))
        .filter(amount -> !Double.isNaN(amount))
        .reduce(Double::sum)
        .orElse(Double.NaN);
  }

  private double amountOrNaN(Row row, Slot slot) {
    try {
      return NumberCells.isNumber(row.text(slot.column())) ? amount(row, slot) : Double.NaN;
    } catch (InputException e) {
      if (Ambiguity.in(e).isPresent()) {
        throw e;
      }
      // The row is reported when its turn comes.
      return Double.NaN;
    }
  }

  private Signs signs(Profile profile) {
    var signs = new Signs();
    List<Slot> signed = slots.stream().filter(slot -> slot.flow() != Flow.RETURNS).toList();
    if (meanings.negative().isEmpty()
        && signed.stream()
            .anyMatch(
                slot -> slot.flow() == Flow.OUT || profile.of(slot.column()).mayBeNegative())) {
      rows.forEach(
          row -> {
            if (layout.isDated(row) && rows.skippedBy(row) < 0 && !subtotals.holds(row)) {
              Verdict verdict = kinds.of(row);
              if (verdict.kind() == RowKind.UNKNOWN) {
                throw kinds.unexplained(row, verdict.column());
              }
              if (verdict.kind() == RowKind.PLAIN || verdict.kind() == RowKind.DEMAND) {
                signed.forEach(
                    slot -> signs.add(amountOrNaN(row, slot), verdict.kind() == RowKind.DEMAND));
              }
            }
          });
    }
    return signs;
  }

  private Optional<String> whyAllReturns(boolean given, boolean byNumber, Signs signs) {
    if (given) {
      return Optional.of("it was given as returns");
    }
    boolean saysItself =
        columns.has(ColumnRole.KIND)
            || (!layout.isWide() && slots.size() > 1 && !layout.dateColumns.isDatedByReturn())
            || signs.areMixed()
            || meanings.negative().isPresent();
    if (layout.dateColumns.isDatedByReturn() || (byNumber && !saysItself)) {
      return Optional.of("its headings say so");
    }
    boolean named =
        name().saysReturns() || (name().isNeutral() && ExportName.ofFile(table).saysReturns());
    return named && !saysItself && !columns.has(ColumnRole.DEMAND)
        ? Optional.of("its name says so")
        : Optional.empty();
  }
}
