/**
 * The planning library. {@link relot.solvers.Planner} recommends lots, {@link
 * relot.solvers.KnownDataSolver} finds the optimum for known data, and {@link relot.solvers.Study}
 * runs the paper's method.
 */
@NullMarked
package relot.solvers;

import org.jspecify.annotations.NullMarked;
