package relot.solvers;

import relot.model.Stock;

/**
 * A plane below the expected cost of everything that follows a period's decision.
 *
 * <p>It is a function of the stock after that period's lots. Under {@code observe_first} that is
 * the closing stock. Under {@code decide_first} it is the stock before the period's demand and
 * returns arrive.
 *
 * @param period counted from 0
 */
public record Cut(int period, double intercept, double perServiceable, double perReturn) {
  public double at(Stock stock) {
    return intercept + perServiceable * stock.serviceable() + perReturn * stock.returns();
  }
}
