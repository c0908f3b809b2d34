package relot.solvers;

/**
 * What the {@code grid} recursion found.
 *
 * @param step the spacing of serviceable stock on the lattice
 * @param exact whether {@code expectedCost} is the optimum for whole lots, not an approximation
 */
public record GridSummary(double expectedCost, double step, boolean exact) {}
