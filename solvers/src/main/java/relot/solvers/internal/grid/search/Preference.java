package relot.solvers.internal.grid.search;

import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import relot.model.Lots;

/**
 * What an item would start if a period's line time were free, and what other lots would cost it.
 *
 * @param cost of a manufacturing and a remanufacturing lot and all that follows, up to a constant
 * @param withScrap adds the returns that are best scrapped beside the lots
 */
public record Preference(Lots best, DoubleBinaryOperator cost, UnaryOperator<Lots> withScrap) {
  public double costOf(Lots lots) {
    return cost.applyAsDouble(lots.manufacture(), lots.remanufacture());
  }
}
