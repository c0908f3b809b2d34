package relot.solvers.internal.sddp;

import relot.solvers.Engine;

/**
 * One stage's LP against one set of cuts, solved again and again for different stocks.
 *
 * <p>It chooses the lots X and Z, the shortage w and the cost-to-go θ. A lost sale may be any
 * amount up to the demand, which keeps the stage convex and its cuts valid.
 */
public interface StageLp extends AutoCloseable {

  /** Opens stage LPs. */
  @FunctionalInterface
  interface Factory {
    StageLp open(Stage stage, CutSet cuts);

    static Factory of(Engine engine) {
      return engine == Engine.ORTOOLS ? GlopStageLp::new : SimplexStageLp::new;
    }
  }

  /**
   * Solves for a position: the stock with the stage's demand taken off and its returns added.
   *
   * @return the least cost from here on, setups included
   */
  double solve(double serviceable, double returns, double demand, LotLimits limits);

  double made();

  double remade();

  /** The slope of the last solve's value in serviceable stock. */
  double perServiceable();

  double perReturn();

  /** Makes the last solve's basis the one that {@link #reset} returns to. */
  default void mark() {}

  /**
   * Returns to the marked basis, so that ties in the next solve do not depend on earlier ones. GLOP
   * cannot keep a second basis, so its ties do.
   */
  default void reset() {}

  @Override
  void close();
}
