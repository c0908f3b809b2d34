package relot.solvers.internal.milp;

import com.google.ortools.linearsolver.MPSolver;

/**
 * A choice of OR-Tools backend and settings.
 *
 * @param window the most periods that a strengthening inequality spans; 0 for none
 */
public record Tuning(String backend, String parameters, boolean presolve, int window) {
  private static final int SHORT_HORIZON = 20;

  /** Ctrl-C belongs to the JVM, and loose tolerances let a lot slip past its setup. */
  private static final String SCIP_BASE = "misc/catchctrlc = FALSE\nnumerics/feastol = 1e-8\n";

  public static final Tuning SCIP_THOROUGH = new Tuning("SCIP", SCIP_BASE, true, 6);

  /** On short horizons, cutting planes and heuristics cost more than the nodes that they save. */
  public static final Tuning SCIP_LEAN =
      new Tuning(
          "SCIP",
          SCIP_BASE
              + """
              separating/maxrounds = 0
              separating/maxroundsroot = 0
              presolving/maxrestarts = 0
              conflict/enable = FALSE
              branching/pscost/priority = 100000
              heuristics/alns/freq = -1
              heuristics/rens/freq = -1
              heuristics/rins/freq = -1
              heuristics/feaspump/freq = -1
              """,
          false,
          3);

  /** For a line's MILP with most setups fixed, which presolving removes. */
  public static final Tuning SCIP_FOR_PARTS = new Tuning("SCIP", SCIP_LEAN.parameters(), true, 5);

  public static Tuning forHorizon(int periods) {
    return periods <= SHORT_HORIZON ? SCIP_LEAN : SCIP_THOROUGH;
  }

  public Tuning withWindow(int window) {
    return new Tuning(backend, parameters, presolve, window);
  }

  MPSolver open() {
    MPSolver solver = OrTools.open(backend);
    if (!parameters.isEmpty()) {
      solver.setSolverSpecificParametersAsString(parameters);
    }
    return solver;
  }
}
