package relot.app.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import relot.app.testing.Result;
import relot.app.testing.TestCluster;
import relot.app.testing.Workshop;
import relot.desk.view.ClusterView;
import relot.desk.view.LiveLines;
import relot.feeds.Statements;
import relot.live.facts.ExportLine;
import relot.model.input.LineDefinition;
import relot.runtime.ServiceHost;
import relot.schemas.Items;
import relot.schemas.Topics;
import relot.schemas.avro.ItemStatement;

/** An item master through each command that takes one, against the same items taken singly. */
class ItemMasterIT {
  private static final String DEFAULTS =
      """
      periods: 3
      timing: decide_first
      holding_cost: {serviceable: 1}
      shortage: {backlog_cost: 9}
      """;
  private static final Map<String, Integer> SETUP_COSTS = Map.of("pump", 200, "seal", 2);

  @RegisterExtension final TestCluster kafka = new TestCluster();
  @TempDir Path folder;
  private String master;

  @BeforeEach
  void writeFiles() throws IOException {
    var ledger = new StringBuilder("Date,Type,Item,Qty\n2025-01-06,Sale,stray,-1\n");
    for (int week = 0; week < 10; week++) {
      LocalDate day = LocalDate.of(2025, 1, 6).plusWeeks(week);
      ledger.append(
          "%1$s,Sale,pump,-%2$d\n%1$s,Sale,seal,-%2$d\n%1$s,Transfer,seal,40\n"
              .formatted(day, 8 + week % 3));
    }
    file("ledger.csv", ledger.toString());
    file("items.csv", "item,manufacturing.setup_cost\npump,200\nseal,2\nStray,5\n");
    master = file("master.yaml", DEFAULTS + "items: items.csv\nhistory: ledger.csv");
  }

  @Test
  void planGivesEachItemThePlanOfItsOwnFile() throws IOException {
    kafka.start(ServiceHost.named(List.of("sddp-service")), kafka.settings());
    Result all = kafka.relot("plan", master, "--json");
    assertThat(all.err())
        .contains(
            "lacks 1 item of the history",
            "no lines for 1 item",
            "'Stray' and the history's 'stray'");
    assertThat(all.json().get("items")).hasSize(2);
    for (JsonNode plan : all.json().get("items")) {
      JsonNode own = kafka.relot("plan", alone(plan), "--no-study", "--json").json();
      assertThat(plan.get("policies")).isEqualTo(own.get("policies"));
    }
    assertThat(all.json().at("/items/0/decision")).isNotEqualTo(all.json().at("/items/1/decision"));
    assertThat(
            kafka
                .relot("plan", master, "--item", "seal", "--no-study", "--json")
                .json()
                .get("decision"))
        .isEqualTo(all.json().at("/items/1/decision"));
    assertThat(kafka.relot("plan", master, "--item", "valve").exit()).isEqualTo(2);
  }

  @Test
  void aLineColumnJoinsLinesAsTheyStandWhileATopLevelLineIsWhole() throws IOException {
    String line =
        file(
            "line.yaml",
            DEFAULTS
                + """
            line: lathe
            capacity: 40
            calendar: {closed: [2027-01-01]}
            families: {cast: {setup_time: 3}}
            items: [pump, seal]
            """);
    kafka.relot("item", line, "--json").json();
    LineDefinition lathe = standing(view -> view.lines().find("lathe").orElseThrow());
    file("more.csv", "item,line,family\nvalve,lathe,cast\nlid,paint,\n");

    Result joined =
        kafka.relot("item", file("more.yaml", DEFAULTS + "capacity: 9\nitems: more.csv"), "--json");

    assertThat(joined.json().get("lines")).map(JsonNode::asText).containsExactly("lathe", "paint");
    assertThat(joined.err()).contains("families of lathe stay as they are");
    assertThat(this.<LineDefinition>standing(view -> view.lines().find("lathe").orElseThrow()))
        .isEqualTo(lathe);
    assertThat(itemsByLine()).isEqualTo(Map.of("lathe", 3L, "paint", 1L));

    line = file("line.yaml", DEFAULTS + "line: lathe\ncapacity: 40\nitems: [pump]");
    assertThat(kafka.relot("item", line).err())
        .contains("no longer lists: seal, valve", "calendar.closed, families");
    kafka.relot("item", line, "--remove", "--json").json();
    assertThat(itemsByLine()).isEqualTo(Map.of("paint", 1L));
  }

  private Map<String, Long> itemsByLine() {
    return standing(
        view ->
            view.lines().list().stream()
                .collect(Collectors.toMap(LiveLines.Row::line, LiveLines.Row::items)));
  }

  private <T> T standing(Function<ClusterView, T> read) {
    try (var view = ClusterView.read(kafka.cluster(), Clock.systemUTC())) {
      return read.apply(view);
    }
  }

  @Test
  void planTakesMoreItemsThanItRunsAtOnce() throws IOException {
    kafka.start(ServiceHost.named(List.of("sddp-service")), kafka.settings());
    file(
        "many.csv",
        IntStream.range(0, 40)
            .mapToObj(n -> "p" + n + "," + n + "\n")
            .collect(Collectors.joining("", "item,demand\n", "")));
    JsonNode plans =
        kafka.relot("plan", file("many.yaml", DEFAULTS + "items: many.csv"), "--json").json();
    assertThat(plans.get("items"))
        .map(plan -> plan.at("/decision/manufacture").asInt())
        .isEqualTo(IntStream.range(0, 40).boxed().toList());
  }

