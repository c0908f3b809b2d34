package relot.replanner;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.input.Template;
import relot.planning.forecast.Adjustments;
import relot.planning.history.DaySpan;
import relot.planning.history.Quantities;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.LotOperation;
import relot.schemas.avro.OrderedTime;
import relot.schemas.avro.replanner.EntryKind;

/**
 * What the lots that are started or ordered mean for a plan: arrivals, line time and returns.
 *
 * @param first the calendar period in which the plan's first lots are made
 * @param accepted in the open period
 */
record OrderedLots(Snapshot now, long first, List<AcceptedLot> accepted) {
  private static final OptionalDouble NONE = OptionalDouble.of(0);

  /**
   * An overdue lot is expected at once. One that is due after any new lot of the horizon plays no
   * part.
   */
  Stock position(Template template) {
    Stock onHand = now.stock().position();
    var position =
        new Stock(onHand.serviceable(), Quantities.tidy(onHand.returns() - reservedOnHand()));
    for (OpenLots.UnderWay lot : now.underWay()) {
      long ahead = Math.max(0, now.calendar().indexOf(lot.due()) - first);
      if (ahead < template.periods().size() + new LeadTimes(template).of(EntryKind.MANUFACTURED)) {
        position = position.plusArrival((int) ahead, lot.quantity());
      }
    }
    return position;
  }

  /** The returns on hand that orders which have yet to start will take. */
  double reservedOnHand() {
    return Math.min(now.stock().position().returns(), reserved());
  }

  /**
   * Leaves the line time and the coming returns that the lots do not take. A lot stands for its
   * period's firm one.
   */
  Problem takenOutOf(Problem problem) {
    var periods = new ArrayList<Period>();
    double stillToReserve = reserved() - reservedOnHand();
    List<Lots> starts = starts(problem);
    for (Period period : problem.periods()) {
      Lots started = starts.get(periods.size());
      Period left =
          period
              .withFirmLots(
                  isDeclined(periods.size(), LotOperation.MANUFACTURE)
                      ? NONE
                      : unless(started.manufacture(), period.manufacturing()),
                  isDeclined(periods.size(), LotOperation.REMANUFACTURE)
                      ? NONE
                      : unless(started.remanufacture(), period.remanufacturing()))
              .withCapacity(Math.max(0, period.capacity() - period.lineTime(started)));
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

  /** What the lots take of each of a problem's periods. */
  List<Double> lineTimes(Problem problem) {
    List<Lots> starts = starts(problem);
    return IntStream.range(0, starts.size())
        .mapToObj(index -> problem.period(index).lineTime(starts.get(index)))
        .toList();
  }

  /** The open period's orders, each with the share of its days that it can still use. */
  List<OrderedTime> inOpenPeriod(Period terms) {
    DaySpan days = now.days();
    return now.history().starts().stream()
        .filter(
            order ->
                first == now.open()
                    && order.isLotOrder()
                    && order.kind() != EntryKind.RECEIPT
                    && days.holds(order.day()))
        .map(
            order ->
                new OrderedTime(
                    Math.max(
                        now.calendar().workLeftFrom(now.today()),
                        now.calendar().workLeftFrom(order.day())),
                    (order.operation() == EntryKind.MANUFACTURED
                            ? terms.manufacturing()
                            : terms.remanufacturing())
                        .lineTime(order.quantity())))
        .toList();
  }

  private List<Lots> starts(Problem problem) {
    boolean anyAhead = !now.ordersAhead().isEmpty();
    return IntStream.range(0, problem.horizon())
        .mapToObj(index -> index == 0 || anyAhead ? now.startedIn(first + index) : Lots.NONE)
        .toList();
  }

  /** A lot that the planner has turned down must not keep its line time from other items. */
  private boolean isDeclined(int index, LotOperation operation) {
    return first + index == now.open()
        && accepted.stream()
            .anyMatch(lot -> lot.getOperation() == operation && lot.getQuantity() == 0);
  }

  private double reserved() {
    return now.ordersAhead().stream()
        .filter(order -> order.kind() == EntryKind.REMANUFACTURING_ORDER)
        .mapToDouble(JournalLine::quantity)
        .sum();
  }

  private static OptionalDouble unless(double started, Operation operation) {
    return started > 0 && operation.firmLot().isPresent() ? NONE : operation.firmLot();
  }
}
