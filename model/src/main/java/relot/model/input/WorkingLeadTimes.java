package relot.model.input;

import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import relot.model.Amounts;
import relot.model.Operation;
import relot.model.Period;

/** Lead times in working days, which follow the calendar. 0 for one that is in periods. */
public record WorkingLeadTimes(int manufacturing, int remanufacturing) {
  public static final WorkingLeadTimes NONE = new WorkingLeadTimes(0, 0);

  public WorkingLeadTimes {
    Amounts.requireWithin(
        "a lead time in working days",
        Math.min(manufacturing, remanufacturing),
        0,
        Integer.MAX_VALUE);
  }

  /**
   * Gives a period these lead times.
   *
   * @param periodsFor how many periods some working days take
   */
  public Period applyTo(Period period, IntUnaryOperator periodsFor) {
    BiFunction<Operation, Integer, Operation> timed =
        (operation, days) ->
            days == 0 ? operation : operation.withLeadTime(periodsFor.applyAsInt(days));
    return equals(NONE)
        ? period
        : period.withOperations(
            timed.apply(period.manufacturing(), manufacturing),
            timed.apply(period.remanufacturing(), remanufacturing));
  }
}
