package relot.exports.merging;

import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import relot.exports.answers.PackSizes;
import relot.exports.answers.Review;
import relot.exports.answers.Understood;
import relot.exports.detection.Export;
import relot.exports.detection.ExportName;
import relot.exports.detection.ExportTables;
import relot.exports.detection.HistoryColumns;
import relot.exports.reading.ExportLine;
import relot.exports.reading.ExportReading;
import relot.exports.reading.HistorySummary;
import relot.exports.reading.HistorySummary.Gap;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Headings;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.Table;
import relot.exports.sheets.Unpacker;
import relot.exports.sheets.Unpacker.Plain;
import relot.exports.vocabulary.ColumnRole;
import relot.exports.vocabulary.HistoryLine;
import relot.exports.vocabulary.HistoryLine.Kind;
import relot.exports.vocabulary.Meanings;
import relot.model.InputException;
import relot.model.input.PeriodCalendar;
import relot.model.text.Words;

/** The files of a history, laid together so that each sale counts once. */
public final class Exports implements AutoCloseable {
  private static final int GAP_WORTH_A_NOTE_DAYS = 28;

  private final SheetOptions options;
  private final Meanings meanings;
  private final Unpacker unpacker = new Unpacker();
  private final List<List<Plain>> files = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final PackSizes packs;
  private final Map<String, Boolean> sheets = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();
  private final List<Overlap> overlaps = new ArrayList<>();
  private List<Export> exports = List.of();
  private List<Survey> surveys = List.of();
  private @Nullable Cancellations cancellations;

  public Exports(SheetOptions options) {
    this.options = options.spelledAsRead();
    this.meanings = Meanings.of(options.meanings());
    this.packs = new PackSizes(options);
  }

  public void add(Path path) {
    if (meanings.files().noneMatch(other -> isSame(other, path))) {
      files.add(unpacker.open(path));
    }
    names.add(path.toString());
  }

  public void add(List<List<Plain>> unpacked, String source) {
    files.addAll(unpacked);
    names.add(source);
  }

  public HistorySummary read(ZoneId zone, Consumer<HistoryLine> sink) {
    if (exports.isEmpty()) {
      understand();
    }
    List<ExportReading> readings =
        readAll(
            zone,
            cancellations == null
                ? entry -> sink.accept(entry.line())
                : cancellations.applying(sink));
    if (readings.stream()
        .allMatch(reading -> reading.rowCount() == 0 && reading.extent().isEmpty())) {
      readings.get(0).requireRows();
    }
    var understood =
        Understood.of(readings.stream().map(ExportReading::shown).toList(), options, sheets);
    try {
      packs.requireAll();
    } catch (InputException e) {
      throw Ambiguity.showing(e, understood.tables());
    }
    Review.requireNothingNew(understood.tables(), options);
    PeriodCalendar.Unit grain =
        Collections.max(readings.stream().map(ExportReading::grain).toList());
    List<Gap> gaps =
        Survey.gapsIn(
            surveys.stream().filter(survey -> !survey.export().holdsForecasts).toList(),
            grain,
            meanings.through());
    var all = new ArrayList<>(FileNotes.of(readings));
    all.addAll(notes);
    all.addAll(FileNotes.ofOverlaps(overlaps));
    Optional.ofNullable(cancellations).flatMap(Cancellations::note).ifPresent(all::add);
    gaps.stream()
        .filter(
            gap ->
                gap.kind() == Kind.DEMAND
                    && gap.first().plusDays(GAP_WORTH_A_NOTE_DAYS).isBefore(gap.last()))
        .forEach(
            gap ->
                all.add(
                    "No file has the sales from %s to %s. Add that export, if there were any."
                        .formatted(gap.first(), gap.last())));
    return new HistorySummary(
        source(),
        readings.stream().mapToLong(ExportReading::rowCount).sum(),
        grain,
        all,
        meanings.through(),
        gaps,
        surveys.stream()
            .anyMatch(
                survey ->
                    survey.extent().holds(Kind.RETURN) && !survey.extent().holds(Kind.DEMAND)),
        understood);
  }

  @Override
  public void close() {
    unpacker.close();
  }

  private String source() {
    return Words.firstOf(names);
  }

  private void understand() {
    notes.clear();
    overlaps.clear();
    var tables = new LinkedHashMap<Table, Optional<String>>();
    tablesOf(files).forEach(table -> tables.put(table, Optional.empty()));
    tablesOf(meanings.returns().stream().map(unpacker::open).toList())
        .forEach(table -> tables.put(table, Optional.of(Export.RETURNS)));
    tablesOf(meanings.forecast().stream().map(unpacker::open).toList())
        .forEach(table -> tables.put(table, Optional.of(Export.FORECAST)));
    requireNamedColumns(List.copyOf(tables.keySet()));
    boolean returnsApart =
        tables.size() > 1
            && tables.entrySet().stream()
                .anyMatch(
                    table ->
                        table
                            .getValue()
                            .orElseGet(() -> Export.holdingOf(table.getKey(), options))
                            .equals(Export.RETURNS));
    var found = new ArrayList<Export>();
    tables.forEach((table, givenAs) -> found.add(Export.of(table, options, givenAs, returnsApart)));

    if (found.size() > 1) {
      found.forEach(Exports::requireSales);
      requireLikeFilesReadAlike(found);
      compare(found);
    }
    exports = found;
    if (found.stream().anyMatch(Export::mayCancel)) {
      cancellations = new Cancellations(source(), entries -> readAll(ZoneOffset.UTC, entries));
    }
  }

