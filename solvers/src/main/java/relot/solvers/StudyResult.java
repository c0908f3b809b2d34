package relot.solvers;

import java.util.List;
import relot.model.Lots;

/**
 * What the paper's SDDP ends with.
 *
 * @param reported the converged iteration with the least gap ratio, or the last if none converged
 * @param last the final iteration, whose lower bound is the highest
 * @param policyCost the trained policy's mean cost over all scenarios
 * @param sddpLots the policy's lots on the mean scenario, frozen for gap2
 * @param milpLots the mean scenario's optimal lots, frozen for gap3
 * @param proved false if the mean scenario's solve hit its time limit
 */
public record StudyResult(
    Bounds reported,
    Bounds last,
    double policyCost,
    List<Lots> sddpLots,
    List<Lots> milpLots,
    boolean proved) {
  public StudyResult {
    sddpLots = List.copyOf(sddpLots);
    milpLots = List.copyOf(milpLots);
  }
}
