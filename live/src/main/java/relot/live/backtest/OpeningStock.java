package relot.live.backtest;

import java.util.List;
import relot.model.Period;
import relot.model.Stock;
import relot.model.input.Template;
import relot.planning.history.ClosedPeriod;
import relot.solvers.Moments;
import relot.solvers.ReorderPoint;

/** What every policy of a backtest starts from. */
final class OpeningStock {
  private OpeningStock() {}

  /** Whether the file's stock is of the first period that is costed, and not today's. */
  static boolean isDated(Template template, long first) {
    return template.calendar().startIndex().stream().anyMatch(start -> start == first);
  }

  /**
   * The item as it might have stood then: halfway through a lot above its reorder point, with a
   * period's returns on hand and nothing under way.
   *
   * @param past the periods before the first that is costed
   */
  static Template suiting(Template template, List<ClosedPeriod> past) {
    ReorderPoint rule = reorderPoint(past);
    Period terms = template.periods().get(0);
    double units = rule.level(terms) + rule.economicLot(terms) / 2;
    double cores =
        latest(past.stream().filter(ClosedPeriod::returnsKnown).toList()).stream()
            .mapToDouble(period -> period.totals().returns())
            .average()
            .orElse(0);
    return template
        .withOpeningStock(
            template.wholeUnits()
                ? new Stock(Math.rint(units), Math.rint(cores))
                : new Stock(units, cores))
        .withPeriods(template.periods().stream().map(Period::repeated).toList());
  }

  static ReorderPoint reorderPoint(List<ClosedPeriod> past) {
    return new ReorderPoint(
        Moments.of(
            latest(past.stream().filter(ClosedPeriod::demandKnown).toList()).stream()
                .mapToDouble(period -> period.totals().demand())
                .toArray()));
  }

  private static List<ClosedPeriod> latest(List<ClosedPeriod> past) {
    return past.subList(Math.max(0, past.size() - ReorderPoint.PERIODS), past.size());
  }
}
