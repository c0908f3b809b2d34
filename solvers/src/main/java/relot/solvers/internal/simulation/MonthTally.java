package relot.solvers.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.LongStream;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.Timing;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;
import relot.model.input.PeriodMonth;
import relot.solvers.Moments;
import relot.solvers.MonthOutlook;
import relot.solvers.MonthOutlook.Figure;

/** What each path did in each of a plan's first months, over one item or several. */
public final class MonthTally {
  private static final int MOST_MONTHS = 12;

  /** Enough for a band, and little to hold for each family of a large line. */
  private static final int MOST_PATHS = 500;

  private final class Month {
    final PeriodMonth periods;
    final long first;
    final long last;
    final DaySpan days;
    final double[] load = new double[paths];
    final double[] overtime = new double[paths];
    final double[] made = new double[paths];
    final double[] remade = new double[paths];
    final double[] bought = new double[paths];
    final double[] stock = new double[paths];
    final double[] cost = new double[paths];

    Month(PeriodCalendar calendar, long first, long end) {
      periods = PeriodMonth.of(calendar, first);
      this.first = first;
      last = Math.min(periods.last(), end - 1);
      days = DaySpan.of(calendar, first).spanning(DaySpan.of(calendar, last));
    }
  }

  private final List<Month> months = new ArrayList<>();
  private final int paths;

  /** The calendar's period in which the plan's first lots are made. */
  private final long start;

  /**
   * Lays out the months.
   *
   * @param dates a calendar that starts with the plan. Without one there are no months
   */
  public MonthTally(Problem problem, Optional<PeriodCalendar> dates, int paths) {
    this.paths = Math.min(paths, MOST_PATHS);
    Optional<PeriodCalendar> calendar = dates.filter(own -> own.start().isPresent());
    start =
        calendar.map(own -> own.startIndex().orElseThrow()).orElse(0L)
            + (problem.timing() == Timing.OBSERVE_FIRST ? 1 : 0);
    long end = start + problem.horizon();
    long next = start;
    while (calendar.isPresent() && next < end && months.size() < MOST_MONTHS) {
      var month = new Month(calendar.get(), next, end);
      months.add(month);
      next = month.last + 1;
    }
  }

  /** How many of a period's paths it looks at. */
  public int pathsIn(int index) {
    return months.stream().anyMatch(month -> start + index <= month.last) ? paths : 0;
  }

  /**
   * Takes in the period that an item has just carried out.
   *
   * @param changeover by path, the item's share of its family's, as {@code overtime} is of the
   *     line's
   */
  public void add(
      int index, Simulator item, IntToDoubleFunction changeover, IntToDoubleFunction overtime) {
    long period = start + index;
    for (Month month : months) {
      boolean isIn = month.first <= period && period <= month.last;
      for (int path = 0; isIn && path < paths; path++) {
        Lots lots = item.lastLots(path);
        month.load[path] +=
            item.problem.period(index).lineTime(lots) + changeover.applyAsDouble(path);
        month.overtime[path] += overtime.applyAsDouble(path);
        month.made[path] += lots.manufacture();
        month.remade[path] += lots.remanufacture();
        month.bought[path] += lots.buy();
        month.cost[path] += item.lastCost(path);
        month.stock[path] += period == month.last ? Math.max(0, item.stock(path).serviceable()) : 0;
      }
    }
  }

  /** The same for an item that has the line to itself. */
  public void addAlone(Simulator item, int index) {
    add(
        index,
        item,
        path -> 0,
        path -> item.problem.period(index).overtimeFor(item.lastLots(path)));
  }

  /**
   * The months, once all periods have been added.
   *
   * @param capacity of each of the plan's periods
   */
  public List<MonthOutlook> outlooks(IntToDoubleFunction capacity) {
    return months.stream()
        .map(
            month ->
                new MonthOutlook(
                    month.periods.month(),
                    month.days,
                    month.first == month.periods.first() && month.last == month.periods.last(),
                    LongStream.rangeClosed(month.first, month.last)
                        .mapToDouble(period -> capacity.applyAsDouble((int) (period - start)))
                        .sum(),
                    figure(month.load),
                    figure(month.overtime),
                    figure(month.made),
                    figure(month.remade),
                    figure(month.bought),
                    figure(month.stock),
                    figure(month.cost)))
        .toList();
  }

  private static Figure figure(double[] byPath) {
    return new Figure(Moments.of(byPath), PeriodTally.band(byPath.clone()));
  }
}
