package relot.solvers;

/**
 * A running mean and standard deviation. Floating-point sums depend on order, so add and merge in a
 * fixed order to get the same figures every time.
 *
 * @param squares the sum of squared distances from the mean
 */
public record Moments(long count, double mean, double squares) {
  public static final Moments EMPTY = new Moments(0, 0, 0);

  public static Moments of(double... values) {
    Moments moments = EMPTY;
    for (double value : values) {
      moments = moments.plus(value);
    }
    return moments;
  }

  public Moments plus(double value) {
    double nextMean = mean + (value - mean) / (count + 1);
    return new Moments(count + 1, nextMean, squares + (value - mean) * (value - nextMean));
  }

  public Moments plus(Moments other) {
    if (count == 0 || other.count == 0) {
      return count == 0 ? other : this;
    }
    long total = count + other.count;
    double shift = other.mean - mean;
    return new Moments(
        total,
        mean + shift * other.count / total,
        squares + other.squares + shift * shift * count * other.count / total);
  }

  /** The sample standard deviation; 0 for fewer than two values. */
  public double sd() {
    return count < 2 ? 0 : Math.sqrt(squares / (count - 1));
  }

  /** The standard error of the mean. */
  public double stdError() {
    return count < 2 ? 0 : sd() / Math.sqrt((double) count);
  }
}
