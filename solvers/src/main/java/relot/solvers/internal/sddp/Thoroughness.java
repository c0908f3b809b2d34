package relot.solvers.internal.sddp;

/** How hard the {@code sddp} policy is trained. */
public enum Thoroughness {
  FULL(256, 100, 200, 8),
  /** For a policy that is only shown beside the recommended one. */
  BRIEF(16, 16, 10, 5);

  /** A period with up to so many outcomes uses them all, and any other its strata. */
  final int mostOutcomes;

  final int strata;
  final int mostIterations;

  /** Training ends when the bound has stalled for so many iterations. */
  final int stallWindow;

  Thoroughness(int mostOutcomes, int strata, int mostIterations, int stallWindow) {
    this.mostOutcomes = mostOutcomes;
    this.strata = strata;
    this.mostIterations = mostIterations;
    this.stallWindow = stallWindow;
  }
}
