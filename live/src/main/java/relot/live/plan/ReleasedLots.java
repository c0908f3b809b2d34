package relot.live.plan;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import relot.live.lots.Lot;
import relot.live.lots.Work;
import relot.live.time.LineTime;
import relot.model.CorePurchase;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.input.DatedHours;
import relot.model.input.DaySpan;
import relot.planning.forecast.Adjustments;
import relot.planning.history.Quantities;

/**
 * What the lots that are released mean for a plan: line time, returns and what may still be bought.
 *
 * @param first the calendar period in which the plan's first lots are made
 */
record ReleasedLots(Snapshot now, DatedHours hours, long first) {
  private static final OptionalDouble NONE = OptionalDouble.of(0);

  /** The returns on hand that lots which have yet to start will take. */
  double reservedOnHand() {
    return Math.min(now.stock().position().returns(), reserved());
  }

  /**
   * A position without the cores on order that lots have a claim on: those that have started
   * without them in this period, and those that have yet to start.
   */
  Stock withoutClaimedCores(Stock position) {
    var free = new ArrayList<Double>();
    double claimed = now.coresAwaited() + reserved() - reservedOnHand();
    for (double due : position.coresOnOrder()) {
      free.add(Quantities.tidy(Math.max(0, due - claimed)));
      claimed = Math.max(0, claimed - due);
    }
    return position.withCoresOnOrder(free);
  }

  /**
   * Leaves the line time and the coming returns that the lots do not take. A lot stands for its
   * period's firm one, and one that the planner has turned down keeps no time from other items.
   *
   * @param unclaimed the position before {@link #withoutClaimedCores}
   */
  Problem takenOutOf(Problem problem, LineTime time, Stock unclaimed) {
    Set<Work> declined =
        new Decisions(now)
            .acceptedIn(now.open()).stream()
                .filter(decision -> decision.quantity() == 0)
                .map(Decisions.Decision::work)
                .collect(Collectors.toSet());
    var periods = new ArrayList<Period>();
    double freeOnOrder = unclaimed.coresArrivingAfter(-1) - now.coresAwaited();
    double stillToReserve = Math.max(0, reserved() - reservedOnHand() - freeOnOrder);
    for (Period period : problem.periods()) {
      long index = first + periods.size();
      Function<Work, OptionalDouble> firm =
          work -> {
            OptionalDouble stated = work.in(period).orElseThrow().firmLot();
            return (index == now.open() && declined.contains(work))
                    || (stated.isPresent() && startedIn(index, work) > 0)
                ? NONE
                : stated;
          };
      CorePurchase offer = period.corePurchase();
      double mayBuy =
          index == now.open() && declined.contains(Work.BUY)
              ? 0
              : Math.max(0, offer.limit() - startedIn(index, Work.BUY));
      Period left =
          period
              .withCorePurchase(offer.withLimit(mayBuy))
              .withFirmLots(firm.apply(Work.MANUFACTURE), firm.apply(Work.REMANUFACTURE))
              .withHours(time.left(periods.size(), period.hours()));
      double taken = Math.min(stillToReserve, period.returns().mean());
      stillToReserve -= taken;
      periods.add(
          taken == 0
              ? left
              : left.with(
                  left.demand(),
                  Adjustments.part(
                      left.returns(), 1 - taken / left.returns().mean(), problem.wholeUnits())));
    }
    return problem.withPeriods(periods);
  }

  LineTime lineTime(Problem problem, double daysLeft) {
    double[] taken = new double[problem.horizon()];
    Arrays.setAll(
        taken,
        index ->
            problem
                .period(index)
                .lineTime(
                    new Lots(
                        startedIn(first + index, Work.MANUFACTURE),
                        startedIn(first + index, Work.REMANUFACTURE))));
    var uses = new ArrayList<LineTime.Use>();
    for (Lot lot : now.lots().lots()) {
      long started = now.calendar().indexOf(lot.start());
      long index = (started < now.open() ? resumedIn(lot) : started) - first;
      if (index < 0 || index >= taken.length || lot.work().in(problem.period(0)).isEmpty()) {
        continue;
      }
      Operation terms = lot.work().in(problem.period((int) index)).orElseThrow();
      double time = terms.lineTime(lot.quantity());
      LocalDate from = lot.startDay();
      if (started < now.open()) {
        time =
            lot.received() > 0
                ? terms.unitTime() * lot.restStarted()
                : terms.lineTime(lot.restStarted());
        taken[(int) index] += time;
        from =
            lot.openAt() == null
                ? now.today()
                : LocalDate.ofInstant(lot.openAt(), now.calendar().zone());
      }
      if (first + index == now.open() && index == 0 && time > 0 && !lot.isAssumed()) {
        uses.add(
            new LineTime.Use(
                from.isAfter(now.today())
                    ? daysLeft
                    : hours.shareFrom(now.days().from(from).first()),
                time));
      }
    }
    return new LineTime(daysLeft, Arrays.stream(taken).boxed().toList(), uses);
  }

  /**
   * The period in which what is left of an earlier lot takes the line again: one lead time before
   * it is due, or now if it is late.
   */
  private long resumedIn(Lot lot) {
    long period =
        lot.due().isBefore(now.today())
            ? now.open()
            : now.calendar().indexOf(lot.due())
                - now.history().leadTimes().of(lot.work(), lot.startDay());
    return lot.isUnderWay() && period >= now.open() ? period : Integer.MIN_VALUE;
  }

  private double startedIn(long period, Work work) {
    DaySpan days = DaySpan.of(now.calendar(), period);
    return now.lots().starts().madeIn(period, work)
        + now.lots().lots().stream()
            .filter(
                lot -> lot.work() == work && days.holds(lot.startDay()) && !lot.order().isReceipt())
            .mapToDouble(Lot::quantity)
            .sum();
  }

  private double reserved() {
    return now.lots().underWay().stream()
        .filter(lot -> lot.work() == Work.REMANUFACTURE && lot.startDay().isAfter(now.today()))
        .mapToDouble(Lot::quantity)
        .sum();
  }
}
