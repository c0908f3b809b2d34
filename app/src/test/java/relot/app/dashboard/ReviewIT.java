package relot.app.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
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

/** A day's forecast and recommendation outlast the services, and meet its sales on the page. */
class ReviewIT {
  private static final String LINE =
      """
      periods: 4
      calendar: {period: day, working_days: 7, zone: "%s"}
      capacity: 90
      families: {"<b>x</b>": {setup_time: 1}}
      demand: {poisson: {mean: 20}}
      holding_cost: {serviceable: 1}
      shortage: {backlog_cost: 9}
      items: [{item: a, family: "<b>x</b>"}, b]
      """;

  /** It is now past noon there, so a day ends only when the clock is moved. */
  private final ZoneOffset zone = ZoneOffset.ofHours(12 - LocalTime.now(ZoneOffset.UTC).getHour());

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
  void whatWasPlannedIsComparedOnceTheDayHasClosed() throws Exception {
    clock = new MovedClock(directory.resolve("clock"));
    broker =
        EmbeddedBroker.start(
            directory.resolve("broker"),
            0,
            Map.of("log.message.timestamp.after.max.ms", Long.toString(Long.MAX_VALUE)));
    start(0);
    api.send("PUT", "/api/lines/hall", LINE.formatted(zone));
    api.awaitJson("/api/review", review -> !review.at("/groups/0/ahead").isEmpty());
    assertThat(api.get("/api/review").json().at("/groups/0/past")).isEmpty();
    JsonNode row =
        api.awaitJson("/api/items/a/lots", own -> !own.path("replanning").asBoolean(true));
    api.send(
        "POST",
        "/api/lots",
        "{\"item\": \"a\", \"manufacture\": 10, \"revision\": %s}".formatted(row.get("revision")));
    api.awaitJson("/api/review", review -> review.at("/groups/0/ahead/0/released").asInt() == 10);

    host.close();
    start(1);
    api.send(
        "POST",
        "/api/movements",
        "{\"id\": \"1\", \"item\": \"a\", \"time\": \"%s\", \"kind\": \"demand\", \"quantity\": 16}"
            .formatted(LocalDate.now(zone)));
    JsonNode family =
        api.awaitJson(
                "/api/review",
                review ->
                    review.at("/groups/0/total/periods").asInt() == 2
                        && review.at("/groups/0/total/scored").asInt() == 1
                        && review.path("without_outlook").asInt() == 0)
            .at("/groups/2");

    assertThat(family.at("/total/recommended/units").asDouble())
        .isEqualTo(row.path("manufacture").asDouble());
    assertThat(family.at("/total/released/units").asDouble()).isEqualTo(10);
    assertThat(family.at("/total/stock_outs").asInt()).isOne();
    assertThat(family.at("/ahead/0/load/mean").asDouble())
        .isGreaterThan(family.at("/ahead/0/manufacture/mean").asDouble());
    assertThat(api.get("/api/review.xlsx").body()).startsWith("PK");
    try (var browser = new Browser()) {
      browser.open(api.base() + "/#/review");
      browser.awaitText("main", "25% too high");
      assertThat(browser.texts("td b")).contains("hall: <b>x</b>", "hall: in no family");
      assertThat(browser.complaints()).isEmpty();
    }
  }

  /** Each port has a data directory of its own, so the stores come from their changelogs. */
  private void start(int daysAhead) throws IOException {
    clock.setAhead(daysAhead);
    int port = Ports.free();
    host =
        clock.start(
            new Cluster(broker.address()), port, List.of("replanner", "sddp-service", "dashboard"));
    api = new Api(URI.create("http://127.0.0.1:" + port));
    await()
        .atMost(TestCluster.PATIENCE)
        .ignoreExceptions()
        .until(() -> api.get("/health").status() == 200);
  }
}
