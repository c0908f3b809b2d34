package relot.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.model.InfeasibleException;
import relot.model.InputException;
import relot.model.Problem;
import relot.model.Scenario;
import relot.solvers.Schedule.Method;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Draws;
import relot.solvers.internal.ShortagePenalty;
import relot.solvers.internal.grid.Grid;
import relot.solvers.testing.Cases;
import relot.solvers.testing.ExtensiveForm;
import relot.solvers.testing.RandomProblems;

class KnownDataSolverTest {
  private static final Duration AMPLE = Duration.ofMinutes(5);
  private static final int RANDOM_PROBLEMS = Integer.getInteger("problems", 2000);
  private final KnownDataSolver auto = new KnownDataSolver(Engine.AUTO, AMPLE);
  private final KnownDataSolver orTools = new KnownDataSolver(Engine.ORTOOLS, AMPLE);

  @ParameterizedTest
  @CsvSource({
    "wagner-whitin.yaml, 864",
    "bikes.yaml, 736000",
    "known-returns.yaml, 2966.5",
    "capacity-in-hours.yaml, 3941.45",
    "opening-backlog.yaml, 3208.4434"
  })
  void bothEnginesProveThePublishedAndIndependentOptima(String file, double optimum) {
    for (Schedule schedule :
        new Schedule[] {auto.solve(Cases.load(file)), orTools.solve(Cases.load(file))}) {
      assertThat(schedule.proved()).isTrue();
      assertThat(schedule.cost()).isCloseTo(optimum, withinPercentage(1e-4));
    }
  }

  @Test
  void bothEnginesAgreeWithAPlainMilpOnRandomProblems() {
    int programmed = 0;
    for (int seed = 0; seed < RANDOM_PROBLEMS; seed++) {
      Problem problem = new RandomProblems(seed).known(6);
      double optimum = ExtensiveForm.of(problem, false).optimum();
      if (optimum == Double.POSITIVE_INFINITY) {
        assertThatThrownBy(() -> auto.solve(problem), "seed %d", seed)
            .isInstanceOf(InfeasibleException.class);
        continue;
      }
      Schedule fast = auto.solve(problem);
      programmed += fast.method() == Method.DYNAMIC_PROGRAMME ? 1 : 0;
      for (Schedule schedule : new Schedule[] {fast, orTools.solve(problem)}) {
        assertThat(schedule.cost())
            .as("seed %d, %s", seed, schedule.method())
            .isCloseTo(optimum, within(1e-6 * (1 + optimum)));
        assertThat(schedule.proved()).as("seed %d, %s", seed, schedule.method()).isTrue();
      }
    }
    assertThat(programmed).as("solved without OR-Tools").isGreaterThan(RANDOM_PROBLEMS / 2);
  }

  @ParameterizedTest
  @CsvSource({"paper-stationary.yaml", "costly-setups.yaml", "decide-first.yaml"})
  void theDynamicProgrammeMatchesOrToolsAtFullSize(String file) {
    Problem problem = Cases.load(file);
    for (int index = 0; index < 8; index++) {
      Scenario scenario = new Scenarios(problem).draw(index);
      Schedule fast = auto.solve(problem, scenario);
      assertThat(fast.method()).isEqualTo(Method.DYNAMIC_PROGRAMME);
      assertThat(fast.cost())
          .isCloseTo(orTools.solve(problem, scenario).cost(), withinPercentage(1e-5));
    }
  }

