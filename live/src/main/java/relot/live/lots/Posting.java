package relot.live.lots;

import relot.live.facts.Fact;

/**
 * What a fact does to the two stocks.
 *
 * @param shown false for the start of an assumed lot that arrives at the same moment
 */
public record Posting(Fact fact, double serviceable, double returns, boolean shown) {
  /** Of a fact that belongs to no lot. */
  static Posting of(Fact fact) {
    double units = fact.quantity();
    return switch (fact.kind()) {
      case DEMAND -> new Posting(fact, -units, 0, true);
      case RETURN -> new Posting(fact, 0, units, true);
      default -> new Posting(fact, 0, 0, true);
    };
  }
}
