package relot.live.backtest;

import java.time.Duration;
import java.util.List;
import relot.model.InputException;
import relot.solvers.PlanOptions;

/**
 * How a backtest is run.
 *
 * @param items the codes to replay; none means the template's item, or else all
 * @param warmUp how many periods are only learned from
 * @param timeLimit for each item's hindsight plan
 */
public record BacktestOptions(
    List<String> items, int warmUp, PlanOptions plan, Duration timeLimit, int threads) {
  public static final int DEFAULT_WARM_UP = 13;

  public BacktestOptions {
    items = items.stream().distinct().toList();
    if (warmUp < 0) {
      throw new InputException("--warm-up is " + warmUp + ". Give 0 or more periods.");
    }
    if (timeLimit.isNegative() || timeLimit.isZero()) {
      throw new InputException("--time-limit leaves no time. Give more than 0 seconds.");
    }
    if (threads < 1) {
      throw new InputException("--threads is " + threads + ". Give 1 or more.");
    }
  }
}
