package relot.solvers;

import java.util.List;
import java.util.OptionalDouble;
import relot.model.Cost;

/**
 * How a policy did on the fresh paths.
 *
 * @param split the mean cost, by cause
 * @param fillRate the share of demand served in its own period; 1 where there is no demand
 * @param lineUse line time used over line time available, in the periods that have a limit
 */
public record Simulation(
    Cost split,
    double stdError,
    double cost95,
    double fillRate,
    OptionalDouble lineUse,
    List<PeriodOutlook> periods) {
  public Simulation {
    periods = List.copyOf(periods);
  }

  public double meanCost() {
    return split.total();
  }
}
