package relot.live.stock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.model.Lots;
import relot.model.Outcome;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.input.ProblemFile;
import relot.model.input.Template;
import relot.planning.rolling.ItemPast;
import relot.planning.rolling.OwnForecasts;
import relot.planning.rolling.RollingHorizon;

class LedgerTest {
  /** The model's own stock balance is the reference. */
  @ParameterizedTest
  @CsvSource({
    "decide_first, backlog_cost",
    "decide_first, lost_sale_cost",
    "observe_first, backlog_cost",
    "observe_first, lost_sale_cost"
  })
  void eachProblemOpensWithTheStockThatTheOneBeforeClosedWith(String timing, String shortage) {
    Template template =
        ProblemFile.parse(
                "test",
                "{item: a, periods: 2, timing: %s, shortage: {%s: 1}, opening_stock: {serviceable: 5, returns: 2}}"
                    .formatted(timing, shortage))
            .template();
    var random = new Random(1);
    var ledger = new Ledger(template);
    var horizon = new RollingHorizon(template, 0, 0, OwnForecasts.NONE, true);
    int lag = RollingHorizon.periodsBehindOpen(template.timing());
    Stock expected = template.openingStock();
    Lots lots = Lots.NONE;

    for (int period = 0; period < 300; period++) {
      var outcome = new Outcome(random.nextInt(20), random.nextInt(6));
      if (lag == 1) {
        pass(ledger, lots, outcome);
      }
      Problem problem =
          horizon
              .whenOpening(
                  period + lag,
                  ledger.position(),
                  outcome,
                  horizon.learn(ItemPast.none(horizon.template().calendar())))
              .problem();
      assertThat(problem.openingStock()).as("period %d", period).isEqualTo(expected);

      lots = new Lots(random.nextInt(14), random.nextInt((int) ledger.position().returns() + 1));
      expected = problem.advance(0, expected, lots, outcome).closing();
      if (lag == 0) {
        pass(ledger, lots, outcome);
      }
    }
  }

  private static void pass(Ledger ledger, Lots lots, Outcome outcome) {
    ledger.add(lots.manufacture() + lots.remanufacture(), outcome.returns() - lots.remanufacture());
    ledger.sell(outcome.demand());
    ledger.close();
  }
}
