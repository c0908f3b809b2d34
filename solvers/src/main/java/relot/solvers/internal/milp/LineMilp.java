package relot.solvers.internal.milp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiPredicate;
import relot.model.Costs;
import relot.model.Lots;
import relot.model.Period;
import relot.model.Problem;
import relot.model.line.Changeovers;
import relot.model.line.Family;
import relot.model.line.Line;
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
   * @param items those of the line, each with no more time than it could have alone
   * @param wholeLots whether the lots of items that come in whole units must be whole
   */
  public LineMilp(Line line, List<Problem> items, boolean wholeLots, Tuning tuning) {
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
    for (int index = 0; index < line.horizon(); index++) {
      addShared(index, line.changeoversAt(index));
    }
  }

  private void addShared(int index, Changeovers shared) {
    double most = shared.hours.most();
    Optional<MPConstraint> time =
        Optional.of(shared.hours)
            .filter(hours -> Double.isFinite(most))
            .map(hours -> Formulation.capacityRow(solver, hours, costUnit));
    MPVariable[] changeovers = solver.makeBoolVarArray(shared.families.size());
    for (int family = 0; family < changeovers.length; family++) {
      Family terms = shared.families.get(family);
      MPVariable changeover = changeovers[family];
      solver.objective().setCoefficient(changeover, terms.setupCost() / costUnit);
      time.ifPresent(
          row -> row.setCoefficient(changeover, terms.setupTime() / Formulation.unitFor(most)));
    }
    for (int item = 0; item < models.size(); item++) {
      Formulation model = models.get(item);
      time.ifPresent(row -> model.addTime(index, row, most));
      if (shared.familyOf(item) != Changeovers.NONE) {
        Formulation.Variables own = model.periods.get(index);
        for (MPVariable setup : List.of(own.making(), own.remaking())) {
          MPConstraint needsIt = solver.makeConstraint(0, Double.POSITIVE_INFINITY);
          needsIt.setCoefficient(changeovers[shared.familyOf(item)], 1);
          needsIt.setCoefficient(setup, -1);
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
