/** Learns the distribution of demand or returns from past periods. */
@NullMarked
package relot.solvers.forecast;

import org.jspecify.annotations.NullMarked;
