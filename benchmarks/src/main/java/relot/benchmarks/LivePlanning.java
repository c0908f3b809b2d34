package relot.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import relot.model.Outcome;
import relot.model.input.PeriodCalendar;
import relot.model.input.ProblemFile;
import relot.model.input.Template;
import relot.planning.rolling.RollingHorizon;
import relot.runtime.cluster.Cluster;
import relot.runtime.topic.TopicReader;
import relot.runtime.topic.TopicWriter;
import relot.schemas.Items;
import relot.schemas.Topics;
import relot.schemas.avro.Movement;
import relot.schemas.avro.MovementKind;
import relot.solvers.Scenarios;

/** How soon one item's plan follows a period's close, on {@code relot up}. */
final class LivePlanning implements Benchmark {
  private static final int WARM_UP_CLOSES = 20;
  private static final int CLOSES = 100;
  private static final double ONE_ITEM_SECONDS = 1;

  private static final Duration PATIENCE = Duration.ofMinutes(20);

  @Override
  public void run(Setting setting, Consumer<Row> rows) throws IOException, InterruptedException {
    try (var deployment = new Deployment(setting)) {
      deployment.start("up");
      Cluster cluster = deployment.cluster();
      try (var writer = new TopicWriter(cluster);
          var plans = new TopicReader(cluster, List.of(Topics.PLANS))) {
        rows.accept(oneItem(setting, writer, plans));
      }
    }
  }

  /** From sending a period's first movement to reading the plan that the close brings. */
  private static Row oneItem(Setting setting, TopicWriter writer, TopicReader plans) {
    String example = "paper-stationary";
    Template template =
        ProblemFile.read(setting.exampleFile(example)).rolling().template().withItem(example);
    var scenarios = new Scenarios(setting.example(example));
    writer.write(Topics.ITEMS, Items.toRecord(template));
    long first = template.calendar().indexOf(LocalDate.of(2015, 1, 1));
    double[] seconds =
        IntStream.rangeClosed(0, WARM_UP_CLOSES + CLOSES)
            .mapToDouble(
                index -> {
                  Outcome outcome = scenarios.draw(index).outcomes().get(1);
                  long open = first + index;
                  return Measure.seconds(
                      () -> {
                        writer.write(
                            Topics.MOVEMENTS,
                            movement(
                                template, example, open, MovementKind.DEMAND, outcome.demand()));
                        writer.write(
                            Topics.MOVEMENTS,
                            movement(
                                template, example, open, MovementKind.RETURN, outcome.returns()));
                        if (index > 0) {
                          await(plans, List.of(example), planned(template, open));
                        }
                      });
                })
            .skip(WARM_UP_CLOSES + 1)
            .toArray();
    Arrays.sort(seconds);
    double percentile = seconds[CLOSES * 95 / 100 - 1];
    return Row.against(
        "A period's close to the plan for `%s`, 95th percentile of %d".formatted(example, CLOSES),
        Row.time(percentile),
        Row.time(seconds[CLOSES / 2]) + " (median)",
        "1 s",
        percentile <= ONE_ITEM_SECONDS);
  }

  static LocalDate planned(Template template, long open) {
    return template.calendar().firstDay(open - RollingHorizon.periodsBehindOpen(template.timing()));
  }

  static Movement movement(
      Template template, String item, long period, MovementKind kind, double quantity) {
    PeriodCalendar calendar = template.calendar();
    String id = "%s/%d/%s".formatted(item, period, kind);
    return new Movement(
        id,
        item,
        calendar.startOf(period),
        kind,
        quantity,
        false,
        false,
        null,
        null,
        null,
        false,
        null);
  }

  static void await(TopicReader plans, List<String> items, LocalDate period) {
    var waiting = new HashSet<>(items);
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!waiting.isEmpty()) {
      if (Instant.now().isAfter(deadline)) {
        throw new IllegalStateException(waiting.size() + " items got no plan for " + period);
      }
      plans.poll(Duration.ofMillis(100)).stream()
          .flatMap(message -> message.read(Topics.PLANS).stream())
          .filter(plan -> plan.getLive() != null && plan.getLive().getPeriodStart().equals(period))
          .forEach(plan -> waiting.remove(plan.getItem()));
    }
  }
}
