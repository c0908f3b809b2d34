package relot.model;

/**
 * A cost, split by cause. Scrapping counts as production, and a changeover as a setup. Purchases
 * are of cores.
 */
public record Cost(
    double production,
    double setups,
    double holding,
    double shortage,
    double overtime,
    double purchases) {
  public static final Cost ZERO = new Cost(0, 0, 0, 0, 0, 0);

  public double total() {
    return production + setups + holding + shortage + overtime + purchases;
  }

  public Cost plus(Cost other) {
    return new Cost(
        production + other.production,
        setups + other.setups,
        holding + other.holding,
        shortage + other.shortage,
        overtime + other.overtime,
        purchases + other.purchases);
  }

  public Cost times(double factor) {
    return new Cost(
        production * factor,
        setups * factor,
        holding * factor,
        shortage * factor,
        overtime * factor,
        purchases * factor);
  }
}
