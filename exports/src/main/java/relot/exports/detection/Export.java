package relot.exports.detection;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import relot.exports.answers.Answers;
import relot.exports.answers.Review;
import relot.exports.answers.ValueColumn.Value;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.LayoutReading;
import relot.exports.sheets.Row;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.ShownTable;
import relot.exports.sheets.Table;
import relot.exports.vocabulary.ColumnRole;
import relot.exports.vocabulary.Meanings;
import relot.exports.vocabulary.Meanings.Negative;
import relot.exports.vocabulary.RowKind;
import relot.model.InputException;
import relot.model.ItemNames;
import relot.model.text.Words;

/** One table of a history, and what its columns and rows have been found to mean. */
public final class Export {
  public static final String SALES = "sales";
  public static final String RETURNS = "returns";
  public static final String FORECAST = "forecast";

  public final Table table;
  public final SheetOptions options;
  public final Meanings meanings;
  public final ExportRows rows;
  public final HistoryColumns columns;
  public final Layout layout;
  public final RowKinds kinds;
  public final QuantityCells quantities;
  public final Subtotals subtotals;
  public final boolean holdsForecasts;

  /** Why all its quantities are returns, if they are. */
  public final Optional<String> allReturns;

  private final DetectedColumns detected;
  private final RowSurvey survey;
  private @Nullable Negative negative;

  private Export(HistoryColumns columns, Optional<String> holds, boolean returnsApart) {
    this.columns = columns;
    table = columns.table();
    options = columns.answers.options;
    meanings = columns.answers.meanings;
    rows = new ExportRows(table);
    detected = DetectedColumns.of(columns, rows, returnsApart);
    layout = detected.layout();
    kinds = detected.kinds();
    quantities = QuantityCells.of(columns, layout.slots());
    subtotals = new Subtotals(rows, columns, layout, detected.profile(), quantities::heldBy);
    survey = new RowSurvey(columns, detected, rows, quantities, subtotals);
    holdsForecasts =
        holds.equals(Optional.of(FORECAST))
            || columns.plain(columns.of(ColumnRole.QUANTITY)).matches(ColumnRole.OF_A_FORECAST);
    negative = meanings.negative().orElse(null);
    allReturns =
        holdsForecasts || holds.equals(Optional.of(SALES))
            ? Optional.empty()
            : holds.map(given -> "it was given as returns").or(this::whyAllReturns);
  }

  /**
   * An error shows the table as far as it was understood.
   *
   * @param givenAs what the user has said that it holds, if anything
   * @param returnsApart whether another table holds the returns
   */
  public static Export of(
      Table table, SheetOptions options, Optional<String> givenAs, boolean returnsApart) {
    var columns = new HistoryColumns(answersFor(table, options, givenAs));
    Optional<String> holds = givenAs.or(columns.answers::holds);
    Export export;
    try {
      export = new Export(columns, holds, returnsApart);
    } catch (InputException e) {
      var review = new Review(columns.answers);
      columns.addTo(review);
      throw Ambiguity.showing(
          e,
          List.of(
              review.shown(
                  holds.orElse(likelyHolding(table)), false, new ExportRows(table)::readData)));
    }
    try {
      export.askWhatIsOpen();
      return export;
    } catch (InputException e) {
      throw Ambiguity.showing(e, List.of(export.shown(export.layout.settingsOfFirstDate())));
    }
  }

  /** What a table holds by its reading, or else by its name. */
  public static String holdingOf(Table table, SheetOptions options) {
    return answersFor(table, options).holds().orElse(likelyHolding(table));
  }

  static Answers answersFor(Table table, SheetOptions options) {
    return answersFor(table, options, Optional.empty());
  }

  public Negative negative() {
    return Objects.requireNonNullElse(negative, Negative.RETURNS);
  }

  /** The reading as the user sees it, given how the dates were read. */
  public ShownTable shown(Map<String, String> ofDates) {
    var review = new Review(columns.answers);
    columns.addTo(review);
    if (!columns.isSettled(ColumnRole.ITEM) && !layout.hasItemColumns()) {
      review.role(ColumnRole.ITEM.key(), -1, "none");
    }
    kinds.columns().forEach(review::values);
    // Signs are weighed by the rows' kinds, so they wait for any question about those.
    if (holdsTrade() && (negative != null || kinds.values().noneMatch(Value::isOpen))) {
      survey.signs.addTo(review, negative == null ? LayoutReading.OPEN : Words.lowerCase(negative));
    }
    review.settings(ofDates);
    review.settings(quantities.numbers().settings());
    layout.fiscalYear().ifPresent(year -> review.settings(Map.of("fiscal_year", year.toString())));
    return review.shown(
        holdsTrade() ? SALES : holdsForecasts ? FORECAST : RETURNS, true, rows::readData);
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
    return negative == Negative.CANCELLATIONS
        || kinds.values().anyMatch(value -> value.kind() == RowKind.CANCELLATION);
  }

  /** Whether its lines carry the number of a document. */
  public boolean isNumbered() {
    return columns.has(ColumnRole.REFERENCE) || detected.document() >= 0;
  }

  public boolean namesParties() {
    return !detected.parties().isEmpty();
  }

  public String partyOf(Row row) {
    return detected.parties().stream().map(row::text).collect(Collectors.joining("\n"));
  }

  private static Answers answersFor(Table table, SheetOptions options, Optional<String> givenAs) {
    return new Answers(
        table,
        options,
        givenAs.map(List::of).orElse(List.of(likelyHolding(table), SALES, RETURNS, FORECAST)),
        "");
  }

  private static String likelyHolding(Table table) {
    ExportName name = ExportName.of(table);
    return name.saysReturns() || (name.isNeutral() && ExportName.ofFile(table).saysReturns())
        ? RETURNS
        : SALES;
  }

  private boolean holdsTrade() {
    return !holdsForecasts && allReturns.isEmpty();
  }

  private void askWhatIsOpen() {
    if (holdsTrade()) {
      survey.requireExplained();
      negative = negative == null ? survey.signs.meaning(columns, kinds.namesCores) : negative;
    } else {
      survey.takeTypesAsTheyCome();
    }
    survey.markOddRows(holdsTrade() && negative != Negative.SALES);
    Set<String> deciding =
        kinds
            .values()
            .filter(value -> value.kind() != RowKind.PLAIN)
            .map(value -> value.column.name)
            .collect(Collectors.toSet());
    columns.free().stream()
        .filter(column -> deciding.contains(columns.heading(column)))
        .forEach(column -> columns.use(column, "kind"));
  }

  private Optional<String> whyAllReturns() {
    boolean saysItself =
        columns.has(ColumnRole.KIND)
            || (!layout.isWide()
                && layout.slots().size() > 1
                && !layout.dateColumns.isDatedByReturn())
            || survey.signs.areMixed()
            || negative != null;
    if (layout.dateColumns.isDatedByReturn() || (detected.numberedAsReturns() && !saysItself)) {
      return Optional.of("its headings say so");
    }
    return likelyHolding(table).equals(RETURNS) && !saysItself && !columns.has(ColumnRole.DEMAND)
        ? Optional.of("its name says so")
        : Optional.empty();
  }
}
