package relot.solvers.internal.grid.search;

import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import relot.model.Lots;

/**
 * What an item would start if a period's line time were free, and what other lots would cost it.
 *
 * @param cores the most that it can remake, with those that it can buy for use at once
 * @param cost of a manufacturing and a remanufacturing lot and all that follows, up to a constant
 * @param withCores adds the cores that are best scrapped or bought beside the lots
 */
public record Preference(
    Lots best, double cores, DoubleBinaryOperator cost, UnaryOperator<Lots> withCores) {
  public double costOf(Lots lots) {
    return cost.applyAsDouble(lots.manufacture(), lots.remanufacture());
  }
}
