package relot.solvers.internal.milp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiPredicate;
import relot.model.Costs;
import relot.model.Lots;
import relot.model.Period;
import relot.model.Problem;
import relot.model.rules.Solver;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Deadline;
import relot.solvers.internal.Draws;

/** The MILP of several items with known data, whose lots share each period's capacity. */
public final class LineMilp implements AutoCloseable {
  private final Tuning tuning;
  private final MPSolver solver;
  private final double costUnit;
  private final List<Formulation> models;

  /**
   * What a solve found.
   *
   * @param lots by item and period, or empty if no plan was found
   * @param bound no plan costs less. It is infinite where none exists
   */
  public record Result(List<List<Lots>> lots, double bound) {}

  /**
   * @param wholeLots whether the lots of items that come in whole units must be whole
   */
  public LineMilp(List<Problem> items, double[] capacity, boolean wholeLots, Tuning tuning) {
    items.forEach(Solver.MILP::require);
    this.tuning = tuning;
    solver = tuning.open();
    costUnit =
        Formulation.unitFor(
            items.stream()
                .flatMap(item -> item.periods().stream())
                .mapToDouble(LineMilp::typicalCost)
                .average()
                .orElseThrow());
    models =
        items.stream()
            .map(
                item ->
                    new Formulation(
                        solver,
                        item,
                        new Draws(item).meanScenario(),
                        OptionalDouble.of(costUnit),
                        wholeLots && item.wholeUnits()))
            .toList();
    models.forEach(model -> WindowInequalities.addTo(model, tuning.window()));
    for (int index = 0; index < capacity.length; index++) {
      if (Double.isFinite(capacity[index])) {
        MPConstraint time = Formulation.capacityRow(solver, capacity[index]);
        for (Formulation model : models) {
          model.addTime(index, time, capacity[index]);
        }
      }
    }
  }

  /**
   * Starts the search from a plan's setups, and fixes those that are not free, by item and period.
   */
  public void startFrom(List<List<Lots>> plan, BiPredicate<Integer, Integer> isFree) {
    var setups = new LinkedHashMap<MPVariable, Double>();
    for (int item = 0; item < models.size(); item++) {
      for (int index = 0; index < plan.get(item).size(); index++) {
        Formulation.Variables period = models.get(item).periods.get(index);
        double making = plan.get(item).get(index).manufacture() > 0 ? 1 : 0;
        double remaking = plan.get(item).get(index).remanufacture() > 0 ? 1 : 0;
        setups.put(period.making(), making);
        setups.put(period.remaking(), remaking);
        if (!isFree.test(item, index)) {
          period.making().setBounds(making, making);
          period.remaking().setBounds(remaking, remaking);
        }
      }
    }
    solver.setHint(
        setups.keySet().toArray(MPVariable[]::new),
        setups.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  public Result solve(Deadline deadline, Cancellation cancellation) {
    OrTools.Answer answer = OrTools.solveExactly(solver, tuning.presolve(), deadline, cancellation);
    return new Result(
        answer.found()
            ? models.stream().map(model -> new SolvedLots(model).lots()).toList()
            : List.of(),
        answer.bound() * costUnit);
  }

  private static double typicalCost(Period period) {
    return Costs.holding(period, period.demand().mean(), 0)
        + Costs.setups(period, Costs.BOTH_SETUPS);
  }

  @Override
  public void close() {
    solver.delete();
  }
}
