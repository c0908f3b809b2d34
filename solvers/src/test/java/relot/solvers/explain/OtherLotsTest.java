package relot.solvers.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static relot.solvers.explain.OtherLots.Change.LESS;
import static relot.solvers.explain.OtherLots.Change.MORE;
import static relot.solvers.explain.OtherLots.Change.NONE;
import static relot.solvers.explain.OtherLots.Change.RECOMMENDED;
import static relot.solvers.explain.OtherLots.Change.START;

import java.util.List;
import org.junit.jupiter.api.Test;
import relot.model.Lots;
import relot.model.input.ProblemFile;
import relot.solvers.Planner;
import relot.solvers.PolicyName;
import relot.solvers.explain.OtherLots.Option;

class OtherLotsTest {
  private static final String COSTS =
      "timing: decide_first\nholding_cost: {serviceable: 1}\nshortage: {backlog_cost: 10}\n";

  /**
   * The lot of 20 costs 50 + 10. None costs 100 + 50, 16 cost 50 + 6 + 40, and 24 cost 50 + 14 + 4.
   */
  @Test
  void withKnownDemandTheExtraCostsAreThoseWorkedOutByHand() {
    assertThat(options("periods: 2\ndemand: 10\nmanufacturing: {setup_cost: 50}", new Lots(20, 0)))
        .extracting(
            Option::change,
            option -> option.lots().manufacture(),
            Option::extraCost,
            Option::shortageChance)
        .containsExactly(
            tuple(RECOMMENDED, 20.0, 0.0, 0.0),
            tuple(NONE, 0.0, 90.0, 1.0),
            tuple(LESS, 16.0, 36.0, 0.0),
            tuple(MORE, 24.0, 8.0, 0.0));
  }

  @Test
  void withRandomDemandEachIsWhatTheRecursionGivesForThatFirmLot() {
    String scarf =
        "periods: 4\ndemand: {poisson: {mean: [20, 40, 60, 40]}}\nmanufacturing: {setup_cost: 100, firm_lots: [%s]}";
    List<Option> options = options(scarf.formatted("null"), new Lots(67, 0));

    assertThat(options)
        .extracting(option -> option.lots().manufacture())
        .containsExactly(67.0, 0.0, 53.0, 81.0);
    for (Option option : options.subList(1, 4)) {
      assertThat(option.extraCost())
          .isCloseTo(
              optimum(scarf.formatted(option.lots().manufacture())) - optimum(scarf.formatted(67)),
              within(4 * option.stdError()));
      assertThat(option.extraCost()).isGreaterThan(4 * option.stdError());
    }
  }

  @Test
  void otherSizesKeepToTheLotRulesAndTheReturns() {
    assertThat(
            options(
                "periods: 3\ndemand: 20\nmanufacturing: {min_lot: 48, lot_multiple: 24}",
                new Lots(48, 0)))
        .extracting(Option::lots)
        .containsExactly(new Lots(48, 0), new Lots(0, 0), new Lots(72, 0));
    assertThat(options("periods: 3\ndemand: 20\nopening_stock: {returns: 30}", new Lots(0, 30)))
        .extracting(Option::lots)
        .containsExactly(new Lots(0, 30), new Lots(0, 0), new Lots(0, 24), new Lots(6, 30));
  }

  /** The second period's 10 are then held for a period. */
  @Test
  void whereNothingIsRecommendedItCostsALotNow() {
    assertThat(
            options(
                "periods: 2\ndemand: 10\nmanufacturing: {setup_cost: 50}\nopening_stock: {serviceable: 10}",
                new Lots(0, 0)))
        .extracting(Option::change, Option::extraCost)
        .containsExactly(tuple(RECOMMENDED, 0.0), tuple(START, 10.0));
  }

  private static List<Option> options(String yaml, Lots recommended) {
    return OtherLots.of(ProblemFile.parse("test", COSTS + yaml).problem(), recommended);
  }

  private static double optimum(String yaml) {
    return Planner.recommend(ProblemFile.parse("test", COSTS + yaml).problem())
        .report(PolicyName.GRID)
        .grid()
        .orElseThrow()
        .expectedCost();
  }
}
