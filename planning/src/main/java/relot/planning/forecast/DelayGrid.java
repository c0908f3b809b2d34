package relot.planning.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import relot.model.input.PeriodCalendar;

/** The delays that a history is tried with. All items share them. */
final class DelayGrid {
  /** Each mean is this much longer than the last. */
  private static final double STEP = 1.1;

  private static final int COARSE_STEPS = 5;
  private static final List<Double> SPREADS = List.of(0.15, 0.25, 0.35, 0.5, 0.7, 1.0);
  private static final List<Integer> COARSE_SPREADS = List.of(1, 4);
  private static final Map<Point, Delay> DELAYS = new ConcurrentHashMap<>();

  /** A mean of STEP to the power {@code step} periods, and one of the spreads. */
  record Point(int step, int spread) {
    Delay delay() {
      return DELAYS.computeIfAbsent(
          this, point -> new Delay(StrictMath.pow(STEP, step), SPREADS.get(spread)));
    }
  }

  private final int shortest;
  private final int longest;

  DelayGrid(PeriodCalendar.Unit unit) {
    shortest = stepOf(unit == PeriodCalendar.Unit.DAY ? 2 : 0.3);
    longest =
        stepOf(
            switch (unit) {
              case DAY -> 120;
              case WEEK -> 52;
              case MONTH -> 24;
            });
  }

  /** Where a search begins. */
  List<Point> coarse() {
    var points = new ArrayList<Point>();
    for (int step = shortest + COARSE_STEPS / 2; step <= longest; step += COARSE_STEPS) {
      for (int spread : COARSE_SPREADS) {
        points.add(new Point(step, spread));
      }
    }
    return points;
  }

  List<Point> around(Point point) {
    var points = new ArrayList<Point>();
    for (int step = point.step - 1; step <= point.step + 1; step++) {
      for (int spread = point.spread - 1; spread <= point.spread + 1; spread++) {
        if (step >= shortest && step <= longest && spread >= 0 && spread < SPREADS.size()) {
          points.add(new Point(step, spread));
        }
      }
    }
    return points;
  }

  private static int stepOf(double mean) {
    return (int) Math.round(StrictMath.log(mean) / StrictMath.log(STEP));
  }
}
