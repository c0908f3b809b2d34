package relot.solvers.rolling;

import relot.model.Shortage;
import relot.model.Stock;
import relot.model.Timing;

/**
 * An item's stock, carried from one period to the next.
 *
 * <p>Lots belong to the period that was open when they were decided. Under {@code observe_first}
 * that is the period after the orders they serve, so those orders stand as negative stock for one
 * period even where sales are lost.
 */
public final class Ledger {
  private final Timing timing;
  private final Shortage shortage;
  private double serviceable;
  private double returns;
  private boolean serviceableCounted;
  private boolean returnsCounted;

  public Ledger(Timing timing, Shortage shortage, Stock opening) {
    this.timing = timing;
    this.shortage = shortage;
    this.serviceable = opening.serviceable();
    this.returns = opening.returns();
  }

  /** Which of a period's movements the opening stock does not already take in. */
  public enum Scope {
    ALL,
    /** Lines of a history file that only teach the forecast are left out. */
    WITHOUT_HISTORY,
    NOTHING
  }

  /** Closes a period. After a count, every later movement of that stock is in scope. */
  public void close(Activity activity, Scope scope) {
    post(activity, scope, shortage == Shortage.LOST_SALES);
  }

  /** Takes in the first part of a period that is still open, where no sale is lost yet. */
  public void bringForward(Activity soFar, Scope scope) {
    post(soFar, scope, false);
  }

  /** The stock from which the next lots are chosen. */
  public Stock position() {
    return new Stock(serviceable, returns);
  }

  private void post(Activity activity, Scope scope, boolean losesSales) {
    serviceable = activity.serviceable().count().orElse(serviceable);
    serviceableCounted |= activity.serviceable().count().isPresent();
    Activity.Change goods = within(activity.serviceable(), serviceableCounted ? Scope.ALL : scope);
    serviceable += goods.line();
    if (losesSales && timing == Timing.OBSERVE_FIRST) {
      serviceable = Math.max(0, serviceable);
    }
    serviceable = Quantities.tidy(serviceable + goods.trade() + goods.history());
    if (losesSales && timing == Timing.DECIDE_FIRST) {
      serviceable = Math.max(0, serviceable);
    }

    returns = activity.returns().count().orElse(returns);
    returnsCounted |= activity.returns().count().isPresent();
    Activity.Change cores = within(activity.returns(), returnsCounted ? Scope.ALL : scope);
    returns =
        Math.max(0, Quantities.tidy(returns + cores.line() + cores.trade() + cores.history()));
  }

  private static Activity.Change within(Activity.Change change, Scope scope) {
    return switch (scope) {
      case ALL -> change;
      case WITHOUT_HISTORY -> new Activity.Change(change.count(), change.line(), change.trade(), 0);
      case NOTHING -> Activity.Change.NONE;
    };
  }
}
