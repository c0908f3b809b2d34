package relot.solvers;

import java.util.List;
import java.util.Optional;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.line.Line;

/**
 * The paper's three gaps in one scenario, each (value − z*)/z* for the scenario's optimum z*.
 *
 * @param gap1 the value is the study's reported UUB
 * @param gap2 the value is the cost here of SDDP's lots for the mean scenario
 * @param gap3 the value is the cost here of the mean scenario's optimal lots
 */
public record Gaps(double gap1, double gap2, double gap3) {

  /** Empty where the optimum is 0, since nothing can be measured against it. */
  public static Optional<Gaps> of(
      Problem problem,
      Scenario scenario,
      double optimum,
      double uub,
      List<Lots> sddpLots,
      List<Lots> milpLots) {
    if (optimum <= 0) {
      return Optional.empty();
    }
    var frozen = new FrozenLots(Line.of(problem));
    return Optional.of(
        new Gaps(
            relative(uub, optimum),
            relative(frozen.cost(sddpLots, scenario), optimum),
            relative(frozen.cost(milpLots, scenario), optimum)));
  }

  public static double relative(double value, double optimum) {
    return (value - optimum) / optimum;
  }
}
