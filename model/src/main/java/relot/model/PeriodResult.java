package relot.model;

/**
 * What came of one period.
 *
 * @param lots the lots carried out
 * @param unmet the part of this period's demand that was not served within it
 */
public record PeriodResult(Lots lots, Stock closing, Cost cost, double unmet) {}
