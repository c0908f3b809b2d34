package relot.app.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import relot.app.testing.TestCluster;
import relot.runtime.ServiceHost;

/** Two like lines of 30 items get the same counts. The solver is restarted between one's. */
class LineRevisionIT {
  private static final int ITEMS = 30;

  @RegisterExtension final TestCluster steady = new TestCluster();
  @RegisterExtension final TestCluster restarted = new TestCluster();

  @Test
  void aCountReplansOnlyWhatItChangesAndARestartedSolverGivesTheSamePlan() throws Exception {
    JsonNode expected = afterTwoCounts(steady, false);
    JsonNode actual = afterTwoCounts(restarted, true);

    for (String part : List.of("policies", "lower_bound", "periods")) {
      assertThat(actual.get(part)).isNotNull().isEqualTo(expected.get(part));
    }
    assertThat(actual.findValues("decision"))
        .hasSize(ITEMS)
        .isEqualTo(expected.findValues("decision"));
  }

  private static JsonNode afterTwoCounts(TestCluster kafka, boolean restarts) throws Exception {
    kafka.start("replanner", "dashboard");
    ServiceHost solver = kafka.start("sddp-service");
    var api = new Api(kafka.http());
    api.send(
        "PUT",
        "/api/lines/hall",
        """
        line: hall
        periods: 3
        timing: decide_first
        calendar: {period: day, working_days: 7}
        capacity: 200
        demand: {poisson: {mean: 5}}
        manufacturing: {setup_cost: 20, setup_time: 2}
        holding_cost: {serviceable: 1}
        shortage: {backlog_cost: 9}
        items: [%s]
        """
            .formatted(
                IntStream.range(0, ITEMS)
                    .mapToObj(
                        item ->
                            "{item: p%d, opening_stock: {serviceable: %d}}"
                                .formatted(item, item < 14 ? item / 4 : 14))
                    .collect(Collectors.joining(","))));
    awaitLots(api);
    long plans = plansOn(kafka);

    for (String item : List.of("p20", "p21")) {
      api.send("POST", "/api/counts", "{\"item\": \"%s\", \"serviceable\": -4}".formatted(item));
      awaitLots(api);
      if (restarts) {
        solver.close();
        solver = kafka.start("sddp-service");
      }
    }

    JsonNode line = api.get("/api/lines/hall/plan").json();
    for (JsonNode item : line.get("items")) {
      assertThat(
              api.get("/api/items/%s/plan".formatted(item.get("item").asText()))
                  .json()
                  .get("decision"))
          .isEqualTo(item.get("decision"));
    }
    assertThat(api.get("/api/items/p21/lots").json().get("manufacture").asDouble())
        .isGreaterThan(4);
    assertThat(plansOn(kafka) - plans)
        .as("the two counted, and those that gave up time")
        .isBetween(3L, ITEMS - 1L);
    assertThat(api.get("/api/failures").json().findValuesAsText("kind")).isEmpty();
    return line;
  }

  private static void awaitLots(Api api) {
    JsonNode lots =
        api.awaitJson(
            "/api/lots",
            list ->
                StreamSupport.stream(list.path("items").spliterator(), false)
                        .filter(
                            row ->
                                row.path("status").asText().equals("recommended")
                                    && !row.path("replanning").asBoolean())
                        .count()
                    == ITEMS);
    // A line's plan and its items' are one transaction, but come on different partitions.
    api.awaitJson(
        "/api/lines/hall/plan",
        plan ->
            plan.findValuesAsText("serviceable").stream()
                    .filter(stock -> stock.startsWith("-4"))
                    .count()
                == lots.findValuesAsText("serviceable").stream()
                    .filter(stock -> stock.startsWith("-4"))
                    .count());
  }

  private static long plansOn(TestCluster kafka) {
    return kafka.relot("watch", "plans", "--once").out().lines().count();
  }
}
