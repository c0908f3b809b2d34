package relot.replanner;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import relot.model.Distribution;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Shortage;
import relot.planning.forecast.Adjustments;
import relot.planning.history.DayShares;
import relot.planning.history.DaySpan;
import relot.schemas.avro.replanner.Allowance;
import relot.schemas.avro.replanner.EntryKind;

/** Cuts a problem of whole periods down to what is left of the open one, and adds the bookings. */
final class RestOfPeriod {
  /**
   * A plan holds while sales stay within two standard deviations, or within this share of the mean.
   */
  private static final double LEAST_SLACK = 0.2;

  private final Snapshot now;
  private final List<Period> periods;
  private final boolean wholeUnits;
  private final Map<Long, Double> booked = new TreeMap<>();
  private final List<List<Double>> beyondForecast = new ArrayList<>();
  private final List<Distribution> unbooked = new ArrayList<>();
  private final Problem problem;
  private double slack;
  private double stillExpected;

  /**
   * @param first the problem's first period
   * @param lineTime the most that is left for its first lots
   */
  RestOfPeriod(Problem whole, long first, Snapshot now, double lineTime) {
    this.now = now;
    periods = new ArrayList<>(whole.periods());
    wholeUnits = whole.wholeUnits();
    LocalDate from = now.demandFrom();
    double soldThatDay =
        now.history().salesHistory().arePeriodTotals()
            ? 0
            : now.soFar()
                .filter(entry -> entry.kind() == EntryKind.DEMAND && entry.day().equals(from))
                .mapToDouble(JournalLine::quantity)
                .sum();
    double toLapse = soldThatDay;
    for (JournalLine booking : now.bookings()) {
      double lapsed = booking.day().equals(from) ? Math.min(toLapse, booking.quantity()) : 0;
      toLapse -= lapsed;
      booked.merge(
          Math.max(now.open(), now.calendar().indexOf(booking.day())),
          booking.quantity() - lapsed,
          Double::sum);
    }
    // Where sales are lost no stock is negative, so the open period's lots still owe these.
    double owed =
        whole.shortage() == Shortage.LOST_SALES && first == now.open()
            ? Math.max(0, -now.stock().position().serviceable())
            : 0;
    for (int index = 0; index < periods.size(); index++) {
      Period period = periods.get(index);
      double orders = booked(first + index);
      if (first + index == now.open()) {
        period = restOf(period, from, soldThatDay);
        Distribution rest = Adjustments.withOrders(period.demand(), orders, 0, wholeUnits);
        stillExpected = rest.mean();
        slack = Math.max(2 * rest.sd(), LEAST_SLACK * periods.get(index).demand().mean());
      } else if (orders > period.demand().mean()) {
        beyondForecast.add(List.of((double) (first + index), orders));
      }
      unbooked.add(period.demand());
      periods.set(
          index,
          period.with(
              Adjustments.withOrders(period.demand(), orders, index == 0 ? owed : 0, wholeUnits),
              period.returns()));
    }
    periods.set(0, periods.get(0).withCapacity(Math.min(lineTime, periods.get(0).capacity())));
    problem = whole.withPeriods(periods);
  }

  Problem problem() {
    return problem;
  }

  /** What is still to come in one of the problem's periods, bookings aside. */
  Distribution expected(int index) {
    return unbooked.get(index);
  }

  double booked(long period) {
    return booked.getOrDefault(period, 0.0);
  }

  /** Each later period whose bookings exceed its forecast, with those bookings. */
  List<List<Double>> beyondForecast() {
    return beyondForecast;
  }

  Allowance allowance() {
    return new Allowance(committed() - slack, expected() + slack, now.soFar(EntryKind.RETURN));
  }

  boolean isWithin(Allowance earlier) {
    return committed() >= earlier.getLeastCommitted()
        && expected() <= earlier.getMostExpected()
        && now.soFar(EntryKind.RETURN) >= earlier.getLeastReturns();
  }

  private double committed() {
    return now.soFar(EntryKind.DEMAND) + booked(now.open());
  }

  private double expected() {
    return now.soFar(EntryKind.DEMAND) + stillExpected;
  }

  /**
   * Of a day that has had some sales, only what they fall short of its usual share is still to
   * come.
   */
  private Period restOf(Period period, LocalDate from, double soldThatDay) {
    if (!from.isAfter(now.days().first()) && soldThatDay == 0) {
      return period;
    }
    DayShares shares = now.history().salesHistory().sharesBefore(now.open());
    double share = shares.of(now.days().from(from));
    double had =
        soldThatDay == 0
            ? 0
            : Math.min(shares.of(new DaySpan(from, from)), soldThatDay / period.demand().mean());
    return period.with(
        Adjustments.part(period.demand(), Math.max(0, share - had), wholeUnits),
        Adjustments.part(period.returns(), share, wholeUnits));
  }
}
