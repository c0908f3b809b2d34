package relot.benchmarks;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.apache.kafka.common.utils.Utils;
import relot.exports.HistorySource;
import relot.exports.sheets.SheetOptions;
import relot.model.input.ProblemFile;
import relot.model.input.Template;
import relot.planning.rolling.History;
import relot.runtime.cluster.Cluster;
import relot.runtime.topic.TopicReader;
import relot.runtime.topic.TopicWriter;
import relot.schemas.Topics;

/** How soon all of a plant's plans follow a period's close, on {@code relot up}. */
final class ManyItems implements Benchmark {
  private static final int WEEKS = 26;
  private static final int TURNS = 3;
  private static final double MOST_FOR_TEN_TIMES = 12;
  private static final double MOST_BYTES = 2.45e9;
  private static final String COSTS =
      """
      periods: 13
      timing: decide_first
      manufacturing: {unit_cost: 4, setup_cost: 150}
      remanufacturing: {unit_cost: 1, setup_cost: 25}
      holding_cost: {serviceable: 0.1, returns: 0.03}
      shortage: {backlog_cost: 2}
      """;

  private record Times(double firstPlans, double close, long peakBytes) {}

  @Override
  public void run(Setting setting, Consumer<Row> rows) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("relot-benchmark");
    try {
      Path costs = Files.writeString(folder.resolve("costs.yaml"), COSTS);
      Path history = write(folder.resolve("few.csv"), 1_000);
      double few = measure(setting, costs, history).close;
      rows.accept(
          Row.fasterThanRelease(
              "A period's close to the plans of 1,000 items with returns and retail volumes",
              few,
              measure(setting.withRelease(2), costs, history).close,
              3));
      Times many = measure(setting, costs, write(folder.resolve("many.csv"), 10_000));
      rows.accept(
          Row.against(
              "The same for 10,000 items",
              "%s, %s; %s"
                  .formatted(
                      Row.time(many.close),
                      Row.ratio(many.close / few),
                      Row.megabytes((double) many.peakBytes)),
              Row.time(few) + " (1,000)",
              "at most 12×, 2.3 GiB",
              many.close / few <= MOST_FOR_TEN_TIMES && many.peakBytes <= MOST_BYTES));
    } finally {
      Utils.delete(folder.toFile());
    }
  }

  /** The same for real spare parts, which sell little and never come back. */
  static void ofSpareParts(Setting setting, Consumer<Row> rows)
      throws IOException, InterruptedException {
    String work = "The same for the 1,000 items of `carparts.csv`";
    Optional<Path> history = setting.dataFile("carparts.csv");
    Optional<Path> costs = setting.dataFile("carparts.yaml");
    if (history.isEmpty() || costs.isEmpty()) {
      rows.accept(Row.skipped(work, "needs --data"));
      return;
    }
    var ours = new ArrayList<Times>();
    var released = new ArrayList<Times>();
    for (int turn = 0; turn < TURNS; turn++) {
      ours.add(measure(setting, costs.get(), history.get()));
      released.add(measure(setting.withRelease(1), costs.get(), history.get()));
    }
    rows.accept(
        Row.fasterThanRelease(work, median(ours, Times::close), median(released, Times::close), 3));
    double firstPlans = median(ours, Times::firstPlans);
    rows.accept(
        Row.against(
            "`item` and `feed` of `carparts.csv`, to the plans of all items",
            Row.time(firstPlans),
            Row.ofRelease(median(released, Times::firstPlans)),
            "2 minutes",
            firstPlans <= 120));
  }

  private static double median(List<Times> runs, ToDoubleFunction<Times> figure) {
    return runs.stream().mapToDouble(figure).sorted().toArray()[runs.size() / 2];
  }

  private static Times measure(Setting setting, Path costs, Path history)
      throws IOException, InterruptedException {
    Template template = ProblemFile.read(costs).rolling().template();
    History sales =
        History.read(
            new HistorySource(List.of(history), SheetOptions.DETECT),
            template.calendar(),
            Clock.systemUTC());
    try (var deployment = new Deployment(setting)) {
      long pid = deployment.startWith("", "up").pid();
      Cluster cluster = deployment.cluster();
      try (var writer = new TopicWriter(cluster);
          var plans = new TopicReader(cluster, List.of(Topics.PLANS))) {
        String broker = "--bootstrap=" + cluster.bootstrap();
        long start = System.nanoTime();
        OneOff.run(setting, "item", costs, "--for", history, broker);
        OneOff.run(setting, "feed", history, broker);
        LivePlanning.await(
            plans, sales.items(), LivePlanning.planned(template, sales.lastPeriod() + 1));
        double firstPlans = (System.nanoTime() - start) / 1e9;
        long next = sales.lastPeriod() + 2;
        double close =
            Measure.seconds(
                () -> {
                  writer.writeAll(
                      batch ->
                          sales
                              .items()
                              .forEach(
                                  item ->
                                      batch.send(
                                          Topics.MOVEMENTS,
                                          item,
                                          noSale(item, template.calendar().firstDay(next)))));
                  LivePlanning.await(plans, sales.items(), LivePlanning.planned(template, next));
                });
        return new Times(firstPlans, close, Measure.peakResidentBytes(pid));
      }
    }
  }

  /** As JSON, since a release cannot read a later one's Avro. */
  private static byte[] noSale(String item, LocalDate day) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("id", item + "/" + day)
        .put("item", item)
        .put("time", day.toString())
        .put("kind", "demand")
        .put("quantity", 0)
        .toString()
        .getBytes(StandardCharsets.UTF_8);
  }

  /** Lumpy weekly totals of 20 to 1,000 units, of which about 4% come back. */
  private static Path write(Path file, int items) throws IOException {
    var random = new Random(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("week,item,demand,returns\n");
      for (int item = 0; item < items; item++) {
        double mean = 20 * Math.pow(50, random.nextDouble());
        for (int week = 0; week < WEEKS; week++) {
          out.write(
              "%s,P%d,%d,%d\n"
                  .formatted(
                      LocalDate.of(2022, 1, 3).plusWeeks(week),
                      item,
                      Math.round(mean * Math.exp(0.6 * random.nextGaussian())),
                      Math.round(0.03 * mean * Math.exp(random.nextGaussian()))));
        }
      }
    }
    return file;
  }
}
