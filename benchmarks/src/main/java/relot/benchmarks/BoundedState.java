package relot.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import relot.benchmarks.Deployment.Server;
import relot.model.Problem;
import relot.runtime.run.RunView;
import relot.schemas.Requests;
import relot.schemas.avro.RunOptions;

/** The study's four services, each a process with a 1 GB heap: many runs, then a very large one. */
final class BoundedState implements Benchmark {
  private static final int RUNS = 1_000;
  private static final int SETTLED = 200;
  private static final int AT_ONCE = 20;
  private static final double MOST_GROWTH = 1.1;
  private static final int SCENARIOS = 30_000;
  // Long enough for the offsets of the last runs to be committed, and their state dropped.
  private static final int IDLE_MILLIS = 3_000;

  @Override
  public void run(Setting setting, Consumer<Row> rows) throws IOException, InterruptedException {
    try (var deployment = new Deployment(setting)) {
      deployment.start("broker");
      var services = new ArrayList<Server>();
      for (String name :
          List.of("scenario-generator", "milp-fixer", "sddp-service", "gap-evaluator")) {
        services.add(deployment.start("service", name));
      }
      try (var submitter = new Submitter(deployment.cluster())) {
        rows.accept(manyRuns(setting.example("paper-stationary"), submitter, services));
      }
      rows.accept(oneLargeRun(setting, deployment, services));
    }
  }

  private static Row manyRuns(Problem paper, Submitter submitter, List<Server> services)
      throws IOException, InterruptedException {
    Problem small = paper.withPeriods(paper.periods().subList(0, 4));
    RunOptions options = Requests.defaultOptions(true);
    options.setPaths(100);
    double settled = 0;
    for (int run = 1; run <= RUNS; run++) {
      submitter.submit(small.withScenarios(20).withSeed(run), options);
      if (run % AT_ONCE == 0) {
        submitter.awaitAll(view -> view.status() == RunView.Status.DONE);
      }
      if (run == SETTLED) {
        settled = liveHeap(services);
      }
    }
    double end = liveHeap(services);
    double held = 0;
    for (Server service : services) {
      held += service.metric("relot_held_bytes|relot_gaps_runs");
    }
    return Row.against(
        "The four services' live heap after 1,000 small studies",
        Row.megabytes(end) + (held == 0 ? ", no run held" : ", with runs still held"),
        Row.megabytes(settled) + " after 200",
        "within 10%",
        held == 0 && end <= MOST_GROWTH * settled);
  }

  private static Row oneLargeRun(Setting setting, Deployment deployment, List<Server> services)
      throws IOException, InterruptedException {
    OneOff plan =
        OneOff.plan(
            1,
            setting,
            "--bootstrap=" + deployment.cluster().bootstrap(),
            "--scenarios=" + SCENARIOS);
    double peak =
        services.stream()
            .mapToDouble(s -> (double) Measure.peakResidentBytes(s.pid()))
            .max()
            .orElseThrow();
    return Row.against(
        "30,000 scenarios, with 1 GB heaps and Kafka's default record limit",
        "%s; the largest process %s".formatted(Row.time(plan.seconds()), Row.megabytes(peak)),
        "",
        "all counted",
        new ObjectMapper().readTree(plan.output()).at("/study/counted").asInt() == SCENARIOS);
  }

  /** The bytes that survive a full collection, which is the last figure of a class histogram. */
  private static double liveHeap(List<Server> services) throws IOException, InterruptedException {
    Thread.sleep(IDLE_MILLIS);
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    double bytes = 0;
    for (Server service : services) {
      Process histogram =
          new ProcessBuilder(jcmd, "" + service.pid(), "GC.class_histogram").start();
      bytes += Measure.lastNumber(new String(histogram.getInputStream().readAllBytes(), UTF_8));
    }
    return bytes;
  }
}
