package relot.live.time;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import relot.model.Hours;

/**
 * What released lots take of a line, in each period of a plan.
 *
 * @param daysLeft the share of the first period's capacity that its remaining days hold, today
 *     included
 * @param uses the first period's lots that somebody has released
 */
public record LineTime(double daysLeft, List<Double> taken, List<Use> uses) {
  /**
   * One lot's time.
   *
   * @param daysLeft the share of the period's working days that it can use
   */
  public record Use(double daysLeft, double time) {}

  /** Of the items that share a line. */
  public static LineTime together(List<LineTime> items) {
    int periods = items.stream().mapToInt(item -> item.taken.size()).max().orElse(0);
    return new LineTime(
        items.stream().mapToDouble(LineTime::daysLeft).min().orElse(1),
        IntStream.range(0, periods)
            .mapToObj(index -> items.stream().mapToDouble(item -> item.takenIn(index)).sum())
            .toList(),
        items.stream().flatMap(item -> item.uses.stream()).toList());
  }

  public LineTime withDaysLeft(double share) {
    return new LineTime(share, taken, uses);
  }

  /** For a plan that begins so many periods after the one that it was reckoned for. */
  public LineTime later(long periods) {
    return new LineTime(
        1,
        IntStream.range(0, (int) Math.max(0, taken.size() - periods))
            .mapToObj(index -> takenIn(index + periods))
            .toList(),
        periods == 0 ? uses : List.of());
  }

  /**
   * What is left of a period's capacity, which is negative if the lots overrun it.
   *
   * <p>A lot cannot use the days before its start. So of 140 hours a week, 80 are left on Thursday,
   * and 20 once 60 are released that day. On Friday those 60 leave 20 still, and not 60.
   */
  public double left(int period, double capacity) {
    double left = capacity - takenIn(period);
    return period > 0 || Double.isInfinite(capacity)
        ? left
        : DoubleStream.concat(DoubleStream.of(daysLeft), uses.stream().mapToDouble(Use::daysLeft))
            .filter(share -> share >= daysLeft)
            .distinct()
            .map(
                share ->
                    capacity * share
                        - uses.stream()
                            .filter(use -> use.daysLeft <= share)
                            .mapToDouble(Use::time)
                            .sum())
            .reduce(left, Math::min);
  }

  /** The same with what is left of the overtime. */
  public Hours left(int period, Hours whole) {
    return whole.withLeft(left(period, whole.capacity()));
  }

  /** One in each period that has a lot, from the day of the first. */
  LineTime changeovers(double time) {
    return new LineTime(
        daysLeft,
        taken.stream().map(lots -> lots > 0 ? time : 0).toList(),
        uses.stream().mapToDouble(Use::daysLeft).max().stream()
            .mapToObj(first -> new Use(first, time))
            .toList());
  }

  double takenIn(long period) {
    return period >= 0 && period < taken.size() ? taken.get((int) period) : 0;
  }
}
