package relot.solvers.internal.grid.search;

import java.util.ArrayDeque;
import java.util.Deque;
import relot.model.Operation;
import relot.model.rules.LotRules;

/**
 * The sizes that a search on a lattice tries.
 *
 * @param growth each size is a step larger than the last, or about so many times as large
 */
record LotSizes(double step, boolean whole, double growth) {
  /** The allowed sizes that fit, ascending. Beyond a reach only the smallest is wanted. */
  Deque<Double> of(Operation operation, double reach, double most) {
    var sizes = new ArrayDeque<Double>();
    double smallest = LotRules.smallest(operation, whole);
    double size = smallest > 0 || operation.firmLot().isPresent() ? smallest : step;
    while (size > 0 && size < most && (sizes.isEmpty() || size <= reach)) {
      sizes.add(size);
      size = LotRules.atLeast(operation, step * Math.floor(growth * size / step + 1 + 1e-9), whole);
    }
    if (most > 0 && (sizes.isEmpty() || most <= reach)) {
      sizes.add(most);
    }
    return sizes;
  }
}
