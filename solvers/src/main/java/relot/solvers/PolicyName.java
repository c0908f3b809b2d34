package relot.solvers;

/** The policies that a plant can follow. */
public enum PolicyName {
  /** Tries the four setup choices against SDDP cuts. */
  SDDP,
  /** Dynamic programming on a lattice of stocks. */
  GRID,
  /** The baseline: re-solves the plan for mean demand and returns each period. */
  MRP
}
