package relot.planning.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import relot.model.input.PeriodCalendar;
import relot.planning.history.DemandHistory;
import relot.planning.history.LearnedPeriod;
import relot.planning.history.SalesHistory;
import relot.planning.history.SalesLimits;

/**
 * What one item tells of its plant.
 *
 * @param demand of its last periods before the cutoff, with NaN for one that is not learned from.
 *     Empty if they span no year
 * @param launch 1 if it was new within its history, −1 if it only started late for being slow
 */
public record PlantPart(List<Float> demand, int launch) {
  public static final PlantPart NONE = new PlantPart(List.of(), 0);

  private static final int MOST_YEARS = 4;

  /** As it was known at the cutoff. */
  public static PlantPart of(SalesHistory sales, SalesLimits limits, long cutoff) {
    PeriodCalendar calendar = sales.calendar();
    List<LearnedPeriod> past =
        new DemandHistory(sales, limits, cutoff, calendar.firstDay(cutoff).minusDays(1)).periods();
    if (past.isEmpty()) {
      return NONE;
    }
    var launch = new Launch(past.stream().mapToDouble(LearnedPeriod::demand).toArray());
    double[] series = launch.history(PlantProfile.NONE);
    Cycle cycle = Cycle.of(calendar);
    if (cycle == Cycle.WEEKDAYS
        || series.length <= cycle.length
        || Arrays.stream(series).noneMatch(value -> value > 0)) {
      return new PlantPart(List.of(), launch.verdict());
    }
    Outlier.in(series, cycle.length).forEach(freak -> series[freak.at()] = freak.learnedAs());
    long unknown = cutoff - 1 - calendar.indexOf(past.get(past.size() - 1).start());
    int end = series.length + (int) Math.min(unknown, (long) MOST_YEARS * cycle.length);
    return new PlantPart(
        IntStream.range(Math.max(0, end - MOST_YEARS * cycle.length), end)
            .mapToObj(at -> at < series.length ? (float) series[at] : Float.NaN)
            .toList(),
        launch.verdict());
  }
}
