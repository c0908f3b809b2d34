package relot.solvers.internal.sddp;

import relot.solvers.Engine;

/**
 * One stage's LP against one set of cuts, solved again and again for different positions. It
 * chooses the stage's choices and the cost-to-go θ.
 */
public interface StageLp extends AutoCloseable {
  /** Opens stage LPs. */
  @FunctionalInterface
  interface Factory {
    StageLp open(Stage stage, CutSet cuts);

    static Factory of(Engine engine) {
      return engine == Engine.ORTOOLS
          ? GlopStageLp::new
          : (stage, cuts) ->
              stage.isPlain() ? new SimplexStageLp(stage, cuts) : new WideStageLp(stage, cuts);
    }
  }

  /**
   * Solves for a position: the state with the branch's demand taken off and its returns added.
   *
   * @return the least cost from here on, setups included
   */
  double solve(double[] position, Branch branch);

  /** The last solve's amount of one of the stage's choices. */
  double chosen(int choice);

  /** The slope of the last solve's value in one entry of the position. */
  double slope(int slot);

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
