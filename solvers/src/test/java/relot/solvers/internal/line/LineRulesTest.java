package relot.solvers.internal.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import relot.model.Cost;
import relot.model.Hours;
import relot.model.Lots;
import relot.model.Overtime;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Timing;
import relot.model.line.Family;
import relot.model.line.Line;
import relot.model.line.SharedHours;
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
    for (int seed = 0; seed < 28; seed++) {
      boolean withCores = seed >= 20;
      var random = new RandomProblems(seed);
      Timing timing = seed % 2 == 0 ? Timing.DECIDE_FIRST : Timing.OBSERVE_FIRST;
      List<Problem> items =
          IntStream.range(0, seed % 8 == 7 ? 10 : 2 + seed % 5)
              .mapToObj(
                  at ->
                      named(
                          "item " + at,
                          Stream.generate(() -> random.withRules(random.tree(PERIODS, true)))
                              .filter(item -> item.timing() == timing)
                              .map(item -> withCores ? random.withCores(item) : item)
                              .findFirst()
                              .orElseThrow()))
              .toList();
      var families = new HashMap<String, Family>();
      // Half the lines have families, and the largest of those too many to try every set.
      for (int at = 0; seed % 4 > 1 && at < items.size(); at++) {
        int number = at % 5;
        families.put(
            items.get(at).item(), new Family("family " + number, 0.5 + number, 3 * number));
      }
      Line line =
          Line.fitting(
              "mixed",
              IntStream.range(0, PERIODS)
                  .mapToObj(
                      index ->
                          SharedHours.of(
                              new Hours(
                                  random.pick(0, 9.5, 20, 35),
                                  new Overtime(random.pick(0, 0, 4.5), 1.5))))
                  .toList(),
              items,
              families);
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
              var running = new HashSet<Family>();
              for (int item = 0; item < items.size(); item++) {
                Period period = items.get(item).period(index);
                Lots lots = shares.lots().get(item);
                time += period.lineTime(lots);
                assertThat(lots.buy()).as(name).isBetween(0.0, period.corePurchase().limit());
                Family family = families.get(items.get(item).item());
                time +=
                    family != null && lots.units() > 0 && running.add(family)
                        ? family.setupTime()
                        : 0;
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
              Hours hours = line.hoursAt(index);
              assertThat(time)
                  .as(name)
                  .isLessThanOrEqualTo(hours.capacity() + hours.overtime().limit() + 1e-9);
              assertThat(shares.costs().stream().mapToDouble(Cost::total).sum())
                  .as(name)
                  .isCloseTo(
                      running.stream().mapToDouble(Family::setupCost).sum()
                          + (hours.overtime().limit() > 0
                              ? 1.5 * Math.max(0, time - hours.capacity())
                              : 0),
                      within(1e-6));
              fullPaths.addAndGet(shares.full() ? 1 : 0);
            }
          });
      full += fullPaths.get() > 0 ? 1 : 0;
    }
    assertThat(full).as("lines that were ever full").isGreaterThan(16);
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
