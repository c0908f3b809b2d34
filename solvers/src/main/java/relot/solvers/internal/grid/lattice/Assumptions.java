package relot.solvers.internal.grid.lattice;

import java.util.List;
import java.util.Optional;
import relot.model.Period;
import relot.model.Sampler.Atom;

/**
 * What the recursion takes one period to be.
 *
 * @param served the periods for which its lots are the last to arrive. There is one unless lead
 *     times vary
 * @param returnsSkipped further returns, at their mean, that come in time for the next lots
 */
public record Assumptions(
    List<Atom> demand, List<Atom> returns, List<Served> served, double returnsSkipped) {
  /**
   * A period that some lots serve.
   *
   * @param ahead the demand of the periods after the lots' own, up to this one
   * @param late the receipts that come after it
   * @param standIn for a period after the first, the one in which a quick lot can still be started
   *     for it
   */
  public record Served(
      DemandView.StockRates rates,
      double safetyStock,
      TotalDemand ahead,
      double late,
      Optional<Period> standIn) {}
}
