/** Learns the distribution of demand or returns from past periods. */
@NullMarked
package relot.planning.forecast;

import org.jspecify.annotations.NullMarked;
