package relot.solvers.internal.grid.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a line pays for changeovers and overtime, and its other items lose, when one item takes some
 * of a period's time. It has several equally likely curves, of which the item sees one before it
 * decides.
 *
 * @param spacing the line time between two points of a curve. The first point is for lots that take
 *     none, which may still need a changeover. Starting nothing costs the others nothing
 */
public record Crowding(double spacing, List<float[]> curves) {
  public Crowding with(Crowding more) {
    return new Crowding(spacing, Stream.concat(curves.stream(), more.curves.stream()).toList());
  }

  int points() {
    return curves.get(0).length;
  }

  double[] meanCurve() {
    double[] mean = new double[points()];
    for (float[] curve : curves) {
      Arrays.setAll(mean, point -> mean[point] + (double) curve[point] / curves.size());
    }
    return mean;
  }
}
