/** Reads problem files, their per-period tables and item masters. */
@NullMarked
package relot.problems;

import org.jspecify.annotations.NullMarked;
