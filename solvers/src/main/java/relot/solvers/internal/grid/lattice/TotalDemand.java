package relot.solvers.internal.grid.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import relot.model.Sampler;
import relot.model.Sampler.Atom;

/** The demand of a run of periods, summed on a lattice that starts at its least value. */
public final class TotalDemand {
  private static final double NEGLIGIBLE = 1e-12;

  public final double mean;
  private final double least;
  private final double step;
  private final double[] chances;

  /** By how much demand is expected to exceed each point. */
  private final double[] excess;

  /** Runs of like periods share their sums. */
  private final Map<Sampler, TotalDemand> longer = new ConcurrentHashMap<>();

  private TotalDemand(double least, double step, double[] chances) {
    this.least = least;
    this.step = step;
    this.chances = chances;
    excess = new double[chances.length];
    double above = 0;
    for (int cell = chances.length - 2; cell >= 0; cell--) {
      above += chances[cell + 1];
      excess[cell] = excess[cell + 1] + step * above;
    }
    mean = least + excess[0];
  }

  static TotalDemand none(double step) {
    return new TotalDemand(0, step, new double[] {1});
  }

  /** With one more period, which draws from a sampler and is taken to have these atoms. */
  TotalDemand plus(Sampler period, Supplier<List<Atom>> atoms) {
    return longer.computeIfAbsent(period, key -> plus(atoms.get()));
  }

  public double most() {
    return least + step * (chances.length - 1);
  }

  /** E[max(demand − supply, 0)]. */
  public double beyond(double supply) {
    double cell = (supply - least) / step;
    if (cell <= 0) {
      return mean - supply;
    }
    int left = (int) Math.min(cell, excess.length);
    return left >= excess.length - 1
        ? 0
        : Surface.between(excess[left], excess[left + 1], cell - left);
  }

  private TotalDemand plus(List<Atom> atoms) {
    double lowest = atoms.get(0).value();
    var taps =
        new LatticeWeights(
            atoms.stream().map(atom -> new Atom(atom.value() - lowest, atom.chance())).toList(),
            step,
            Double.POSITIVE_INFINITY);
    double[] sum = new double[chances.length + (int) taps.span()];
    for (int tap = 0; tap < taps.offsets.length; tap++) {
      int shift = (int) (taps.offsets[tap] - taps.offsets[0]);
      for (int cell = 0; cell < chances.length; cell++) {
        sum[cell + shift] += taps.weights[tap] * chances[cell];
      }
    }
    int first = 0;
    int end = sum.length;
    while (sum[first] < NEGLIGIBLE) {
      first++;
    }
    while (sum[end - 1] < NEGLIGIBLE) {
      end--;
    }
    return new TotalDemand(
        least + lowest + step * (double) (taps.offsets[0] + first),
        step,
        Arrays.copyOfRange(sum, first, end));
  }
}
