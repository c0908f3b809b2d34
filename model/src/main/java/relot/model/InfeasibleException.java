package relot.model;

import relot.model.text.Words;

/** No plan meets all demand, and the problem allows no shortage. */
public final class InfeasibleException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int period;
  private final double shortfall;

  public InfeasibleException(int period, double shortfall) {
    super(
        "Demand cannot be met: period %d falls %s units short even with the line at full use. Add capacity, opening stock or receipts, or allow shortage with a backlog_cost or a lost_sale_cost."
            .formatted(period, Words.number(shortfall, 9)));
    this.period = period;
    this.shortfall = shortfall;
  }

  private InfeasibleException(String message, int period, double shortfall) {
    super(message);
    this.period = period;
    this.shortfall = shortfall;
  }

  /** For a period that comes before any new lot can arrive. */
  public static InfeasibleException beforeAnyLot(int period, double shortfall) {
    return new InfeasibleException(
        "Demand cannot be met: period %d falls %s units short, and no new lot can reach it in time. Enter what is under way as receipts, or allow shortage with a backlog_cost or a lost_sale_cost."
            .formatted(period, Words.number(shortfall, 9)),
        period,
        shortfall);
  }

  private InfeasibleException(String item, InfeasibleException cause) {
    super(item + ": " + cause.getMessage(), cause);
    this.period = cause.period;
    this.shortfall = cause.shortfall;
  }

  /** The same, naming one item among several. */
  public InfeasibleException of(String item) {
    return new InfeasibleException(item, this);
  }

  /** The first period that cannot be met, counted from 1. */
  public int period() {
    return period;
  }

  public double shortfall() {
    return shortfall;
  }
}
