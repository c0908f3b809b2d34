package relot.live.review;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import relot.live.facts.Fact;
import relot.live.lots.Lot;
import relot.live.lots.Posting;
import relot.live.lots.Work;
import relot.live.plan.Snapshot;
import relot.live.plan.StockOuts;
import relot.live.stock.StockAccount;
import relot.model.Timing;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;
import relot.planning.history.SalesHistory;

/** What happened in each of an item's periods, by its facts as they stand now. */
public final class Actuals {
  private final Snapshot now;
  private final long firstSale;
  private final List<DaySpan> statedStockOuts;
  private final Map<Long, LotCount> released = new HashMap<>();
  private final Map<Long, LotCount> finished = new HashMap<>();

  /** Serviceable, before and after any sales are written off as lost. */
  private final Map<Long, Double> closing = new HashMap<>();

  private final NavigableMap<Long, Double> carried = new TreeMap<>();

  public Actuals(Snapshot now) {
    this.now = now;
    statedStockOuts = StockOuts.stated(now.history().facts());
    PeriodCalendar calendar = now.calendar();
    firstSale =
        now.counted().stream()
            .filter(fact -> fact.kind() == Fact.Kind.DEMAND)
            .mapToLong(fact -> calendar.indexOf(fact.day()))
            .findFirst()
            .orElse(Long.MAX_VALUE);
    for (Lot lot : now.lots().lots()) {
      if (lot.work().takesTheLine() && lot.status() != Lot.Status.CANCELLED) {
        released.merge(
            calendar.indexOf(lot.startDay()), LotCount.of(lot.quantity()), LotCount::plus);
        if (lot.endedAt() != null && lot.quantity() > 0) {
          finished.merge(calendar.indexOf(lot.endedAt()), new LotCount(1, 0), LotCount::plus);
        }
      }
    }
    // A lot may bring its units over several periods.
    for (Posting posting : now.lots().postings()) {
      if (posting.fact().isOutput()) {
        finished.merge(
            calendar.indexOf(posting.fact().day()),
            new LotCount(0, posting.serviceable()),
            LotCount::plus);
      }
    }
    carried.put(Long.MIN_VALUE, now.history().template().openingStock().serviceable());
    for (StockAccount.Step step : now.stock().steps()) {
      long period = calendar.indexOf(step.day());
      carried.put(period, step.after().serviceable());
      if (step.fact() != null) {
        closing.put(period, step.after().serviceable());
      }
    }
  }

  /** A closed period, against what was expected and recommended while it was open. */
  public Score score(long period, Optional<Expected> expected, LotCount recommended) {
    Optional<Expected> scored = expected.filter(any -> areSalesKnown(period));
    double forecast = scored.map(Expected::mean).orElse(0.0);
    double sales = scored.isPresent() ? salesIn(period) : 0;
    Optional<Expected.Range> range = scored.flatMap(Expected::range);
    return new Score(
        1,
        scored.isPresent() ? 1 : 0,
        forecast,
        sales,
        Math.abs(forecast - sales),
        range.isPresent() ? 1 : 0,
        range.filter(own -> own.holds(sales)).isPresent() ? 1 : 0,
        ranOut(period, forecast - sales) ? 1 : 0,
        recommended,
        releasedIn(period),
        finished
            .getOrDefault(period, LotCount.NONE)
            .plus(new LotCount(reportedWithoutOrder(period).lots(), 0)));
  }

  /** The lots that start in a period. */
  public LotCount releasedIn(long period) {
    return released.getOrDefault(period, LotCount.NONE).plus(reportedWithoutOrder(period));
  }

  private LotCount reportedWithoutOrder(long period) {
    return LotCount.of(now.lots().starts().madeIn(period, Work.MANUFACTURE))
        .plus(LotCount.of(now.lots().starts().madeIn(period, Work.REMANUFACTURE)));
  }

  private double salesIn(long period) {
    return now.history().salesHistory().in(period).demand();
  }

  /** A slow seller's silence after the last export may be plausible, but it is not yet known. */
  private boolean areSalesKnown(long period) {
    SalesHistory history = now.history().salesHistory();
    DaySpan days = DaySpan.of(now.calendar(), period);
    return period >= firstSale
        && history.unknownSales().stream().noneMatch(days::overlaps)
        && history
            .lastReceived()
            .filter(last -> !history.endsWithAFile() || !last.isBefore(days.first()))
            .isPresent();
  }

  /**
   * Where sales are shipments no stock goes negative, and a stock-out shows as an empty shelf and
   * missing sales.
   */
  private boolean ranOut(long period, double missingSales) {
    double stock = closing.getOrDefault(period, carried.lowerEntry(period).getValue());
    boolean isEmpty =
        stock == 0
            || statedStockOuts.stream().anyMatch(DaySpan.of(now.calendar(), period)::overlaps);
    // Under observe_first a period's own orders are served by the next one's lots.
    return now.history().template().timing() == Timing.OBSERVE_FIRST
        ? stock + salesIn(period) < 0
        : stock < 0 || (isEmpty && missingSales >= 1);
  }
}
