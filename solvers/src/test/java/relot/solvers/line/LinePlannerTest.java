package relot.solvers.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relot.model.Hours;
import relot.model.line.Line;
import relot.model.line.SharedHours;
import relot.model.notes.Note;
import relot.solvers.Advice;
import relot.solvers.Bounds;
import relot.solvers.LineAdvice;
import relot.solvers.PlanOptions;
import relot.solvers.Planner;
import relot.solvers.PolicyName;
import relot.solvers.Progress;
import relot.solvers.Recommendation;
import relot.solvers.testing.Cases;

class LinePlannerTest {
  private static final PlanOptions OPTIONS = PlanOptions.DEFAULTS.withPaths(4_000);

  private static final String PAIR =
      """
      line: pair
      periods: 5
      timing: decide_first
      capacity: %s
      holding_cost: {serviceable: 1}
      manufacturing: {unit_cost: 2, setup_cost: 8, setup_time: 1}
      items:
        - item: a
          demand: {discrete: {values: [1, 3, 6], probabilities: [0.3, 0.4, 0.3]}}
          shortage: {backlog_cost: 7}
          opening_stock: {serviceable: 4}
        - item: b
          demand: {discrete: {values: [0, 4], probabilities: [0.5, 0.5]}}
          manufacturing: {unit_time: 1.5, min_lot: 4, lot_multiple: 2}
          shortage: {lost_sale_cost: 25}
      """;

  private static LineAdvice plan(Line line) {
    return LinePlanner.recommend(line, OPTIONS, bounds -> {});
  }

  /** The optima are from an independent joint dynamic programme. */
  @ParameterizedTest
  @CsvSource({
    "two-pumps.yaml, 331.57",
    "peak-season.yaml, 669.85",
    "with-returns.yaml, 306.59",
    "one-family.yaml, 403.66",
    "two-families.yaml, 336.21",
    "overtime-line.yaml, 440.95"
  })
  void itComesWithinOnePerCentOfAKnownOptimum(String file, double optimum) {
    var rounds = new ArrayList<Bounds>();
    LineAdvice advice = LinePlanner.recommend(Cases.loadLine(file), OPTIONS, rounds::add);
    assertNear(advice, optimum);
    assertThat(advice.mrp().split().total()).isGreaterThan(1.02 * optimum);
    assertThat(rounds)
        .extracting(Bounds::lowerBound)
        .isSorted()
        .last(InstanceOfAssertFactories.DOUBLE)
        .isCloseTo(advice.lowerBound(), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"9", "12", "[14, 14, 0, 8, 14]"})
  void itComesAsNearWithLotRulesAndLostSales(String capacity) {
    Line line = Cases.parseLine(PAIR.formatted(capacity));
    assertNear(plan(line), JointRecursion.optimum(line));
  }

  @Test
  void anHourIsWorthAboutWhatItLowersTheOptimumBy() {
    double optimum = JointRecursion.optimum(Cases.parseLine(PAIR.formatted("8")));
    LineAdvice advice = plan(Cases.parseLine(PAIR.formatted("8")));
    assertThat(advice.periods().get(1).isTight()).isTrue();
    assertThat(advice.periods().get(1).timeWorth())
        .isCloseTo(
            optimum - JointRecursion.optimum(Cases.parseLine(PAIR.formatted("[8, 9, 8, 8, 8]"))),
            withinPercentage(35));
  }

  @Test
  void itemsThatAreInNobodysWayGetTheirOwnPlans() {
    Line unlimited = Cases.parseLine(PAIR.formatted("unlimited"));
    Line pair = Cases.parseLine(PAIR.formatted("7"));
    for (Line line : List.of(unlimited, pair.withItems(pair.items().subList(0, 1)))) {
      LineAdvice advice = plan(line);
      List<Recommendation> own =
          line.items().stream()
              .map(item -> Planner.recommend(item, OPTIONS, Progress.NONE))
              .toList();
      assertThat(advice.items())
          .extracting(LineAdvice.Item::advice)
          .isEqualTo(own.stream().map(Recommendation::advice).toList());
      assertThat(advice.policy().split().total())
          .isCloseTo(
              own.stream()
                  .mapToDouble(each -> each.report(each.recommended()).simulation().meanCost())
                  .sum(),
              within(1e-9));
      assertThat(advice.lowerBound())
          .isCloseTo(
              line.items().stream()
                  .mapToDouble(
                      item ->
                          Planner.recommend(item)
                              .report(PolicyName.GRID)
                              .grid()
                              .orElseThrow()
                              .expectedCost())
                  .sum(),
              within(1e-9));
    }
  }

  @Test
  void neitherTheOrderOfItemsNorTheThreadsChangeAnything() throws Exception {
    Line line = Cases.loadLine("peak-season.yaml");
    LineAdvice usual = plan(line);
    var reversed = new ArrayList<>(line.items());
    Collections.reverse(reversed);
    var pool = new ForkJoinPool(3);
    LineAdvice other = pool.submit(() -> plan(line.withItems(reversed))).get();
    pool.shutdown();
    assertThat(other.policy()).isEqualTo(usual.policy());
    assertThat(other.items().get(0)).isEqualTo(usual.items().get(2));
    assertThat(LinePlanner.decisions(line, OPTIONS))
        .isEqualTo(usual.items().stream().map(item -> item.advice().chosen().decision()).toList());
  }

