package relot.live.backtest;

import java.util.List;
import relot.model.Outcome;
import relot.solvers.Schedule;

/**
 * One item's backtest. All costs start from the same stock and use the same cost function.
 *
 * @param total demand and returns over the whole history
 * @param outcomes every period of the history, the warm-up included
 * @param hindsight the best plan for one who knew the future
 * @param losesUnits whether its lots had drawn yields, which hindsight does not know
 */
public record ItemResult(
    String item,
    Outcome total,
    List<Outcome> outcomes,
    PolicyReplay recommended,
    PolicyReplay mrp,
    PolicyReplay reorderPoint,
    Schedule hindsight,
    boolean losesUnits) {
  public ItemResult {
    outcomes = List.copyOf(outcomes);
  }

  /** In avoidable cost, against {@code mrp}. */
  public double saving() {
    return mrp.avoidableCost() - recommended.avoidableCost();
  }

  /** The demand of the periods after the warm-up. */
  public double scoredDemand() {
    return outcomes.stream()
        .skip(outcomes.size() - recommended.periods().size())
        .mapToDouble(Outcome::demand)
        .sum();
  }

  public double hindsightCost() {
    return hindsight.cost();
  }
}
