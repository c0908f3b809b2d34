package relot.model;

/** How the lots that arrive in one period turn out. */
@FunctionalInterface
public interface Yields {
  Yields MEAN = (lot, earlier) -> lot.expected();

  /**
   * The good units of a lot.
   *
   * @param earlier how many other lots of its operation have arrived in the period
   */
  double good(UnprovenLot lot, int earlier);
}
