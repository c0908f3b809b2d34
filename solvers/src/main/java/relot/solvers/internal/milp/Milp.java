package relot.solvers.internal.milp;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import com.google.ortools.linearsolver.MPVariable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.rules.LotRules;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.Deadline;
import relot.solvers.internal.SearchResult;
import relot.solvers.internal.Solver;
import relot.solvers.internal.milp.Formulation.Variables;

/** Solves one scenario's MILP with OR-Tools. */
public final class Milp implements AutoCloseable {
  /** Digits kept below the model's unit of quantity. Further ones are the solver's noise. */
  private static final int DIGITS = 10;

  private final Tuning tuning;
  private final MPSolver solver;
  private final Formulation model;

  /** The scenario may be longer than the problem; its first periods are used. */
  public Milp(Problem problem, Scenario scenario, Tuning tuning) {
    Solver.MILP.require(problem);
    this.tuning = tuning;
    solver = OrTools.open(tuning.backend());
    if (!tuning.parameters().isEmpty()) {
      solver.setSolverSpecificParametersAsString(tuning.parameters());
    }
    model = new Formulation(solver, problem, scenario);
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
    ResultStatus status = OrTools.solveExactly(solver, tuning.presolve(), deadline, cancellation);
    if (status == ResultStatus.INFEASIBLE) {
      return new SearchResult(List.of(), Double.POSITIVE_INFINITY);
    }
    if (status != ResultStatus.OPTIMAL && status != ResultStatus.FEASIBLE) {
      return SearchResult.NOTHING;
    }
    double bound =
        status == ResultStatus.OPTIMAL
            ? solver.objective().value()
            : solver.objective().bestBound();
    return new SearchResult(lots(), Math.max(0, bound) * model.costUnit);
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

  private List<Lots> lots() {
    var lots = new ArrayList<Lots>();
    for (int index = 0; index < model.periods.size(); index++) {
      Variables period = model.periods.get(index);
      Period terms = model.problem.period(index);
      var solved =
          new Lots(
              lot(terms.manufacturing(), period.made(), period.making()),
              lot(terms.remanufacturing(), period.remade(), period.remaking()),
              period.scrap().map(this::quantity).orElse(0.0));
      // A firm lot that the returns cut short leaves its line time to the other.
      lots.add(
          CapacityFit.fit(
                  terms,
                  solved.manufacture(),
                  solved.remanufacture(),
                  solved.remanufacture(),
                  false)
              .withScrap(solved.scrap()));
    }
    return lots;
  }

  private double lot(Operation operation, MPVariable variable, MPVariable setup) {
    double lot = setup.solutionValue() < 0.5 ? 0 : quantity(variable);
    if (lot <= 0 || operation.firmLot().isPresent()) {
      return Math.max(0, lot);
    }
    // The solver's tolerances may leave it just short of an allowed size.
    return LotRules.atLeast(operation, lot - operation.lotMultiple() / 2, false);
  }

  private double quantity(MPVariable quantity) {
    int places = DIGITS - (int) Math.floor(Math.log10(model.quantityUnit));
    return BigDecimal.valueOf(quantity.solutionValue() * model.quantityUnit)
        .setScale(places, RoundingMode.HALF_EVEN)
        .doubleValue();
  }

  @Override
  public void close() {
    solver.delete();
  }
}
