package relot.app.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import relot.app.host.Ports;
import relot.app.testing.Follower;
import relot.app.testing.ReplayedLine;
import relot.app.testing.TestCluster;
import relot.reports.json.RecordJson;
import relot.runtime.ServiceHost;
import relot.runtime.cluster.Cluster;
import relot.runtime.topic.TopicReader;
import relot.schemas.Topics;

/** {@code kill -9} at seeded moments while a live line replans, week after week. */
class LineKillsIT {
  private static final List<String> VICTIMS =
      Faults.FULL
          ? List.of(
              "sddp-service", "replanner", "sddp-service-2", "broker", "replanner", "sddp-service")
          : List.of("sddp-service", "replanner");

  /** Holds every process's log, and is kept when a test fails. */
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path directory;

  @RegisterExtension final TestCluster calm = new TestCluster();
  @RegisterExtension final TestCluster struck = new TestCluster();

  private final Random random = new Random(Faults.SEED);

  @Test
  void thePlansAreTheUndisturbedOnes() throws Exception {
    ReplayedLine line = ReplayedLine.in(directory, 2 * VICTIMS.size() + 1);
    ServiceHost host = calm.start("replanner", "sddp-service");
    line.begin(calm.cluster());
    List<String> undisturbed = plansOf(line, calm.cluster());
    host.close();

    try (var processes = new Processes(directory)) {
      Cluster cluster = struck.cluster();
      if (VICTIMS.contains("broker")) {
        String port = Integer.toString(Ports.free());
        processes.start("broker", "broker", "--kafka-port", port);
        cluster = new Cluster("127.0.0.1:" + port);
      }
      for (String name :
          VICTIMS.stream().filter(victim -> !victim.equals("broker")).distinct().toList()) {
        processes.start(
            name,
            "service",
            name.replace("-2", ""),
            "--bootstrap",
            cluster.bootstrap(),
            "--prefix",
            cluster.prefix(),
            "--port",
            "0");
      }
      processes.awaitReady();
      line.begin(cluster);
      try (var requests = new Follower<>(cluster, Topics.REQUESTS)) {
        LocalDate week = LocalDate.MIN;
        for (String victim : VICTIMS) {
          LocalDate last = week;
          week =
              requests
                  .until(
                      "line/" + ReplayedLine.NAME,
                      request -> request.getLive().getPeriodStart().isAfter(last))
                  .getLive()
                  .getPeriodStart();
          assertThat(week)
              .as("a week that is left to strike %s in", victim)
              .isBefore(line.lastWeek());
          Thread.sleep(random.nextInt(victim.equals("replanner") ? 1_200 : 400));
          processes.get(victim).kill();
          processes.restart(victim);
          Faults.report("killed %s while the line replanned the week from %s", victim, week);
        }
      }
      assertThat(plansOf(line, cluster)).isEqualTo(undisturbed);
      Faults.report(
          "all %d plans of the line and its items are the undisturbed ones", undisturbed.size());
      processes.awaitHealthy();
      processes.assertAllStopCleanly();
    }
  }

  /** Every record on both topics, repeats too, without its ids and times. */
  private static List<String> plansOf(ReplayedLine line, Cluster cluster) {
    try (var lines = new Follower<>(cluster, Topics.LINE_PLANS);
        var items = new Follower<>(cluster, Topics.PLANS)) {
      lines.until(
          ReplayedLine.NAME, plan -> plan.getLive().getPeriodStart().equals(line.lastWeek()));
      ReplayedLine.ITEMS.forEach(
          item ->
              items.until(item, plan -> plan.getLive().getPeriodStart().equals(line.lastWeek())));
    }
    var plans = new ArrayList<String>();
    try (var reader = new TopicReader(cluster, List.of(Topics.PLANS, Topics.LINE_PLANS))) {
      reader.catchUp(
          message -> {
            ObjectNode plan =
                RecordJson.fieldsOf(message.value().orElseThrow())
                    .remove(List.of("run", "submitted_at", "made_at"));
            plan.withObjectProperty("live").remove("version");
            plans.add(plan.toString());
          });
    }
    return plans.stream().sorted().toList();
  }
}
