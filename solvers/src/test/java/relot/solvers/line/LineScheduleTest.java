package relot.solvers.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import relot.model.InfeasibleException;
import relot.model.Problem;
import relot.model.line.Line;
import relot.solvers.Engine;
import relot.solvers.LineAdvice;
import relot.solvers.LineSchedule;
import relot.solvers.PlanOptions;
import relot.solvers.testing.Cases;

class LineScheduleTest {
  private static final Duration AMPLE = Duration.ofMinutes(2);

  private static String item(String name, SplittableRandom random, int periods, String more) {
    return "{item: %s, demand: %s, manufacturing: {setup_cost: %d, setup_time: %d}, holding_cost: {serviceable: %d}%s}"
        .formatted(
            name,
            random.ints(periods, 0, 6).boxed().toList(),
            5 + random.nextInt(25),
            random.nextInt(3),
            1 + random.nextInt(3),
            more);
  }

  /** With whole times and demands, some optimum has whole lots. */
  @Test
  void smallLinesAreProvedAtTheJointRecursionsOptimum() {
    for (int seed = 0; seed < 10; seed++) {
      var random = new SplittableRandom(seed);
      Line line =
          Cases.parseLine(
              "{line: l, periods: 4, timing: decide_first, capacity: %d, items: [%s, %s]}"
                  .formatted(
                      6 + random.nextInt(6),
                      item("z", random, 4, ", shortage: {backlog_cost: 6}"),
                      item("a", random, 4, ", shortage: {lost_sale_cost: 15}")));
      double optimum = JointRecursion.optimum(line);
      LineSchedule solved = LinePlanner.solve(line, Engine.AUTO, AMPLE);
      assertThat(solved.proved()).isTrue();
      assertThat(solved.cost()).as("seed %d", seed).isCloseTo(optimum, within(1e-6));
      assertThat(solved.line().items()).extracting(Problem::item).containsExactly("z", "a");
      LineAdvice advice = LinePlanner.recommend(line, PlanOptions.DEFAULTS, bounds -> {});
      assertThat(advice.policy().split().total())
          .as("seed %d", seed)
          .isCloseTo(optimum, within(1e-6));
    }
  }

  @Test
  void aLineThatItsItemsOverfillOnlyTogetherIsInfeasible() {
    Line line =
        Cases.parseLine("{line: l, periods: 2, capacity: 10, demand: [4, 7], items: [a, b]}");
    assertThatThrownBy(() -> LinePlanner.solve(line, Engine.AUTO, AMPLE))
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContaining("period 2 falls");
  }

  @Test
  void aLargeLineGetsAPlanThatFitsAndABoundNearIt() {
    var random = new SplittableRandom(1);
    Line line =
        Cases.parseLine(
            "{line: l, periods: 16, capacity: 290, shortage: {backlog_cost: 20}, opening_stock: {serviceable: 4}, items: %s}"
                .formatted(
                    IntStream.range(0, 100)
                        .mapToObj(at -> item("p" + at, random, 16, ""))
                        .toList()));
    LineSchedule solved = LinePlanner.solve(line, Engine.AUTO, Duration.ofSeconds(8));
    assertThat(IntStream.range(0, 16).mapToDouble(solved::load).max().orElseThrow())
        .isBetween(285.0, 290 + 1e-6);
    assertThat(solved.bound()).isBetween(0.9 * solved.cost(), solved.cost());
  }
}
