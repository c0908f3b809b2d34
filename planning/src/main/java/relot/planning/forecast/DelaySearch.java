package relot.planning.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import relot.model.input.PeriodCalendar;
import relot.model.input.ReturnsFromSales;
import relot.model.text.Words;

/**
 * Finds the share that comes back and its delay. It climbs from the best of a coarse grid, and
 * averages all that it has tried by their likelihood, so a short history commits to no one delay.
 */
final class DelaySearch {
  /** The logarithm of the odds at which sales are taken to tell. */
  private static final double EVIDENCE = 2;

  /** Longer delays read better in the next unit. */
  private static final double MOST_DAYS_SAID = 21;

  private static final double MOST_WEEKS_SAID = 30;

  /**
   * One account of the returns.
   *
   * @param earlier the sales of each period before the history: 0 if the item was new
   */
  private record Candidate(
      DelayGrid.Point point, double earlier, double share, ReturnsTrial.Score score) {}

  private final ReturnsTrial trial;
  private final PastSales sales;
  private final PeriodCalendar.Unit unit;
  private final Set<DelayGrid.Point> tried = new HashSet<>();
  private final List<Candidate> candidates = new ArrayList<>();
  private final double[] weights;
  private final double likelihood;
  private final double scale;

  /** Of the best account. */
  final ReturnsTrial.Score score;

  DelaySearch(ReturnsTrial trial, PastSales sales, PeriodCalendar.Unit unit, boolean wholeUnits) {
    this.trial = trial;
    this.sales = sales;
    this.unit = unit;
    var grid = new DelayGrid(unit);
    grid.coarse().forEach(this::attempt);
    int before;
    do {
      before = tried.size();
      grid.around(best().point).forEach(this::attempt);
    } while (tried.size() > before);
    score = best().score;
    scale = score.scale(wholeUnits);
    weights =
        candidates.stream()
            .mapToDouble(each -> StrictMath.exp((score.deviance() - each.score.deviance()) / scale))
            .toArray();
    likelihood = sum(each -> 1);
  }

  /** Whether the sales tell something, and forecast better than the returns' own past does. */
  boolean isBetter() {
    // The best of many tries is held to their mean.
    double odds =
        (trial.ofSteadySales().deviance() - score.deviance()) / scale
            + StrictMath.log(likelihood / candidates.size());
    return odds > EVIDENCE && score.deviance() < trial.ofOwnPast().deviance();
  }

  /** The share of a period's sales that comes back so many periods later. */
  double[] sharesByLag() {
    double[] shares = new double[0];
    for (int at = 0; at < weights.length; at++) {
      double weight = weights[at] / likelihood;
      double[] byLag = candidates.get(at).point.delay().byLag;
      if (weight > 1e-4) {
        shares = Arrays.copyOf(shares, Math.max(shares.length, byLag.length));
        for (int lag = 0; lag < byLag.length; lag++) {
          shares[lag] += weight * candidates.get(at).share * byLag[lag];
        }
      }
    }
    return shares;
  }

  double earlierSales() {
    return sum(each -> each.earlier) / likelihood;
  }

  /** In round figures. */
  ReturnsFromSales found() {
    double days = ReturnsFromSales.daysIn(unit) / likelihood;
    double soonest = days * sum(each -> each.point.delay().soonest);
    double latest =
        Math.min(ReturnsFromSales.MOST_DAYS, days * sum(each -> each.point.delay().latest));
    PeriodCalendar.Unit readable =
        latest <= MOST_DAYS_SAID
            ? PeriodCalendar.Unit.DAY
            : latest <= 7 * MOST_WEEKS_SAID ? PeriodCalendar.Unit.WEEK : PeriodCalendar.Unit.MONTH;
    double step = ReturnsFromSales.daysIn(Collections.max(List.of(unit, readable)));
    return new ReturnsFromSales(
        Math.min(1, Words.rounded(sum(Candidate::share) / likelihood, 2)),
        step * Math.rint(soonest / step),
        step * Math.max(1, Math.rint(latest / step)));
  }

  private void attempt(DelayGrid.Point point) {
    if (!tried.add(point)) {
      return;
    }
    Delay delay = point.delay();
    for (double earlier :
        trial.reachesBack(delay) ? List.of(0.0, sales.earlier) : List.of(sales.earlier)) {
      ReturnsTrial.Share share = trial.learn(trial.due(delay, earlier), 1);
      candidates.add(new Candidate(point, earlier, share.value(), share.score()));
    }
  }

  private Candidate best() {
    return Collections.min(candidates, Comparator.comparingDouble(each -> each.score.deviance()));
  }

  private double sum(ToDoubleFunction<Candidate> figure) {
    double sum = 0;
    for (int at = 0; at < weights.length; at++) {
      sum += weights[at] * figure.applyAsDouble(candidates.get(at));
    }
    return sum;
  }
}
