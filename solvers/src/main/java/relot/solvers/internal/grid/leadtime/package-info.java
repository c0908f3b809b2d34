/** Follows a policy for one lead time where the operations have two. */
@NullMarked
package relot.solvers.internal.grid.leadtime;

import org.jspecify.annotations.NullMarked;
