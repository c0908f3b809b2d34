package relot.planning.history;

import relot.model.Outcome;

/** Adds decimal quantities so that the order of adding leaves no trace. */
public final class Quantities {
  private Quantities() {}

  static Outcome sum(Outcome one, Outcome other) {
    return new Outcome(tidy(one.demand() + other.demand()), tidy(one.returns() + other.returns()));
  }

  /** Rounds off the dust of binary fractions, far below any unit that is counted or weighed. */
  public static double tidy(double value) {
    double size = Math.abs(value);
    double scale = size < 1e5 ? 1e9 : 1e6;
    // Adding 0.0 turns −0.0 into 0.0.
    return size < 1e9 ? Math.rint(value * scale) / scale + 0.0 : value;
  }
}
