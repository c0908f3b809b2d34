package relot.solvers.internal.sddp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.List;
import relot.solvers.internal.milp.OrTools;

/** The stage LP on GLOP, re-solved in place. Only bounds change, so its dual simplex stays warm. */
public final class GlopStageLp implements StageLp {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final String TUNED =
      "use_dual_simplex: true use_preprocessing: false use_scaling: false";

  /** Tried in turn when the tuned settings fail, as they can on badly scaled cuts. */
  private static final List<String> CAREFUL =
      List.of(
          "use_dual_simplex: false use_preprocessing: false use_scaling: true",
          "use_dual_simplex: true use_preprocessing: true use_scaling: true",
          "use_dual_simplex: false use_preprocessing: true use_scaling: true change_status_to_imprecise: false");

  private final Stage stage;
  private final MPSolver solver = OrTools.open("GLOP");
  private final MPObjective objective = solver.objective();
  private final MPVariable made = solver.makeNumVar(0, INFINITY, "made");
  private final MPVariable remade = solver.makeNumVar(0, INFINITY, "remade");
  private final MPVariable missing = solver.makeNumVar(0, INFINITY, "missing");
  private final MPConstraint serviceableBalance = solver.makeConstraint(0, 0);
  private final MPConstraint returnsBalance = solver.makeConstraint(0, 0);
  private final MPConstraint shortage = solver.makeConstraint(0, INFINITY);
  private final MPConstraint lineTime = solver.makeConstraint(-INFINITY, INFINITY);
  private LotLimits limits = new LotLimits(INFINITY, INFINITY, INFINITY, 0);

  public GlopStageLp(Stage stage, CutSet cuts) {
    this.stage = stage;
    MPVariable nextServiceable = solver.makeNumVar(-INFINITY, INFINITY, "serviceable");
    MPVariable nextReturns = solver.makeNumVar(0, INFINITY, "returns");
    MPVariable toGo = solver.makeNumVar(0, INFINITY, "toGo");
    double first = stage.lotsComeFirst() ? 1 : 0;
    serviceableBalance.setCoefficient(nextServiceable, 1);
    serviceableBalance.setCoefficient(made, -1);
    serviceableBalance.setCoefficient(remade, -1);
    serviceableBalance.setCoefficient(missing, stage.losesSales() ? -1 : 0);
    returnsBalance.setCoefficient(nextReturns, 1);
    returnsBalance.setCoefficient(remade, 1);
    shortage.setCoefficient(missing, 1);
    shortage.setCoefficient(made, first);
    shortage.setCoefficient(remade, first);
    lineTime.setCoefficient(made, stage.makingTime());
    lineTime.setCoefficient(remade, stage.remakingTime());
    for (int cut = 0; cut < cuts.size(); cut++) {
      MPConstraint row = solver.makeConstraint(cuts.intercept[cut], INFINITY);
      row.setCoefficient(toGo, 1);
      row.setCoefficient(nextServiceable, -cuts.perServiceable[cut]);
      row.setCoefficient(nextReturns, -cuts.perReturn[cut]);
    }
    objective.setCoefficient(made, stage.makingCost() + first * stage.holdingCost());
    objective.setCoefficient(
        remade, stage.remakingCost() + first * (stage.holdingCost() - stage.returnsHoldingCost()));
    objective.setCoefficient(missing, stage.holdingCost() + stage.shortageCost());
    objective.setCoefficient(toGo, 1);
    objective.setMinimization();
    solver.setSolverSpecificParametersAsString(TUNED);
  }

  @Override
  public double solve(double serviceable, double returns, double demand, LotLimits limits) {
    serviceableBalance.setBounds(serviceable, serviceable);
    returnsBalance.setBounds(returns, returns);
    shortage.setLb(-serviceable);
    if (stage.losesSales()) {
      missing.setUb(Math.max(demand, -serviceable));
    }
    if (!limits.equals(this.limits)) {
      made.setUb(limits.mostMade());
      remade.setUb(limits.mostRemade());
      lineTime.setUb(limits.lineTime());
      this.limits = limits;
    }
    if (solver.solve() != MPSolver.ResultStatus.OPTIMAL) {
      solveCarefully();
    }
    return objective.value()
        + stage.holdingCost() * serviceable
        + stage.returnsHoldingCost() * returns
        + limits.setupCost();
  }

  private void solveCarefully() {
    for (String settings : CAREFUL) {
      solver.reset();
      solver.setSolverSpecificParametersAsString(settings);
      if (solver.solve() == MPSolver.ResultStatus.OPTIMAL) {
        return;
      }
    }
    throw new IllegalStateException(
        "GLOP could not solve a stage LP. Costs or quantities may differ by too many orders of magnitude; try other units. The LP was:\n"
            + solver.exportModelAsLpFormat());
  }

  @Override
  public double made() {
    return made.solutionValue();
  }

  @Override
  public double remade() {
    return remade.solutionValue();
  }

  @Override
  public double perServiceable() {
    return stage.holdingCost() + serviceableBalance.dualValue() - shortage.dualValue();
  }

  @Override
  public double perReturn() {
    return stage.returnsHoldingCost() + returnsBalance.dualValue();
  }

  @Override
  public void close() {
    solver.delete();
  }
}
