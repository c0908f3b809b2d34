package relot.app.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import relot.app.host.EmbeddedBroker;
import relot.app.host.Ports;
import relot.app.testing.MovedClock;
import relot.app.testing.TestCluster;
import relot.runtime.ServiceHost;
import relot.runtime.cluster.Cluster;

/** The clock moves past a shutdown, and no edit or restart brings it back. */
class ShutdownIT {
  /** It is now past noon there, so a day ends only when the clock is moved. */
  private final ZoneOffset zone = ZoneOffset.ofHours(12 - LocalTime.now(ZoneOffset.UTC).getHour());

  private static final String LINE =
      """
      periods: 4
      calendar: {period: day, working_days: 7, zone: "%s", closed: [%s]}
      capacity: [90, 0, 90, 40, 90]
      demand: 5
      shortage: {backlog_cost: 9}
      items: [a, b]
      """;

  @TempDir Path directory;
  private MovedClock clock;
  private EmbeddedBroker broker;
  private ServiceHost host;
  private Api api;

  @AfterEach
  void stop() {
    Utils.closeAllQuietly(new AtomicReference<>(), "the plant's services", host, broker);
  }

  @Test
  void itDoesNotComeBack() throws Exception {
    clock = new MovedClock(directory.resolve("clock"));
    clock.setAhead(0);
    broker =
        EmbeddedBroker.start(
            directory.resolve("broker"),
            0,
            Map.of("log.message.timestamp.after.max.ms", Long.toString(Long.MAX_VALUE)));
    int port = Ports.free();
    start(port);
    LocalDate today = LocalDate.now(zone);
    edit("PUT", "/api/lines/hall", LINE.formatted(zone, today.plusDays(2)));
    assertHours("hall", 90, 0, 0, 40);

    host.close();
    clock.setAhead(3);
    start(port);
    api.awaitJson(
        "/api/lines/hall/plan",
        plan -> plan.at("/live/period_start").asText().equals(today.plusDays(3).toString()));
    assertHours("hall", 40, 90, 90, 90);

    edit("POST", "/api/lines/hall/rename", "{\"name\": \"press\"}");
    assertHours("press", 40, 90, 90, 90);
    edit("POST", "/api/lines/press/changes", "{\"problem\": {\"capacity\": 70}}");
    assertHours("press", 70, 70, 70, 70);
    for (int id : List.of(3, 2)) {
      edit("DELETE", "/api/imports/" + id, "");
    }
    assertHours("hall", 40, 90, 90, 90);

    edit("POST", "/api/moves", "{\"items\": [\"a\", \"b\"], \"line\": null}");
    awaitPlans();
    assertThat(api.get("/api/items/a/plan").json().get("forecast").findValues("capacity"))
        .extracting(JsonNode::asInt)
        .containsExactly(40, 90, 90, 90);
    edit("POST", "/api/moves", "{\"items\": [\"a\"], \"line\": \"hall\"}");
    assertHours("hall", 40, 90, 90, 90);
  }

  private void start(int port) {
    host =
        clock.start(
            new Cluster(broker.address()), port, List.of("replanner", "sddp-service", "dashboard"));
    api = new Api(URI.create("http://127.0.0.1:" + port));
    await()
        .atMost(TestCluster.PATIENCE)
        .ignoreExceptions()
        .until(() -> api.get("/health").status() == 200);
  }

  private void edit(String method, String path, String body) throws Exception {
    Api.Answer answer = api.send(method, path, body);
    assertThat(answer.status()).as(answer.body()).isEqualTo(200);
  }

  /** Its plan and its calendar must agree. */
  private void assertHours(String line, Integer... hours) throws Exception {
    awaitPlans();
    JsonNode plan = api.awaitJson("/api/lines/%s/plan".formatted(line), any -> any.has("run"));
    for (JsonNode each : List.of(plan, api.get("/api/lines/%s/calendar".formatted(line)).json())) {
      assertThat(each.get("periods").findValues("capacity"))
          .extracting(JsonNode::asInt)
          .startsWith(hours);
    }
  }

  private void awaitPlans() {
    api.awaitJson("/api/lots", list -> !list.findValuesAsText("replanning").contains("true"));
  }
}
