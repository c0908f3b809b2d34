package relot.app.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.app.testing.Follower;
import relot.app.testing.Result;
import relot.app.testing.TestCluster;
import relot.schemas.Topics;
import relot.schemas.avro.Plan;

class LiveAgainstBacktestIT {
  private static final LocalDate FIRST_MONDAY = LocalDate.parse("2024-01-01");
  private static final int WEEKS = 12;
  private static final int WARM_UP = 8;

  @RegisterExtension final TestCluster kafka = new TestCluster();
  @TempDir Path folder;

  /** With a start, assumed production takes a live item through the backtest's own periods. */
  @ParameterizedTest
  @CsvSource({
    "decide_first, backlog_cost, 12, false",
    "observe_first, lost_sale_cost, 11, false",
    "decide_first, lost_sale_cost, 12, true",
    "observe_first, backlog_cost, 11, true"
  })
  void feedingTwiceAndShuffledEndsInTheBacktestsTotalsAndDecision(
      String timing, String shortage, int lastPlannedWeek, boolean withRules) throws IOException {
    String template = template(timing, shortage, withRules);
    List<String> lines = lines();
    String sorted = history("sorted.csv", lines);
    Collections.shuffle(lines, new Random(1));
    String shuffled = history("shuffled.csv", lines);
    JsonNode backtest =
        Result.of("backtest", template, sorted, "--warm-up", "" + WARM_UP, "--json").json();
    assertThat(backtest.get("items")).hasSize(2);

    kafka.start("replanner", "sddp-service");
    kafka.relot("item", template, "--for", sorted, "--json").json();
    for (String file : List.of(shuffled, sorted)) {
      assertThat(kafka.relot("feed", file, "--json").json().get("movements").asInt())
          .isEqualTo(lines.size());
    }

    try (var plans = new Follower<>(kafka.cluster(), Topics.PLANS)) {
      LocalDate last = FIRST_MONDAY.plusWeeks(lastPlannedWeek);
      for (JsonNode item : backtest.get("items")) {
        String name = item.get("item").asText();
        assertAgrees(plans.until(name, plan -> plan.getLive().getPeriodStart().equals(last)), item);
      }
      // A plan asked for only now has surely seen both feeds.
      Files.writeString(Path.of(template), Files.readString(Path.of(template)) + "capacity: 9999");
      kafka.relot("item", template, "--for", sorted, "--json").json();
      for (JsonNode item : backtest.get("items")) {
        String name = item.get("item").asText();
        assertTotals(
            plans.until(name, plan -> plan.getForecast().get(0).getCapacity() != null), item);
      }
    }
  }

  private static void assertAgrees(Plan plan, JsonNode item) {
    assertTotals(plan, item);
    assertThat(plan.getDecision().getManufacture())
        .isEqualTo(item.at("/decision/manufacture").asDouble());
    assertThat(plan.getDecision().getRemanufacture())
        .isEqualTo(item.at("/decision/remanufacture").asDouble());
    JsonNode before =
        item.get("periods")
            .get(plan.getTiming().name().equals("DECIDE_FIRST") ? WEEKS - 1 : WEEKS - 2);
    assertThat(plan.getOpeningStock().getServiceable())
        .isEqualTo(before.get("serviceable").asDouble());
    assertThat(plan.getOpeningStock().getReturns())
        .isEqualTo(before.get("returns_stock").asDouble());
  }

  private static void assertTotals(Plan plan, JsonNode item) {
    var expected = new ArrayList<String>();
    item.get("periods")
        .forEach(
            period ->
                expected.add(
                    "%s %s %s"
                        .formatted(
                            period.get("start").asText(),
                            period.get("demand").asDouble(),
                            period.get("returns").asDouble())));
    assertThat(plan.getLive().getPast())
        .extracting(past -> past.getStart() + " " + past.getDemand() + " " + past.getReturns())
        .hasSize(WEEKS)
        .isEqualTo(expected);
  }

  private String template(String timing, String shortage, boolean withRules) throws IOException {
    String yaml =
        """
        periods: 4
        timing: %s
        calendar: {period: week, start: %s}
        production: assumed
        manufacturing: {unit_cost: [4, 4, 5, 4], setup_cost: 10}
        remanufacturing: {unit_cost: 1, setup_cost: 3}
        holding_cost: {serviceable: 1, returns: 0.2}
        shortage: {%s: 12}
        opening_stock: {serviceable: 6, returns: 2}
        """
            .formatted(timing, FIRST_MONDAY.plusWeeks(WARM_UP), shortage);
    String ruled =
        yaml.replace(
                    "setup_cost: 10",
                    "setup_cost: 10, lead_time: 2, lot_multiple: 4, firm_lots: [null, 9]")
                .replace("setup_cost: 3", "setup_cost: 3, lead_time: 1")
                .replace("returns: 2}", "returns: 90}")
            + "receipts: [7, 0, 11]\ndisposal: {unit_cost: 0.1}\n";
    return Files.writeString(folder.resolve("plant.yaml"), withRules ? ruled : yaml).toString();
  }

  /** Few days and sizes, so that many lines are identical. Item 007 falls quiet before the end. */
  private static List<String> lines() {
    var random = new Random(9);
    var lines = new ArrayList<String>();
    for (int week = 0; week < WEEKS; week++) {
      for (String item : week < WEEKS - 2 ? List.of("007", "pump") : List.of("pump")) {
        for (int line = 0; line < 5; line++) {
          LocalDate day = FIRST_MONDAY.plusWeeks(week).plusDays(6L * random.nextInt(2));
          lines.add(day + "," + item + "," + List.of(-2, 1, 3, 3, 8).get(random.nextInt(5)));
        }
      }
    }
    assertThat(lines.stream().distinct().count()).isLessThan(lines.size());
    return lines;
  }

  private String history(String name, List<String> lines) throws IOException {
    return Files.writeString(
            folder.resolve(name), "date,item,quantity\n" + String.join("\n", lines))
        .toString();
  }
}
