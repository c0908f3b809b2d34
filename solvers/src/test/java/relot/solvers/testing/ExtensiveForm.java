package relot.solvers.testing;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import relot.model.Distribution;
import relot.model.Operation;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Setups;
import relot.model.Shortage;
import relot.model.Stock;
import relot.model.Timing;
import relot.solvers.SolvedScenario;

/**
 * The whole scenario tree as one plain MILP. It shares no code with the solvers that it checks.
 * Lots have their mean yield.
 */
public final class ExtensiveForm {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A node's outcome, and its setups where they are fixed. */
  private record Node(double demand, double returns, Setups setups, double chance) {}

  private record State(MPVariable serviceable, MPVariable returns, List<Arrival> lots) {}

  /** Of a lot, or with no yield of bought cores. */
  private record Arrival(int period, MPVariable lot, OptionalDouble yieldRate) {}

  private final Problem problem;
  private final IntFunction<List<Node>> nodes;
  private final boolean wholeLots;
  private final double big;
  private final int lag;
  private MPSolver solver;

  private ExtensiveForm(Problem problem, IntFunction<List<Node>> nodes, boolean wholeLots) {
    this.problem = problem;
    this.nodes = nodes;
    this.wholeLots = wholeLots;
    lag = problem.timing() == Timing.DECIDE_FIRST ? 1 : 0;
    double total =
        Math.abs(problem.openingStock().serviceable()) + problem.openingStock().returns();
    for (int stage = 0; stage < problem.horizon() + lag; stage++) {
      total +=
          nodes.apply(stage).stream()
              .mapToDouble(node -> node.demand() + node.returns())
              .max()
              .orElseThrow();
    }
    for (Period period : problem.periods()) {
      Operation making = period.manufacturing();
      total += making.minLot() + making.lotMultiple() + making.firmLot().orElse(0);
    }
    total +=
        problem.openingStock().arrivingAfter(-1) + problem.openingStock().coresArrivingAfter(-1);
    big =
        (problem.period(0).losesUnits() || problem.period(0).corePurchase().isOffered()
                ? 4 * (total + 20)
                : 2 * total)
            + 1;
  }

  /** The real problem, with setups chosen at each node. */
  public static ExtensiveForm of(Problem problem, boolean wholeLots) {
    int lag = problem.timing() == Timing.DECIDE_FIRST ? 1 : 0;
    return new ExtensiveForm(
        problem,
        stage ->
            stage < lag ? List.of(new Node(0, 0, null, 1)) : outcomes(problem.period(stage - lag)),
        wholeLots);
  }

  /** The study's problem, in which each stage takes its outcome and setups from any scenario. */
  public static ExtensiveForm withFixedSetups(Problem problem, List<SolvedScenario> scenarios) {
    int lag = problem.timing() == Timing.DECIDE_FIRST ? 1 : 0;
    return new ExtensiveForm(
        problem,
        stage ->
            scenarios.stream()
                .map(
                    solved ->
                        new Node(
                            stage < lag
                                ? 0
                                : solved.scenario().outcomes().get(stage - lag).demand(),
                            stage < lag
                                ? 0
                                : solved.scenario().outcomes().get(stage - lag).returns(),
                            stage < problem.horizon() ? solved.setups().get(stage) : null,
                            1.0 / scenarios.size()))
                .toList(),
        false);
  }

  /** Infinite where there is no plan. */
  public double optimum() {
    return costAfter(-1, problem.openingStock());
  }

  /** The true expected cost of all that follows a period's lots. */
  public double costAfter(int period, Stock stock) {
    Loader.loadNativeLibraries();
    solver = MPSolver.createSolver("SCIP");
    var parameters = new MPSolverParameters();
    try {
      solver.setSolverSpecificParametersAsString(
          "numerics/feastol = 1e-9\nseparating/maxroundsroot = 3\nseparating/maxrounds = 0");
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
      grow(
          period + 1,
          new State(
              variable(stock.serviceable(), stock.serviceable(), 0),
              variable(stock.returns(), stock.returns(), 0),
              List.of()),
          1);
      solver.objective().setMinimization();
      return switch (solver.solve(parameters)) {
        case OPTIMAL -> solver.objective().value();
        case INFEASIBLE -> INFINITY;
        default -> throw new IllegalStateException("The extensive form was not solved.");
      };
    } finally {
      parameters.delete();
      solver.delete();
    }
  }

  private void grow(int stage, State before, double reach) {
    if (stage == problem.horizon() + lag) {
      return;
    }
    for (Node node : nodes.apply(stage)) {
      double chance = reach * node.chance();
      var state =
          new State(variable(-INFINITY, INFINITY, 0), variable(0, INFINITY, 0), before.lots());
      row(-node.demand(), -node.demand(), state.serviceable(), 1, before.serviceable(), -1);
      row(node.returns(), node.returns(), state.returns(), 1, before.returns(), -1);
      if (lag == 1 && stage > 0) {
        state = close(stage - 1, state, chance);
      }
      if (stage < problem.horizon()) {
        state = decide(stage, state, node.setups(), chance);
      }
      grow(stage + 1, lag == 0 ? close(stage, state, chance) : state, chance);
    }
  }

