package relot.live.plan;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import relot.live.facts.Fact;
import relot.live.facts.Fact.Kind;
import relot.model.Distribution;
import relot.model.Period;
import relot.model.Problem;
import relot.model.input.DaySpan;
import relot.planning.forecast.Adjustments;
import relot.planning.history.DayShares;

/** Cuts a problem of whole periods down to what is left of the open one, and adds the bookings. */
public final class RestOfPeriod {
  /**
   * A plan holds while sales stay within two standard deviations, or within this share of the mean.
   */
  private static final double LEAST_SLACK = 0.2;

  /**
   * The open period's trade under which a plan still holds.
   *
   * @param leastCommitted sold and booked
   * @param mostExpected sold and still expected
   */
  public record Allowance(double leastCommitted, double mostExpected, double leastReturns) {}

  private final Snapshot now;
  private final List<Period> periods;
  private final boolean wholeUnits;
  private final double backlog;
  private final Map<Long, Double> booked = new TreeMap<>();
  private final Map<Long, Double> onTop = new TreeMap<>();
  private final List<List<Double>> beyondForecast = new ArrayList<>();
  private final List<Distribution> unbooked = new ArrayList<>();
  private final double[] moreSales;
  private final Problem problem;
  private double shareToCome = 1;
  private double unreceived;
  private double slack;
  private double stillExpected;

  /**
   * @param first the problem's first period
   * @param owed what its first lots must cover besides
   */
  RestOfPeriod(Problem whole, long first, Snapshot now, double owed) {
    this.now = now;
    periods = new ArrayList<>(whole.periods());
    wholeUnits = whole.wholeUnits();
    Bookings bookings = now.bookings();
    backlog = bookings.backlog();
    OptionalDouble usualLargest =
        bookings.ahead().isEmpty() ? OptionalDouble.empty() : Bookings.usualLargestSale(now);
    for (Fact booking : bookings.ahead()) {
      long period = Math.max(now.open(), now.calendar().indexOf(booking.day()));
      booked.merge(period, booking.quantity(), Double::sum);
      if (period >= first && period - first < periods.size()) {
        // An order that outdoes both the forecast and any usual sale is none of those that the
        // forecast stands for.
        Distribution usual = periods.get((int) (period - first)).demand();
        if (booking.largest()
            > Math.max(usual.mean(), usualLargest.orElse(usual.mean() + 2 * usual.sd()))) {
          onTop.merge(period, Math.min(booking.largest(), booking.quantity()), Double::sum);
        }
      }
    }

    moreSales = new double[periods.size()];
    for (int index = 0; index < periods.size(); index++) {
      Period period = periods.get(index);
      double extra = onTop(first + index);
      double orders = booked(first + index) - extra;
      if (first + index == now.open()) {
        period = restOf(period);
        Distribution rest = Adjustments.withOrders(period.demand(), orders, 0, wholeUnits);
        stillExpected = rest.mean() + extra;
        slack = Math.max(2 * rest.sd(), LEAST_SLACK * periods.get(index).demand().mean());
      } else if (extra > 0 || orders > period.demand().mean()) {
        beyondForecast.add(List.of((double) (first + index), orders + extra));
      }
      unbooked.add(period.demand());
      Distribution demand =
          Adjustments.withOrders(
              period.demand(), orders, extra + (index == 0 ? owed : 0), wholeUnits);
      moreSales[index] =
          (first + index == now.open() ? expected() + unreceived : demand.mean())
              - periods.get(index).demand().mean();
      periods.set(index, period.with(demand, period.returns()));
    }
    problem = whole.withPeriods(periods);
  }

  Problem problem() {
    return problem;
  }

  /** What is still to come in one of the problem's periods, bookings aside. */
  Distribution expected(int index) {
    return unbooked.get(index);
  }

  /** By how much each period's sales, made and booked, are expected to exceed its forecast. */
  double[] moreSales() {
    return moreSales.clone();
  }

  /** The share of a period that has yet to pass. */
  double stillToCome(long period) {
    return period < now.open() ? 0 : period == now.open() ? shareToCome : 1;
  }

  double booked(long period) {
    return booked.getOrDefault(period, 0.0);
  }

  double onTop(long period) {
    return onTop.getOrDefault(period, 0.0);
  }

  /** Each later period whose bookings add to its forecast, with those bookings. */
  List<List<Double>> beyondForecast() {
    return beyondForecast;
  }

  public Allowance allowance() {
    return new Allowance(committed() - slack, expected() + slack, now.soFar(Kind.RETURN));
  }

  public boolean isWithin(Allowance earlier) {
    return committed() >= earlier.leastCommitted
        && expected() <= earlier.mostExpected
        && now.soFar(Kind.RETURN) >= earlier.leastReturns;
  }

  private double committed() {
    return now.soFar(Kind.DEMAND) + backlog + booked(now.open());
  }

  private double expected() {
    return now.soFar(Kind.DEMAND) + backlog + stillExpected;
  }

  /**
   * Of a day that has had some sales, only what they fall short of its usual share is still to
   * come.
   */
  private Period restOf(Period period) {
    LocalDate from = now.demandFrom();
    double soldThatDay =
        now.history().salesHistory().arePeriodTotals()
            ? 0
            : now.soFar()
                .filter(entry -> entry.kind() == Kind.DEMAND && entry.day().equals(from))
                .mapToDouble(Fact::quantity)
                .sum();
    if (!from.isAfter(now.days().first()) && soldThatDay == 0) {
      return period;
    }
    DayShares shares = now.history().salesHistory().sharesBefore(now.open());
    double share = shares.of(now.days().from(from));
    shareToCome = share;
    // A count has the sales before it in the stock, though none of them may have been received.
    LocalDate heardFrom =
        now.history()
            .salesHistory()
            .lastReceived()
            .map(day -> day.plusDays(1))
            .orElse(LocalDate.MIN);
    unreceived =
        period.demand().mean() * Math.max(0, shares.of(now.days().from(heardFrom)) - share);
    double had =
        soldThatDay == 0
            ? 0
            : Math.min(shares.of(new DaySpan(from, from)), soldThatDay / period.demand().mean());
    return period.with(
        Adjustments.part(period.demand(), Math.max(0, share - had), wholeUnits),
        Adjustments.part(period.returns(), share, wholeUnits));
  }
}
