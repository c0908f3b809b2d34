package relot.solvers.internal.sddp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import relot.solvers.internal.milp.OrTools;
import relot.solvers.internal.sddp.Stage.Row;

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
  private final MPVariable[] choices;

  /** One for each entry of the next state, and then each item's shortage. */
  private final List<MPConstraint> constraints = new ArrayList<>();

  private final List<Row> rows = new ArrayList<>();
  private final MPConstraint lineTime;
  private final double[] least;
  private final double[] most;
  private double @Nullable [] slopes;

  public GlopStageLp(Stage stage, CutSet cuts) {
    this.stage = stage;
    choices = solver.makeNumVarArray(stage.choices.size(), 0, INFINITY);
    least = new double[choices.length];
    most = new double[choices.length];
    MPVariable[] next = solver.makeNumVarArray(stage.next.length, -INFINITY, INFINITY);
    MPVariable toGo = solver.makeNumVar(0, INFINITY, "toGo");
    for (int slot = 0; slot < next.length; slot++) {
      add(stage.next[slot]).setCoefficient(next[slot], 1);
    }
    for (Stage.Part part : stage.parts) {
      next[part.slots().returns()].setLb(0);
      add(part.shortage());
    }
    lineTime = solver.makeConstraint(-INFINITY, INFINITY);
    for (int choice = 0; choice < choices.length; choice++) {
      lineTime.setCoefficient(choices[choice], stage.choices.get(choice).time());
      objective.setCoefficient(choices[choice], stage.choices.get(choice).cost());
    }
    for (int cut = 0; cut < cuts.size(); cut++) {
      MPConstraint row = solver.makeConstraint(cuts.intercept[cut], INFINITY);
      row.setCoefficient(toGo, 1);
      for (int slot = 0; slot < next.length; slot++) {
        row.setCoefficient(next[slot], -cuts.slopes[slot][cut]);
      }
    }
    objective.setCoefficient(toGo, 1);
    objective.setMinimization();
    solver.setSolverSpecificParametersAsString(TUNED);
  }

  /** With the choices on the left, so that the position is on the right. */
  private MPConstraint add(Row row) {
    MPConstraint constraint = solver.makeConstraint(0, 0);
    Linear terms = row.ofChoices();
    for (int term = 0; term < terms.entries.length; term++) {
      constraint.setCoefficient(choices[terms.entries[term]], -terms.factors[term]);
    }
    constraints.add(constraint);
    rows.add(row);
    return constraint;
  }

  @Override
  public double solve(double[] position, Branch branch) {
    for (int row = 0; row < rows.size(); row++) {
      double side = rows.get(row).fixedAt(position);
      constraints.get(row).setBounds(row < stage.next.length ? side : -INFINITY, side);
    }
    stage.ranges(position, branch, least, most);
    for (int choice = 0; choice < choices.length; choice++) {
      choices[choice].setBounds(least[choice], most[choice]);
    }
    lineTime.setUb(stage.regularTime(branch.limits()));
    if (solver.solve() != MPSolver.ResultStatus.OPTIMAL) {
      solveCarefully();
    }
    slopes = null;
    return objective.value() + stage.fixedCost(position, branch.limits());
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
  public double chosen(int choice) {
    return choices[choice].solutionValue();
  }

  @Override
  public double slope(int slot) {
    if (slopes == null) {
      slopes = stage.holding.clone();
      for (int row = 0; row < rows.size(); row++) {
        rows.get(row).ofPosition().spread(constraints.get(row).dualValue(), slopes);
      }
    }
    return slopes[slot];
  }

  @Override
  public void close() {
    solver.delete();
  }
}
