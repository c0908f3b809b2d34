package relot.live.review;

/**
 * How some closed periods of some items turned out.
 *
 * @param scored the periods that had a forecast and whose sales are known in full, of which alone
 *     the forecast, sales, error and range tell
 * @param error the sum of each period's distance between forecast and sales
 * @param ranged the periods whose forecast had a range
 * @param held those whose sales lay in it
 * @param finished in good units, where the other lots are in units started
 */
public record Score(
    int periods,
    int scored,
    double forecast,
    double sales,
    double error,
    int ranged,
    int held,
    int stockOuts,
    LotCount recommended,
    LotCount released,
    LotCount finished) {
  public static final Score NONE =
      new Score(0, 0, 0, 0, 0, 0, 0, 0, LotCount.NONE, LotCount.NONE, LotCount.NONE);

  public Score plus(Score other) {
    return new Score(
        periods + other.periods,
        scored + other.scored,
        forecast + other.forecast,
        sales + other.sales,
        error + other.error,
        ranged + other.ranged,
        held + other.held,
        stockOuts + other.stockOuts,
        recommended.plus(other.recommended),
        released.plus(other.released),
        finished.plus(other.finished));
  }
}
