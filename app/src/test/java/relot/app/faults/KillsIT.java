package relot.app.faults;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import relot.app.host.Ports;
import relot.app.testing.TestCluster;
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

  @RegisterExtension final TestCluster kafka = new TestCluster();

  @Test
  void killingTheWholeUpProcessLosesNothing() throws Exception {
    try (Processes processes = new Processes(directory)) {
      String port = Integer.toString(Ports.free());
      processes.start("up", "up", "--kafka-port", port, "--port", "0");
      killInTurn(
          new Cluster("127.0.0.1:" + port),
          processes,
          Collections.nCopies(Faults.FULL ? 5 : 1, "up"));
    }
  }

  @Test
  void killingAnyOneServiceLosesNothing() throws Exception {
    List<String> all = new ArrayList<>();
    for (Service service : ServiceHost.available()) {
      all.addAll(Collections.nCopies(service.servesHttp() ? 1 : 3, service.name()));
    }
    Collections.shuffle(all, random);
    List<String> victims = Faults.FULL ? all : all.subList(0, 2);
    try (Processes processes = new Processes(directory)) {
      for (String name : new TreeSet<>(all)) {
        if (victims.contains(name)) {
          processes.start(name, kafka.withCluster("service", name, "--port", "0"));
        } else {
          kafka.start(name);
        }
      }
      killInTurn(kafka.cluster(), processes, victims);
    }
  }

  private void killInTurn(Cluster cluster, Processes processes, List<String> victims)
      throws Exception {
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
