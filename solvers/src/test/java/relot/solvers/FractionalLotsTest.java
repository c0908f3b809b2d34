package relot.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.model.InputException;
import relot.model.Problem;
import relot.model.input.ProblemFile;

/** Sizes that no short decimal gives. With one period, the best lot is the least that covers it. */
class FractionalLotsTest {
  private static Problem problem(String demand, String rules, String capacity) {
    return ProblemFile.parse(
            "test",
            "{periods: 1, whole_units: false, demand: %s, manufacturing: {unit_cost: 1, %s}, capacity: %s}"
                .formatted(demand, rules, capacity))
        .problem();
  }

  @ParameterizedTest
  @CsvSource({
    "1, lot_multiple: 0.3333333333333333, unlimited, 1",
    "1.1, lot_multiple: 0.3333333333333333, 1.3333333333333333, 1.333333333333",
    "1, lot_multiple: 0.14285714285714285, 1, 1",
    "0.9, lot_multiple: 0.30000000000000004, 0.9, 0.9",
    "0.30000000000000004, min_lot: 0, 0.3, 0.3",
    "0.1, min_lot: 0.6666666666666666, 0.6666666666666666, 0.666666666667",
    "0.3333333333333333, lot_multiple: 1e-9, unlimited, 0.333333334",
    "3333333.3333333335, lot_multiple: 0.14285714285714285, unlimited, 3333333.428571429",
    "1e12, lot_multiple: 0.3333333333333333, 3e12, 1e12",
    "1e8, lot_multiple: 1e12, unlimited, 1e12"
  })
  void solveAndPlanMakeTheLeastLotThatCoversTheDemand(
      String demand, String rules, String capacity, double lot) {
    Problem problem = problem(demand, rules, capacity);

    Schedule solved = new KnownDataSolver(Engine.AUTO, Duration.ofMinutes(1)).solve(problem);

    assertThat(solved.proved()).isTrue();
    assertThat(solved.cost()).isCloseTo(lot, withinPercentage(1e-8));
    assertThat(Planner.recommend(problem).decision().manufacture())
        .isCloseTo(lot, withinPercentage(1e-8));
  }

  @ParameterizedTest
  @CsvSource({
    "lot_multiple: 1e-300, leave it out for lots of any size",
    "lot_multiple: 1e12, times the whole demand of 1.",
    "min_lot: 1e15, times the whole demand of 1."
  })
  void aSizeOutOfAllScaleIsRefused(String rules, String message) {
    assertThatThrownBy(() -> Planner.recommend(problem("1", rules, "unlimited")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
