package relot.solvers.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import relot.model.Lots;
import relot.model.line.Line;
import relot.model.line.SharedHours;
import relot.solvers.Engine;
import relot.solvers.LineAdvice;
import relot.solvers.LineSchedule;
import relot.solvers.PlanOptions;
import relot.solvers.testing.Cases;

/** Lines with changeovers and overtime, against the recursion over all stocks at once. */
class FamiliesTest {
  private static final PlanOptions OPTIONS = PlanOptions.DEFAULTS.withPaths(4_000);

  private static Line line(
      SplittableRandom random, int items, Function<SplittableRandom, String> demand) {
    return Cases.parseLine(
        """
        {line: l, periods: 4, timing: decide_first, capacity: %d, overtime: {limit: %d, cost: 2},
         families: {x: {setup_time: %d, setup_cost: %d}, y: {setup_time: 1, setup_cost: %d}},
         shortage: {lost_sale_cost: 18}, items: %s}
        """
            .formatted(
                6 + random.nextInt(4),
                random.nextInt(3),
                random.nextInt(4),
                random.nextInt(30),
                random.nextInt(12),
                IntStream.range(0, items)
                    .mapToObj(
                        item ->
                            "{item: i%d, family: %s, demand: %s, manufacturing: {setup_cost: %d}, holding_cost: {serviceable: %d}}"
                                .formatted(
                                    item,
                                    random.nextInt(4) > 0 ? "x" : "y",
                                    demand.apply(random),
                                    random.nextInt(5),
                                    1 + random.nextInt(2)))
                    .toList()));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void thePolicyIsNearTheOptimumAndTheBoundBelowIt(int seed) {
    Line line =
        line(
            new SplittableRandom(seed),
            2,
            random ->
                "{discrete: {values: [0, 2, %d], probabilities: [0.3, 0.4, 0.3]}}"
                    .formatted(3 + random.nextInt(3)));
    double optimum = JointRecursion.optimum(line);

    LineAdvice advice = LinePlanner.recommend(line, OPTIONS, bounds -> {});

    double noise = 3 * advice.policy().stdError();
    assertThat(advice.policy().split().total()).isBetween(optimum - noise, 1.015 * optimum + noise);
    assertThat(advice.mrp().split().total()).isGreaterThan(optimum - 3 * advice.mrp().stdError());
    assertThat(advice.lowerBound()).isBetween(0.7 * optimum, optimum + 1e-6);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void knownDataIsProvedAtTheOptimum(int seed) {
    Line line =
        line(
            new SplittableRandom(seed),
            1 + seed % 3,
            random -> random.ints(4, 0, 5).boxed().toList().toString());

    LineSchedule solved = LinePlanner.solve(line, Engine.AUTO, Duration.ofMinutes(2));

    assertThat(solved.proved()).isTrue();
    assertThat(solved.cost()).isCloseTo(JointRecursion.optimum(line), within(1e-6));
  }

  @Test
  void aFamilyThatIsChangedOverAlreadyTakesASmallLotAlong() {
    Line line =
        Cases.parseLine(
            """
            {line: l, periods: 6, timing: decide_first, capacity: 60, family: x,
             families: {x: {setup_time: 3, setup_cost: 100}}, demand: {poisson: {mean: 4}},
             holding_cost: {serviceable: 0.5}, shortage: {backlog_cost: 9}, opening_stock: {serviceable: 12}, items: [a]}
            """);
    var periods = new ArrayList<>(line.periods());
    periods.set(0, new SharedHours(line.hoursAt(0), Set.of("x")));

    assertThat(LinePlanner.decisions(line, OPTIONS).get(0).manufacture()).isZero();
    assertThat(LinePlanner.decisions(line.withPeriods(periods), OPTIONS).get(0).manufacture())
        .isGreaterThan(8);
  }

  @Test
  void thisPeriodsOvertimeSavesAboutWhatItLowersTheOptimumBy() {
    String yaml =
        """
        {line: l, periods: 3, timing: decide_first, capacity: 5, overtime: {limit: %s, cost: 3},
         demand: {discrete: {values: [3, 5], probabilities: [0.5, 0.5]}},
         holding_cost: {serviceable: 1}, shortage: {lost_sale_cost: 20}, items: [a, b]}
        """;
    Line line = Cases.parseLine(yaml.formatted("4"));

    LineAdvice.Load now = LinePlanner.recommend(line, OPTIONS, bounds -> {}).periods().get(0);

    assertThat(now.overtime()).isEqualTo(4);
    assertThat(now.overtimeSaving())
        .isCloseTo(
            JointRecursion.optimum(Cases.parseLine(yaml.formatted("[0, 4, 4]")))
                - JointRecursion.optimum(line),
            withinPercentage(10));
  }

  @Test
  void aShutdownFarBeyondTheHorizonIsBuiltAheadFor() {
    String yaml =
        """
        {line: l, periods: 4, timing: decide_first, after_horizon: continue, capacity: 23,
         calendar: {start: 2027-01-04, closed: [%s]}, demand: {poisson: {mean: 10}},
         opening_stock: {serviceable: 25}, holding_cost: {serviceable: 0.1}, shortage: {backlog_cost: 20}, items: [a, b]}
        """;
    ToDoubleFunction<String> made =
        closed ->
            LinePlanner.decisions(Cases.parseLine(yaml.formatted(closed)), OPTIONS).stream()
                .mapToDouble(Lots::units)
                .sum();

    assertThat(made.applyAsDouble("")).isLessThan(15);
    assertThat(made.applyAsDouble("2027-05-17/2027-06-27")).isEqualTo(23);
  }
}
