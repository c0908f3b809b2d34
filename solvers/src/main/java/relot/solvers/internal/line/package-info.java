/**
 * Plans the items of a line together: prices for its time, a knapsack for each decision, and the
 * crowding that each item learns.
 */
@NullMarked
package relot.solvers.internal.line;

import org.jspecify.annotations.NullMarked;
