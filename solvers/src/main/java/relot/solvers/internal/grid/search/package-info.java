/** The backward recursion, and each period's search for the best lots. */
@NullMarked
package relot.solvers.internal.grid.search;

import org.jspecify.annotations.NullMarked;
