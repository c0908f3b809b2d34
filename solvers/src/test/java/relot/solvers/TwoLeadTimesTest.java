package relot.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Stock;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Draws;
import relot.solvers.internal.grid.Grid;
import relot.solvers.internal.grid.LatticeFit;
import relot.solvers.internal.grid.search.TimeCharge;
import relot.solvers.internal.simulation.Calibration;
import relot.solvers.internal.simulation.FreshPaths;
import relot.solvers.internal.simulation.Simulator;
import relot.solvers.testing.Cases;
import relot.solvers.testing.ExtensiveForm;
import relot.solvers.testing.RandomLeadTimes;
import relot.solvers.testing.WholePipeline;

/** The policy's exact expected cost, against optima that share no code with it. */
class TwoLeadTimesTest {
  private static final PlanOptions FEW_PATHS =
      PlanOptions.DEFAULTS.only(PolicyName.GRID).withPaths(200);

  @Test
  void smallTreesAreSolvedToTheOptimum() {
    for (long seed = 0; seed < 130; seed++) {
      Problem problem = RandomLeadTimes.tree(seed, 3);
      double optimum = ExtensiveForm.of(problem, true).optimum();

      assertThat(MixedRulesTest.expectedCost(problem, policy(problem), 0, problem.openingStock()))
          .as("seed %d", seed)
          .isBetween(optimum - 1e-4, optimum + 1e-4);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2, 3, 4, 5})
  void aFullLineComesNearTheOptimum(long seed) {
    Problem problem = RandomLeadTimes.fullLine(seed);
    double optimum = WholePipeline.optimum(problem, RandomLeadTimes.LARGEST_LOT);

    assertThat(WholePipeline.costOf(problem, policy(problem)))
        .isBetween(optimum - 1e-6, 1.005 * optimum);
  }

  /**
   * Each digit is a period's lead time. An item of a line has no state for its lots under way, and
   * is set against the policy that has, which the trees check.
   */
  @ParameterizedTest
  @CsvSource({"222223322222, 111111111111", "222222222222, 111111211111"})
  void daysOffThatLengthenOneLeadTimeAreFollowedOnALine(String making, String remaking) {
    Problem plain =
        Cases.parse(
            """
            periods: 12
            timing: decide_first
            demand: {normal: {mean: 20, sd: 6}}
            returns: {poisson: {mean: 12}}
            manufacturing: {unit_cost: 30}
            remanufacturing: {unit_cost: 12}
            holding_cost: {serviceable: 1, returns: 0.2}
            shortage: {backlog_cost: 14}
            opening_stock: {serviceable: 50, returns: 12}
            """);
    Problem problem =
        plain.withPeriods(
            IntStream.range(0, plain.horizon())
                .mapToObj(
                    index -> {
                      Period period = plain.period(index);
                      return period.withOperations(
                          period.manufacturing().withLeadTime(making.charAt(index) - '0'),
                          period.remanufacturing().withLeadTime(remaking.charAt(index) - '0'));
                    })
                .toList());
    var draws = new Draws(problem);
    var never = new Cancellation();
    Grid alone =
        LatticeFit.onALine(problem, draws, false, 100, never).solve(index -> TimeCharge.NONE);
    var paths = FreshPaths.of(problem, draws, Draws.Purpose.SIMULATION, 2_000);
    ToDoubleFunction<Grid> cost =
        grid -> new Simulator(problem, grid.policy(), paths, never).result().meanCost();

    double onALine = cost.applyAsDouble(Calibration.of(alone, problem, draws, never));
    assertThat(onALine).isLessThan(1.002 * cost.applyAsDouble(Grid.optimal(problem, draws, never)));
  }

  /** Its lots of about 90 are far larger than any that the horizon calls for. */
  @Test
  void theLongRunDoesNotDependOnTheOpeningStock() {
    String plant =
        """
        periods: 6
        timing: decide_first
        after_horizon: continue
        demand: {poisson: {mean: 2}}
        returns: {poisson: {mean: 0.2}}
        manufacturing: {unit_cost: 6, setup_cost: 200, lead_time: 2}
        remanufacturing: {unit_cost: 2, setup_cost: 5, lead_time: 1}
        holding_cost: {serviceable: 0.1, returns: 0.05}
        shortage: {backlog_cost: 5}
        opening_stock: {serviceable: %d}
        """;
    ToDoubleFunction<Integer> longRun =
        stock ->
            Planner.recommend(Cases.parse(plant.formatted(stock)), FEW_PATHS, Progress.NONE)
                .report(PolicyName.GRID)
                .longRun()
                .orElseThrow()
                .costPerPeriod();

    assertThat(longRun.applyAsDouble(70)).isCloseTo(longRun.applyAsDouble(0), withinPercentage(2));
  }

  /** No pilot path falls so far behind, but a planner who skips a lot does. */
  @Test
  void aLotIsNotHeldToTheSizesThatTheUsualStocksNeed() {
    Problem problem =
        Cases.parse(
            "{periods: 3, timing: decide_first, after_horizon: continue, demand: 5, returns: 1, manufacturing: {lead_time: 1}, holding_cost: {serviceable: 1, returns: 1}, disposal: {unit_cost: 0}, shortage: {backlog_cost: 9}, opening_stock: {returns: 50}}");

    assertThat(policy(problem).decide(1, new Stock(-5, 10)).remanufacture()).isEqualTo(10);
  }

  private static Policy policy(Problem problem) {
    return Grid.optimal(problem, new Draws(problem), new Cancellation()).policy();
  }
}
