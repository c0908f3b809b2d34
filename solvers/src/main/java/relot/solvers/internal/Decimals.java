package relot.solvers.internal;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** Finds the whole numbers behind decimal quantities. */
public final class Decimals {
  private static final int MOST_PLACES = 6;

  private Decimals() {}

  /** The least power of ten that makes every value whole, if a small one does. */
  public static OptionalDouble scaleToWhole(double[] values) {
    return DoubleStream.iterate(1, scale -> scale * 10)
        .limit(MOST_PLACES + 1)
        .filter(scale -> DoubleStream.of(values).allMatch(value -> isWhole(value * scale)))
        .findFirst();
  }

  /** The largest quantity that divides every value, or 0 if there is no short decimal that does. */
  public static double commonDivisor(double[] values) {
    OptionalDouble scale = scaleToWhole(values);
    if (scale.isEmpty()) {
      return 0;
    }
    long divisor = 0;
    for (double value : values) {
      long other = Math.abs(Math.round(value * scale.getAsDouble()));
      while (other != 0) {
        long rest = divisor % other;
        divisor = other;
        other = rest;
      }
    }
    return divisor / scale.getAsDouble();
  }

  public static boolean isWhole(double value) {
    return Math.abs(value - Math.rint(value)) <= 1e-13 * Math.abs(value);
  }
}
