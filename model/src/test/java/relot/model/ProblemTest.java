package relot.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import relot.model.rules.Rollout;

class ProblemTest {
  private static final Period PERIOD =
      Period.builder()
          .demand(Distribution.ZERO)
          .returns(Distribution.ZERO)
          .manufacturing(Operation.builder().unitCost(3).setupCost(20).build())
          .remanufacturing(Operation.builder().unitCost(1).setupCost(5).build())
          .capacity(100)
          .serviceableHoldingCost(0.5)
          .returnsHoldingCost(0.25)
          .shortageCost(8)
          .build();

  private static Problem problem(Timing timing, Shortage shortage) {
    return Problem.builder()
        .item("x")
        .timing(timing)
        .shortage(shortage)
        .periods(List.of(PERIOD, PERIOD))
        .openingStock(Stock.EMPTY)
        .wholeUnits(true)
        .scenarios(1)
        .seed(1)
        .build();
  }

  @Test
  void chargesLotsSetupsAndClosingStock() {
    PeriodResult result =
        problem(Timing.OBSERVE_FIRST, Shortage.BACKLOG)
            .advance(0, new Stock(2, 3), new Lots(10, 4), new Outcome(12, 5));
    assertThat(result.closing()).isEqualTo(new Stock(4, 4));
    assertThat(result.cost()).isEqualTo(new Cost(34, 25, 3, 0, 0, 0));
  }

  @Test
  void backlogLeftAtTheEndAlsoPaysToBeMade() {
    Problem problem = problem(Timing.OBSERVE_FIRST, Shortage.BACKLOG);
    var scenario = new Scenario(List.of(new Outcome(10, 0), new Outcome(0, 0)));
    assertThat(Rollout.cost(problem, List.of(Lots.NONE, Lots.NONE), scenario).shortage())
        .isEqualTo(80 + 80 + 30);
  }

  @Test
  void aLostSaleIsChargedOnce() {
    Problem problem = problem(Timing.OBSERVE_FIRST, Shortage.LOST_SALES);
    var scenario = new Scenario(List.of(new Outcome(10, 0), new Outcome(0, 0)));
    assertThat(Rollout.cost(problem, List.of(Lots.NONE, Lots.NONE), scenario).total())
        .isEqualTo(80);
  }

  @Test
  void decidingFirstCannotRemakeThisPeriodsReturns() {
    PeriodResult result =
        problem(Timing.DECIDE_FIRST, Shortage.BACKLOG)
            .advance(0, new Stock(0, 3), new Lots(0, 8), new Outcome(0, 5));
    assertThat(result.lots().remanufacture()).isEqualTo(3);
    assertThat(result.closing()).isEqualTo(new Stock(3, 5));
  }

  @Test
  void oldBacklogIsServedBeforeNewDemand() {
    PeriodResult result =
        problem(Timing.OBSERVE_FIRST, Shortage.BACKLOG)
            .advance(0, new Stock(-30, 0), new Lots(10, 0), new Outcome(5, 0));
    assertThat(result.unmet()).isEqualTo(5);
  }

  @Test
  void roundingNoiseIsNotAShortage() {
    PeriodResult result =
        problem(Timing.OBSERVE_FIRST, Shortage.BACKLOG)
            .advance(0, Stock.EMPTY, new Lots(0.3, 0), new Outcome(0.1 + 0.2, 0));
    assertThat(result.closing()).isEqualTo(Stock.EMPTY);
  }

  @Test
  void randomDemandNeedsAShortageCost() {
    List<Period> periods =
        List.of(PERIOD, PERIOD.with(new Distribution.Poisson(4), Distribution.ZERO));
    assertThatThrownBy(() -> problem(Timing.OBSERVE_FIRST, Shortage.FORBIDDEN).withPeriods(periods))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("backlog_cost");
  }
}
