package relot.app.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import relot.runtime.cluster.Cluster;

/** Strikes a deployment at seeded moments of a study, while movements keep coming. */
final class Trial implements AutoCloseable {
  private static final int TRIES_TO_HIT_A_RUN = 5;

  private final Random random = new Random(Faults.SEED);
  private final Cluster cluster;
  private final Processes processes;
  private final JsonNode undisturbed;
  private final LiveFeed feed;

  Trial(Cluster cluster, Processes processes) {
    this.cluster = cluster;
    this.processes = processes;
    processes.awaitReady();
    undisturbed = Run.large(cluster).figures();
    feed = new LiveFeed(cluster);
  }

  /**
   * Asserts that the study ends with the undisturbed figures, and that each order is counted once.
   * A fault that came after the study's end proves too little, and is repeated.
   *
   * @param mend undoes the strike
   * @return the time from the strike until all that was so
   */
  Duration survive(String what, String victim, Runnable strike, Runnable mend) {
    for (int tries = 0; tries < TRIES_TO_HIT_A_RUN; tries++) {
      feed.start();
      try (Run run = Run.large(cluster)) {
        List<String> steps = stepsThatInvolve(victim);
        run.reach(steps.get(random.nextInt(steps.size())), 0.9 * random.nextDouble());
        strike.run();
        Instant struck = Instant.now();
        boolean unfinished = run.isUnfinished();
        String progress = run.progress();
        mend.run();

        assertThat(run.figures()).isEqualTo(undisturbed);
        feed.assertCountedOnce();
        processes.awaitHealthy();
        Duration recovery = Duration.between(struck, Instant.now());
        Faults.report(
            "%s %s at %s; all work done and right %.1f s later%s",
            what,
            victim,
            progress,
            recovery.toMillis() / 1e3,
            unfinished ? "" : " (too late to count)");
        if (unfinished) {
          return recovery;
        }
      }
    }
    throw new AssertionError("Every study had ended before " + victim + " was struck.");
  }

  void finish() throws InterruptedException {
    Faults.report("%d acknowledged orders were each counted once", feed.orders());
    processes.assertAllStopCleanly();
  }

  @Override
  public void close() {
    feed.close();
  }

  private static List<String> stepsThatInvolve(String victim) {
    if (victim.contains("scenario-generator")) {
      return List.of("scenarios");
    }
    return victim.contains("milp-fixer") ? List.of("optima") : List.of("optima", "training");
  }
}
