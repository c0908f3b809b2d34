package relot.exports.detection;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import relot.exports.detection.Layout.Flow;
import relot.exports.detection.Layout.Slot;
import relot.exports.detection.RowKinds.Verdict;
import relot.exports.sheets.Row;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.Table;
import relot.exports.vocabulary.ColumnRole;
import relot.exports.vocabulary.HistoryLine.Kind;
import relot.exports.vocabulary.Meanings;
import relot.exports.vocabulary.Meanings.Negative;
import relot.exports.vocabulary.RowKind;
import relot.model.ItemNames;

/** One table of a history, and what its columns and rows have been found to mean. */
public final class Export {

  public final Table table;
  public final SheetOptions options;
  public final Meanings meanings;
  public final ExportRows rows;
  public final HistoryColumns columns;
  public final Layout layout;
  public final RowKinds kinds;
  public final QuantityCells quantities;
  public final Subtotals subtotals;
  public final Negative negative;
  public final boolean holdsForecasts;

  /** Why all its quantities are returns, if they are. */
  public final Optional<String> allReturns;

  private final DetectedColumns detected;

  /**
   * @param givenAs what the user has said that its quantities are, or else {@code DEMAND}
   */
  public Export(Table table, SheetOptions options, Meanings meanings, Kind givenAs) {
    this.table = table;
    this.options = options;
    this.meanings = meanings;
    rows = new ExportRows(table, meanings.skips());
    detected = DetectedColumns.of(table, rows, options, meanings);
    columns = detected.roles();
    layout = detected.layout();
    kinds = detected.kinds();
    quantities = QuantityCells.of(table, options, detected);
    subtotals = new Subtotals(rows, columns, layout, detected.profile(), quantities::heldBy);
    holdsForecasts =
        givenAs == Kind.FORECAST
            || columns.plain(columns.of(ColumnRole.QUANTITY)).matches(ColumnRole.OF_A_FORECAST);
    Signs signs =
        meanings.negative().isPresent()
            ? new Signs()
            : signsIn(rows, detected, quantities, subtotals);
    allReturns =
        holdsForecasts
            ? Optional.empty()
            : whyAllReturns(
                table, detected, givenAs, signs.areMixed() || meanings.negative().isPresent());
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
    if (!ExportName.isTheItem(options)) {
      return "";
    }
    return ItemNames.checked(
        (options.columns().containsValue("file") ? ExportName.ofFile(table) : name()).text());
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
    return detected.numbered();
  }

  public boolean namesParties() {
    return !detected.parties().isEmpty();
  }

  public String partyOf(Row row) {
    return detected.parties().stream().map(row::text).collect(Collectors.joining("\n"));
  }

  private static Signs signsIn(
      ExportRows rows, DetectedColumns detected, QuantityCells quantities, Subtotals subtotals) {
    var signs = new Signs();
    List<Slot> signed =
        quantities.slots().stream().filter(slot -> slot.flow() != Flow.RETURNS).toList();
    if (signed.stream()
        .anyMatch(
            slot ->
                slot.flow() == Flow.OUT || detected.profile().of(slot.column()).mayBeNegative())) {
      rows.forEach(
          row -> {
            if (detected.layout().isDated(row)
                && rows.skippedBy(row) < 0
                && !subtotals.holds(row)) {
              Verdict verdict = detected.kinds().of(row);
              if (verdict.kind() == RowKind.UNKNOWN) {
                throw detected.kinds().unexplained(row, verdict.column());
              }
              if (verdict.kind() == RowKind.PLAIN || verdict.kind() == RowKind.DEMAND) {
                signed.forEach(
                    slot ->
                        signs.add(
                            quantities.amountOrNaN(row, slot), verdict.kind() == RowKind.DEMAND));
              }
            }
          });
    }
    return signs;
  }

  private static Optional<String> whyAllReturns(
      Table table, DetectedColumns detected, Kind givenAs, boolean signsTell) {
    if (givenAs == Kind.RETURN) {
      return Optional.of("it was given as returns");
    }
    Layout layout = detected.layout();
    boolean saysItself =
        detected.roles().has(ColumnRole.KIND)
            || (!layout.isWide()
                && layout.slots().size() > 1
                && !layout.dateColumns.isDatedByReturn())
            || signsTell;
    if (layout.dateColumns.isDatedByReturn() || (detected.numberedAsReturns() && !saysItself)) {
      return Optional.of("its headings say so");
    }
    ExportName name = ExportName.of(table);
    boolean named =
        name.saysReturns() || (name.isNeutral() && ExportName.ofFile(table).saysReturns());
    return named && !saysItself && !detected.roles().has(ColumnRole.DEMAND)
        ? Optional.of("its name says so")
        : Optional.empty();
  }
}
