package relot.solvers.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.solvers.Engine;
import relot.solvers.LineAdvice;
import relot.solvers.LineSchedule;
import relot.solvers.PlanOptions;
import relot.solvers.testing.Cases;

/** Yield and buying cores on a shared line. */
class LineCoresTest {
  @Test
  void aRoomyLineCostsWhatItsItemsDoAlone() {
    String item =
        """
          - item: %s
            demand: {poisson: {mean: 6}}
            returns: {poisson: {mean: 2}}
            manufacturing: {unit_cost: 12, setup_cost: 30}
            remanufacturing: {unit_cost: 3, setup_cost: 10}
            core_purchase: {unit_cost: 5, limit: 4}
            holding_cost: {serviceable: 1, returns: 0.2}
            shortage: {backlog_cost: 14}
            opening_stock: {serviceable: 8, returns: 3}
        """;

    LineAdvice advice =
        plan(
            "line: a\nperiods: 8\ntiming: decide_first\ncapacity: 200\nitems:\n"
                + item.formatted("one")
                + item.formatted("two"),
            4000);

    assertThat(advice.lowerBound()).isCloseTo(2 * 376.87, withinPercentage(0.5));
    assertThat(advice.policy().split().total()).isCloseTo(2 * 376.87, withinPercentage(1));
  }

  /** Each of the 15 cores saves 0.8 × 95 − 38 − 25, from the period in which it can be remade. */
  @ParameterizedTest
  @CsvSource({"0, 0, 0", "1, 1, 2", "2, 1, 2", "2, 0, 0"})
  void aBusyLineBuysCores(int making, int remaking, int buying) {
    String plant =
        """
        line: cell
        periods: 8
        timing: decide_first
        after_horizon: continue
        capacity: 12
        demand: {normal: {mean: 60, sd: 12}}
        returns: {poisson: {mean: 30}}
        manufacturing: {unit_cost: 95, setup_cost: 30, unit_time: 0.06, lead_time: %d}
        remanufacturing: {unit_cost: 38, setup_cost: 30, unit_time: 0.08, yield: 0.8, lead_time: %d}
        holding_cost: {serviceable: 0.4, returns: 0.1}
        shortage: {backlog_cost: 14}
        opening_stock: {serviceable: 150, returns: 30}
        items: [one, two]
        """
            .formatted(making, remaking);

    LineAdvice advice =
        plan(
            plant + "core_purchase: {unit_cost: 25, limit: 15, lead_time: %d}".formatted(buying),
            200);

    assertThat(advice.policy().split().purchases()).isCloseTo(2 * 8 * 15 * 25, withinPercentage(3));
    assertThat(advice.mrp().split().purchases()).isCloseTo(2 * 8 * 15 * 25, withinPercentage(3));
    assertThat(advice.policy().fillRate()).isGreaterThan(0.97);
    assertThat(advice.boundIsExact()).isFalse();
    assertThat(advice.items())
        .allSatisfy(
            item ->
                assertThat(item.advice().coreValue().orElseThrow())
                    .isCloseTo(38, withinPercentage(10)));
  }

  @Test
  void aKnownLineGivesItsTimeToTheCoresThatSaveMost() {
    LineSchedule solved =
        LinePlanner.solve(
            Cases.parseLine(
                """
                line: cell
                periods: 1
                capacity: 50
                demand: 40
                manufacturing: {unit_cost: 20, unit_time: 0}
                core_purchase: {unit_cost: 3, limit: 30}
                items:
                  - {item: one, remanufacturing: {unit_cost: 1, yield: 0.8}}
                  - {item: two, remanufacturing: {unit_cost: 1, yield: 0.5}}
                """),
            Engine.AUTO,
            Duration.ofMinutes(1));

    assertThat(solved.proved()).isTrue();
    assertThat(solved.cost()).isCloseTo(50 * 4 + 20 * (80 - 24 - 10), within(1e-6));
  }

  private static LineAdvice plan(String yaml, int paths) {
    return LinePlanner.recommend(
        Cases.parseLine(yaml), PlanOptions.DEFAULTS.withPaths(paths), bounds -> {});
  }
}
