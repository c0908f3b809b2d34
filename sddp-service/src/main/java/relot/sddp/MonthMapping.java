package relot.sddp;

import java.util.List;
import relot.schemas.ProblemMapping;
import relot.schemas.avro.MonthAhead;
import relot.schemas.avro.Spread;
import relot.solvers.MonthOutlook;

/** Writes the months of an item's or a line's plan. */
final class MonthMapping {
  private MonthMapping() {}

  static List<MonthAhead> toRecords(List<MonthOutlook> months) {
    return months.stream()
        .map(
            month ->
                new MonthAhead(
                    month.month().atDay(1),
                    month.days().first(),
                    month.days().last(),
                    month.whole(),
                    ProblemMapping.toCapacity(month.capacity()),
                    spread(month.load()),
                    spread(month.overtime()),
                    spread(month.manufacture()),
                    spread(month.remanufacture()),
                    spread(month.buy()),
                    spread(month.stock()),
                    spread(month.cost())))
        .toList();
  }

  private static Spread spread(MonthOutlook.Figure figure) {
    return new Spread(
        (float) figure.moments().mean(),
        (float) figure.moments().sd(),
        (float) figure.band().low(),
        (float) figure.band().high());
  }
}
