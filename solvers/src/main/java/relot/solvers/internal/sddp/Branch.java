package relot.solvers.internal.sddp;

import java.util.List;
import relot.model.Outcome;

/**
 * One way that a stage can turn out, with its chance and the setups that come with it.
 *
 * @param outcomes by item, or none where there is nothing to see
 */
public record Branch(List<Outcome> outcomes, LotLimits limits, double chance) {
  /** For a position that holds the outcome already. */
  static Branch choosing(LotLimits limits) {
    return new Branch(List.of(), limits, 1);
  }

  double demand(int item) {
    return outcomes.isEmpty() ? 0 : outcomes.get(item).demand();
  }

  double returns(int item) {
    return outcomes.isEmpty() ? 0 : outcomes.get(item).returns();
  }

  Branch with(LotLimits other) {
    return new Branch(outcomes, other, chance);
  }
}
