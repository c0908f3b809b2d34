package relot.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.notes.Note;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Draws;
import relot.solvers.internal.grid.Grid;
import relot.solvers.internal.simulation.LongRuns;
import relot.solvers.testing.Cases;

class LeadTimeTest {
  private static final String STEADY =
      """
      periods: 8
      timing: decide_first
      demand: {poisson: {mean: 5}}
      holding_cost: {serviceable: 1, returns: 0.3}
      """;

  /** Zipkin (2008), and last Bijvank, Bhulai and Huh (2015). */
  @ParameterizedTest
  @CsvSource({
    "1, 9, 0, 5.44",
    "2, 4, 0, 4.40",
    "3, 9, 0, 6.53",
    "4, 9, 0, 6.84",
    "2, 39, 0, 9.11",
    "2, 14, 5, 11.46"
  })
  void lostSalesComeNearThePublishedOptimum(int leadTime, int penalty, int setup, double optimum) {
    Recommendation plan =
        plan(
            "after_horizon: continue\nmanufacturing: {lead_time: %d, setup_cost: %d}\nshortage: {lost_sale_cost: %d}"
                .formatted(leadTime, setup, penalty));
    LongRun cost = plan.report(PolicyName.GRID).longRun().orElseThrow();

    assertThat(cost.costPerPeriod())
        .isBetween(optimum - 3 * cost.stdError(), 1.015 * optimum + 3 * cost.stdError());
    assertThat(Note.inWords(plan.advice().notes()))
        .anyMatch(note -> note.contains("approximation"));
  }

  /** A lot lasts about as long as the recursion runs on, so a wrong closing cost would shape it. */
  @Test
  void aSlowItemsLotsComeNearTheBestReorderRule() {
    Problem problem =
        Cases.parse(
            "{periods: 13, timing: decide_first, after_horizon: continue, demand: {poisson: {mean: 0.7}}, manufacturing: {lead_time: 3, setup_cost: 8}, holding_cost: {serviceable: 0.2}, shortage: {lost_sale_cost: 3}}");
    Grid grid = Grid.optimal(problem, new Draws(problem), new Cancellation());
    ToDoubleFunction<Policy> cost =
        policy ->
            LongRuns.follow(
                    grid.terminalValue().orElseThrow().tail(),
                    policy,
                    Draws.Purpose.LONG_RUN,
                    2,
                    20_000,
                    new Cancellation())
                .cost()
                .costPerPeriod();

    double best = Double.POSITIVE_INFINITY;
    for (int point = 0; point <= 3; point++) {
      for (int lot = 5; lot <= 10; lot++) {
        var lots = new Lots(lot, 0);
        int level = point;
        best =
            Math.min(
                best,
                cost.applyAsDouble((index, stock) -> stock.position() <= level ? lots : Lots.NONE));
      }
    }

    assertThat(cost.applyAsDouble(grid.later().orElseThrow())).isLessThan(1.005 * best);
  }

  @Test
  void sddpIsLeftOutWhereItCouldNotBeTrainedInTime() {
    Problem problem =
        Cases.parse(
            STEADY.replace("periods: 8", "periods: 60")
                + "manufacturing: {lead_time: 9}\nshortage: {backlog_cost: 9}");

    assertThat(
            Planner.recommend(problem, PlanOptions.DEFAULTS.withPaths(50), Progress.NONE)
                .advice()
                .reports())
        .extracting(PolicyReport::name)
        .containsExactly(PolicyName.GRID, PolicyName.MRP);
  }

  /** Poisson demand of 20 over four periods: the newsvendor's level at 9 to 1 is 26. */
  @Test
  void backlogOrdersUpToTheLevelOfTheLeadTimesDemand() {
    Recommendation plan =
        plan(
            "after_horizon: continue\nmanufacturing: {lead_time: 3}\nshortage: {backlog_cost: 9}\nopening_stock: {serviceable: 9}\nreceipts: [0, 6, 7]");

    assertThat(plan.decision().manufacture()).isEqualTo(26 - 22);
    assertThat(plan.report(PolicyName.GRID).grid().orElseThrow().exact()).isTrue();
    // 20 + 1.28·√20 is 25.7.
    assertThat(plan.report(PolicyName.MRP).decision().manufacture()).isEqualTo(26 - 22);
  }

  @Test
  void aQuickRemakeCoversWhatNoNewLotCanReach() {
    String plant =
        "manufacturing: {lead_time: 3, unit_cost: 5}\nremanufacturing: {unit_cost: 2}\nshortage: {backlog_cost: 20}\nopening_stock: {returns: %d}";

    Recommendation withReturns = plan(plant.formatted(40));
    Recommendation without = plan(plant.formatted(0));

    assertThat(withReturns.decision().remanufacture()).isBetween(8.0, 10.0);
    assertThat(withReturns.warnings()).isEmpty();
    assertThat(without.warnings())
        .singleElement()
        .asString()
        .contains("No new lot can arrive in time for periods 1 to 3");
  }

  @Test
  void sddpAloneStillGetsAPlanThatObeysTheRules() {
    Problem problem =
        Cases.parse(STEADY + "manufacturing: {lot_multiple: 12}\nshortage: {backlog_cost: 20}");

    Recommendation plan =
        Planner.recommend(problem, PlanOptions.DEFAULTS.only(PolicyName.SDDP), Progress.NONE);

    assertThat(plan.decision().manufacture()).isEqualTo(12);
    assertThat(plan.recommended()).isEqualTo(PolicyName.SDDP);
  }

  @Test
  void aGlutIsScrappedAndSoHasASteadyState() {
    Recommendation plan =
        plan(
            "after_horizon: continue\nreturns: 9\nmanufacturing: {unit_cost: 6}\nremanufacturing: {unit_cost: 2}\ndisposal: {unit_cost: 0.5}\nshortage: {backlog_cost: 9}\nopening_stock: {returns: 60}");

    assertThat(plan.warnings()).isEmpty();
    assertThat(plan.decision().scrap()).isGreaterThan(40);
    // 5 remade, 4 scrapped, 9 returns held, and the newsvendor's 4.22. Few more returns are worth
    // keeping.
    assertThat(plan.report(PolicyName.GRID).longRun().orElseThrow().costPerPeriod())
        .isCloseTo(10 + 2 + 2.7 + 4.22, within(0.3));
  }

  @Test
  void demandBeforeAnyLotIsInfeasibleWithoutShortage() {
    Problem problem =
        Cases.parse("{periods: 4, demand: 5, manufacturing: {lead_time: 2}, receipts: [7]}");

    assertThatThrownBy(() -> Planner.recommend(problem))
        .hasMessageContaining("period 2 falls 3 units short, and no new lot can reach it");
  }

  private static Recommendation plan(String keys) {
    return Planner.recommend(Cases.parse(STEADY + keys));
  }
}
