package relot.planning.forecast;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The slope that a series has had, as far as it stands out from the noise. */
final class Trend {
  private static final int PERIODS = 120;
  private static final int LEAST_PERIODS = 8;
  private static final double EVIDENCE = 1.5;

  private Trend() {}

  /**
   * By least squares, less its share that is noise.
   *
   * @param series with NaN for a period that is unknown
   */
  static double slopeOf(double[] series) {
    int[] known =
        IntStream.range(Math.max(0, series.length - PERIODS), series.length)
            .filter(at -> !Double.isNaN(series[at]))
            .toArray();
    double[] values = Arrays.stream(known).mapToDouble(at -> series[at]).toArray();
    if (known.length < LEAST_PERIODS || Smoother.isSparse(values)) {
      return 0;
    }
    double middle = Arrays.stream(known).average().orElseThrow();
    double mean = Arrays.stream(values).average().orElseThrow();
    double timeSquares =
        Arrays.stream(known).mapToDouble(at -> (at - middle) * (at - middle)).sum();
    double slope =
        Arrays.stream(known).mapToDouble(at -> (at - middle) * (series[at] - mean)).sum()
            / timeSquares;
    double unexplained =
        Arrays.stream(known)
            .mapToDouble(at -> Math.pow(series[at] - mean - slope * (at - middle), 2))
            .sum();
    double doubt = EVIDENCE * EVIDENCE * unexplained / (known.length - 2) / timeSquares;
    return slope * slope <= doubt || Math.abs(slope) < 1e-9 * mean ? 0 : slope - doubt / slope;
  }
}
