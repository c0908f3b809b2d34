package relot.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.model.Lots;
import relot.solvers.testing.Cases;

class ReorderPointTest {
  /** With a steady 50, the level is 4 × 50 = 200 and the economic lot √(2 × 100 × 50 / 1) = 100. */
  @ParameterizedTest
  @CsvSource({
    "200, 0, 0, 0",
    "199, 0, 100, 0",
    "40, 0, 160, 0",
    "199, 30, 70, 30",
    "199, 500, 0, 100"
  })
  void ordersTheEconomicLotOrTheShortfallAndRemakesFirst(
      int stock, int cores, int made, int remade) {
    var rule = new ReorderPoint(Moments.of(new double[] {50, 50, 50}));

    Lots lots =
        rule.decide(
            Cases.parse(
                """
                periods: 6
                timing: decide_first
                demand: 50
                manufacturing: {setup_cost: 100, lead_time: 3}
                holding_cost: {serviceable: 1}
                shortage: {backlog_cost: 2}
                opening_stock: {serviceable: %d, returns: %d}
                """
                    .formatted(stock, cores)));

    assertThat(lots).isEqualTo(new Lots(made, remade));
  }

  /** An sd of 10 over four periods adds 1.645 × 20 = 32.9. */
  @ParameterizedTest
  @CsvSource({"233, 0", "232, 1", "200, 33"})
  void keepsASafetyStock(int stock, int made) {
    var rule = new ReorderPoint(Moments.of(new double[] {40, 50, 60}));

    Lots lots =
        rule.decide(
            Cases.parse(
                "{periods: 6, timing: decide_first, demand: 50, manufacturing: {lead_time: 3}, holding_cost: {serviceable: 1}, shortage: {backlog_cost: 2}, opening_stock: {serviceable: %d}}"
                    .formatted(stock)));

    assertThat(lots.manufacture()).isEqualTo(made);
  }
}
