package relot.app.live;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import relot.app.cli.ClusterOptions;
import relot.app.cli.Subcommand;
import relot.app.text.Figures;
import relot.app.text.OvertimeText;
import relot.app.text.ProgressLine;
import relot.app.text.Prose;
import relot.app.text.Table;
import relot.desk.edit.LotEdits;
import relot.desk.view.ClusterView;
import relot.desk.view.ItemLots;
import relot.desk.view.OpenLots;
import relot.desk.view.ProductionList;
import relot.desk.view.Registered;
import relot.model.InputException;
import relot.model.text.Words;
import relot.reports.Reports;
import relot.reports.json.RecordJson;
import relot.runtime.cluster.OperationalException;
import relot.schemas.Topics;

/** {@code relot lots}. */
@Command(
    name = "lots",
    description = "Show the production list, release its lots, and write them for an ERP.",
    footer = {
      "%nWithout --bootstrap it uses the broker of 'relot up', at 127.0.0.1:9092.",
      "Example: relot lots --release --out released-lots.csv"
    })
public final class LotsCommand extends Subcommand {
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  @Option(
      names = "--release",
      description = "Release the recommended lots of each item that has no warning.")
  private boolean release;

  @Option(
      names = "--item",
      paramLabel = "CODE",
      description =
          "Only this item, which --release then takes with its warnings; repeat it for more.")
  private List<String> codes = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the released lots that the ERP lacks, as .csv or .xlsx.")
  private @Nullable Path sheet;

  @Option(names = "--json", description = "Print the list as JSON.")
  private boolean json;

  @Mixin private ClusterOptions clusterOptions;

  @Override
  public Integer call() {
    try (var view =
        ClusterView.read(
            clusterOptions.connect(),
            Clock.systemUTC(),
            Topics.LEDGERS,
            Topics.PLANS,
            Topics.LINE_PLANS)) {
      codes.stream()
          .filter(code -> view.items().find(code).isEmpty())
          .findAny()
          .ifPresent(
              code -> {
                throw new InputException(
                    "--item %s is not registered. 'relot lots' lists the items."
                        .formatted(Words.quoted(code)));
              });
      var list = new ProductionList(view.items(), view.lines(), view.clock());
      if (!new ProgressLine(err(), "Waiting for the plans")
          .during(
              () ->
                  view.awaits(
                      PATIENCE,
                      () ->
                          view.items().all().stream()
                              .map(view.items()::lotsOf)
                              .noneMatch(ItemLots::hasPlanComing)))) {
        throw new OperationalException(
            "Some plans have not come within five minutes. Check that the services are running, and see 'relot watch failures --once'.");
      }
      if (release) {
        release(view, rowsOf(list.all()));
      }
      ProductionList.Sheet all = list.all();
      if (json) {
        out()
            .println(
                RecordJson.of(
                        new ProductionList.Sheet(
                            rowsOf(all), all.lines(), all.unregistered(), all.assuming()))
                    .toPrettyString());
      } else {
        print(all);
      }
      if (sheet != null) {
        OpenLots lots =
            new OpenLots(
                OpenLots.forErp(view.items(), view.clock().instant()).lots().stream()
                    .filter(lot -> codes.isEmpty() || codes.contains(lot.item()))
                    .toList());
        Reports.write(
            sheet,
            sheet.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx")
                ? Reports.RELEASED_XLSX
                : Reports.RELEASED_CSV,
            RecordJson.of(lots));
        err().printf("Wrote %s to %s.%n", Words.count(lots.lots().size(), "released lot"), sheet);
      }
    }
    return 0;
  }

  private List<ProductionList.Row> rowsOf(ProductionList.Sheet all) {
    return all.items().stream()
        .filter(row -> codes.isEmpty() || codes.contains(row.item()))
        .toList();
  }