  private List<Table> tablesOf(List<List<Plain>> given) {
    var tables = new ArrayList<Table>();
    for (List<Plain> file : given) {
      var picked = new ExportTables(file, options);
      tables.addAll(picked.tables);
      sheets.putAll(picked.sheets);
      picked.note.ifPresent(notes::add);
    }
    return tables;
  }

  /** A setting need not fit every file, but one that fits none is a slip. */
  private void requireNamedColumns(List<Table> tables) {
    var wanted = new LinkedHashMap<String, String>();
    options
        .columns()
        .forEach(
            (role, heading) -> {
              boolean ofItem = HistoryColumns.roleNamed(role) == ColumnRole.ITEM;
              if (!heading.equalsIgnoreCase("none") && !(ofItem && ExportName.isTheItem(options))) {
                wanted.put(heading, "take " + role + " from");
              }
            });
    meanings.skips().forEach(skip -> wanted.put(skip.getKey(), "skip rows by"));
    wanted.forEach(
        (heading, purpose) -> {
          if (tables.stream()
              .allMatch(table -> Headings.indexOfAny(heading, table.headings()) < 0)) {
            Table table = tables.get(0);
            throw table
                .place(table.header())
                .error(
                    "there is no column %s to %s. The headings are %s."
                        .formatted(Words.quoted(heading), purpose, Words.listed(table.headings())));
          }
        });
  }

  /** Puts the exports in the order of their ends, and finds where they overlap. */
  private void compare(List<Export> found) {
    var surveyed = new ArrayList<Survey>();
    for (Export export : found) {
      ExportReading reading =
          new ExportReading(export, packs, ZoneOffset.UTC, false).run(entry -> {});
      if (!reading.extent().isEmpty()) {
        surveyed.add(Survey.of(export, reading));
      }
    }
    surveys = surveyed.stream().sorted(Comparator.comparing(Survey::last)).toList();
    requireItemsInAllOrNone();
    List<Export> ordered = surveys.stream().map(Survey::export).toList();
    found.removeAll(new HashSet<>(ordered));
    found.addAll(ordered);
    if (!meanings.overlap().equals(Optional.of(Meanings.Overlap.BOTH))) {
      overlaps.addAll(
          Overlap.among(
              surveys,
              (export, sink) -> new ExportReading(export, packs, ZoneOffset.UTC, true).run(sink)));
    }
  }

  private static void requireLikeFilesReadAlike(List<Export> found) {
    var first = new HashMap<List<String>, Export>();
    for (Export export : found) {
      try {
        export.columns.requireSameAs(
            first.computeIfAbsent(export.table.headings(), any -> export).columns);
      } catch (InputException e) {
        throw Ambiguity.showing(e, List.of(export.shown(Map.of())));
      }
    }
  }

  /** A pattern such as *.csv also finds the production and the purchases. */
  private static void requireSales(Export export) {
    ExportName name = export.name();
    if (export.table.sheet().name().isEmpty()
        && name.saysNotSales()
        && !name.saysSales()
        && export.columns.answers.holds().isEmpty()
        && !export.columns.has(ColumnRole.KIND)
        && export.allReturns.isEmpty()
        && !export.holdsForecasts) {
      throw new InputException(
          export.source()
              + ": by its name this is not a file of sales, yet its lines would count as demand. Leave it out, give it with --forecast if it is one, or rename it if they should.");
    }
  }

  private void requireItemsInAllOrNone() {
    List<Survey> unnamed =
        surveys.stream().filter(survey -> survey.extent().items().contains("")).toList();
    if (!unnamed.isEmpty() && unnamed.size() < surveys.size()) {
      Export export = unnamed.get(0).export();
      throw Ambiguity.showing(
          export.columns.missing("item", ColumnRole.ITEM), List.of(export.shown(Map.of())));
    }
  }

  private List<ExportReading> readAll(ZoneId zone, Consumer<ExportLine> sink) {
    var readings = new ArrayList<ExportReading>();
    for (Export export : exports) {
      List<Predicate<ExportLine>> replaced =
          overlaps.stream().flatMap(overlap -> overlap.replacedIn(export, zone).stream()).toList();
      readings.add(
          new ExportReading(export, packs, zone, !replaced.isEmpty())
              .run(
                  entry -> {
                    boolean counts = true;
                    // Each is asked, since each keeps its own count of lines that are alike.
                    for (Predicate<ExportLine> test : replaced) {
                      counts &= !test.test(entry);
                    }
                    if (counts) {
                      sink.accept(entry);
                    }
                  }));
    }
    return readings;
  }

  private static boolean isSame(Path one, Path other) {
    return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }
}
