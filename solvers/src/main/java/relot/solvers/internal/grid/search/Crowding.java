package relot.solvers.internal.grid.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import relot.solvers.internal.grid.lattice.Surface;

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

  Crowding towards(double perRun, double perTime, double part) {
    var moved = new ArrayList<float[]>();
    for (float[] curve : curves) {
      float[] blend = new float[curve.length];
      for (int point = 0; point < blend.length; point++) {
        blend[point] =
            (float) Surface.between(curve[point], perRun + perTime * point * spacing, part);
      }
      moved.add(blend);
    }
    return new Crowding(spacing, moved);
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
