package relot.planning.rolling;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.LongFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import relot.model.Distribution;
import relot.model.Outcome;
import relot.model.input.PeriodCalendar;
import relot.model.input.ReturnsFromSales;
import relot.model.notes.Note;
import relot.planning.forecast.SalesLink;
import relot.planning.history.ClosedPeriod;

/**
 * What a history says of one item, with no costs: the forecast that a plan would be made from.
 *
 * @param total over the whole history
 * @param first the calendar's index of the first period that is forecast
 * @param past the latest periods before that, with NaN for a total that is not known in full
 * @param heldOut the periods from {@code first} on that the history has, and the forecast has not
 *     seen
 * @param scaledError the mean absolute error on those, over that of repeating last season's demand
 */
public record ItemForecast(
    String item,
    Outcome total,
    long first,
    List<Outcome> past,
    List<Expected> periods,
    List<Outcome> heldOut,
    OptionalDouble scaledError,
    Optional<Link> link,
    List<Note> notes) {

  private static final int PAST_SHOWN = 104;

  /** One period's forecast. */
  public record Expected(Distribution demand, Distribution returns) {}

  /**
   * How its returns follow its sales.
   *
   * @param withCustomers the units that are sold and have yet to come back, as the forecast begins
   */
  public record Link(ReturnsFromSales terms, double withCustomers) {}

  /**
   * Forecasts an item.
   *
   * @param holdout how many of the history's last periods to forecast from the earlier ones
   */
  public static ItemForecast of(History history, String code, int periods, int holdout) {
    PeriodCalendar calendar = history.calendar();
    long end = history.lastPeriod() + 1;
    long first = end - holdout;
    ItemPast past = history.pastOf(code, calendar, first, Lineage.NONE);
    List<ClosedPeriod> known = past.demand().closed();
    boolean wholeUnits =
        known.stream()
            .map(ClosedPeriod::totals)
            .allMatch(each -> each.demand() % 1 == 0 && each.returns() % 1 == 0);
    OwnForecasts own = holdout > 0 ? OwnForecasts.NONE : history.ownForecasts(code);
    var learning = new Learning(past, calendar, wholeUnits, Optional.empty(), Optional.empty());
    LongFunction<Distribution> demand =
        period ->
            own.demandOf(period, learning.demand.at(period), learning.demand::around, wholeUnits);
    LongToDoubleFunction ahead =
        period -> own.means().getOrDefault(period, learning.demand.meanAt(period, period));
    Optional<SalesLink> link = learning.link();
    List<Expected> expected =
        LongStream.range(first, first + periods)
            .mapToObj(
                period ->
                    new Expected(
                        demand.apply(period),
                        link.map(found -> found.at(period, found.salesWith(first, ahead)))
                            .orElseGet(() -> learning.returns.at(period))))
            .toList();
    List<Outcome> before =
        series(
            known,
            calendar,
            known.isEmpty() ? first : calendar.indexOf(known.get(0).start()),
            first);
    List<Outcome> heldOut =
        holdout == 0
            ? List.of()
            : series(history.salesHistory(code).before(end), calendar, first, end);
    return new ItemForecast(
        history.nameOf(code),
        history.total(code),
        first,
        List.copyOf(before.subList(Math.max(0, before.size() - PAST_SHOWN), before.size())),
        expected,
        heldOut,
        scaledError(before, expected, heldOut, calendar.unit()),
        link.map(
            found ->
                new Link(
                    found.terms(), found.withCustomers(first - 1, found.salesWith(first, ahead)))),
        Stream.of(
                learning.fitted(true, true),
                learning.remarks(true, true),
                own.note(first, periods, calendar).stream().toList(),
                past.demand().notes(),
                past.question(Optional.empty()).stream().toList())
            .flatMap(List::stream)
            .toList());
  }

  /** Every period of a span, with NaN for a total that is not known in full. */
  private static List<Outcome> series(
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

  /** Of the items that have one. */
  public static DoubleSummaryStatistics scaledErrors(List<ItemForecast> items) {
    return items.stream().flatMapToDouble(item -> item.scaledError.stream()).summaryStatistics();
  }

  /**
   * Hyndman and Koehler's MASE. With under two seasons to go by, the scale is the last period's.
   */
  private static OptionalDouble scaledError(
      List<Outcome> before,
      List<Expected> expected,
      List<Outcome> actual,
      PeriodCalendar.Unit unit) {
    int season =
        switch (unit) {
          case DAY -> 7;
          case WEEK -> 52;
          case MONTH -> 12;
        };
    int lag = before.size() < 2 * season ? 1 : season;
    double scale =
        meanSize(
            IntStream.range(lag, before.size())
                .mapToDouble(at -> before.get(at).demand() - before.get(at - lag).demand()));
    double error =
        meanSize(
            IntStream.range(0, Math.min(actual.size(), expected.size()))
                .mapToDouble(at -> actual.get(at).demand() - expected.get(at).demand().mean()));
    return DoubleStream.of(error / scale).filter(Double::isFinite).findAny();
  }

  private static double meanSize(DoubleStream errors) {
    return errors.filter(Double::isFinite).map(Math::abs).average().orElse(Double.NaN);
  }
}
