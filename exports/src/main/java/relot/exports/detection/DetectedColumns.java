package relot.exports.detection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import relot.exports.sheets.Headings;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.Table;
import relot.exports.vocabulary.ColumnRole;
import relot.exports.vocabulary.Meanings;

/**
 * What each column of a table holds. A column has one role, so the surest signs claim theirs first.
 *
 * @param cancelled the column of cancelled quantities, or -1
 * @param parties those that name a document, a customer or a place
 * @param numbered whether its lines carry the number of a document
 * @param numberedAsReturns whether every line has the number of a return
 */
record DetectedColumns(
    HistoryColumns roles,
    Layout layout,
    Profile profile,
    RowKinds kinds,
    int cancelled,
    List<Integer> parties,
    boolean numbered,
    boolean numberedAsReturns) {
  private static final Pattern RMA =
      Pattern.compile("(rma|return)(id|no|nr|number)|rma|returnreason|reasonforreturn");
  private static final Pattern CANCELLED =
      Pattern.compile("(qty|quantity)cancell?ed|cancell?ed(qty|quantity)");

  static DetectedColumns of(Table table, ExportRows rows, SheetOptions options, Meanings meanings) {
    var columns = new HistoryColumns(table, options.columns());
    boolean returnsNamed = columns.isSettled(ColumnRole.RETURNS);
    if (ExportName.isTheItem(options) && !columns.has(ColumnRole.ITEM)) {
      columns.take(ColumnRole.ITEM, -1);
    }
    var layout = new Layout(columns, rows);
    if (layout.isGrouped()) {
      rows.group(layout::isDated);
    }
    var profile = new Profile(rows, table.headings().size(), layout::isDated);
    boolean numberedAsReturns = columns.free(RMA).stream().anyMatch(profile::isFull);
    takeLabels(table, rows, columns, layout, profile);
    var kinds =
        new RowKinds(
            columns,
            profile,
            meanings.kinds(),
            Flags.take(columns, profile, returnsNamed),
            layout.hasPeriodColumns());
    if (!layout.hasItemColumns()) {
      ItemColumn.takeByValues(columns, profile, layout.hasPeriodColumns());
    }
    takeMovementIds(columns);
    int cancelled = takeCancelled(columns);
    List<Integer> documents = columns.free(OtherColumns.DOCUMENT);
    return new DetectedColumns(
        columns,
        layout,
        profile,
        kinds,
        cancelled,
        Stream.concat(documents.stream(), columns.free(OtherColumns.PARTY).stream()).toList(),
        columns.has(ColumnRole.REFERENCE) || !documents.isEmpty(),
        numberedAsReturns);
  }

  private static void takeLabels(
      Table table, ExportRows rows, HistoryColumns columns, Layout layout, Profile profile) {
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

  private static int takeCancelled(HistoryColumns columns) {
    boolean asOrdered =
        columns.plain(columns.of(ColumnRole.QUANTITY)).matches("qty|quantity|.*order.*");
    int cancelled =
        columns.free(CANCELLED).stream().filter(column -> asOrdered).findFirst().orElse(-1);
    columns.use(cancelled, "cancelled");
    return cancelled;
  }
}
