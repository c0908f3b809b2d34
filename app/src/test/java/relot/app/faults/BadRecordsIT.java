package relot.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import relot.app.faults.BadRecords.Bad;
import relot.app.testing.TestCluster;
import relot.runtime.Service;
import relot.runtime.ServiceHost;
import relot.runtime.cluster.Cluster;
import relot.runtime.topic.TopicReader;
import relot.runtime.topic.TopicWriter;
import relot.schemas.Topic;
import relot.schemas.Topics;

class BadRecordsIT {
  /** The topics that bring work. Services also read others, and pass over what is bad there. */
  private static final List<Topic<?>> INPUTS =
      List.of(
          Topics.ITEMS,
          Topics.MOVEMENTS,
          Topics.STATEMENTS,
          Topics.REQUESTS,
          Topics.SCENARIOS,
          Topics.FIXED_BINARIES,
          Topics.POLICIES);

  @RegisterExtension final TestCluster kafka = new TestCluster();

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path directory;

  @Test
  void badRecordsOnEveryTopicAreReportedAndLaterWorkIsRight() throws Exception {
    Cluster cluster = kafka.cluster();
    try (Processes processes = new Processes(directory);
        TopicWriter writer = new TopicWriter(cluster)) {
      List<String> names = start(processes);
      JsonNode undisturbed = Run.small(cluster).figures();

      List<Bad> sent = new ArrayList<>(BadRecords.unreadable());
      sent.addAll(BadRecords.invalid());
      sent.forEach(bad -> writer.write(bad.topic(), bad.key(), bad.value()));

      awaitReports(cluster, sent);
      assertThat(Run.small(cluster).figures()).isEqualTo(undisturbed);
      try (LiveFeed feed = new LiveFeed(cluster)) {
        feed.assertCountedOnce();
      }
      StringBuilder metrics = new StringBuilder();
      for (String name : names) {
        assertThat(get(processes.get(name).http().resolve("/health"))).contains("\"up\"");
        metrics.append(get(processes.get(name).http().resolve("/metrics")));
      }
      assertThat(metrics)
          .containsPattern("relot_failures_total\\{.*service=\"milp-fixer\".*} [1-9]");
      URI fixer = processes.get(Faults.FULL ? "milp-fixer" : "up").http().resolve("/metrics");
      await()
          .atMost(TestCluster.PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(get(fixer))
                      .contains("relot_lag{service=\"milp-fixer\",topic=\"scenarios\"} 0.0"));
      processes.assertAllStopCleanly();
      Faults.report("%d bad records on %d topics stopped nothing", sent.size(), Topics.ALL.size());
    }
  }

  private List<String> start(Processes processes) {
    List<String> names = List.of("up");
    if (Faults.FULL) {
      names = ServiceHost.available().stream().map(Service::name).toList();
      names.forEach(
          name -> processes.start(name, kafka.withCluster("service", name, "--port", "0")));
    } else {
      processes.start("up", kafka.withCluster("up", "--port", "0"));
    }
    processes.awaitReady();
    return names;
  }

  /** A tombstone may pass in silence. Any other bad input is named on {@code failures}. */
  private static void awaitReports(Cluster cluster, List<Bad> sent) {
    List<String> expected =
        sent.stream()
            .filter(bad -> bad.value() != null && INPUTS.contains(bad.topic()))
            .map(bad -> cluster.nameOf(bad.topic()) + " " + bad.key())
            .toList();
    Set<String> reported = new HashSet<>();
    try (TopicReader failures = new TopicReader(cluster, List.of(Topics.FAILURES))) {
      await()
          .pollInSameThread()
          .atMost(TestCluster.PATIENCE)
          .untilAsserted(
              () -> {
                failures.poll(Duration.ofMillis(50)).stream()
                    .flatMap(message -> message.read(Topics.FAILURES).stream())
                    .filter(
                        failure -> failure.getOrigin() != null && !failure.getMessage().isBlank())
                    .forEach(
                        f -> reported.add(f.getOrigin().getTopic() + " " + f.getOrigin().getKey()));
                assertThat(reported).containsAll(expected);
              });
    }
  }

  private static String get(URI address) throws Exception {
    HttpResponse<String> response =
        HttpClient.newHttpClient()
            .send(HttpRequest.newBuilder(address).build(), HttpResponse.BodyHandlers.ofString());
    assertThat(response.statusCode()).as("%s: %s", address, response.body()).isEqualTo(200);
    return response.body();
  }
}