  private void release(ClusterView view, List<ProductionList.Row> rows) {
    Map<Boolean, List<ProductionList.Row>> sound =
        rows.stream()
            .filter(row -> row.status() == ItemLots.Status.RECOMMENDED && hasLots(row))
            .collect(Collectors.partitioningBy(row -> row.reasons().isEmpty() || !codes.isEmpty()));
    List<Registered> released =
        new LotEdits(view, ClusterOptions.user())
            .decide(
                RecordJson.of(
                    sound.getOrDefault(true, List.of()).stream()
                        .map(row -> Map.of("item", row.item(), "revision", row.revision()))
                        .toList()));
    err().printf("Released the lots of %s.%n", Words.count(released.size(), "item"));
    List<String> held =
        sound.getOrDefault(false, List.of()).stream().map(ProductionList.Row::item).toList();
    if (!held.isEmpty()) {
      err()
          .printf(
              "Held back for their warnings: %s. Release one with --item CODE.%n",
              Words.firstOf(held));
    }
  }

  private void print(ProductionList.Sheet all) {
    var table =
        new Table(
            "<Item",
            "<Line",
            "<Family?",
            "Stock",
            "Under way",
            "Make",
            "Good?",
            "Remanufacture",
            "Good?",
            "Scrap",
            "Buy cores?",
            "<Status");
    boolean hasFamilies = all.items().stream().anyMatch(row -> row.family().isPresent());
    // Two lines may each have a family of the same name.
    for (ProductionList.Row row :
        rowsOf(all).stream()
            .sorted(Comparator.comparing(own -> own.line().filter(line -> hasFamilies).orElse("")))
            .toList()) {
      Function<Function<ProductionList.ToStart, Double>, String> lot =
          size -> row.toStart().map(size).map(Figures::quantity).orElse("");
      Function<Function<ProductionList.ToStart, Optional<Double>>, String> ifAny =
          size -> row.toStart().flatMap(size).map(Figures::quantity).orElse("");
      table.row(
          row.item(),
          row.line().orElse(""),
          row.family().orElse(""),
          row.onHand().map(stock -> Figures.quantity(stock.serviceable())).orElse(""),
          row.onHand().map(stock -> Figures.quantity(stock.underWay())).orElse(""),
          lot.apply(ProductionList.ToStart::manufacture),
          ifAny.apply(ProductionList.ToStart::manufactureGood),
          lot.apply(ProductionList.ToStart::remanufacture),
          ifAny.apply(ProductionList.ToStart::remanufactureGood),
          lot.apply(start -> start.scrap().orElse(0.0)),
          ifAny.apply(ProductionList.ToStart::buy),
          Words.lowerCase(row.status()).replace('_', ' '));
    }
    table.print(out());
    for (ProductionList.Row row : rowsOf(all)) {
      row.toStart()
          .flatMap(ProductionList.ToStart::overtime)
          .ifPresent(hours -> out().println(row.item() + ":" + OvertimeText.toBook(hours, 0)));
    }
    for (ProductionList.LineLoad line : all.lines()) {
      String shared =
          OvertimeText.changeovers(
                  line.changeovers().stream()
                      .filter(each -> each.lineTime() > 0)
                      .map(each -> Map.entry(each.family(), each.lineTime()))
                      .toList())
              + line.overtime()
                  .map(own -> OvertimeText.toBook(own.hours(), own.saving()))
                  .orElse("");
      if (!shared.isEmpty()) {
        Prose.print(out(), "", line.line() + ":" + shared);
      }
    }
    rowsOf(all)
        .forEach(row -> row.reasons().forEach(reason -> out().println(row.item() + ": " + reason)));
    all.lines()
        .forEach(
            line ->
                line.warnings()
                    .warnings()
                    .forEach(warning -> out().println(line.line() + ": " + warning)));
  }

  private static boolean hasLots(ProductionList.Row row) {
    return row.toStart()
        .filter(
            lots ->
                lots.manufacture()
                        + lots.remanufacture()
                        + lots.scrap().orElse(0.0)
                        + lots.buy().orElse(0.0)
                    > 0)
        .isPresent();
  }
}
