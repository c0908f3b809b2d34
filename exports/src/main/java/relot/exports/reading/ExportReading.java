package relot.exports.reading;

import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.exports.answers.PackSizes;
import relot.exports.answers.Review;
import relot.exports.answers.ValueColumn.Value;
import relot.exports.detection.Export;
import relot.exports.detection.Flags;
import relot.exports.detection.HistoryColumns;
import relot.exports.detection.RowKinds.Verdict;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Ambiguity.Answer;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.sheets.DataRows;
import relot.exports.sheets.DateCells;
import relot.exports.sheets.Row;
import relot.exports.sheets.ShownTable;
import relot.exports.sheets.Table;
import relot.exports.vocabulary.ColumnRole;
import relot.exports.vocabulary.RowKind;
import relot.model.InputException;
import relot.model.input.PeriodCalendar;
import relot.model.text.Words;

/** One pass over an export, which turns its rows into {@link Entry}s and says what it found. */
public final class ExportReading {
  private static final int BAD_ROWS_LISTED = 100;

  private final Export export;
  private final Table table;
  private final HistoryColumns columns;
  private final DataRows rows;
  private final DateCells dates;
  private final List<String> badRows = new ArrayList<>();
  private final Extent extent;
  private final RowLines entries;

  public ExportReading(Export export, PackSizes packs, ZoneId zone, boolean withParties) {
    this.export = export;
    this.table = export.table;
    this.columns = export.columns;

    this.rows = new DataRows(table, columns.of(ColumnRole.DATE));
    this.dates = export.layout.dates(zone);
    this.entries = new RowLines(export, packs, dates, withParties);
    this.extent = new Extent(zone);
  }

  public ExportReading run(Consumer<ExportLine> sink) {
    try {
      read(sink);
      return this;
    } catch (InputException e) {
      throw Ambiguity.showing(e, List.of(shown()));
    }
  }

  public ShownTable shown() {
    return export.shown(dates.settings());
  }

  private void read(Consumer<ExportLine> sink) {
    export.rows.forEach(
        row -> {
          if (!passesOver(row)) {
            for (ExportLine entry : entriesOf(row)) {
              extent.add(entry);
              sink.accept(entry);
            }
          }
        });

    if (rows.count() == 0 && !badRows.isEmpty()) {
      throw new InputException(badRows.get(0) + " No row of the file can be read.");
    }
    if (dates.skipMonths()) {
      throw columns.error(
          "the dates lie quarters or years apart, but a period is a month at most. Export by month, week or day, with the year in full.");
    }
  }

  public void requireRows() {
    rows.requireAny();
  }

  public String source() {
    return export.source();
  }

  public boolean hasBadRows() {
    return !badRows.isEmpty();
  }

  public long rowCount() {
    return rows.count();
  }

  public Extent extent() {
    return extent;
  }

  public PeriodCalendar.Unit grain() {
    return switch (extent.isEmpty() ? ChronoUnit.DAYS : dates.grain()) {
      case MONTHS -> PeriodCalendar.Unit.MONTH;
      case WEEKS -> PeriodCalendar.Unit.WEEK;
      default -> PeriodCalendar.Unit.DAY;
    };
  }

  public List<String> notes() {
    var format = new ArrayList<>(List.of(table.sheet().format()));
    Stream.of(export.layout.format(), export.quantities.numbers().format(), dates.format())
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

    var notes = new ArrayList<String>();
    notes.add(
        "%s: %s%s".formatted(export.source(), String.join(" ", sentences), rows.passedOver()));
    notes.add(
        "%s: %s. Columns: %s"
            .formatted(export.source(), String.join(", ", format), columns.describe()));
    Review.note(shown()).ifPresent(note -> notes.add(export.source() + ": " + note));
    badRows.forEach(fault -> notes.add("Skipped " + fault));
    return notes;
  }

  private boolean passesOver(Row row) {
    boolean dated = export.layout.isDated(row);
    if (!dated && rows.passesOver(row)) {
      return true;
    }

    if (export.subtotals.holds(row)) {
      rows.passOver("totals row", row);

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
        && export.quantities.slots().stream().noneMatch(slot -> slot.column() == first);
  }

  private void passOver(Row row, @Nullable Value by) {
    Value value = Objects.requireNonNull(by);
    boolean isWord =
        value.text.length() > 1
            && !Flags.YES_OR_NO.matcher(value.text).matches()
            && !value.text.equals("filled");
    String name =
        value.text.matches("\\d{2,}")
            ? value.column.name + " " + value.text
            : isWord ? value.text : value.column.name;
    rows.passOver(Words.quoted(name) + " row", row);
  }

  private List<ExportLine> entriesOf(Row row) {
    Verdict verdict = export.kinds.of(row);

    try {
      rows.requireAligned(row);
      List<ExportLine> found = entries.of(row, verdict);
      if (verdict.kind() == RowKind.NONE || verdict.kind() == RowKind.CANCELLED) {
        passOver(row, verdict.by());
      } else {
        rows.take();
      }
      return found;

    } catch (InputException e) {
      if (Ambiguity.in(e).isPresent()) {
        throw e;
      }
      if (!export.meanings.skipBadRows()) {
        throw Ambiguity.raised(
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
}
