package relot.solvers.internal;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import relot.model.Stock;
import relot.model.UnprovenLot;

/** The mean and variance of the number of units that fail, of some lots. */
public record YieldRisk(double failures, double variance) {
  public static final YieldRisk NONE = new YieldRisk(0, 0);

  /** Demand with a smaller sd leaves corners in the costs, between which whole units matter. */
  private static final double SMOOTH = 2;

  private static final double MOST_COUNTED = 30;
  private static final double NEGLIGIBLE = 1e-5;

  /** A normal curve, at so many points on each side that are a third of an sd apart. */
  private static final int SIDE = 11;

  private static final double[] WEIGHTS =
      IntStream.rangeClosed(-SIDE, SIDE)
          .mapToDouble(at -> StrictMath.exp(-at * at / 18.0))
          .toArray();

  /** Of the lots under way that arrive within so many periods. */
  public static YieldRisk underWay(Stock stock, int periods) {
    YieldRisk risk = NONE;
    for (UnprovenLot lot : stock.unproven()) {
      risk = lot.periods() <= periods ? risk.plus(lot.started(), lot.yieldRate()) : risk;
    }
    return risk;
  }

  /** With one more lot. A part of a unit has its mean yield. */
  public YieldRisk plus(double started, double yieldRate) {
    double failing = Math.floor(started) * (1 - yieldRate);
    return failing == 0 ? this : new YieldRisk(failures + failing, variance + failing * yieldRate);
  }

  public double sd() {
    return Math.sqrt(variance);
  }

  /**
   * The mean of a cost that depends on the stock.
   *
   * @param stock with the lots at their mean yield
   * @param spread the sd of the demand that the cost is already a mean over
   */
  public double meanOf(DoubleUnaryOperator cost, double stock, double spread) {
    if (variance == 0) {
      return cost.applyAsDouble(stock);
    }
    double sd = sd();
    if (spread >= Math.max(SMOOTH, sd)) {
      return (cost.applyAsDouble(stock - sd) + cost.applyAsDouble(stock + sd)) / 2;
    }
    double sum = 0;
    double chances = 0;
    if (failures > MOST_COUNTED) {
      for (int at = -SIDE; at <= SIDE; at++) {
        sum += WEIGHTS[SIDE + at] * cost.applyAsDouble(stock + at * sd / 3);
        chances += WEIGHTS[SIDE + at];
      }
      return sum / chances;
    }
    // The binomial with this mean and variance, which for a single yield is the true one.
    double units = Math.ceil(failures / (1 - variance / failures) - 1e-6);
    double odds = failures / (units - failures);
    double chance = 1;
    for (int failed = 0; failed <= units && chance > NEGLIGIBLE * chances; failed++) {
      sum += chance * cost.applyAsDouble(stock + failures - failed);
      chances += chance;
      chance *= odds * (units - failed) / (failed + 1);
    }
    return sum / chances;
  }
}
