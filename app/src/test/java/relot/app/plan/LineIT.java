package relot.app.plan;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import relot.app.testing.ReplayedLine;
import relot.app.testing.Result;
import relot.app.testing.TestCluster;
import relot.schemas.Topics;
import relot.schemas.avro.AbsenceKind;
import relot.schemas.avro.AbsentItem;
import relot.schemas.avro.Failure;
import relot.schemas.avro.FailureKind;
import relot.schemas.avro.IterationBounds;
import relot.schemas.avro.LineItemPlan;
import relot.schemas.avro.LinePlan;

class LineIT {
  private static final String STATED =
      """
      line: hall
      periods: 3
      timing: decide_first
      capacity: 12
      demand: {poisson: {mean: 5}}
      holding_cost: {serviceable: 1}
      shortage: {backlog_cost: 9}
      """;

  @RegisterExtension final TestCluster kafka = new TestCluster();
  private final Records records = new Records(kafka);
  @TempDir Path folder;

  @Test
  void planGivesLotsThatFitAndAStudyOfTheLineOrOfOneItem() throws IOException {
    kafka.start(Records.PIPELINE);
    String file = file(STATED + "scenarios: 5\nitems: [b, a]");
    JsonNode plan = kafka.relot("plan", file, "--json").json();
    assertThat(plan.get("items")).map(item -> item.get("item").asText()).containsExactly("b", "a");
    assertThat(plan.get("items"))
        .map(item -> item.at("/decision/manufacture").asInt())
        .containsExactly(6, 6);
    assertThat(records.all(Topics.BOUNDS))
        .extracting(IterationBounds::getItem)
        .containsOnly("hall")
        .hasSize(plan.get("bounds").size() + plan.at("/study/bounds").size());
    assertThat(plan.at("/study/counted").asInt()).isEqualTo(5);
    assertThat(plan.at("/study/gap2/mean").asDouble()).isPositive();
    assertThat(plan.at("/study/value_of_foresight").asDouble()).isPositive();
    assertThat(kafka.relot("plan", "--follow", plan.get("run").asText(), "--json").json())
        .isEqualTo(plan);
    assertThat(kafka.relot("plan", file).out())
        .contains(
            "Start now, in 12 of the 12 of line time",
            "tight",
            "No policy costs less than",
            "knowing the future would save");
    JsonNode alone = kafka.relot("plan", file, "--item", "a", "--json").json();
    assertThat(alone.get("decision")).isEqualTo(plan.at("/items/1/alone"));
    assertThat(alone.at("/study/counted").asInt()).isEqualTo(5);
    String overfull = file("{line: l, periods: 1, capacity: 10, demand: 7, items: [a, b]}");
    assertThat(List.of(kafka.relot("plan", overfull).exit(), Result.of("solve", overfull).exit()))
        .containsOnly(3);
  }

  @Test
  void aLargeLineGetsRegretAndGap3AloneWhateverTheCopies() throws IOException {
    kafka.start(1, Records.PIPELINE);
    String file =
        file(
            STATED.replace("12", "60").replace("periods: 3", "periods: 2")
                + "scenarios: 4\nitems: [a, b, c, d, e, f, g, h, i, j, k]");
    JsonNode study = kafka.relot("plan", file, "--json").json().get("study");
    assertThat(study.get("final").asBoolean()).isTrue();
    assertThat(List.of("gap1", "gap2", "lower_bound")).noneMatch(study::has);
    assertThat(study.at("/regret/mean").asDouble()).isPositive();
    assertThat(study.at("/gap3/mean").asDouble()).isPositive();

    kafka.start(2, Records.PIPELINE);
    assertThat(kafka.relot("plan", file, "--json").json().get("study")).isEqualTo(study);
  }

  @Test
  void aLineWhoseStudyFailsStillGetsItsPlan() throws IOException {
    kafka.start(Records.PIPELINE);
    Result result = kafka.relot("plan", file(STATED + "items: [a, b]"), "--deadline", "0.001");

    assertThat(result.exit()).isNotZero();
    assertThat(result.out()).contains("Start now");
  }

  @Test
  void aLiveLineMakesTheBacktestsDecisionsWithOnePlanForEachWeek() throws IOException {
    ReplayedLine line = ReplayedLine.in(folder, 3);
    JsonNode backtest =
        Result.of(
                "backtest",
                line.file(),
                line.sales(),
                "--warm-up",
                "" + ReplayedLine.WARM_UP,
                "--json")
            .json();
    assertThat(backtest.at("/total/hindsight_cost").asDouble())
        .isLessThan(backtest.at("/total/cost").asDouble());
    kafka.start("replanner", "sddp-service");
    kafka.start("sddp-service");
    line.begin(kafka.cluster());
    records.awaitSome(
        Topics.LINE_PLANS, 1, plan -> plan.getLive().getPeriodStart().equals(line.lastWeek()));
    assertThat(records.all(Topics.LINE_PLANS))
        .hasSize(4)
        .allSatisfy(
            plan ->
                assertThat(plan.getPeriods().get(0).getLoad())
                    .isLessThanOrEqualTo(plan.getPeriods().get(0).getCapacity()))
        .anyMatch(plan -> plan.getPeriods().get(0).getTight());
    for (JsonNode item : backtest.get("items")) {
      var expected = new ArrayList<>(item.get("periods").findValues("manufacture"));
      expected.add(item.at("/decision/manufacture"));
      assertThat(
              records.awaitSome(
                  Topics.PLANS, 4, plan -> plan.getItem().equals(item.get("item").asText())))
          .extracting(plan -> plan.getDecision().getManufacture())
          .isEqualTo(expected.stream().map(JsonNode::asDouble).toList());
    }
  }

  @Test
  void anItemThatFailsIsLeftOutAndOneThatTheFileDropsLeaves() throws IOException {
    kafka.start("replanner", "sddp-service");
    kafka
        .relot(
            "item",
            file(STATED + "items: [a, b, {item: rigid, demand: 99, shortage: null}]"),
            "--json")
        .json();
    LinePlan first = records.awaitSome(Topics.LINE_PLANS, 1, plan -> true).get(0);
    assertThat(first.getItems()).extracting(LineItemPlan::getItem).containsExactly("a", "b");
    assertThat(first.getLeftOut()).containsExactly(new AbsentItem("rigid", AbsenceKind.FAILED));
    assertThat(records.awaitSome(Topics.FAILURES, 1, failure -> true))
        .singleElement()
        .extracting(Failure::getItem, Failure::getKind)
        .containsExactly("rigid", FailureKind.INFEASIBLE);
    assertThat(kafka.relot("item", file(STATED + "items: [a, c]")).err())
        .contains("no longer lists: b, rigid");
    LinePlan second = records.awaitSome(Topics.LINE_PLANS, 2, plan -> true).get(1);
    assertThat(second.getItems()).extracting(LineItemPlan::getItem).containsExactly("a", "c");
    assertThat(second.getLeftOut()).isEmpty();
  }

  private String file(String yaml) throws IOException {
    return Files.writeString(folder.resolve("p.yaml"), yaml).toString();
  }
}
