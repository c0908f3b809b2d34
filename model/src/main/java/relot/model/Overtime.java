package relot.model;

/**
 * Further line time in a period.
 *
 * @param cost of each unit of it that is used
 */
public record Overtime(double limit, double cost) {
  public static final Overtime NONE = new Overtime(0, 0);

  public Overtime {
    Amounts.require("overtime limit", limit);
    Amounts.require("overtime cost", cost);
  }
}
