package relot.solvers.internal.line;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import relot.model.Operation;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.line.Changeovers;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.grid.search.Crowding;

/** Measures the {@link Crowding} that each item meets in a period, over some simulated paths. */
final class CrowdingSurvey {
  private static final int POINTS = 20;

  /**
   * Times that are all multiples of a unit get a point for each, if that makes no more than these.
   */
  private static final int MOST_POINTS = 32;

  /** With more items their offers blend into a convex curve, and the relaxation's will do. */
  private static final int FEW_ITEMS = 4;

  private final List<LineItem> items;
  private final int curves;
  private final double[][] spacing;
  private final int[][] points;

  /**
   * @param curves how many the paths' own are averaged into
   */
  CrowdingSurvey(List<LineItem> items, int curves) {
    this.items = items;
    this.curves = curves;
    int periods = items.get(0).problem.horizon();
    spacing = new double[items.size()][periods];
    points = new int[items.size()][periods];
    for (int item = 0; item < items.size(); item++) {
      for (int index = 0; index < periods; index++) {
        placePoints(item, index);
      }
    }
  }

  /** For each item. */
  List<Crowding> of(int index, PeriodAllocation allocation, List<Stock[]> positions) {
    List<float[][]> byPath =
        positions.parallelStream()
            .map(at -> curvesAt(index, allocation.offers(at), allocation.shared))
            .toList();
    return IntStream.range(0, items.size())
        .parallel()
        .mapToObj(
            item ->
                new Crowding(
                    spacing[item][index],
                    condensed(byPath.stream().map(all -> all[item]).toList())))
        .toList();
  }

  private void placePoints(int item, int index) {
    Problem problem = items.get(item).problem;
    Period period = problem.period(index);
    Operation making = period.manufacturing();
    Operation remaking = period.remanufacturing();
    double widest = Math.max(items.get(item).fit.widestLot(index), 1);
    double most =
        Math.min(
            period.capacity(),
            Math.max(
                making.lineTime(widest) + remaking.setupTime(),
                making.setupTime() + remaking.lineTime(widest)));
    double unit = problem.wholeUnits() ? CapacityFit.timeGrain(period) : 0;
    boolean few = unit > 0 && most / unit < MOST_POINTS;
    spacing[item][index] = few ? unit : most > 0 ? most / (POINTS - 1) : 1;
    points[item][index] = few ? Math.max(2, (int) (most / unit + 1e-9) + 1) : POINTS;
  }

  private float[][] curvesAt(int index, List<Offers> offers, Changeovers shared) {
    IntFunction<DoubleUnaryOperator> losses =
        offers.size() <= FEW_ITEMS
            ? item -> exactLoss(item, offers, shared)
            : new RelaxedLosses(offers, shared);
    float[][] all = new float[offers.size()][];
    for (int item = 0; item < all.length; item++) {
      DoubleUnaryOperator loss = losses.apply(item);
      all[item] = new float[points[item][index]];
      for (int point = 0; point < all[item].length; point++) {
        all[item][point] =
            Math.max(
                point == 0 ? 0 : all[item][point - 1],
                (float) loss.applyAsDouble(point * spacing[item][index]));
      }
    }
    return all;
  }

  /** What the line pays, beyond the item's own costs, if it runs for some time and is not idle. */
  private static DoubleUnaryOperator exactLoss(int item, List<Offers> offers, Changeovers shared) {
    var others = new ArrayList<>(offers);
    others.set(item, Offers.NOTHING);
    double idle = new FamilyChoice(shared, shared.hours, others, Changeovers.NONE).best(0).cost();
    var running = new FamilyChoice(shared, shared.hours, others, shared.familyOf(item));
    return time -> running.best(time).cost() - idle;
  }

  /** The means of groups of like curves, which keeps both their mean and their spread. */
  private List<float[]> condensed(List<float[]> sampled) {
    List<float[]> ranked =
        sampled.stream().sorted(Comparator.comparingDouble(CrowdingSurvey::height)).toList();
    int groups = Math.min(curves, ranked.size());
    var means = new ArrayList<float[]>();
    for (int group = 0; group < groups; group++) {
      List<float[]> like =
          ranked.subList(group * ranked.size() / groups, (group + 1) * ranked.size() / groups);
      float[] mean = new float[like.get(0).length];
      for (float[] curve : like) {
        for (int point = 0; point < mean.length; point++) {
          mean[point] += curve[point] / like.size();
        }
      }
      means.add(mean);
    }
    return means;
  }

  /** Small times count for most, since lots seldom take the whole range. */
  private static double height(float[] curve) {
    double sum = curve[0];
    for (int point = 1; point < curve.length; point++) {
      sum += (double) curve[point] / point;
    }
    return sum;
  }
}
