package relot.solvers.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Locale;
import org.junit.jupiter.api.Test;
import relot.model.Problem;
import relot.solvers.GridSummary;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Draws;
import relot.solvers.internal.Positions;
import relot.solvers.internal.grid.lattice.DemandView;
import relot.solvers.internal.grid.lattice.Surface;
import relot.solvers.internal.grid.search.LatticePolicy;
import relot.solvers.internal.grid.search.TimeCharge;
import relot.solvers.testing.Cases;
import relot.solvers.testing.RandomProblems;

class GridTest {
  @Test
  void narrowingTheRangeLosesNothing() {
    for (int seed = 0; seed < Integer.getInteger("problems", 40); seed++) {
      var random = new RandomProblems(seed);
      Problem problem =
          Cases.parse(
              String.format(
                  Locale.ROOT,
                  """
          periods: 8
          timing: %s
          demand: {normal: {mean: 25, sd: %.0f}}
          returns: {poisson: {mean: %.0f}}
          manufacturing: {unit_cost: 3, setup_cost: %.0f, unit_time: 2}
          remanufacturing: {unit_cost: 1, setup_cost: %.0f, unit_time: 0.7}
          capacity: %.0f
          holding_cost: {serviceable: 1, returns: %.1f}
          shortage: {%s: %.0f}
          """,
                  seed % 2 == 0 ? "observe_first" : "decide_first",
                  random.pick(1, 4, 9),
                  random.pick(0, 4, 10),
                  random.pick(0, 15, 25, 40, 150),
                  random.pick(0, 10, 30),
                  random.pick(45, 60, 110, 1000),
                  random.pick(0.1, 0.6, 1.3),
                  seed % 3 == 0 ? "lost_sale_cost" : "backlog_cost",
                  random.pick(4, 12, 50)));
      var draws = new Draws(problem);
      var everywhere =
          new LatticePolicy(
              new DemandView(problem, draws, false),
              new StockRanges(problem, draws, 0, 400).possible(),
              1,
              Surface::new,
              0,
              false,
              index -> TimeCharge.NONE,
              new Cancellation());
      GridSummary narrowed = summary(problem);
      assertThat(narrowed.exact()).as("seed %d", seed).isTrue();
      assertThat(narrowed.expectedCost())
          .as("seed %d", seed)
          .isCloseTo(
              everywhere.best(0, everywhere.position(0, Positions.first(problem, draws))).cost(),
              withinPercentage(0.005));
    }
  }

  @Test
  void aLongHorizonCostsAsMuchAPeriodAsAShortOne() {
    Problem problem =
        Cases.parse(
            """
        periods: 520
        demand: {normal: {mean: 100, sd: 30}}
        returns: {normal: {mean: 40, sd: 5}}
        manufacturing: {unit_cost: 2.5, setup_cost: 21, unit_time: 2, setup_time: 2}
        remanufacturing: {unit_cost: 1.25, setup_cost: 10.5, unit_time: 0.85, setup_time: 0.85}
        capacity: 400
        holding_cost: {serviceable: 0.65, returns: 0.25}
        shortage: {backlog_cost: 5}
        """);
    assertThat(summary(problem).expectedCost() / 520)
        .isCloseTo(2975.8965 / 13, withinPercentage(0.5));
  }

  @Test
  void aLineThatIsNearlyAlwaysFullIsSolvedInWholeUnits() {
    Problem problem =
        Cases.parse(
            """
        periods: 13
        demand: {normal: {mean: 100, sd: 30}}
        returns: {normal: {mean: 40, sd: 5}}
        manufacturing: {unit_cost: 2.5, setup_cost: 21, unit_time: 2}
        remanufacturing: {unit_cost: 1.25, setup_cost: 10.5, unit_time: 0.85}
        capacity: 170
        holding_cost: {serviceable: 0.65, returns: 0.25}
        shortage: {backlog_cost: 5}
        """);
    assertThat(summary(problem).exact()).isTrue();
  }

  private static GridSummary summary(Problem problem) {
    return Grid.optimal(problem, new Draws(problem), new Cancellation()).summary();
  }
}
