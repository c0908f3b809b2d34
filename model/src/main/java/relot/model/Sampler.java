package relot.model;

import java.util.List;

/** A distribution as it is really drawn: never negative, and rounded where units are whole. */
public sealed interface Sampler permits NormalSampler, TableSampler {

  static Sampler of(Distribution distribution, boolean wholeUnits) {
    return of(distribution, wholeUnits, false);
  }

  /**
   * The same, for callers that build many.
   *
   * @param coarse whether a wide distribution may be tabled in 16 slices an sd, and not hundreds
   */
  static Sampler of(Distribution distribution, boolean wholeUnits, boolean coarse) {
    boolean sliced = coarse && (!wholeUnits || distribution.sd() > 32);
    if (distribution instanceof Distribution.Known) {
      return TableSampler.certain(distribution.mean());
    }
    if (distribution instanceof Distribution.Discrete discrete) {
      return TableSampler.listed(discrete, wholeUnits);
    }
    if (distribution.sd() == 0) {
      return TableSampler.certain(
          wholeUnits ? Math.floor(distribution.mean() + 0.5) : distribution.mean());
    }
    if (distribution instanceof Distribution.Normal normal) {
      return new NormalSampler(normal, wholeUnits, sliced ? 208 : 4096);
    }
    return TableSampler.counts(distribution.mean(), distribution.sd(), sliced ? 16 : 256);
  }

  /** The least value whose cumulative probability reaches {@code probability}, in (0, 1). */
  double quantile(double probability);

  /** The chance that a draw is at most {@code value}. */
  double cumulative(double value);

  /** The mean of the draws, which rounding and the cut-off at 0 can move from the stated one. */
  double mean();

  /**
   * The draws as a list of values in ascending order. It is exact unless the distribution is
   * continuous or hundreds of units wide; then each value stands for a thin slice.
   */
  List<Atom> atoms();

  /** A value that can be drawn, and its chance. */
  record Atom(double value, double chance) {}
}
