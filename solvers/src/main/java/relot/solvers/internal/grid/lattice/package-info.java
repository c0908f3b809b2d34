/** The lattice of stocks, values on it, and their expectation over demand and returns. */
@NullMarked
package relot.solvers.internal.grid.lattice;

import org.jspecify.annotations.NullMarked;
