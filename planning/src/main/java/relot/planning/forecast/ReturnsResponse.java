package relot.planning.forecast;

import java.util.ArrayList;
import java.util.List;
import relot.model.Distribution;
import relot.model.Period;
import relot.model.Problem;

/**
 * How a plan's returns move when its sales do.
 *
 * @param sharesByLag the share of a period's sales that comes back so many periods later
 * @param periodFactors what each period's returns are multiplied by, for their weekday or for the
 *     part of the period that has passed
 */
public record ReturnsResponse(List<Double> sharesByLag, List<Double> periodFactors) {
  /**
   * Moves the returns.
   *
   * @param moreSales by period, beyond those that the problem's returns follow from
   */
  public Problem applyTo(Problem problem, double[] moreSales) {
    var periods = new ArrayList<Period>();
    for (Period period : problem.periods()) {
      int index = periods.size();
      double more = 0;
      for (int lag = 0; lag <= index && lag < sharesByLag.size(); lag++) {
        more += periodFactors.get(index) * sharesByLag.get(lag) * moreSales[index - lag];
      }
      periods.add(
          more == 0
              ? period
              : period.with(period.demand(), moved(period.returns(), more, problem.wholeUnits())));
    }
    return problem.withPeriods(periods);
  }

  /** The variance goes with the mean, as that of all returns that follow sales does. */
  private static Distribution moved(Distribution returns, double more, boolean wholeUnits) {
    double mean = SalesLink.tidy(Math.max(0, returns.mean() + more));
    double dispersion =
        returns.mean() > 0
            ? returns.sd() * returns.sd() / returns.mean()
            : SalesLink.guessedDispersion(mean, wholeUnits);
    return MomentMatching.matching(
        mean, Forecast.shortened(Math.sqrt(dispersion * mean)), wholeUnits);
  }
}
