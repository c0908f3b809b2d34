/** Dynamic programming on a lattice of stocks, for the grid and mrp policies. */
@NullMarked
package relot.solvers.internal.grid;

import org.jspecify.annotations.NullMarked;