  @Test
  void backtestReplaysEachItemUnderItsOwnCosts() throws IOException {
    JsonNode all = Result.of("backtest", master, "--warm-up", "7", "--json").json();
    assertThat(all.get("items")).map(item -> item.get("demand").asInt()).containsExactly(89, 89);
    for (JsonNode item : all.get("items")) {
      assertThat(item)
          .isEqualTo(
              Result.of("backtest", alone(item), "--warm-up", "7", "--json").json().at("/items/0"));
    }
  }

  @Test
  void solveAddsUpTheItemsOptimaAndNamesOneThatIsInfeasible() throws IOException {
    String keys =
        "{periods: 2, holding_cost: {serviceable: 1}, manufacturing: {setup_cost: 10}, items: [{item: a, demand: 4}, {item: b, demand: 30%s}]}";
    JsonNode result = Result.of("solve", file("known.yaml", keys.formatted("")), "--json").json();
    assertThat(result.get("items")).map(item -> item.get("cost").asInt()).containsExactly(14, 20);
    assertThat(result.get("cost").asInt()).isEqualTo(34);
    Result tight = Result.of("solve", file("tight.yaml", keys.formatted(", capacity: 5")));
    assertThat(tight.exit()).isEqualTo(3);
    assertThat(tight.err()).startsWith("b: Demand cannot be met");
    assertThat(tight.out()).contains("the plans of 1 of 2 items cost 14.00");
  }

  @Test
  void anItemThatFailsStopsNoOther() throws IOException {
    kafka.start(ServiceHost.named(List.of("sddp-service")), kafka.settings());
    String file =
        file(
            "short.yaml",
            """
            periods: 1
            timing: decide_first
            manufacturing: {unit_cost: 2}
            items:
              - {item: b, demand: 30, capacity: 5}
              - {item: a, demand: 4}
              - {item: c, demand: {poisson: {mean: 1}}, shortage: {backlog_cost: 1}}
            """);

    JsonNode solved = partial(3, Result.of("solve", file, "--json"));
    assertThat(solved.get("items")).map(item -> item.get("cost").asInt()).containsExactly(8);
    assertThat(solved.get("status").asText()).isEqualTo("incomplete");
    assertThat(solved.get("failed"))
        .map(item -> item.get("item").asText() + " " + item.get("kind").asText())
        .containsExactly("b infeasible", "c invalid");

    Path out = folder.resolve("out");
    JsonNode plans = partial(3, kafka.relot("plan", file, "--json", "--out", out.toString()));
    assertThat(plans.get("items"))
        .map(plan -> plan.at("/decision/manufacture").asInt())
        .containsExactly(4, 0);
    assertThat(plans.at("/failed/0/message").asText()).contains("falls 25 units short");
    assertThat(out.resolve("items.csv")).content().contains("a,4,0,", "b,,,,,\"No plan. Demand");
    assertThat(Result.of("plan", file, "--item", "b", "--item", "b").exit()).isEqualTo(3);
  }

  @Test
  void anItemThatCannotBeReplayedStopsNoOther() throws IOException {
    String file =
        file(
            "one-sided.yaml",
            "{periods: 3, history: ledger.csv, items: [pump, {item: seal, shortage: {backlog_cost: 9}}]}");

    JsonNode result = partial(2, Result.of("backtest", file, "--warm-up", "7", "--json"));

    assertThat(result.get("items")).map(item -> item.get("item").asText()).containsExactly("seal");
    assertThat(result.at("/failed/0/message").asText()).contains("pump has no shortage cost");
  }

  private static JsonNode partial(int exit, Result result) {
    assertThat(result.exit()).as(result.err()).isEqualTo(exit);
    return new Result(0, result.out(), result.err()).json();
  }

  @Test
  void itemRegistersEachWithItsOwnCostsAndFeedsOnlyTheirSales() {
    kafka.start(ServiceHost.named(List.of("sddp-service")), kafka.settings());
    assertThat(kafka.relot("item", master).err()).contains("lacks 1 item of the history");
    var topics = new Workshop(kafka.cluster());
    assertThat(topics.read(Topics.ITEMS))
        .map(
            item ->
                item.getItem()
                    + " "
                    + Items.toModel(item).periods().get(0).manufacturing().setupCost())
        .containsExactlyInAnyOrder("pump 200.0", "seal 2.0", "Stray 5.0");
    assertThat(
            topics.read(Topics.STATEMENTS).stream()
                .filter(statement -> !Statements.isOfTerms(statement))
                .collect(
                    Collectors.groupingBy(
                        ItemStatement::getItem, Collectors.summingDouble(ItemMasterIT::unitsIn))))
        .isEqualTo(Map.of("pump", 89.0, "seal", 89.0));
  }

  @Test
  void aHistoryWithoutAnItemColumnCannotServeSeveralItems() throws IOException {
    file("ledger.csv", "Date,Qty\n2025-01-06,4\n");
    for (String command : List.of("plan", "backtest", "item")) {
      assertThat(Result.of(command, master).err()).contains("has no item column");
    }
  }

  private static double unitsIn(ItemStatement record) {
    return Statements.toModel(List.of(record)).stream()
        .flatMap(statement -> statement.changedDays().values().stream())
        .flatMap(List::stream)
        .mapToDouble(ExportLine::quantity)
        .sum();
  }

  private String alone(JsonNode result) throws IOException {
    String item = result.get("item").asText();
    return file(
        "alone.yaml",
        DEFAULTS
            + "item: %s\nmanufacturing: {setup_cost: %d}\nhistory: ledger.csv"
                .formatted(item, SETUP_COSTS.get(item)));
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }
}
