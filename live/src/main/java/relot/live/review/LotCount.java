package relot.live.review;

/** Lots to make or remake, and their units. */
public record LotCount(int lots, double units) {
  public static final LotCount NONE = new LotCount(0, 0);

  /** One lot, or none if it has no units. */
  public static LotCount of(double units) {
    return new LotCount(units > 0 ? 1 : 0, units);
  }

  public LotCount plus(LotCount other) {
    return new LotCount(lots + other.lots, units + other.units);
  }
}
