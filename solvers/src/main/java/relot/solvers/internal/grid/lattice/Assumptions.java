package relot.solvers.internal.grid.lattice;

import java.util.List;
import relot.model.Sampler.Atom;

/**
 * What the recursion takes one period to be.
 *
 * @param ahead the demand of the later periods, up to the one that its lots arrive for
 * @param late the receipts that come after that period
 */
public record Assumptions(
    List<Atom> demand, List<Atom> returns, double safetyStock, TotalDemand ahead, double late) {}
