package relot.planning.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import relot.model.input.PeriodCalendar;

/**
 * What each position of a {@link Cycle} multiplies the level by.
 *
 * <p>An index is the position's demand over the centred moving average. It is shrunk towards 1 by
 * how well the other repeats predict each one that is left out, so noise gives no season.
 *
 * @param noise the variance that the indices' own error adds to a forecast's, as a share of it
 */
record Season(List<Double> indices, double noise) {
  static final Season NONE = new Season(List.of(1.0), 0);

  /** How many standard errors a season must stand out by, and in a series that is often 0. */
  private static final double EVIDENCE = 1;

  private static final double EVIDENCE_IF_SPARSE = 4;

  private static final double LEAST_INDEX = 0.02;

  /** Many items leave so little noise that half a year seen twice can bear a season out. */
  private static final double LEAST_REPEATS_OF_A_PLANT = 1.5;

  /** How much items differ in how strongly they follow their plant's season. */
  private static final double SPREAD_OF_SLOPES = 0.25;

  private static final double LEAST_SLOPE = 0.2;
  private static final double LEAST_SHARED_INDEX = 0.1;

  /** A position is shut if it would be 0 so often only with this chance. */
  private static final double BY_CHANCE = 1e-3;

  /** A period of some position: its value, and the moving average there. */
  private record Seen(int at, int position, double value, double average) {}

  /**
   * @param series with NaN for a period that is unknown
   */
  static Season of(double[] series, int[] positions, Cycle cycle) {
    List<Seen> seen = seenIn(series, positions, cycle);
    return seen.size() < cycle.leastRepeats * cycle.length ? NONE : of(seen, cycle, cycle.reaches);
  }

  /**
   * Of all sales over all levels. Each item weighs the inverse root of its level, so that no large
   * one decides. No week need lean on its neighbours, which keeps a short peak sharp.
   *
   * @param items whose series all end at the cutoff
   */
  static Season ofPlant(List<double[]> items, long cutoff, PeriodCalendar calendar) {
    Cycle cycle = Cycle.of(calendar);
    int length = items.stream().mapToInt(series -> series.length).max().orElse(0);
    int[] positions = new int[length];
    Arrays.setAll(positions, at -> cycle.positionOf(calendar.firstDay(cutoff - length + at)));
    double[] values = new double[length];
    double[] averages = new double[length];
    for (double[] series : items) {
      int from = length - series.length;
      for (Seen each : seenIn(series, Arrays.copyOfRange(positions, from, length), cycle)) {
        values[from + each.at] += each.value / Math.sqrt(each.average + 1);
        averages[from + each.at] += each.average / Math.sqrt(each.average + 1);
      }
    }
    List<Seen> seen =
        IntStream.range(0, length)
            .filter(at -> averages[at] > 0)
            .mapToObj(at -> new Seen(at, positions[at], values[at], averages[at]))
            .toList();
    return seen.size() < LEAST_REPEATS_OF_A_PLANT * cycle.length
        ? NONE
        : of(seen, cycle, List.of(0));
  }

  /**
   * This season of a plant, as strongly as one of its items follows it. That is the slope of the
   * item's swings on the plant's, which is 1 until its own history says otherwise.
   */
  Season followedBy(double[] series, int[] positions, Cycle cycle) {
    List<Seen> seen = seenIn(series, positions, cycle);
    double plantSquares = 0;
    double products = 0;
    double squares = 0;
    for (Seen each : seen) {
      double plant = at(each.position) - 1;
      double own = each.value / each.average - 1;
      plantSquares += each.average * plant * plant;
      products += each.average * plant * own;
      squares += each.average * own * own;
    }
    double slope = 1;
    if (plantSquares > 0) {
      double error = Math.max(0, squares - products * products / plantSquares) / seen.size();
      double prior = error / (SPREAD_OF_SLOPES * SPREAD_OF_SLOPES);
      slope = (products + prior) / (plantSquares + prior);
    }
    double strength = slope;
    return strength < LEAST_SLOPE
        ? NONE
        : scaled(
            position -> Math.max(LEAST_SHARED_INDEX, 1 + strength * (at(position) - 1)), cycle, 0);
  }

  Season times(Season other, Cycle cycle) {
    return equals(NONE) || other.equals(NONE)
        ? equals(NONE) ? other : this
        : scaled(position -> at(position) * other.at(position), cycle, noise + other.noise);
  }

  /** To a mean of 1. */
  private static Season scaled(IntToDoubleFunction index, Cycle cycle, double noise) {
    double[] indices = IntStream.range(0, cycle.length).mapToDouble(index).toArray();
    double mean = Arrays.stream(indices).average().orElseThrow();
    return new Season(Arrays.stream(indices).map(each -> each / mean).boxed().toList(), noise);
  }

