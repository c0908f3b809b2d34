package relot.solvers.internal.sddp;

/** How hard the {@code sddp} policy is trained. */
public enum Thoroughness {
  /** For a policy that is recommended whatever it costs. */
  UNRIVALLED(256, 100, 200, 8, Integer.MAX_VALUE),

  FULL(256, 100, 200, 8, 200_000),
  /** For a policy that is only shown beside the recommended one. */
  BRIEF(16, 16, 10, 5, 0);

  private static final int LEAST_ITERATIONS = 10;

  /** A period with up to so many outcomes uses them all, and any other its strata. */
  final int mostOutcomes;

  final int strata;
  private final int mostIterations;

  /** Training ends when the bound has stalled for so many iterations. */
  final int stallWindow;

  /** Iterations times outcomes times the state's entries: counted, so every machine stops alike. */
  private final int work;

  Thoroughness(int mostOutcomes, int strata, int mostIterations, int stallWindow, int work) {
    this.mostOutcomes = mostOutcomes;
    this.strata = strata;
    this.mostIterations = mostIterations;
    this.stallWindow = stallWindow;
    this.work = work;
  }

  /** With lots under way in the state the bound creeps up for long, so the work is limited too. */
  int mostIterations(int outcomes, int dimension) {
    return dimension == 2
        ? mostIterations
        : Math.min(mostIterations, Math.max(LEAST_ITERATIONS, work / outcomes / dimension));
  }
}
