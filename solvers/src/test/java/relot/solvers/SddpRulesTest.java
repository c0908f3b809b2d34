package relot.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Period;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.rules.LotRules;
import relot.model.rules.Rule;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.Draws;
import relot.solvers.internal.Positions;
import relot.solvers.internal.sddp.RelaxedSetupSddp;
import relot.solvers.internal.sddp.StageLp;
import relot.solvers.internal.sddp.Thoroughness;
import relot.solvers.testing.Cases;
import relot.solvers.testing.ExtensiveForm;
import relot.solvers.testing.RandomProblems;

/** Both kinds of SDDP under every rule, against the whole tree in OR-Tools. */
class SddpRulesTest {
  private static final int SEEDS = Integer.getInteger("problems", 30);
  private static final Duration AMPLE = Duration.ofMinutes(5);

  @Test
  void withoutSetupsOrMultiplesTheBoundIsTheWholeTreesOptimum() {
    var met = EnumSet.noneOf(Rule.class);
    for (int seed = 0; seed < SEEDS; seed++) {
      Problem problem =
          withCoresForEveryLeastLot(
              changed(
                  underEveryRule(seed),
                  own -> own.with().setupCost(0).setupTime(0).minLot(0).lotMultiple(0).build()));
      double optimum = ExtensiveForm.of(problem, false).optimum();

      assertThat(relaxed(problem).train(Progress.NONE))
          .as("seed %d", seed)
          .isCloseTo(optimum, within(1e-6 * (1 + optimum)));
      EnumSet.allOf(Rule.class).stream().filter(rule -> rule.isIn(problem)).forEach(met::add);
    }
    assertThat(EnumSet.complementOf(met))
        .containsOnly(Rule.NO_SHORTAGE, Rule.GOING_ON, Rule.FILL_RATE);
  }

  @Test
  void withSetupsFixedAMinimumLotIsABoundAndTheStudyReachesTheTreesOptimum() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Problem problem =
          withCoresForEveryLeastLot(changed(underEveryRule(seed), own -> own.withLotMultiple(0)));
      List<SolvedScenario> scenarios = solved(problem.withScenarios(3));
      double optimum = ExtensiveForm.withFixedSetups(problem, scenarios).optimum();

      assertThat(study(problem, scenarios, Progress.NONE).last().lowerBound())
          .as("seed %d", seed)
          .isCloseTo(optimum, within(1e-6 * (1 + optimum)));
    }
  }

  @Test
  void withEveryRuleTheBoundHoldsAndTheLotsAreAllowed() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Problem problem = underEveryRule(seed);
      RelaxedSetupSddp sddp = relaxed(problem);
      double bound = sddp.train(Progress.NONE);
      Policy policy = sddp.policy();
      double optimum = ExtensiveForm.of(problem, false).optimum();

      assertThat(bound).as("seed %d", seed).isLessThan(optimum + 1e-6 * (1 + optimum));
      for (int path = 0; path < 6; path++) {
        Stock stock = problem.openingStock();
        for (int index = 0; index < problem.horizon(); index++) {
          var outcome = new Scenarios(problem).draw(path).outcomes().get(index);
          Lots lots = policy.decide(index, Positions.atDecision(problem, stock, outcome));
          PeriodResult result = problem.advance(index, stock, lots, outcome);
          Period period = problem.period(index);
          assertThat(result.lots()).as("seed %d: nothing is cut down", seed).isEqualTo(lots);
          assertThat(CapacityFit.fits(period, lots)).as("seed %d", seed).isTrue();
          assertThat(LotRules.atMost(period.manufacturing(), lots.manufacture(), true))
              .isEqualTo(lots.manufacture());
          assertThat(LotRules.atMost(period.remanufacturing(), lots.remanufacture(), true))
              .isEqualTo(period.remanufacturing().firmLot().orElse(lots.remanufacture()));
          stock = result.closing();
        }
      }
    }
  }

  @Test
  void aStudyWithLotsUnderWayResumesToTheSameFigures() {
    Problem problem = Cases.load("quick-remake.yaml").withScenarios(6);
    List<SolvedScenario> scenarios = solved(problem);
    var iterations = new ArrayList<Iteration>();
    StudyResult whole = study(problem, scenarios, new Progress(List.of(), iterations::add));

    assertThat(iterations.get(0).cuts()).isNotEmpty().allMatch(cut -> cut.slopes().size() == 4);
    assertThat(study(problem, scenarios, new Progress(iterations.subList(0, 7), next -> {})))
        .isEqualTo(whole);
  }

  /** Setups make the relaxation's own lots up to 59% dearer here. */
  @ParameterizedTest
  @ValueSource(strings = {"zheng-federgruen-10", "slow-part", "long-run-returns", "bijvank"})
  void inTheLongRunItComesWithinFivePercentOfTheGrid(String name) {
    Recommendation plan = Planner.recommend(Cases.load(name + ".yaml"));

    assertThat(plan.report(PolicyName.SDDP).longRun().orElseThrow().costPerPeriod())
        .isLessThan(1.05 * plan.report(PolicyName.GRID).longRun().orElseThrow().costPerPeriod());
  }

  private static Problem underEveryRule(int seed) {
    var random = new RandomProblems(seed);
    Problem problem = random.withRules(random.tree(3, false));
    problem = seed % 2 == 0 ? problem : random.onACalendar(problem);
    return (seed % 3 == 0 ? problem : random.withCores(problem)).withSeed(seed);
  }

  /** Cutting a remanufacturing lot down to the cores on hand is no LP. */
  private static Problem withCoresForEveryLeastLot(Problem problem) {
    Stock opening = problem.openingStock();
    var periods = new ArrayList<Period>();
    for (Period period : problem.periods()) {
      Operation remaking = period.remanufacturing();
      periods.add(
          periods.isEmpty()
              ? period
              : period.withOperations(
                  period.manufacturing(),
                  remaking.withMinLot(0).withFirmLot(OptionalDouble.empty())));
    }
    return problem
        .withPeriods(periods)
        .withOpeningStock(opening.withOnHand(opening.serviceable(), opening.returns() + 6));
  }

  private static Problem changed(Problem problem, UnaryOperator<Operation> change) {
    return problem.withPeriods(
        problem.periods().stream()
            .map(
                period ->
                    period.withOperations(
                        change.apply(period.manufacturing()),
                        change.apply(period.remanufacturing())))
            .toList());
  }

  private static RelaxedSetupSddp relaxed(Problem problem) {
    return new RelaxedSetupSddp(
        problem,
        new Draws(problem),
        Optional.empty(),
        Thoroughness.FULL,
        StageLp.Factory.of(Engine.AUTO),
        new Cancellation());
  }

  private static List<SolvedScenario> solved(Problem problem) {
    var solver = new KnownDataSolver(Engine.AUTO, AMPLE);
    return IntStream.range(0, problem.scenarios())
        .mapToObj(new Scenarios(problem)::draw)
        .map(scenario -> new SolvedScenario(scenario, solver.solve(problem, scenario).setups()))
        .toList();
  }

  private static StudyResult study(
      Problem problem, List<SolvedScenario> scenarios, Progress progress) {
    return Study.run(
        problem, scenarios, new StudyOptions(25, 20, false, true), Engine.AUTO, AMPLE, progress);
  }
}
