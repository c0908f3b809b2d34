package relot.model.internal.history;

import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.model.InputException;
import relot.model.input.HistoryLine.Kind;
import relot.model.input.PeriodCalendar;
import relot.model.internal.history.RowKinds.Verdict;
import relot.model.internal.sheets.DataRows;
import relot.model.internal.sheets.DateCells;
import relot.model.internal.sheets.Row;
import relot.model.internal.sheets.Table;
import relot.model.text.Doubt;
import relot.model.text.Doubt.Answer;
import relot.model.text.Doubt.Question;
import relot.model.text.Words;

/** One pass over an export, which turns its rows into {@link Entry}s and says what it found. */
final class ExportReading {
  private static final int BAD_ROWS_LISTED = 100;

  private final Export export;
  private final Table table;
  private final HistoryColumns columns;
  private final DataRows rows;
  private final DateCells dates;
  private final List<String> badRows = new ArrayList<>();
  private final Extent extent;
  private final RowEntries entries;
  private @Nullable InputException ifNoDemand;

  ExportReading(Export export, Units units, ZoneId zone, boolean withParties) {
    this.export = export;
    this.table = export.table;
    this.columns = export.columns;

    this.rows = new DataRows(table, columns.of(ColumnRole.DATE));
    this.dates = export.layout.dates(export.options.dateOrder(), zone);
    this.entries = new RowEntries(export, units, dates, withParties);
    this.extent = new Extent(zone);
  }

  ExportReading run(Consumer<Entry> sink) {
    export.rows.forEach(
        row -> {
          if (!passesOver(row)) {
            for (Entry entry : entriesOf(row)) {
              extent.add(entry);
              sink.accept(entry);
            }
          }
        });
    if (ifNoDemand != null && !extent.holds(Kind.DEMAND) && !extent.holds(Kind.MANUFACTURED)) {
      throw ifNoDemand;
    }
    if (rows.count() == 0 && !badRows.isEmpty()) {
      throw new InputException(badRows.get(0) + " No row of the file can be read.");
    }
    if (dates.skipMonths()) {
      throw columns.error(
          "the dates lie quarters or years apart, but a period is a month at most. Export by month, week or day, with the year in full.");
    }
    return this;
  }

  void requireRows() {
    rows.requireAny();
  }

  long rowCount() {
    return rows.count();
  }

  Extent extent() {
    return extent;
  }

  PeriodCalendar.Unit grain() {
    return switch (extent.isEmpty() ? ChronoUnit.DAYS : dates.grain()) {
      case MONTHS -> PeriodCalendar.Unit.MONTH;
      case WEEKS -> PeriodCalendar.Unit.WEEK;
      default -> PeriodCalendar.Unit.DAY;
    };
  }

  List<String> notes() {
    var format = new ArrayList<>(List.of(table.sheet().format()));
    Stream.of(export.layout.format(), export.numbers.format(), dates.format())
        .flatMap(Optional::stream)
        .forEach(format::add);
    var sentences =
        new ArrayList<>(
            List.of("read %s%s.".formatted(Words.count(rows.count(), "row"), extent.describe())));
    if (grain() != PeriodCalendar.Unit.DAY) {
      sentences.add("Each date stands for a %s.".formatted(Words.lowerCase(grain())));
    }
    export.allReturns.ifPresent(
        why -> sentences.add("All count as returns, since %s.".formatted(why)));
    sentences.addAll(entries.notes());
    sentences.addAll(export.kinds.notes());
    var notes = new ArrayList<String>();
    notes.add(
        "%s: %s%s".formatted(export.source(), String.join(" ", sentences), rows.passedOver()));
    notes.add(
        "%s: %s. Columns: %s"
            .formatted(export.source(), String.join(", ", format), columns.describe()));
    badRows.forEach(fault -> notes.add("Skipped " + fault));
    return notes;
  }

  private boolean passesOver(Row row) {
    boolean dated = export.layout.isDated(row);
    if (!dated && rows.passesOver(row)) {
      return true;
    }
    int skippedBy = export.rows.skippedBy(row);
    if (export.subtotals.holds(row)) {
      rows.passOver("totals row", row);
    } else if (skippedBy >= 0) {
      passOver(row, skippedBy);
    } else if (isOnlyText(row)) {
      rows.passOver("text row", row);
    } else {
      return false;
    }
    return true;
  }

  /** Such as "Printed on 3 May". With no item column, it may be the item of the rows below it. */
  private boolean isOnlyText(Row row) {
    int first = row.firstFilled(0);
    return first >= 0
        && row.firstFilled(first + 1) < 0
        && (columns.has(ColumnRole.ITEM) || export.layout.hasItemColumns())
        && !(export.layout.isDated(row) && DateCells.isDate(row.text(first)))
        && (export.rows.areGrouped()
            || row.text(first).matches("(?s).*(\\p{L}.*\\s|\\s.*\\p{L}).*"))
        && export.slots.stream().noneMatch(slot -> slot.column() == first);
  }

  private void passOver(Row row, int column) {
    String value = row.text(column);
    boolean isWord =
        value.length() > 1 && !Flags.YES_OR_NO.matcher(value).matches() && !DateCells.isDate(value);
    rows.passOver(Words.quoted(isWord ? value : columns.heading(column)) + " row", row);
  }

  private List<Entry> entriesOf(Row row) {
    Verdict verdict = export.kinds.of(row);
    try {
      rows.requireAligned(row);
      List<Entry> found = entries.of(row, verdict);
      if (verdict.kind() == RowKind.NONE) {
        doubtIfAll(row, verdict.column());
      }
      if (verdict.kind() == RowKind.NONE || verdict.kind() == RowKind.CANCELLED) {
        passOver(row, verdict.column());
      } else {
        rows.take();
      }
      return found;

    } catch (InputException e) {
      if (Doubt.in(e).isPresent()) {
        throw e;
      }
      if (!export.meanings.skipBadRows()) {
        throw Doubt.raised(
            e,
            "To go on past such rows, add --skip-bad-rows.",
            Question.of(
                "Correct the file, or go on without such rows?",
                new Answer(
                    "Leave out the rows that cannot be read, and list them",
                    "skip_bad_rows",
                    "true")));
      }
      rows.passOver("bad row", row);
      if (badRows.size() < BAD_ROWS_LISTED) {
        badRows.add(String.valueOf(e.getMessage()));
      }
      return List.of();
    }
  }

  /** To a shop a "Purchase" is a sale, so a word must not take all the sales away. */
  private void doubtIfAll(Row row, int column) {
    String word = RowKind.folded(row.text(column));
    if (ifNoDemand == null
        && export.allReturns.isEmpty()
        && column == columns.of(ColumnRole.KIND)
        && !export.meanings.kinds().containsKey(word)) {
      ifNoDemand = export.kinds.unexplained(row, column);
    }
  }
}
