package relot.solvers;

/** Which solvers may be used. */
public enum Engine {
  /** The fast paths wherever they are exact, and OR-Tools elsewhere. */
  AUTO,
  /** OR-Tools for every MILP and stage LP, for comparison. */
  ORTOOLS
}
