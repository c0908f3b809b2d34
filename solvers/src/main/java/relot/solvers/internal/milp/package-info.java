/** The lot-sizing MILP on OR-Tools. */
@NullMarked
package relot.solvers.internal.milp;

import org.jspecify.annotations.NullMarked;
