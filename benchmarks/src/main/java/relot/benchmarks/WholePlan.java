package relot.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.function.Consumer;

/** {@code relot plan} with the study, as a user waits for it: JVM start and topic hops included. */
final class WholePlan implements Benchmark {
  private static final double COLD_SECONDS = 15;
  private static final double COLD_BYTES = 2e9;
  private static final double WARM_SECONDS = 3;
  private static final double MOST_FOR_TEN_TIMES = 12;
  private static final int COLD_TURNS = 7;
  private static final int WARM_TURNS = 21;

  private interface Command {
    OneOff run() throws IOException, InterruptedException;
  }

  private record Pair(OneOff ours, OneOff released) {
    boolean isWithin(double seconds) {
      return ours.seconds() <= Math.min(seconds, released.seconds());
    }
  }

  @Override
  public void run(Setting setting, Consumer<Row> rows) throws IOException, InterruptedException {
    Setting release = setting.withRelease(1);
    Pair cold = inTurns(COLD_TURNS, () -> OneOff.plan(1, setting), () -> OneOff.plan(1, release));
    rows.accept(
        Row.against(
            "`plan` on `paper-stationary` with the study, from a cold start with its own broker",
            Row.time(cold.ours.seconds()) + ", " + Row.megabytes((double) cold.ours.peakBytes()),
            Row.ofRelease(cold.released.seconds()),
            "no slower; 15 s, 2 GB",
            cold.isWithin(COLD_SECONDS) && cold.ours.peakBytes() <= COLD_BYTES));

    try (var deployment = new Deployment(setting)) {
      deployment.start("up");
      String cluster = "--bootstrap=" + deployment.cluster().bootstrap();
      double first = OneOff.plan(1, setting, cluster).seconds();
      OneOff.plan(2, setting, cluster);
      Pair pair;
      try (var other = new Deployment(release)) {
        other.start("up");
        String its = "--bootstrap=" + other.cluster().bootstrap();
        OneOff.plan(3, release, its);
        pair =
            inTurns(
                WARM_TURNS,
                () -> OneOff.plan(1, setting, cluster),
                () -> OneOff.plan(1, release, its));
      }
      double warm = pair.ours.seconds();
      double large = OneOff.plan(3, setting, cluster, "--scenarios=3000").seconds();
      double orTools = OneOff.plan(1, setting, cluster, "--engine=ortools").seconds();
      rows.accept(
          Row.against(
              "The same on a running `relot up`",
              "%s (its first run: %s)".formatted(Row.time(warm), Row.time(first)),
              Row.ofRelease(pair.released.seconds())
                  + "; "
                  + Row.time(orTools)
                  + " (`--engine ortools`)",
              "no slower; 3 s",
              pair.isWithin(WARM_SECONDS)));
      rows.accept(
          Row.against(
              "The same with 3,000 scenarios",
              Row.time(large) + ", " + Row.ratio(large / warm),
              Row.time(warm) + " (300)",
              "at most 12×",
              large / warm <= MOST_FOR_TEN_TIMES));
    }
  }

  /** The medians. Taking turns, both meet the same changes in the machine's speed. */
  private static Pair inTurns(int turns, Command ours, Command released)
      throws IOException, InterruptedException {
    var own = new ArrayList<OneOff>();
    var other = new ArrayList<OneOff>();
    for (int turn = 0; turn < turns; turn++) {
      own.add(ours.run());
      other.add(released.run());
    }
    return new Pair(OneOff.median(own), OneOff.median(other));
  }
}
