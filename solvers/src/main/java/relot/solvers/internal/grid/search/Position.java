package relot.solvers.internal.grid.search;

import relot.model.Lots;
import relot.model.Period;
import relot.model.Stock;
import relot.solvers.internal.YieldRisk;

/**
 * Where a true stock lies on a lattice, and what else a decision needs of it.
 *
 * @param serviceable with all that is under way, at its mean yield
 * @param returns the cores that can be remade without buying any
 * @param risk of what is under way
 * @param coresDue the bought cores that arrive for the next period
 * @param buys whether the period's purchase, as the lattice has it, is still to be decided
 */
public record Position(
    double serviceable, double returns, YieldRisk risk, double coresDue, boolean buys) {
  public Stock stocks() {
    return new Stock(serviceable, returns);
  }

  /** Before the period's demand and returns. */
  public Stock after(Period period, Lots lots) {
    return new Stock(
        serviceable
            + period.manufacturing().good(lots.manufacture())
            + period.remanufacturing().good(lots.remanufacture()),
        returns - lots.remanufacture() - lots.scrap() + lots.buy() + coresDue);
  }
}
