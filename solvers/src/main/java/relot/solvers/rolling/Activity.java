package relot.solvers.rolling;

import java.util.OptionalDouble;
import relot.model.Lots;
import relot.model.Outcome;

/**
 * What one period's movements add up to. Build it from {@link #NONE} in time order, since a count
 * takes in everything before it.
 *
 * @param outcome all of the period's demand and returns, whatever was counted
 */
public record Activity(Outcome outcome, Change serviceable, Change returns) {
  public static final Activity NONE = new Activity(new Outcome(0, 0), Change.NONE, Change.NONE);

  /**
   * The period's last count of one stock, and the signed changes since then or since it opened.
   *
   * @param line from manufacturing and remanufacturing
   * @param trade from demand or returns that were reported one by one
   * @param history from demand or returns that came in a history file
   */
  public record Change(OptionalDouble count, double line, double trade, double history) {
    static final Change NONE = new Change(OptionalDouble.empty(), 0, 0, 0);

    private static Change counted(double count) {
      return new Change(OptionalDouble.of(count), 0, 0, 0);
    }

    private Change byLine(double units) {
      return new Change(count, line + units, trade, history);
    }

    private Change byTrade(double units, boolean fromHistory) {
      return fromHistory
          ? new Change(count, line, trade, history + units)
          : new Change(count, line, trade + units, history);
    }
  }

  public Activity traded(Outcome more, boolean fromHistory) {
    return new Activity(
        Quantities.sum(outcome, more),
        serviceable.byTrade(-more.demand(), fromHistory),
        returns.byTrade(more.returns(), fromHistory));
  }

  public Activity produced(Lots lots) {
    return new Activity(
        outcome,
        serviceable.byLine(lots.manufacture() + lots.remanufacture()),
        returns.byLine(-lots.remanufacture()));
  }

  public Activity countedServiceable(double count) {
    return new Activity(outcome, Change.counted(count), returns);
  }

  public Activity countedReturns(double count) {
    return new Activity(outcome, serviceable, Change.counted(count));
  }
}
