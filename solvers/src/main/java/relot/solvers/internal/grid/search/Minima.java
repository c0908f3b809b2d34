package relot.solvers.internal.grid.search;

import relot.solvers.internal.grid.lattice.Surface;

/**
 * One period's minimisation.
 *
 * @param value the least cost from each position on
 * @param edgeWork how many steps its searches took beyond the running minima
 */
record Minima(LotTable choices, Surface value, long edgeWork) {}
