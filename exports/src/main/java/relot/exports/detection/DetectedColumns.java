package relot.exports.detection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import relot.exports.sheets.Headings;
import relot.exports.vocabulary.ColumnRole;

/**
 * What each column of a table holds. A column has one role, so the surest signs claim theirs first.
 *
 * @param document the column that numbers a line's order or invoice, or -1
 * @param parties those that name a document, a customer or a place
 * @param numberedAsReturns whether every line has the number of a return
 */
record DetectedColumns(
    Layout layout,
    Profile profile,
    RowKinds kinds,
    int document,
    List<Integer> parties,
    boolean numberedAsReturns) {
  private static final Pattern RMA =
      Pattern.compile("(rma|return)(id|no|nr|number)|rma|returnreason|reasonforreturn");

  /**
   * @param returnsApart whether another table holds the returns
   */
  static DetectedColumns of(HistoryColumns columns, ExportRows rows, boolean returnsApart) {
    boolean returnsNamed = columns.isSettled(ColumnRole.RETURNS);
    var layout = new Layout(columns, rows);
    if (layout.isGrouped()) {
      rows.group(layout::isDated);
    }
    var profile = new Profile(rows::read, columns.table().headings().size(), layout::isDated);
    boolean numberedAsReturns = columns.free(RMA).stream().anyMatch(profile::isFull);
    if (!layout.hasItemColumns()) {
      ItemColumn.takeHeaded(columns, profile);
    }
    takeLabels(columns);
    UnitColumns.take(columns, profile);
    if (!layout.isWide()) {
      columns.takeFirstOf(ColumnRole.STOCK, columns.fitting(ColumnRole.STOCK));
    }
    var kinds =
        new KindColumns(
            columns,
            profile,
            Flags.find(columns, profile, returnsNamed),
            layout.hasPeriodColumns());
    if (!layout.hasItemColumns()) {
      ItemColumn.takeByValues(columns, profile, layout.hasPeriodColumns());
    }
    takeMovementIds(columns);
    if (columns.plain(columns.of(ColumnRole.QUANTITY)).matches("qty|quantity|.*order.*")) {
      columns.takeFirstOf(
          ColumnRole.CANCELLED_QUANTITY, columns.fitting(ColumnRole.CANCELLED_QUANTITY));
    }
    List<Integer> documents = columns.free(OtherColumns.DOCUMENT);
    List<Integer> parties =
        Stream.concat(documents.stream(), columns.free(OtherColumns.PARTY).stream()).toList();
    int document =
        columns.has(ColumnRole.REFERENCE)
                && columns.of(ColumnRole.REFERENCE) != columns.of(ColumnRole.KIND)
            ? columns.of(ColumnRole.REFERENCE)
            : documents.stream().findFirst().orElse(-1);
    return new DetectedColumns(
        layout, profile, kinds.read(document, returnsApart), document, parties, numberedAsReturns);
  }

  private static void takeLabels(HistoryColumns columns) {
    // The reference is found as it always was, since the ids of fed lines are made from it.
    List<String> free = new ArrayList<>(Collections.nCopies(columns.table().headings().size(), ""));
    columns.free().forEach(column -> free.set(column, Headings.folded(columns.heading(column))));
    columns.takeFirstOf(ColumnRole.REFERENCE, ColumnRole.REFERENCE.among(free));
    columns.takeUsual(ColumnRole.ID);
  }

  /** A file of movements has its own ids. Elsewhere an "id" may be a mere row number. */
  private static void takeMovementIds(HistoryColumns columns) {
    if (columns.plain(columns.of(ColumnRole.KIND)).matches("kind|(movement|transaction)?type")) {
      columns.takeFirstOf(
          ColumnRole.ID,
          columns.free().stream()
              .filter(column -> Headings.folded(columns.heading(column)).equals("id"))
              .toList());
    }
  }
}
