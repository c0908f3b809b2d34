package relot.app.live;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import relot.app.cli.FailedItems;
import relot.app.cli.LineFlag;
import relot.app.cli.SheetFlags;
import relot.app.cli.Subcommand;
import relot.app.text.ProgressLine;
import relot.exports.HistorySource;
import relot.live.backtest.Backtest;
import relot.live.backtest.BacktestOptions;
import relot.live.backtest.BacktestResult;
import relot.model.InputException;
import relot.model.Lazy;
import relot.model.input.ProblemFile;
import relot.model.input.Template;
import relot.model.notes.Note;
import relot.planning.rolling.History;
import relot.planning.rolling.ItemChoice;
import relot.reports.Reports;
import relot.reports.json.BacktestJson;
import relot.solvers.PlanOptions;

/** {@code relot backtest}. */
@Command(
    name = "backtest",
    description = {
      "Show what relot's plans would have cost on your past sales.",
      "Compares the cost and fill rate with a reorder point, MRP and hindsight."
    },
    footer = {"%nExample: relot backtest examples/workshop.yaml examples/workshop-sales.csv"})
public final class BacktestCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "FILE", description = "Costs and capacity, for each item.")
  private Path path;

  @Parameters(
      index = "1..*",
      paramLabel = "HISTORY",
      description = "Past sales, in one or more exports. Default: FILE's history.")
  private List<Path> exports = new ArrayList<>();

  @Option(
      names = "--item",
      paramLabel = "CODE",
      description = "An item to replay; repeat it for more. Default: FILE's items, or else all.")
  private List<String> items = new ArrayList<>();

  @Mixin private LineFlag lineFlag;

  @Option(
      names = "--warm-up",
      paramLabel = "PERIODS",
      description = "How many periods are only learned from. Default: ${DEFAULT-VALUE}.")
  private int warmUp = BacktestOptions.DEFAULT_WARM_UP;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For each item's hindsight plan, or a line's. Default: ${DEFAULT-VALUE}.")
  private int timeLimit = 10;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also write the result there, as an HTML report, xlsx, CSV and JSON.")
  private @Nullable Path out;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  @Mixin private SheetFlags sheets;

  @Override
  public Integer call() {
    var options =
        new BacktestOptions(
            items, warmUp, PlanOptions.DEFAULTS, Duration.ofSeconds(timeLimit), threads);
    ProblemFile file = lineFlag.applyTo(ProblemFile.read(path, sheets.options())).rolling();
    boolean master = !file.items().isEmpty();
    Template first = (master ? ItemChoice.among(file, items).get(0) : file).template();
    History history =
        new ProgressLine(err(), "Reading")
            .during(() -> History.read(source(file), first.calendar(), Clock.systemUTC()));
    var notes = new ArrayList<>(file.notes());
    notes.addAll(Note.inWords(history.notes()));
    if (master) {
      notes.addAll(Note.inWords(ItemChoice.differences(file, history.items())));
    }

    notes.forEach(err()::println);
    if (out != null) {
      Reports.prepare(out);
    }

    var progress = new ProgressLine(err(), "Replanning");
    DoubleConsumer done = share -> progress.update("%.0f%% done".formatted(100 * share));
    BacktestResult result =
        progress.during(
            () ->
                master
                    ? Backtest.run(file, history, options, done)
                    : Backtest.run(first, history, options, done));
    List<String> later = Note.inWords(result.notes());
    later.forEach(err()::println);
    notes.addAll(later);
    var failed = new FailedItems();
    result.failures().forEach(failed::add);
    var document = new Lazy<>(() -> failed.addTo(BacktestJson.of(result, notes)));
    if (json) {
      out().println(document.get().toPrettyString());
    } else {
      BacktestText.print(result, out());
    }
    if (out != null) {
      Reports.write(out, Reports.BACKTEST, document.get())
          .forEach(written -> err().println("Wrote " + written));
    }
    out().flush();
    return failed.report(err());
  }

  private HistorySource source(ProblemFile file) {
    return exports.isEmpty()
        ? file.history()
            .orElseThrow(
                () ->
                    new InputException(
                        "HISTORY is missing. Give an export of past sales after %s, or name one in it under history."
                            .formatted(path)))
        : new HistorySource(exports, sheets.options());
  }
}
