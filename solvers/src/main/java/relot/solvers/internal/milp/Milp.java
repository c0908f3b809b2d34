package relot.solvers.internal.milp;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.List;
import java.util.OptionalDouble;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.rules.Solver;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Deadline;
import relot.solvers.internal.SearchResult;

/** Solves one scenario's MILP with OR-Tools. */
public final class Milp implements AutoCloseable {
  private final Tuning tuning;
  private final MPSolver solver;
  private final Formulation model;

  /** The scenario may be longer than the problem; its first periods are used. */
  public Milp(Problem problem, Scenario scenario, Tuning tuning) {
    Solver.MILP.require(problem);
    this.tuning = tuning;
    solver = tuning.open();
    model = new Formulation(solver, problem, scenario, OptionalDouble.empty(), false);
    WindowInequalities.addTo(model, tuning.window());
  }

  /** Starts the search from the setups of a plan that is good but need not fit. */
  public void hint(List<Lots> plan) {
    var setups = new MPVariable[2 * plan.size()];
    var values = new double[setups.length];
    for (int index = 0; index < plan.size(); index++) {
      setups[2 * index] = model.periods.get(index).making();
      values[2 * index] = plan.get(index).manufacture() > 0 ? 1 : 0;
      setups[2 * index + 1] = model.periods.get(index).remaking();
      values[2 * index + 1] = plan.get(index).remanufacture() > 0 ? 1 : 0;
    }
    solver.setHint(setups, values);
  }

  /** The bound is infinite where no plan exists. */
  public SearchResult solve(Deadline deadline, Cancellation cancellation) {
    OrTools.Answer answer = OrTools.solveExactly(solver, tuning.presolve(), deadline, cancellation);
    return new SearchResult(
        answer.found() ? new SolvedLots(model).lots() : List.of(), answer.bound() * model.costUnit);
  }

  /**
   * The least that the last period must fall short when all before it are met; infinite if they
   * can't be.
   */
  public double leastFinalShortfall(Deadline deadline, Cancellation cancellation) {
    MPVariable missing = model.periods.get(model.periods.size() - 1).missing();
    missing.setUb(Double.POSITIVE_INFINITY);
    solver.objective().clear();
    solver.objective().setCoefficient(missing, model.quantityUnit / model.costUnit * 1024);
    solver.objective().setMinimization();
    double shortfall = solve(deadline, cancellation).bound() / 1024;
    return shortfall < 1e-7 * model.quantityUnit ? 0 : shortfall;
  }

  @Override
  public void close() {
    solver.delete();
  }
}
