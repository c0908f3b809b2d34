package relot.solvers;

import java.util.List;
import relot.model.Lots;
import relot.model.PeriodResult;
import relot.model.Setups;

/**
 * The best plan found for known data.
 *
 * @param proved true for an optimum, false when the time limit cut the search short
 * @param bound no plan costs less; equal to {@code cost} when proved
 */
public record Schedule(
    List<PeriodResult> periods, double cost, double bound, boolean proved, Method method) {

  /** What found the plan. */
  public enum Method {
    DYNAMIC_PROGRAMME,
    ORTOOLS,
    /** The {@code grid} recursion on a coarse lattice, once time was up. */
    GRID,
    /** Making each period's demand, once time was up. */
    GREEDY
  }

  public Schedule {
    periods = List.copyOf(periods);
  }

  public List<Lots> lots() {
    return periods.stream().map(PeriodResult::lots).toList();
  }

  public List<Setups> setups() {
    return periods.stream().map(period -> period.lots().setups()).toList();
  }
}
