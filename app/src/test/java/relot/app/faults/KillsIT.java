package relot.app.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import relot.app.host.Ports;
import relot.runtime.Cluster;
import relot.runtime.Service;
import relot.runtime.ServiceHost;

/** {@code kill -9} at seeded moments of a run, while movements keep coming. */
class KillsIT {
  private static final Duration RESUMES_WITHIN = Duration.ofSeconds(30);
  private static final int TRIES_TO_HIT_A_RUN = 5;

  /** Holds every process's log, and is kept when a test fails. */
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path directory;

  private final SoftAssertions softly = new SoftAssertions();
  private final Random random = new Random(Faults.SEED);
  private final String port = Integer.toString(Ports.free());
  private final Cluster cluster = new Cluster("127.0.0.1:" + port);

  @Test
  void killingTheWholeUpProcessLosesNothing() throws Exception {
    try (Processes processes = new Processes(directory)) {
      processes.start("up", "up", "--kafka-port", port, "--port", "0");
      killInTurn(processes, Collections.nCopies(Faults.FULL ? 5 : 1, "up"));
    }
  }

  @Test
  @EnabledIfSystemProperty(named = Faults.PROPERTY, matches = Faults.FULL_RUN)
  void killingAnyOneServiceLosesNothing() throws Exception {
    try (Processes processes = new Processes(directory)) {
      processes.start("broker", "broker", "--kafka-port", port);
      List<String> victims = new ArrayList<>();
      for (Service service : ServiceHost.available()) {
        String name = service.name();
        processes.start(name, "service", name, "--bootstrap", cluster.bootstrap(), "--port", "0");
        victims.addAll(Collections.nCopies(service.servesHttp() ? 1 : 3, name));
      }
      Collections.shuffle(victims, random);
      killInTurn(processes, victims);
    }
  }

  private void killInTurn(Processes processes, List<String> victims) throws Exception {
    processes.awaitReady();
    JsonNode undisturbed = Run.large(cluster).figures();
    try (LiveFeed feed = new LiveFeed(cluster)) {
      for (String victim : victims) {
        int tries = 1;
        while (!killInMidRun(processes, victim, feed, undisturbed)) {
          assertThat(++tries)
              .as("tries to kill in mid-run")
              .isLessThanOrEqualTo(TRIES_TO_HIT_A_RUN);
        }
      }
      Faults.report("%d acknowledged orders were each counted once", feed.orders());
    }
    processes.assertAllStopCleanly();
    softly.assertAll();
  }

  /** Returns false if the run had finished before the kill, which then proves too little. */
  private boolean killInMidRun(
      Processes processes, String victim, LiveFeed feed, JsonNode undisturbed) {
    feed.start();
    try (Run run = Run.large(cluster)) {
      List<String> steps = stepsThatInvolve(victim);
      run.reach(steps.get(random.nextInt(steps.size())), 0.9 * random.nextDouble());
      processes.get(victim).kill();
      Instant killed = Instant.now();
      boolean unfinished = run.isUnfinished();
      String progress = run.progress();
      processes.restart(victim);

      assertThat(run.figures()).isEqualTo(undisturbed);
      feed.assertCountedOnce();
      processes.awaitReady();
      Duration recovery = Duration.between(killed, Instant.now());
      Faults.report(
          "killed %-18s at %s; all work done and right %.1f s later%s",
          victim, progress, recovery.toMillis() / 1e3, unfinished ? "" : " (too late to count)");
      if (Faults.FULL) {
        softly
            .assertThat(recovery)
            .as("recovery from killing %s", victim)
            .isLessThan(RESUMES_WITHIN);
      }
      return unfinished;
    }
  }

  private static List<String> stepsThatInvolve(String victim) {
    return switch (victim) {
      case "scenario-generator" -> List.of("scenarios");
      case "milp-fixer" -> List.of("optima");
      default -> List.of("optima", "training");
    };
  }
}