  private State decide(int index, State before, Setups setups, double chance) {
    Period period = problem.period(index);
    MPConstraint time = solver.makeConstraint(-INFINITY, period.capacity());
    time.setCoefficient(
        variable(0, period.overtime().limit(), chance * period.overtime().cost()), -1);
    MPVariable made =
        lot(period.manufacturing(), setups == null ? null : setups.manufacturing(), time, chance);
    MPVariable remade =
        lot(
            period.remanufacturing(),
            setups == null ? null : setups.remanufacturing(),
            time,
            chance);
    var lots = new ArrayList<>(before.lots());
    lots.add(
        new Arrival(
            index + period.manufacturing().leadTime(),
            made,
            OptionalDouble.of(period.manufacturing().yieldRate())));
    lots.add(
        new Arrival(
            index + period.remanufacturing().leadTime(),
            remade,
            OptionalDouble.of(period.remanufacturing().yieldRate())));
    MPVariable bought =
        variable(0, period.corePurchase().limit(), chance * period.corePurchase().unitCost());
    bought.setInteger(wholeLots);
    lots.add(new Arrival(index + period.corePurchase().leadTime(), bought, OptionalDouble.empty()));
    var after = new State(variable(-INFINITY, INFINITY, 0), variable(0, INFINITY, 0), lots);
    double receipt = problem.openingStock().arriving(index);
    MPConstraint supply = row(receipt, receipt, after.serviceable(), 1, before.serviceable(), -1);

    MPVariable scrap =
        variable(
            0,
            period.disposalCost().isPresent() ? INFINITY : 0,
            chance * period.disposalCost().orElse(0));
    double cores = problem.openingStock().coresArriving(index);
    MPConstraint returns = row(cores, cores, after.returns(), 1, before.returns(), -1);
    lots.stream()
        .filter(lot -> lot.period() == index)
        .forEach(
            lot ->
                (lot.yieldRate().isPresent() ? supply : returns)
                    .setCoefficient(lot.lot(), -lot.yieldRate().orElse(1)));
    returns.setCoefficient(remade, 1);
    returns.setCoefficient(scrap, 1);
    period.manufacturing().firmLot().ifPresent(made::setLb);
    period
        .remanufacturing()
        .firmLot()
        .ifPresent(
            firm -> {
              MPVariable lacksReturns = solver.makeBoolVar("");
              row(firm, INFINITY, remade, 1, lacksReturns, firm);
              row(-INFINITY, big, after.returns(), 1, scrap, 1).setCoefficient(lacksReturns, big);
            });
    return after;
  }

  private MPVariable lot(Operation operation, Boolean fixed, MPConstraint time, double chance) {
    MPVariable lot =
        variable(0, operation.firmLot().orElse(INFINITY), chance * operation.unitCost());
    lot.setInteger(wholeLots);
    MPVariable setup =
        variable(
            Boolean.TRUE.equals(fixed) ? 1 : 0,
            Boolean.FALSE.equals(fixed) ? 0 : 1,
            chance * operation.setupCost());
    setup.setInteger(true);
    row(-INFINITY, 0, lot, 1, setup, -big);
    if (operation.firmLot().isEmpty() && operation.minLot() > 0) {
      row(0, INFINITY, lot, 1, setup, -operation.minLot());
    }
    if (operation.firmLot().isEmpty() && operation.lotMultiple() > 0) {
      row(0, 0, lot, 1, solver.makeIntVar(0, INFINITY, ""), -operation.lotMultiple());
    }
    time.setCoefficient(lot, operation.unitTime());
    time.setCoefficient(setup, operation.setupTime());
    return lot;
  }

  private State close(int index, State state, double chance) {
    Period period = problem.period(index);
    boolean stillToMake = problem.shortage() == Shortage.BACKLOG && index == problem.horizon() - 1;
    MPVariable held = variable(0, INFINITY, chance * period.serviceableHoldingCost());
    MPVariable missing =
        variable(
            0,
            problem.shortage() == Shortage.FORBIDDEN ? 0 : INFINITY,
            chance
                * (period.shortageCost()
                    + (stillToMake
                        ? period.manufacturing().unitCost() / period.manufacturing().yieldRate()
                        : 0)));
    row(0, 0, held, 1, missing, -1).setCoefficient(state.serviceable(), -1);
    solver.objective().setCoefficient(state.returns(), chance * period.returnsHoldingCost());
    if (problem.shortage() != Shortage.LOST_SALES) {
      return state;
    }
    MPVariable stocked = solver.makeBoolVar("");
    row(-INFINITY, 0, held, 1, stocked, -big);
    row(-INFINITY, big, missing, 1, stocked, big);
    return new State(held, state.returns(), state.lots());
  }

  private MPVariable variable(double least, double most, double cost) {
    MPVariable variable = solver.makeNumVar(least, most, "");
    solver.objective().setCoefficient(variable, cost);
    return variable;
  }

  private MPConstraint row(
      double least,
      double most,
      MPVariable one,
      double oneTimes,
      MPVariable other,
      double otherTimes) {
    MPConstraint row = solver.makeConstraint(least, most);
    row.setCoefficient(one, oneTimes);
    row.setCoefficient(other, otherTimes);
    return row;
  }

  private static List<Node> outcomes(Period period) {
    Distribution.Discrete demand = listed(period.demand());
    Distribution.Discrete returns = listed(period.returns());
    var nodes = new ArrayList<Node>();
    for (int asked = 0; asked < demand.values().size(); asked++) {
      for (int returned = 0; returned < returns.values().size(); returned++) {
        nodes.add(
            new Node(
                demand.values().get(asked),
                returns.values().get(returned),
                null,
                demand.probabilities().get(asked) * returns.probabilities().get(returned)));
      }
    }
    return nodes;
  }

  private static Distribution.Discrete listed(Distribution distribution) {
    return distribution instanceof Distribution.Discrete discrete
        ? discrete
        : new Distribution.Discrete(List.of(distribution.mean()), List.of(1.0));
  }
}
