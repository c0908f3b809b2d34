package relot.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;

/** Draws by looking up a table of cumulative probabilities. */
final class TableSampler implements Sampler {
  private static final double NEGLIGIBLE = 1e-13;

  private final double[] values;
  private final double[] cumulative;
  private final double mean;

  /** Whether the whole numbers between two entries share the upper one's probability evenly. */
  private final boolean fillsGaps;

  private TableSampler(double[] values, double[] cumulative, double mean, boolean fillsGaps) {
    this.values = values;
    this.cumulative = cumulative;
    this.mean = mean;
    this.fillsGaps = fillsGaps;
    cumulative[cumulative.length - 1] = 1;
  }

  static TableSampler certain(double value) {
    return new TableSampler(new double[] {value}, new double[1], value, false);
  }

  static TableSampler listed(Distribution.Discrete discrete, boolean wholeUnits) {
    var merged = new TreeMap<Double, Double>();
    for (int i = 0; i < discrete.values().size(); i++) {
      double value = discrete.values().get(i);
      if (discrete.probabilities().get(i) > 0) {
        merged.merge(
            wholeUnits ? Math.floor(value + 0.5) : value,
            discrete.probabilities().get(i),
            Double::sum);
      }
    }
    double total = merged.values().stream().mapToDouble(Double::doubleValue).sum();
    double[] values = merged.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    double[] cumulative = merged.values().stream().mapToDouble(chance -> chance / total).toArray();
    double mean = 0;
    for (int i = 0; i < values.length; i++) {
      mean += values[i] * cumulative[i];
    }
    Arrays.parallelPrefix(cumulative, Double::sum);
    return new TableSampler(values, cumulative, mean, false);
  }

  /**
   * Negative binomial counts, or Poisson ones where the variance equals the mean. Every count has
   * its own entry unless its neighbours are about equally likely.
   */
  static TableSampler counts(double mean, double sd, int knotsPerSd) {
    double excess = sd * sd - mean;
    boolean poisson = excess <= 1e-7 * mean;
    // Panjer's recursion: each chance is the last one's times (base + growth·count)/(count + 1).
    double base = poisson ? mean : mean * mean / (sd * sd);
    double growth = poisson ? 0 : excess / (sd * sd);
    double[] values = new double[512];
    double[] cumulative = new double[512];
    int size = 0;
    double count = Math.max(0, Math.floor(mean - 8 * sd));
    // Relative to the first, until they are scaled to their total.
    double chance = 1;
    double reached = 1;
    while (true) {
      if (size == values.length) {
        values = Arrays.copyOf(values, 2 * size);
        cumulative = Arrays.copyOf(cumulative, 2 * size);
      }
      values[size] = count;
      cumulative[size++] = reached;
      if (reached > 1e100) {
        cumulative = divided(cumulative, reached);
        chance /= reached;
        reached = 1;
      }
      if (count > mean && chance < NEGLIGIBLE * reached * (1 - growth)) {
        break;
      }
      long gap = Math.max(1, (long) (Math.min(count, Math.max(sd, count - mean)) / knotsPerSd));
      double middle = count + (gap - 1) / 2.0;
      double ratio = (base + growth * middle) / (middle + 1);
      // A geometric series over the gap, by doubling.
      double power = ratio;
      double sum = ratio;
      for (long left = gap; left > 0; left >>= 1) {
        if ((left & 1) == 1) {
          reached += chance * sum;
          chance *= power;
        }
        sum += sum * power;
        power *= power;
      }
      count += (double) gap;
    }
    return new TableSampler(
        Arrays.copyOf(values, size), divided(Arrays.copyOf(cumulative, size), reached), mean, true);
  }

  private static double[] divided(double[] values, double by) {
    Arrays.setAll(values, at -> values[at] / by);
    return values;
  }

  @Override
  public double quantile(double probability) {
    // Most draws of a slow seller are its least value.
    int at = probability <= cumulative[0] ? 0 : firstAtLeast(cumulative, probability);
    if (!fillsGaps || at == 0) {
      return values[at];
    }
    double share = (probability - cumulative[at - 1]) / (cumulative[at] - cumulative[at - 1]);
    return values[at - 1] + Math.ceil(share * (values[at] - values[at - 1]));
  }

  @Override
  public double cumulative(double value) {
    int at = firstAtLeast(values, value);
    if (values[at] <= value) {
      return cumulative[at];
    }
    if (at == 0) {
      return 0;
    }
    double share =
        fillsGaps ? (Math.floor(value) - values[at - 1]) / (values[at] - values[at - 1]) : 0;
    return cumulative[at - 1] + share * (cumulative[at] - cumulative[at - 1]);
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public List<Atom> atoms() {
    var atoms = new ArrayList<Atom>();
    atoms.add(new Atom(values[0], cumulative[0]));
    for (int at = 1; at < values.length; at++) {
      double value = fillsGaps ? (values[at - 1] + 1 + values[at]) / 2 : values[at];
      atoms.add(new Atom(value, cumulative[at] - cumulative[at - 1]));
    }
    atoms.removeIf(atom -> atom.chance() <= 0);
    return atoms;
  }

  /** The first entry that reaches the target, or the last entry if none does. */
  private static int firstAtLeast(double[] ascending, double target) {
    int low = 0;
    int high = ascending.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ascending[middle] < target) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
