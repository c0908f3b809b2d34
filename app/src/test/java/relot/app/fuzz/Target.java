package relot.app.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import relot.exports.ErpFiles;
import relot.exports.HistoryFile;
import relot.exports.HistorySource;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.SheetOptions.WhenNew;
import relot.exports.vocabulary.HistoryLine;
import relot.model.InputException;
import relot.model.input.ProblemFile;
import relot.problems.ClosedDays;
import relot.problems.ReadingFile;
import relot.schemas.MovementJson;

/**
 * A reader, and the valid inputs that mutations start from.
 *
 * @param seedFile in the resources' {@code fuzz} folder, with a line of {@code ====} between seeds.
 *     The seeds of a .csv file are also packed as workbooks and archives
 */
record Target(String name, String seedFile, Reader reader) {
  private static final ZoneId ZONE = ZoneId.of("America/New_York");

  /** Answers the usual questions, so that the code behind them is reached too. */
  private static final SheetOptions SETTLED =
      SheetOptions.parse(Map.of(), Map.of("date_order", "dmy", "encoding", "windows-1252"))
          .withMeanings(
              Map.of(
                  "skip_bad_rows", List.of("true"),
                  "negative", List.of("cancellations"),
                  "overlap", List.of("later")));

  static final List<Target> ALL =
      List.of(
          new Target("history", "history.csv", file -> history(file, SheetOptions.DETECT)),
          new Target("settled-history", "history.csv", file -> history(file, SETTLED)),
          new Target("confirmed-history", "history.csv", Target::historyTwice),
          new Target("reading", "reading.yaml", Target::reading),
          new Target("import", "lists.csv", Target::erpFiles),
          new Target("stock-outs", "stock-outs.csv", Target::stockOuts),
          new Target("problem", "problem.yaml", Target::problem),
          new Target("table", "table.csv", file -> problemWith("table", file)),
          new Target("master", "master.csv", file -> problemWith("periods: 4\nitems", file)),
          new Target("closed-sheet", "closed-days.csv", Target::closedDays),
          new Target("calendar", "closed-days.ics", Target::closedDays),
          new Target(
              "movements",
              "movements.json",
              file -> MovementJson.parseAll(file.toString(), Files.readAllBytes(file))));

  interface Reader {
    void read(Path file) throws IOException;
  }

  List<String> seeds() throws IOException {
    try (InputStream in = Target.class.getResourceAsStream("/fuzz/" + seedFile)) {
      return List.of(new String(in.readAllBytes(), UTF_8).split("(?m)^====\\R", -1));
    }
  }

  String extension() {
    return seedFile.substring(seedFile.lastIndexOf('.'));
  }

  private static void history(Path file, SheetOptions options) {
    try (var history = HistoryFile.open(file, options)) {
      history.read(ZONE, line -> {});
    }
  }

  /** What was read once must read the same from its saved reading, with no question. */
  private static void historyTwice(Path file) {
    var first = new ArrayList<HistoryLine>();
    var second = new ArrayList<HistoryLine>();
    String saved;
    try (var history = HistoryFile.open(file, SheetOptions.DETECT)) {
      saved = ReadingFile.format(history.read(ZONE, first::add).understood().reading());
    }
    try (var history =
        HistoryFile.open(
            file, SheetOptions.DETECT.following(ReadingFile.parse("reading", saved)))) {
      history.read(ZONE, second::add);
    } catch (InputException e) {
      throw new IllegalStateException("refused under its own reading:\n" + saved, e);
    }
    if (!first.equals(second)) {
      throw new IllegalStateException("other lines under its own reading:\n" + saved);
    }
  }

  private static void reading(Path file) throws IOException {
    SheetOptions options =
        SheetOptions.DETECT.following(ReadingFile.read(file)).withWhenNew(WhenNew.CONFIRM);
    Path export =
        Files.writeString(
            file.resolveSibling(file.getFileName() + ".csv"),
            "Date,Type,Item,Qty,UoM\n02/01/2026,F2,A,3,BOX\n13/01/2026,RE,A,-1,EA\n14/01/2026,F2,,1,EA");
    try (var files =
        ErpFiles.open(List.of(export), InputStream.nullInputStream(), Map.of(), options)) {
      files.history().ifPresent(history -> history.read(ZONE, line -> {}));
    }
  }

  private static void erpFiles(Path file) throws IOException {
    try (var files =
        ErpFiles.open(
            List.of(file), InputStream.nullInputStream(), Map.of(), SheetOptions.DETECT)) {
      files.history().ifPresent(history -> history.read(ZONE, line -> {}));
    }
  }

  private static void stockOuts(Path file) {
    new HistorySource(
            List.of(file),
            SheetOptions.DETECT.withMeanings(Map.of("out_of_stock", List.of(file.toString()))))
        .outOfStock();
  }

  private static void problem(Path file) {
    ProblemFile read = ProblemFile.read(file);
    (read.items().isEmpty() ? List.of(read) : read.items()).forEach(ProblemFile::problem);
  }

  private static void problemWith(String key, Path sheet) throws IOException {
    problem(
        Files.writeString(
            sheet.resolveSibling("problem.yaml"),
            """
            demand: 10
            manufacturing: {unit_cost: 5, setup_cost: 50}
            holding_cost: {serviceable: 1}
            shortage: {backlog_cost: 9}
            %s: %s
            """
                .formatted(key, sheet.getFileName())));
  }

  private static void closedDays(Path file) {
    ClosedDays.read(file, SheetOptions.DETECT);
  }
}
