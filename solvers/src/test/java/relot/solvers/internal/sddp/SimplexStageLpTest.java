package relot.solvers.internal.sddp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.Test;
import relot.model.Operation;
import relot.model.Outcome;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.Timing;
import relot.model.line.Line;
import relot.solvers.Cut;
import relot.solvers.Progress;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Draws;
import relot.solvers.testing.Cases;
import relot.solvers.testing.RandomProblems;

class SimplexStageLpTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final int STAGES = Integer.getInteger("problems", 2000);
  private static final int SOLVES_EACH = 12;

  @Test
  void matchesGlopAndItsSlopesGiveValidCuts() {
    int fellBack = 0;
    for (int seed = 0; seed < STAGES; seed++) {
      var choices = new RandomProblems(seed);
      var random = new SplittableRandom(-seed);
      double unit = choices.pick(1, 1, 1e-2, 1e4);
      Period period =
          Period.builder()
              .manufacturing(operation(choices.pick(0, 2.5), choices.pick(0, 1, 2)))
              .remanufacturing(operation(choices.pick(0, 1, 4), choices.pick(0, 1, 0.85)))
              .serviceableHoldingCost(choices.pick(0, 0.65))
              .returnsHoldingCost(choices.pick(0, 0.25, 1.5))
              .shortageCost(choices.pick(0, 5, 25))
              .build();
      Problem problem =
          Problem.builder()
              .item("stage")
              .periods(List.of(period, period, period))
              .timing(random.nextBoolean() ? Timing.OBSERVE_FIRST : Timing.DECIDE_FIRST)
              .shortage(random.nextBoolean() ? Shortage.LOST_SALES : Shortage.BACKLOG)
              .build();
      Stage stage = Stage.of(new Plant(Line.of(problem)), 1);
      var cuts = new CutSet(2, cuts(random, unit));
      try (var ours = new SimplexStageLp(stage, cuts);
          var glop = new GlopStageLp(stage, cuts)) {
        for (int solve = 0; solve < SOLVES_EACH; solve++) {
          var limits =
              new LotLimits(
                  List.of(
                      new LotLimits.Sizes(
                          0,
                          unit * choices.pick(0, 60, INFINITY),
                          0,
                          unit * choices.pick(0, 25, INFINITY))),
                  unit * choices.pick(0, 90, 200, INFINITY),
                  3 * unit);
          double demand = unit * choices.pick(0, 50, 150 * random.nextDouble());
          double serviceable = unit * choices.pick(0, 50, 100 * random.nextDouble()) - demand;
          double returns = unit * choices.pick(0, 25, 80 * random.nextDouble());
          var branch = new Branch(List.of(new Outcome(demand, 0)), limits, 1);
          double[] position = {serviceable, returns};
          double value = ours.solve(position, branch);
          double tolerance = 1e-6 * (value + unit);
          assertThat(value)
              .as("seed %d", seed)
              .isCloseTo(glop.solve(position, branch), within(tolerance));
          assertThat(ours.chosen(1))
              .isBetween(
                  -1e-6 * unit,
                  Math.min(returns, limits.sizes().get(0).mostRemade()) + 1e-6 * unit);
          double otherServiceable = unit * 120 * random.nextDouble() - demand;
          double otherReturns = unit * 90 * random.nextDouble();
          double plane =
              value
                  + ours.slope(0) * (otherServiceable - serviceable)
                  + ours.slope(1) * (otherReturns - returns);
          assertThat(plane)
              .as("seed %d", seed)
              .isLessThanOrEqualTo(
                  glop.solve(new double[] {otherServiceable, otherReturns}, branch) + tolerance);
        }
        fellBack += ours.hasFallenBack() ? 1 : 0;
      }
    }
    assertThat(fellBack)
        .as("stages handed to GLOP, which would make the comparison empty")
        .isLessThan(STAGES / 100);
  }

  @Test
  void trainsOnLumpyDemandWithoutGlopThoughItsCutsAreNearlyParallel() {
    var opened = new ConcurrentLinkedQueue<SimplexStageLp>();
    StageLp.Factory watched =
        (stage, cuts) -> {
          var lp = new SimplexStageLp(stage, cuts);
          opened.add(lp);
          return lp;
        };
    for (int mean = 20; mean <= 120; mean += 20) {
      Problem problem =
          Cases.parse(
              """
    periods: 13
    timing: decide_first
    demand: {negative_binomial: {mean: %d, sd: 25}}
    returns: {negative_binomial: {mean: 6, sd: 15}}
    manufacturing: {unit_cost: 4, setup_cost: 150}
    remanufacturing: {unit_cost: 1, setup_cost: 25}
    holding_cost: {serviceable: 0.1, returns: 0.03}
    shortage: {lost_sale_cost: 9}
    """
                  .formatted(mean));
      var training =
          new RelaxedSetupSddp(
              problem,
              new Draws(problem),
              Optional.empty(),
              Thoroughness.FULL,
              watched,
              new Cancellation());
      training.train(Progress.NONE);
    }
    assertThat(opened).isNotEmpty().noneMatch(SimplexStageLp::hasFallenBack);
  }

  private static Operation operation(double unitCost, double unitTime) {
    return Operation.builder().unitCost(unitCost).unitTime(unitTime).build();
  }

  /** Tangents of a bowl, with repeats and cuts that are parallel but for the last digits. */
  private static List<Cut> cuts(SplittableRandom random, double unit) {
    var cuts = new ArrayList<Cut>();
    for (int count = random.nextInt(30); count > 0; count--) {
      double serviceable = random.nextInt(-50, 200);
      double returns = random.nextInt(100);
      double perServiceable = 0.08 * (serviceable - 80);
      double perReturn = 0.04 * (returns - 60);
      double height = 500 + 0.04 * Math.pow(serviceable - 80, 2) + 0.02 * Math.pow(returns - 60, 2);
      double intercept = unit * (height - perServiceable * serviceable - perReturn * returns);
      cuts.add(new Cut(0, intercept, perServiceable, perReturn));
      if (random.nextInt(3) == 0) {
        double tilt = random.nextBoolean() ? 0 : Math.pow(10, -random.nextInt(5, 13));
        cuts.add(
            new Cut(
                0, intercept - unit * tilt * serviceable, perServiceable + tilt, perReturn - tilt));
      }
    }
    return cuts;
  }
}