  private static Season of(List<Seen> seen, Cycle cycle, List<Integer> reaches) {
    boolean[] shut = shutIn(seen, cycle);
    List<Seen> open = seen.stream().filter(each -> !shut[each.position]).toList();
    boolean sparse = Smoother.isSparse(open.stream().mapToDouble(Seen::value).toArray());
    Fit best =
        reaches.stream()
            .map(reach -> new Fit(open, cycle, reach))
            .max(Comparator.comparingDouble(Fit::evidence))
            .orElseThrow();
    double needed = sparse ? EVIDENCE_IF_SPARSE : EVIDENCE + Math.log(reaches.size());
    double share = best.evidence() > needed ? best.share() : 0;
    if (share == 0 && open.size() == seen.size()) {
      return NONE;
    }
    return scaled(
        at -> shut[at] ? 0 : Math.max(LEAST_INDEX, 1 + share * best.excessAt(at)),
        cycle,
        share / best.repeats());
  }

  double at(int position) {
    return indices.get(position % indices.size());
  }

  private static List<Seen> seenIn(double[] series, int[] positions, Cycle cycle) {
    var seen = new ArrayList<Seen>();
    int half = cycle.length / 2;
    for (int at = Math.max(0, series.length - cycle.mostRepeats * cycle.length);
        at < series.length && series.length > 2 * half;
        at++) {
      // The ends borrow the nearest whole window.
      int centre = Math.max(half, Math.min(at, series.length - 1 - half));
      double sum = 0;
      double weights = 0;
      for (int other = centre - half; other <= centre + half; other++) {
        double weight = Math.abs(other - centre) * 2 == cycle.length ? 0.5 : 1;
        sum += Double.isNaN(series[other]) ? 0 : weight * series[other];
        weights += Double.isNaN(series[other]) ? 0 : weight;
      }
      if (!Double.isNaN(series[at]) && sum > 0 && weights >= 0.75 * cycle.length) {
        seen.add(new Seen(at, positions[at], series[at], sum / weights));
      }
    }
    return seen;
  }

  /** Positions that have never had any, where the others' zeros do not explain that. */
  private static boolean[] shutIn(List<Seen> seen, Cycle cycle) {
    int[] repeats = new int[cycle.length];
    boolean[] active = new boolean[cycle.length];
    for (Seen each : seen) {
      repeats[each.position]++;
      active[each.position] |= each.value > 0;
    }
    List<Seen> others = seen.stream().filter(each -> active[each.position]).toList();
    double zeroChance =
        (others.stream().filter(each -> each.value == 0).count() + 0.5) / (others.size() + 1);
    boolean usuallyOpen = 2 * others.size() > seen.size() || zeroChance < 0.05;
    boolean[] shut = new boolean[cycle.length];
    for (int at = 0; at < cycle.length; at++) {
      shut[at] = usuallyOpen && !active[at] && Math.pow(zeroChance, repeats[at]) < BY_CHANCE;
    }
    return shut;
  }

  /** The indices at one reach, and the regression of each period on the index without it. */
  private static final class Fit {
    private final double[] values;
    private final double[] averages;
    private final double overall;
    private final int count;
    private final double repeats;
    private double indexSquares;
    private double products;
    private double squares;

    Fit(List<Seen> seen, Cycle cycle, int reach) {
      values = new double[cycle.length];
      averages = new double[cycle.length];
      double weights = 0;
      for (int offset = -reach; offset <= reach; offset++) {
        double weight = 1 - Math.abs(offset) / (reach + 1.0);
        weights += weight;
        for (Seen each : seen) {
          int at = Math.floorMod(each.position + offset, cycle.length);
          values[at] += weight * each.value;
          averages[at] += weight * each.average;
        }
      }
      count = seen.size();
      repeats = weights * count / cycle.length;
      overall =
          seen.stream().mapToDouble(Seen::value).sum()
              / seen.stream().mapToDouble(Seen::average).sum();
      for (int at = 0; at < count; at++) {
        // Its neighbours in time share its luck, so they are left out with it.
        double value = values[seen.get(at).position];
        double average = averages[seen.get(at).position];
        for (Seen near : seen.subList(Math.max(0, at - reach), Math.min(count, at + reach + 1))) {
          int apart = Math.floorMod(near.position - seen.get(at).position, cycle.length);
          double weight = Math.max(0, 1 - Math.min(apart, cycle.length - apart) / (reach + 1.0));
          value -= weight * near.value;
          average -= weight * near.average;
        }
        add(
            seen.get(at),
            average > 1e-9 * seen.get(at).average ? value / average / overall - 1 : 0);
      }
    }

    private void add(Seen each, double predicted) {
      double actual = each.value / each.average / overall - 1;
      indexSquares += each.average * predicted * predicted;
      products += each.average * predicted * actual;
      squares += each.average * actual * actual;
    }

    /** The correlation in standard errors. Each pair of repeats enters twice. */
    double evidence() {
      return products <= 1e-12 * squares || squares < 1e-12
          ? 0
          : products / Math.sqrt(indexSquares * squares) * Math.sqrt(count / 2.0);
    }

    /** The slope, raised by Spearman and Brown's formula for the repeat that was left out. */
    double share() {
      double slope = Math.min(1, products / indexSquares);
      double gain = repeats / Math.max(1, repeats - 1);
      return gain * slope / (1 + (gain - 1) * slope);
    }

    double repeats() {
      return repeats;
    }

    double excessAt(int position) {
      return averages[position] == 0 ? 0 : values[position] / averages[position] / overall - 1;
    }
  }
}
