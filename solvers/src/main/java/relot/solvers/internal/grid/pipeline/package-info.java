/** The recursion whose state holds the lots under way, each by the period that it arrives for. */
@NullMarked
package relot.solvers.internal.grid.pipeline;

import org.jspecify.annotations.NullMarked;
