package relot.planning.rolling;

import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import relot.model.Lazy;
import relot.model.Outcome;
import relot.model.input.PeriodCalendar;
import relot.model.input.ReturnsFromSales;
import relot.model.notes.Note;
import relot.planning.forecast.Forecast;
import relot.planning.forecast.PastSales;
import relot.planning.forecast.SalesLink;
import relot.planning.history.ClosedPeriod;

/** An item's forecasts from its closed periods, and what the planner should be told of them. */
public final class Learning {
  /** With fewer open days than this, a period is not learned from. */
  private static final double LEAST_OPEN_SHARE = 0.7;

  final Forecast demand;
  final Forecast returns;
  private final SalesLink.Past both;
  private final Optional<ReturnsFromSales> stated;
  private final Lazy<Optional<SalesLink>> link = new Lazy<>(this::fitLink);

  /**
   * @param past oldest first
   */
  Learning(
      List<ClosedPeriod> past,
      PeriodCalendar calendar,
      boolean wholeUnits,
      Optional<ReturnsFromSales> stated) {
    this.stated = stated;
    long first = past.isEmpty() ? 0 : calendar.indexOf(past.get(0).start());
    long next = past.isEmpty() ? 0 : calendar.indexOf(past.get(past.size() - 1).start()) + 1;
    List<Outcome> series =
        series(past.stream().map(Learning::asIfOpen).toList(), calendar, first, next);
    demand =
        new Forecast(
            series.stream().mapToDouble(Outcome::demand).toArray(), next, calendar, wholeUnits);
    returns =
        new Forecast(
            series.stream().mapToDouble(Outcome::returns).toArray(), next, calendar, wholeUnits);
    double[] sold =
        series(past, calendar, first, next).stream().mapToDouble(Outcome::demand).toArray();
    both =
        new SalesLink.Past(new PastSales(sold, next), demand, returns, calendar.unit(), wholeUnits);
  }

  /** Where present, it stands in place of the returns' own forecast. */
  Optional<SalesLink> link() {
    return link.get();
  }

  private Optional<SalesLink> fitLink() {
    return stated.map(terms -> SalesLink.stated(terms, both)).or(() -> SalesLink.learned(both));
  }

  /** Every period of a span, with NaN for a total that is not known in full. */
  static List<Outcome> series(
      List<ClosedPeriod> known, PeriodCalendar calendar, long from, long to) {
    var totals = new HashMap<Long, Outcome>();
    known.forEach(
        period ->
            totals.put(
                calendar.indexOf(period.start()),
                new Outcome(
                    period.demandKnown() ? period.totals().demand() : Double.NaN,
                    period.returnsKnown() ? period.totals().returns() : Double.NaN)));
    var unknown = new Outcome(Double.NaN, Double.NaN);
    return LongStream.range(from, to)
        .mapToObj(period -> totals.getOrDefault(period, unknown))
        .toList();
  }

  /** Closed days say nothing of demand, so the open ones stand for the whole period. */
  private static ClosedPeriod asIfOpen(ClosedPeriod period) {
    double share = period.openShare();
    boolean isTelling = share >= LEAST_OPEN_SHARE;
    Outcome totals = period.totals();
    return new ClosedPeriod(
        period.start(),
        isTelling ? new Outcome(totals.demand() / share, totals.returns() / share) : totals,
        period.demandKnown() && isTelling,
        period.returnsKnown() && isTelling,
        1);
  }

  List<Note> fitted(boolean ofDemand, boolean ofReturns) {
    return Stream.concat(
            demand.describe("Demand").stream().filter(note -> ofDemand),
            returns.describe("Returns").stream()
                .filter(
                    note -> ofReturns && (link().isEmpty() || note.kind() == Note.Kind.OUTLIER)))
        .toList();
  }

  /** Many items never have returns, and one caution about a short history is enough. */
  List<Note> remarks(boolean ofDemand, boolean ofReturns) {
    return Stream.of(
            (ofReturns ? link() : Optional.<SalesLink>empty())
                .stream().flatMap(found -> found.notes().stream()),
            demand.warning("Demand").filter(note -> ofDemand).stream(),
            returns
                .warning("Returns")
                .filter(note -> ofReturns && returns.isActive() && stated.isEmpty())
                .stream())
        .flatMap(notes -> notes)
        .toList();
  }
}
