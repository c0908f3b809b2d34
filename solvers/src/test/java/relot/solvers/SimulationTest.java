package relot.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import relot.model.Outcome;
import relot.model.Problem;
import relot.solvers.internal.Draws;
import relot.solvers.testing.Cases;

class SimulationTest {
  @Test
  void aNewsvendorsFiguresMatchThoseWorkedOutByHand() {
    // The best lot is 20. Demand 10, 20 or 40 then costs 55, 45 or 245.
    Simulation simulation =
        Planner.recommend(
                Cases.parse(
                    """
            periods: 1
            timing: decide_first
            demand: {discrete: {values: [10, 20, 40], probabilities: [0.3, 0.6, 0.1]}}
            manufacturing: {unit_cost: 2, setup_cost: 5}
            capacity: 50
            holding_cost: {serviceable: 1}
            shortage: {lost_sale_cost: 10}
            """))
            .report(PolicyName.GRID)
            .simulation();
    assertThat(simulation.split().production()).isCloseTo(40, within(1e-9));
    assertThat(simulation.split().setups()).isCloseTo(5, within(1e-9));
    assertThat(simulation.split().holding()).isCloseTo(3, within(0.2));
    assertThat(simulation.split().shortage()).isCloseTo(20, within(2.4));
    assertThat(simulation.stdError()).isCloseTo(0.592, within(0.04));
    assertThat(simulation.cost95()).isEqualTo(245);
    assertThat(simulation.fillRate()).isCloseTo(17.0 / 19, within(0.012));
    assertThat(simulation.lineUse().orElseThrow()).isCloseTo(0.4, within(1e-12));
    PeriodOutlook period = simulation.periods().get(0);
    assertThat(period.serviceable()).isEqualTo(new Band(0, 0, 10));
    assertThat(period.manufacture()).isEqualTo(new Band(20, 20, 20));
    assertThat(period.manufacturingSetupChance()).isEqualTo(1);
    assertThat(period.shortageChance()).isCloseTo(0.1, within(0.012));
    assertThat(period.fullLineChance()).isZero();
  }

  @Test
  void fewPathsOfAPlantThatGoesOnGiveTheFirstShortageChanceToWithinOnePath() {
    var few = PlanOptions.DEFAULTS.withPaths(200);
    for (int seed = 1; seed <= 5; seed++) {
      Problem problem =
          Cases.parse(
              """
              {periods: 2, timing: decide_first, after_horizon: continue, capacity: 30, seed: %d,
               demand: {discrete: {values: [10, 20, 40], probabilities: [0.3, 0.577, 0.123]}},
               holding_cost: {serviceable: 1}, shortage: {lost_sale_cost: 10}}
              """
                  .formatted(seed));
      Simulation simulation =
          Planner.recommend(problem, few, Progress.NONE).report(PolicyName.GRID).simulation();
      assertThat(simulation.periods().get(0).shortageChance()).isCloseTo(0.123, within(1.0 / 200));
    }
  }

  @Test
  void stratifiedDrawsAreIndependentBetweenPeriodsAndOfTheReturns() {
    var draws =
        new Draws(
            Cases.parse(
                "{periods: 2, timing: decide_first, demand: {normal: {mean: 49.5, sd: 10}}, returns: {normal: {mean: 49.5, sd: 10}}, shortage: {backlog_cost: 1}}"));
    Outcome[] first = draws.stratified(Draws.Purpose.SIMULATION, 1_000, 0);
    Outcome[] second = draws.stratified(Draws.Purpose.SIMULATION, 1_000, 1);
    int[] corners = new int[8];
    for (int path = 0; path < first.length; path++) {
      corners[
          (first[path].demand() < 49.5 ? 0 : 1)
              + (first[path].returns() < 49.5 ? 0 : 2)
              + (second[path].demand() < 49.5 ? 0 : 4)]++;
    }
    assertThat(Arrays.stream(corners)).allSatisfy(count -> assertThat(count).isBetween(100, 150));
  }

  @Test
  void mergedMomentsEqualThoseOfAllTheValues() {
    Moments merged = Moments.of(2, 4, 4).plus(Moments.of(4, 5, 5, 7, 9));
    assertThat(merged.mean()).isCloseTo(5, within(1e-12));
    assertThat(merged.sd()).isCloseTo(Math.sqrt(32.0 / 7), within(1e-12));
  }
}
