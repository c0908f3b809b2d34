package relot.feeds;

import java.util.List;
import relot.live.time.LineTime;
import relot.schemas.avro.OrderedTime;
import relot.schemas.avro.Outlook;
import relot.schemas.avro.PeriodAhead;

/** Maps the time that an item's lots take to its records, and back. */
public final class LineTimes {
  private LineTimes() {}

  public static List<OrderedTime> usesOf(LineTime time) {
    return time.uses().stream().map(use -> new OrderedTime(use.daysLeft(), use.time())).toList();
  }

  public static LineTime of(double daysLeft, List<Double> taken, List<OrderedTime> uses) {
    return new LineTime(
        daysLeft,
        List.copyOf(taken),
        uses.stream().map(use -> new LineTime.Use(use.getDaysLeft(), use.getTime())).toList());
  }

  public static LineTime of(Outlook outlook) {
    return of(
        outlook.getDaysLeft(),
        outlook.getPeriods().stream().map(PeriodAhead::getTaken).toList(),
        outlook.getOrdered());
  }
}
