package relot.benchmarks;

import java.io.IOException;
import java.util.function.Consumer;

/** {@code relot plan} with the study, as a user waits for it: JVM start and topic hops included. */
final class WholePlan implements Benchmark {
  private static final double COLD_SECONDS = 15;
  private static final double COLD_BYTES = 2e9;
  private static final double WARM_SECONDS = 3;
  private static final double MOST_FOR_TEN_TIMES = 12;

  @Override
  public void run(Setting setting, Consumer<Row> rows) throws IOException, InterruptedException {
    Setting release = setting.withRelease();
    OneOff cold = OneOff.plan(3, setting);
    rows.accept(
        Row.against(
            "`plan` on `paper-stationary` with the study, from a cold start with its own broker",
            Row.time(cold.seconds()) + ", " + Row.megabytes((double) cold.peakBytes()),
            Row.ofRelease(OneOff.plan(3, release).seconds()),
            "15 s, 2 GB",
            cold.seconds() <= COLD_SECONDS && cold.peakBytes() <= COLD_BYTES));

    double released;
    try (var deployment = new Deployment(release)) {
      deployment.start("up");
      String cluster = "--bootstrap=" + deployment.cluster().bootstrap();
      OneOff.plan(3, release, cluster);
      released = OneOff.plan(5, release, cluster).seconds();
    }
    try (var deployment = new Deployment(setting)) {
      deployment.start("up");
      String cluster = "--bootstrap=" + deployment.cluster().bootstrap();
      double first = OneOff.plan(1, setting, cluster).seconds();
      OneOff.plan(2, setting, cluster);
      double warm = OneOff.plan(5, setting, cluster).seconds();
      double large = OneOff.plan(3, setting, cluster, "--scenarios=3000").seconds();
      double orTools = OneOff.plan(1, setting, cluster, "--engine=ortools").seconds();
      rows.accept(
          Row.against(
              "The same on a running `relot up`",
              "%s (its first run: %s)".formatted(Row.time(warm), Row.time(first)),
              Row.ofRelease(released) + "; " + Row.time(orTools) + " (`--engine ortools`)",
              "3 s",
              warm <= WARM_SECONDS));
      rows.accept(
          Row.against(
              "The same with 3,000 scenarios",
              Row.time(large) + ", " + Row.ratio(large / warm),
              Row.time(warm) + " (300)",
              "at most 12×",
              large / warm <= MOST_FOR_TEN_TIMES));
    }
  }
}
