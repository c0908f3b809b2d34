package relot.app.faults;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import relot.app.host.Ports;
import relot.runtime.Service;
import relot.runtime.ServiceHost;
import relot.runtime.cluster.Cluster;

/** {@code kill -9} at seeded moments of a run, while movements keep coming. */
class KillsIT {
  private static final Duration RESUMES_WITHIN = Duration.ofSeconds(30);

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
      killInTurn(processes, Faults.FULL ? victims : victims.subList(0, 1));
    }
  }

  private void killInTurn(Processes processes, List<String> victims) throws Exception {
    try (Trial trial = new Trial(cluster, processes)) {
      for (String victim : victims) {
        Duration recovery =
            trial.survive(
                "killed",
                victim,
                () -> processes.get(victim).kill(),
                () -> processes.restart(victim));
        if (Faults.FULL) {
          softly
              .assertThat(recovery)
              .as("recovery from killing %s", victim)
              .isLessThan(RESUMES_WITHIN);
        }
      }
      trial.finish();
    }
    softly.assertAll();
  }
}
