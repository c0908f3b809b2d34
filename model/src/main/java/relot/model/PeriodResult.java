package relot.model;

/**
 * What came of one period.
 *
 * @param lots the lots carried out
 * @param unmet the part of this period's demand that was not served within it
 */
public record PeriodResult(Lots lots, Stock closing, Cost cost, double unmet) {
  /** With its share of what a line's items pay together. */
  public PeriodResult plus(Cost shared) {
    return shared.equals(Cost.ZERO)
        ? this
        : new PeriodResult(lots, closing, cost.plus(shared), unmet);
  }
}
