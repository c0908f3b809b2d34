package relot.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.text.Words;
import relot.solvers.testing.Cases;

class FillRateTest {
  private static final String PLANT =
      """
      periods: 8
      timing: decide_first
      demand: {normal: {mean: 40, sd: 12}}
      holding_cost: {serviceable: 1}
      """;

  @ParameterizedTest
  @ValueSource(doubles = {0.9, 0.95, 0.99})
  void theTargetIsMetAndPassedByUnderAPoint(double target) {
    Problem problem =
        Cases.parse(
            PLANT
                + "manufacturing: {unit_cost: 2, setup_cost: 30}\nshortage: {fill_rate: %s}"
                    .formatted(target));

    Recommendation plan = Planner.recommend(problem);

    assertThat(plan.report(plan.recommended()).simulation().fillRate())
        .isBetween(target, target + 0.01);
    double cost = plan.advice().service().orElseThrow().backlogCost();
    assertThat(Planner.recommend(problem.withBacklogCost(cost)).report(PolicyName.GRID).decision())
        .isEqualTo(plan.decision());
  }

  /** The normal loss function gives 0.8 units short at z = 1.11, a newsvendor ratio of 6.5 to 1. */
  @Test
  void inTheLongRunItImpliesTheNewsvendorsCostWhateverTheOpeningStock() {
    String plant =
        PLANT
            + "after_horizon: continue\nshortage: {fill_rate: 0.98}\nopening_stock: {serviceable: %d}";

    ServiceLevel level = Planner.serviceLevel(Cases.parse(plant.formatted(0))).orElseThrow();

    assertThat(level.backlogCost()).isBetween(5.5, 8.0);
    assertThat(Planner.serviceLevel(Cases.parse(plant.formatted(900))).orElseThrow().backlogCost())
        .isEqualTo(level.backlogCost());
  }

  @Test
  void aTargetBeyondTheCapacityIsReportedWithTheBest() {
    Problem problem = Cases.parse(PLANT + "capacity: 42\nshortage: {fill_rate: 0.99}");
    Problem flatOut =
        Cases.parse(
            PLANT
                + "manufacturing: {firm_lots: [42, 42, 42, 42, 42, 42, 42, 42]}\nshortage: {backlog_cost: 1}");
    double best = Planner.recommend(flatOut).report(PolicyName.GRID).simulation().fillRate();

    Recommendation plan = Planner.recommend(problem);

    assertThat(plan.advice().service().orElseThrow().best().orElseThrow())
        .isCloseTo(best, within(0.001));
    assertThat(plan.warnings().get(0))
        .contains("99% is out of reach", Words.number(Math.floor(1000 * best) / 10));
  }

  @Test
  void periodsThatNoLotCanReachDoNotDriveTheCostUp() {
    Recommendation plan =
        Planner.recommend(
            Cases.parse(PLANT + "manufacturing: {lead_time: 2}\nshortage: {fill_rate: 0.95}"));

    assertThat(plan.advice().service().orElseThrow().fillRate()).isBetween(0.95, 0.96);
    assertThat(plan.advice().service().orElseThrow().backlogCost()).isLessThan(20);
    assertThat(plan.warnings()).singleElement().asString().contains("No new lot can arrive");
  }

  /** One setup for both periods leaves 10 late, at less than the 90 of holding the rest. */
  @Test
  void knownDataServesItToo() {
    String plant =
        "{periods: 2, demand: [10, 90], manufacturing: {setup_cost: 500}, holding_cost: {serviceable: 1}, shortage: {fill_rate: %s}}";
    var solver = new KnownDataSolver(Engine.AUTO, Duration.ofMinutes(1));

    assertThat(solver.solve(Cases.parse(plant.formatted(0.9))).lots())
        .containsExactly(Lots.NONE, new Lots(100, 0));
    assertThat(solver.serviceLevel(Cases.parse(plant.formatted(0.95))).orElseThrow().backlogCost())
        .isBetween(9.0, 9.1);
  }
}
