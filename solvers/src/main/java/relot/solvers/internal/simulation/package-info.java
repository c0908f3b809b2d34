/** Runs policies on fresh paths. */
@NullMarked
package relot.solvers.internal.simulation;

import org.jspecify.annotations.NullMarked;