  @Test
  void whatIsCheapToHoldIsBuiltAheadOfAPeakThoughVolumesDifferAThousandfold() {
    LineAdvice advice =
        plan(
            Cases.parseLine(
                """
        line: peak
        periods: 4
        timing: decide_first
        capacity: 10.5
        items:
          - item: screw
            demand: {normal: {mean: [2000, 2000, 2000, 8000], sd: 100}}
            manufacturing: {unit_time: 0.001, setup_time: 0.25}
            holding_cost: {serviceable: 0.001}
            shortage: {backlog_cost: 0.1}
          - item: motor
            demand: {poisson: {mean: [2, 2, 2, 8]}}
            manufacturing: {unit_time: 0.9, setup_time: 0.25}
            holding_cost: {serviceable: 20}
            shortage: {backlog_cost: 200}
        """));
    assertThat(advice.items().get(0).builtAhead()).contains(2);
    assertThat(advice.items().get(1).builtAhead()).isEmpty();
    assertThat(advice.periods().get(2).timeWorth()).isPositive();
    assertThat(advice.policy().split().total())
        .isBetween(advice.lowerBound(), 1.03 * advice.lowerBound());
  }

  @Test
  void tightPeriodsPastTheHorizonArePreparedFor() {
    Line open =
        Cases.parseLine(
            """
        {line: l, periods: 1, timing: decide_first, after_horizon: continue, capacity: 40, demand: {poisson: {mean: 8}},
         holding_cost: {serviceable: 1}, shortage: {backlog_cost: 20}, items: [a, b]}
        """);
    Line tightLater =
        open.withPeriods(List.of(SharedHours.of(Hours.of(40)), SharedHours.of(Hours.of(17))));
    assertThat(LinePlanner.decisions(tightLater, OPTIONS).get(0).manufacture())
        .isGreaterThan(LinePlanner.decisions(open, OPTIONS).get(0).manufacture() + 1);
  }

  @Test
  void whereThePlantGoesOnStockThatIsBuiltForLaterIsNoLoss() {
    var rounds = new ArrayList<Bounds>();
    LineAdvice advice =
        LinePlanner.recommend(
            Cases.parseLine(
                """
        {line: l, periods: 1, timing: decide_first, after_horizon: continue, capacity: 60, demand: {poisson: {mean: 8}},
         manufacturing: {unit_cost: 3, setup_cost: 60}, holding_cost: {serviceable: 0.5}, shortage: {backlog_cost: 9}, items: [a, b]}
        """),
            OPTIONS,
            rounds::add);
    assertThat(rounds.get(rounds.size() - 1).lowerBound())
        .isCloseTo(advice.lowerBound(), withinPercentage(3));
    assertThat(advice.saving().mean()).isPositive();
    assertThat(advice.lowerBound())
        .isBetween(0.95 * advice.policy().split().total(), advice.policy().split().total());
  }

  @Test
  void aFillRateHoldsAgainstADearerNeighbourOrIsWarnedOf() {
    String line =
        """
        line: l
        periods: 10
        timing: decide_first
        capacity: %d
        demand: {poisson: {mean: 8}}
        manufacturing: {setup_cost: 10, setup_time: 2}
        holding_cost: {serviceable: 1}
        opening_stock: {serviceable: 12}
        items: [{item: a, shortage: {fill_rate: 0.95}}, {item: b, shortage: {backlog_cost: 60}}]
        """;
    Advice served = plan(Cases.parseLine(line.formatted(19))).items().get(0).advice();
    assertThat(served.chosen().simulation().fillRate()).isBetween(0.944, 0.975);
    LineAdvice overloaded =
        plan(Cases.parseLine(line.formatted(13).replace("backlog_cost: 60", "fill_rate: 0.95")));
    assertThat(overloaded.items().get(0).advice().warnings())
        .anyMatch(warning -> warning.text().contains("short of its target of 95%"));
    assertThat(overloaded.warnings()).extracting(Note::kind).contains(Note.Kind.LINE_OVERLOADED);
  }

  @Test
  void aLotThatTheHorizonCutsShortIsWarnedOf() {
    LineAdvice advice =
        plan(
            Cases.parseLine(
                """
        {line: l, periods: 2, timing: decide_first, capacity: 300, demand: {poisson: {mean: 10}}, manufacturing: {setup_cost: 100},
         holding_cost: {serviceable: 0.2}, shortage: {backlog_cost: 30}, items: [a, b]}
        """));
    assertThat(Note.inWords(advice.items().get(0).advice().warnings()))
        .singleElement()
        .asString()
        .contains("cuts this lot short");
  }

  @Test
  void aSmallItemIsNotStarvedByOneThatWouldFillTheLine() {
    LineAdvice advice =
        plan(
            Cases.parseLine(
                """
        {line: l, periods: 1, timing: decide_first, capacity: 20000, holding_cost: {serviceable: 1}, items: [
         {item: large, demand: {normal: {mean: 30000, sd: 3000}}, shortage: {backlog_cost: 10}},
         {item: small, demand: 8, shortage: {backlog_cost: 15}}]}
        """));
    assertThat(advice.items())
        .extracting(item -> item.advice().chosen().decision().manufacture())
        .containsExactly(19_992.0, 8.0);
  }

  private static void assertNear(LineAdvice advice, double optimum) {
    double noise = 3 * advice.policy().stdError();
    assertThat(advice.policy().split().total()).isBetween(optimum - noise, 1.01 * optimum + noise);
    assertThat(advice.boundIsExact()).isTrue();
    assertThat(advice.lowerBound()).isBetween(0.8 * optimum, optimum);
  }
}
