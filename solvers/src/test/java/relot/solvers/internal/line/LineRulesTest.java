package relot.solvers.internal.line;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import relot.model.Lots;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Timing;
import relot.model.line.Line;
import relot.model.rules.LotRules;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Deadline;
import relot.solvers.internal.Draws;
import relot.solvers.testing.RandomProblems;

/** Lines of awkward items, under every rule that an item may have. */
class LineRulesTest {
  private static final int PERIODS = 4;

  @Test
  void everyDecisionFitsTheLineAndKeepsToItsItemsRules() {
    int full = 0;
    for (int seed = 0; seed < 20; seed++) {
      var random = new RandomProblems(seed);
      Timing timing = seed % 2 == 0 ? Timing.DECIDE_FIRST : Timing.OBSERVE_FIRST;
      List<Problem> items =
          IntStream.range(0, 2 + seed % 5)
              .mapToObj(
                  at ->
                      named(
                          "item " + at,
                          Stream.generate(() -> random.withRules(random.tree(PERIODS, true)))
                              .filter(item -> item.timing() == timing)
                              .findFirst()
                              .orElseThrow()))
              .toList();
      var line =
          new Line(
              "mixed",
              IntStream.range(0, PERIODS)
                  .mapToObj(index -> Line.firmTime(items, index) + random.pick(0, 9.5, 20, 35))
                  .toList(),
              items);
      LinePolicy policy =
          new LineTraining(line, Deadline.never(), new Cancellation())
              .train(new LineTraining.Observer() {})
              .policy();
      var fullPaths = new AtomicInteger();
      String name = "seed " + seed;
      policy.simulate(
          Draws.Purpose.SIMULATION,
          40,
          (index, paths) -> {
            for (PeriodAllocation.Shares shares : paths) {
              double time = 0;
              for (int item = 0; item < items.size(); item++) {
                Period period = items.get(item).period(index);
                Lots lots = shares.lots().get(item);
                time += period.lineTime(lots);
                assertThat(lots.manufacture())
                    .as(name)
                    .isEqualTo(LotRules.atLeast(period.manufacturing(), lots.manufacture(), true));
                if (period.remanufacturing().firmLot().isEmpty()) {
                  assertThat(lots.remanufacture())
                      .as(name)
                      .isEqualTo(
                          LotRules.atLeast(period.remanufacturing(), lots.remanufacture(), true));
                }
              }
              assertThat(time).as(name).isLessThanOrEqualTo(line.capacityAt(index) + 1e-9);
              fullPaths.addAndGet(shares.full() ? 1 : 0);
            }
          });
      full += fullPaths.get() > 0 ? 1 : 0;
    }
    assertThat(full).as("lines that were ever full").isGreaterThan(12);
  }

  private static Problem named(String name, Problem item) {
    return Problem.builder()
        .item(name)
        .timing(item.timing())
        .shortage(item.shortage())
        .periods(item.periods())
        .openingStock(item.openingStock())
        .wholeUnits(true)
        .scenarios(item.scenarios())
        .seed(item.seed())
        .build();
  }
}
