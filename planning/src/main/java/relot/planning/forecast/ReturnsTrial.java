package relot.planning.forecast;

import java.util.Arrays;
import java.util.stream.IntStream;
import relot.model.input.PeriodCalendar;

/**
 * Scores ways to forecast an item's returns, by forecasting each past period from those before it.
 *
 * <p>The score is the Poisson deviance, in which recent periods count most. The difference of two,
 * over twice the dispersion, is the logarithm of the odds between them.
 */
final class ReturnsTrial {
  /** So that no forecast is ruled out by one return where it expected none. */
  private static final double FLOOR_SHARE = 0.03;

  private static final double MOST_SHUT_SHARE = 0.1;

  /**
   * How some forecasts did.
   *
   * @param dispersion the squared errors over the forecasts, which is 1 for Poisson counts
   */
  record Score(double deviance, double dispersion) {
    /** What a difference from this deviance is divided by. Counts are no surer than Poisson's. */
    double scale(boolean wholeUnits) {
      return 2 * Math.max(dispersion, wholeUnits ? 1 : 1e-9);
    }
  }

  /** A share that was learned as the periods came, as it stands after the last. */
  record Share(double value, Score score) {}

  /** What each period takes off the weight of those before it. */
  private final double discount;

  private final int periods;
  private final long first;
  private final PastSales sales;
  private final Forecast ownPast;
  private final double[] returns;
  private final double[] weights;
  private final double[] weekdays;
  private final double[] expectedSales;
  private final int[] shutdowns;
  private final double usual;
  private final double floor;
  private final double perfect;

  ReturnsTrial(PastSales sales, Forecast demand, Forecast ownPast, PeriodCalendar.Unit unit) {
    this.sales = sales;
    this.ownPast = ownPast;
    discount =
        switch (unit) {
          case DAY -> 0.004;
          case WEEK -> 0.015;
          case MONTH -> 0.03;
        };
    first = Math.max(sales.first, sales.next - Math.round(2 / discount));
    periods = (int) (sales.next - first);
    returns = new double[periods];
    weights = new double[periods];
    weekdays = new double[periods];
    expectedSales = new double[periods];
    double weight = 1;
    for (int at = periods - 1; at >= 0; at--) {
      returns[at] = ownPast.learnedIn(first + at);
      weights[at] = Double.isNaN(ownPast.expectedIn(first + at) + returns[at]) ? 0 : weight;
      weekdays[at] = ownPast.weekdayIndex(first + at);
      double expected = demand.expectedIn(first + at);
      expectedSales[at] = Double.isNaN(expected) ? sales.in(first + at) : expected;
      weight *= 1 - discount;
    }
    shutdowns = shutdowns();
    for (int at : shutdowns) {
      Arrays.fill(weights, at, Math.min(periods, at + 2), 0);
    }
    double mean = Arrays.stream(returns).filter(value -> value >= 0).average().orElse(0);
    usual = mean > 0 ? mean : 1;
    floor = FLOOR_SHARE * usual;
    perfect =
        IntStream.range(0, periods)
            .filter(at -> weights[at] > 0)
            .mapToDouble(at -> weights[at] * likelihood(returns[at], returns[at]))
            .sum();
  }

  /** How many periods are scored. */
  int scored() {
    return (int) Arrays.stream(weights).filter(weight -> weight > 0).count();
  }

  /** How many periods had any returns. */
  int active() {
    return (int) Arrays.stream(returns).filter(value -> value > 0).count();
  }

  /** Whether sales from before the history could still come back in the periods that are scored. */
  boolean reachesBack(Delay delay) {
    return first - sales.first < delay.latest;
  }

  /**
   * What would have been expected in each period, if all that is sold came back.
   *
   * @param earlier the sales of each period before the history
   */
  double[] due(Delay delay, double earlier) {
    double[] due = sales.delayed(delay, first, periods);
    double beyond = 0;
    for (int lag = delay.byLag.length - 1; lag > first - sales.first; lag--) {
      beyond += delay.byLag[lag];
      long at = sales.first + lag - 1 - first;
      if (at < periods) {
        due[(int) at] += beyond * earlier;
      }
    }
    for (int at = 0; at < periods; at++) {
      due[at] = (due[at] + delay.byLag[0] * expectedSales[at]) * weekdays[at];
    }
    return afterShutdowns(due);
  }

  /** Of the returns' own forecast. */
  Score ofOwnPast() {
    Score fitted =
        score(
            IntStream.range(0, periods)
                .mapToDouble(at -> ownPast.expectedIn(first + at))
                .toArray());
    return new Score(fitted.deviance * ownPast.hindsight(), fitted.dispersion);
  }

  /** Of a share of sales that never vary. Only what beats this owes anything to the sales. */
  Score ofSteadySales() {
    double[] due =
        Arrays.stream(weekdays).map(index -> index * usual / RunningShare.FIRST_SHARE).toArray();
    return learn(afterShutdowns(due), Double.POSITIVE_INFINITY).score;
  }

  /** Learns the share, of up to {@code most}, period by period. */
  Share learn(double[] due, double most) {
    var share = new RunningShare(discount, usual, most);
    double[] forecasts = new double[periods];
    for (int at = 0; at < periods; at++) {
      forecasts[at] = share.value() * due[at];
      if (!Double.isNaN(returns[at])) {
        share.add(returns[at], due[at]);
      }
    }
    return new Share(share.value(), score(forecasts));
  }

  Score score(double[] forecasts) {
    double likelihood = 0;
    double squares = 0;
    double size = 0;
    for (int at = 0; at < periods; at++) {
      if (weights[at] > 0) {
        likelihood += weights[at] * likelihood(returns[at], forecasts[at]);
        squares += weights[at] * (returns[at] - forecasts[at]) * (returns[at] - forecasts[at]);
        size += weights[at] * Math.max(floor, (forecasts[at] + returns[at]) / 2);
      }
    }
    return new Score(2 * (perfect - likelihood), size == 0 ? 0 : squares / size);
  }

  /** The rare periods with no trade at all, whether or not the calendar has them closed. */
  private int[] shutdowns() {
    int[] idle =
        IntStream.range(0, periods)
            .filter(at -> sales.in(first + at) == 0 && !(returns[at] > 0) && weekdays[at] > 0)
            .toArray();
    return idle.length <= MOST_SHUT_SHARE * periods ? idle : new int[0];
  }

  /** What is due in a shutdown comes once it is over. Neither period is scored. */
  private double[] afterShutdowns(double[] due) {
    for (int at : shutdowns) {
      if (at + 1 < periods) {
        due[at + 1] += due[at];
      }
      due[at] = 0;
    }
    return due;
  }

  private double likelihood(double actual, double forecast) {
    return (actual + floor) * StrictMath.log(forecast + floor) - forecast;
  }
}
