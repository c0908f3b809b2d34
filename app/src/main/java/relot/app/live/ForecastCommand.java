package relot.app.live;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import relot.app.cli.SheetFlags;
import relot.app.cli.Subcommand;
import relot.app.text.ProgressLine;
import relot.exports.HistorySource;
import relot.exports.answers.Understood;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.SheetOptions.WhenNew;
import relot.exports.sheets.ShownTable;
import relot.model.InputException;
import relot.model.Problem;
import relot.model.input.PeriodCalendar;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.planning.rolling.History;
import relot.planning.rolling.ItemForecast;
import relot.problems.ReadingFile;
import relot.reports.Reports;
import relot.reports.json.ForecastJson;

/** {@code relot forecast}. */
@Command(
    name = "forecast",
    description = {
      "Show how exports are read, each item's totals and its forecast.",
      "It needs no costs, and relot need not be running."
    },
    footer = {"%nExample: relot forecast examples/workshop-sales.csv"})
public final class ForecastCommand extends Subcommand {
  private static final int USUAL_PERIODS = 12;

  @Parameters(
      arity = "1..*",
      paramLabel = "HISTORY",
      description =
          "Past sales, in one or more exports: CSV, TSV or xlsx, plain or in gzip or zip.")
  private List<Path> exports;

  @Option(
      names = "--period",
      paramLabel = "day|week|month",
      description = "Default: week, or month if the rows are months.")
  private PeriodCalendar.@Nullable Unit unit;

  @Option(
      names = "--periods",
      paramLabel = "N",
      description = "How many periods to forecast. Default: 12, or those held out.")
  private @Nullable Integer periods;

  @Option(
      names = "--item",
      paramLabel = "CODE",
      description = "Only this item; repeat it for more.")
  private List<String> items = new ArrayList<>();

  @Option(
      names = "--holdout",
      paramLabel = "N",
      description = "Forecast the last N periods from the earlier ones, and score that.")
  private int holdout;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Also write the result there, as an HTML report with charts, xlsx, CSV and JSON.")
  private @Nullable Path out;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  @Option(
      names = "--save-reading",
      paramLabel = "FILE",
      description = "Write how the exports are read, with any open question in it, for --reading.")
  private @Nullable Path savedReading;

  @Mixin private SheetFlags sheets;

  @Override
  public Integer call() {
    int ahead = periods != null ? periods : holdout > 0 ? holdout : USUAL_PERIODS;
    if (ahead < 1 || ahead > Problem.MAX_PERIODS) {
      throw new InputException(
          "%s is %d. Give 1 to %d."
              .formatted(periods != null ? "--periods" : "--holdout", ahead, Problem.MAX_PERIODS));
    }
    History history = savedReading == null ? read(sheets.options()) : readAndSave(savedReading);
    List<String> notes = Note.inWords(history.notes());
    notes.forEach(err()::println);
    long length = history.lastPeriod() - history.firstPeriod() + 1;
    if (holdout < 0 || (holdout > 0 && holdout >= length)) {
      throw new InputException(
          "--holdout is %d, but the history covers %s. Hold out fewer, so that some are left to learn from."
              .formatted(holdout, Words.count(length, Words.lowerCase(history.calendar().unit()))));
    }
    if (out != null) {
      Reports.prepare(out);
    }
    List<ItemForecast> forecasts =
        new ProgressLine(err(), "Forecasting")
            .during(
                () ->
                    history.itemsOf(items.stream().distinct().toList()).parallelStream()
                        .map(code -> ItemForecast.of(history, code, ahead, holdout))
                        .toList());
    if (!json) {
      new ForecastText(history.calendar(), forecasts).print(out());
    }
    if (json || out != null) {
      JsonNode document = ForecastJson.of(history.calendar(), forecasts, notes);
      if (json) {
        out().println(document.toPrettyString());
      }
      if (out != null) {
        Reports.write(out, Reports.FORECAST, document)
            .forEach(written -> err().println("Wrote " + written));
      }
    }
    return 0;
  }

  private History readAndSave(Path file) {
    SheetOptions options = sheets.options().withWhenNew(WhenNew.CONFIRM);
    // Left without its name, the flag would take an export's and write over it.
    if (!file.toString().matches("(?i).*\\.ya?ml")) {
      throw new InputException(
          "--save-reading is %s. Give a name that ends in .yaml."
              .formatted(Words.quoted(file.toString())));
    }
    try {
      History history = read(options);
      save(file, options, history.understood());
      return history;
    } catch (InputException e) {
      List<ShownTable> tables = Ambiguity.in(e).map(Ambiguity::tables).orElse(List.of());
      if (tables.stream().anyMatch(ShownTable::isOpen)) {
        save(file, options, Understood.of(tables, options, Map.of()));
      }
      throw e;
    }
  }

  private void save(Path file, SheetOptions options, Understood understood) {
    ReadingFile.write(file, options.reading().plus(understood.reading()));
    understood.news().forEach(err()::println);
    err()
        .printf(
            "Wrote %s. %s, and give it to any command with --reading.%n",
            file,
            understood.tables().stream().anyMatch(ShownTable::isOpen)
                ? "Answer each '?' in it"
                : "Check it");
  }

  private History read(SheetOptions options) {
    var source = new HistorySource(exports, options);
    return new ProgressLine(err(), "Reading")
        .during(
            () ->
                unit == null
                    ? History.read(source, Clock.systemUTC())
                    : History.read(
                        source, PeriodCalendar.of(unit, ZoneOffset.UTC), Clock.systemUTC()));
  }
}
