package relot.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import relot.model.Distribution;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.Shortage;
import relot.model.Stock;
import relot.model.input.ProblemFile;

class LibraryExampleTest {
  @Test
  void theExampleGivesTheLotsThatItsCommentsPromise() {
    // example
    String yaml =
        """
        periods: 4
        timing: decide_first
        demand: {poisson: {mean: [20, 40, 60, 40]}}
        manufacturing: {setup_cost: 100}
        holding_cost: {serviceable: 1}
        shortage: {backlog_cost: 10}
        """;
    Problem problem = ProblemFile.parse("plant.yaml", yaml).problem();

    Recommendation plan = Planner.recommend(problem);
    Lots now = plan.decision(); // make 67
    double cost = plan.report(plan.recommended()).simulation().meanCost(); // about 332

    // A period later, with 45 units left, the same policy says to make nothing.
    Lots next = plan.policy().decide(1, new Stock(45, 0));
    // end
    assertThat(now).isEqualTo(new Lots(67, 0));
    assertThat(cost).isBetween(331.0, 333.5);
    assertThat(next).isEqualTo(Lots.NONE);
  }

  /** These calls are the library's promise, so none of them may have to change. */
  @Test
  void everyCallOfTheManualsTableWorks(@TempDir Path folder) throws IOException {
    // builders
    Period week =
        Period.builder()
            .demand(new Distribution.Known(10))
            .manufacturing(Operation.builder().unitCost(2).setupCost(25).build())
            .serviceableHoldingCost(1)
            .build();
    Problem known = Problem.builder().item("pump").periods(List.of(week, week)).build();
    // end

    Path master =
        Files.writeString(
            folder.resolve("plant.yaml"),
            "{periods: 2, manufacturing: {unit_cost: 2, setup_cost: 25}, holding_cost: {serviceable: 1}, items: [{item: pump, demand: 10}]}");
    assertThat(ProblemFile.read(master).items().get(0).problem()).isEqualTo(known);

    Duration limit = Duration.ofMinutes(1);
    Schedule best = new KnownDataSolver(Engine.AUTO, limit).solve(known);
    assertThat(best.cost()).isEqualTo(75);
    assertThat(Planner.decision(known, PlanOptions.DEFAULTS.withPaths(10)))
        .isEqualTo(new Lots(20, 0));
    assertThat(known.withAfterHorizon(known.periods()).continues()).isTrue();

    Scenario scenario = new Scenarios(known).draw(0);
    Policy lotForLot = (period, position) -> new Lots(10, 0);
    assertThat(Policies.cost(known, lotForLot, scenario).total()).isEqualTo(90);

    Problem served =
        known.with().shortage(Shortage.BACKLOG).fillRate(OptionalDouble.of(0.9)).build();
    assertThat(Planner.priced(served).period(0).shortageCost())
        .isPositive()
        .isEqualTo(Planner.serviceLevel(served).orElseThrow().backlogCost());

    var seen = new ArrayList<Iteration>();
    StudyResult study =
        Study.run(
            known,
            List.of(new SolvedScenario(scenario, best.setups())),
            StudyOptions.DEFAULTS,
            Engine.AUTO,
            limit,
            new Progress(List.of(), seen::add));
    assertThat(seen).isNotEmpty();
    assertThat(
            Gaps.of(known, scenario, best.cost(), study.reported().uub(), best.lots(), best.lots()))
        .contains(new Gaps(0, 0, 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"example", "builders"})
  void theManualShowsTheCode(String name) throws IOException {
    String source =
        Files.readString(Path.of("src/test/java/relot/solvers/LibraryExampleTest.java"));
    int start = source.indexOf('\n', source.indexOf("// " + name)) + 1;
    String example = source.substring(start, source.indexOf("    // end", start));

    assertThat(Files.readString(Path.of("../docs/library.md")))
        .contains(example.replaceAll("(?m)^    ", ""));
  }
}
