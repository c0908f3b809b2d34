package relot.solvers;

import java.util.List;

/**
 * A plane below the expected cost of everything that follows a period's decision.
 *
 * <p>It is a function of the state after that period's lots. Under {@code observe_first} that is
 * the closing stock. Under {@code decide_first} it is the stock before the period's demand and
 * returns arrive.
 *
 * @param period counted from 0
 * @param slopes for each item in turn: in its serviceable stock, in its returns, in its lots under
 *     way by the period that they arrive in, and likewise in its cores on order
 */
public record Cut(int period, double intercept, List<Double> slopes) {
  public Cut {
    slopes = List.copyOf(slopes);
  }

  /** Of one item with no lead time. */
  public Cut(int period, double intercept, double perServiceable, double perReturn) {
    this(period, intercept, List.of(perServiceable, perReturn));
  }

  public double at(List<Double> state) {
    double height = intercept;
    for (int slot = 0; slot < slopes.size(); slot++) {
      height += slopes.get(slot) * state.get(slot);
    }
    return height;
  }
}