  @Test
  void aLongHorizonMatchesWagnerAndWhitinsRecursion() {
    Problem problem =
        Cases.parse(
            "{periods: 104, demand: {poisson: {mean: 30}}, manufacturing: {setup_cost: 120}, holding_cost: {serviceable: 1}, shortage: {backlog_cost: 1000}}");
    Scenario scenario = new Scenarios(problem).draw(0);
    double[] best = new double[105];
    for (int end = 1; end <= 104; end++) {
      best[end] = Double.POSITIVE_INFINITY;
      double later = 0;
      double holding = 0;
      for (int setup = end - 1; setup >= 0; setup--) {
        holding += later;
        later += scenario.outcomes().get(setup).demand();
        best[end] = Math.min(best[end], best[setup] + 120 + holding);
      }
    }
    assertThat(auto.solve(problem, scenario).cost()).isEqualTo(best[104]);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 173, 20, 2000, ''",
    "2, 131, 70, 500, ''",
    "3, 150, 45, 200, ', shortage: {backlog_cost: 4}'"
  })
  void dearSetupsOnATightLineMatchAnExactLattice(
      int seed, int capacity, int returns, int remakingSetup, String more) {
    var random = new Random(seed);
    Problem problem =
        Cases.parse(
            "{periods: 27, demand: %s, returns: %s, capacity: %d, manufacturing: {setup_cost: 2000}, remanufacturing: {setup_cost: %d}, holding_cost: {serviceable: 1, returns: 0.2}%s}"
                .formatted(
                    random.ints(27, 85, 115).boxed().toList(),
                    random.ints(27, returns - 10, returns + 10).boxed().toList(),
                    capacity,
                    remakingSetup,
                    more));
    Problem penalised = ShortagePenalty.applyTo(problem);
    GridSummary lattice =
        Grid.optimal(penalised, new Draws(penalised), new Cancellation()).summary();

    Schedule schedule = auto.solve(problem);

    assertThat(lattice.exact()).isTrue();
    assertThat(schedule.proved()).isTrue();
    assertThat(schedule.method()).isEqualTo(Method.DYNAMIC_PROGRAMME);
    assertThat(schedule.cost()).isCloseTo(lattice.expectedCost(), withinPercentage(1e-5));
  }

  @Test
  void withFreeHoldingItCountsTheSetupsThatCapacityForces() {
    Schedule schedule =
        auto.solve(
            Cases.parse(
                "{periods: 12, demand: 10, capacity: 29, manufacturing: {setup_cost: 100}}"));
    assertThat(schedule.cost()).isEqualTo(500);
    assertThat(schedule.method()).isEqualTo(Method.DYNAMIC_PROGRAMME);
  }

  @Test
  void namesTheFirstPeriodThatCannotBeMet() {
    assertThatThrownBy(() -> auto.solve(Cases.load("cannot-be-met.yaml")))
        .hasMessageContaining("period 3 falls 10 units short");
  }

  @Test
  void savesReturnsForThePeriodThatNeedsThem() {
    // Remaking is four times as quick, so the 40 returns must wait for period 2.
    String plant =
        "{periods: 3, manufacturing: {unit_time: 2}, remanufacturing: {unit_time: 0.5}, capacity: [20, 20, 0], opening_stock: {returns: 40}, demand: %s}";
    assertThat(auto.solve(Cases.parse(plant.formatted("[10, 40, 0]"))).proved()).isTrue();
    assertThatThrownBy(() -> Feasibility.check(Cases.parse(plant.formatted("[10, 43, 5]"))))
        .hasMessageContaining("period 2 falls 3 units short");
  }

  @Test
  void withNoTimeAtAllItStillGivesAPlanAndSaysItIsUnproved() {
    Schedule schedule =
        new KnownDataSolver(Engine.AUTO, Duration.ZERO).solve(Cases.load("known-returns.yaml"));
    assertThat(schedule.proved()).isFalse();
    assertThat(schedule.bound()).isLessThanOrEqualTo(2966.5);
    assertThat(schedule.cost()).isBetween(2966.5, 1.02 * 2966.5);
    assertThat(schedule.method()).isEqualTo(Method.GRID);
    assertThat(schedule.periods()).allMatch(period -> period.closing().serviceable() >= 0);
  }

  @Test
  void refusesRandomData() {
    assertThatThrownBy(() -> auto.solve(Cases.load("scarf.yaml")))
        .isInstanceOf(InputException.class);
  }

  @Test
  void stopsWhenInterrupted() {
    Problem problem = Cases.load("known-returns.yaml");
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> auto.solve(problem)).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }
}
