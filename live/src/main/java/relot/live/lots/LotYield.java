package relot.live.lots;

import relot.model.InputException;
import relot.model.Operation;
import relot.model.input.Template;
import relot.planning.history.Quantities;

/**
 * Turns units started into good units, and back.
 *
 * @param rate the chance that a started unit comes out good
 */
public record LotYield(double rate, boolean wholeUnits) {
  private static final double STANDARD_DEVIATIONS = 3;

  /** A large lot varies by more than its units' own chances would have it. */
  private static final double LEAST_SPREAD = 0.05;

  /** As an item states it. Only making and remaking lose units. */
  public static LotYield of(Template template, Work work) {
    return new LotYield(
        work.in(template.periods().get(0)).map(Operation::yieldRate).orElse(1.0),
        template.wholeUnits());
  }

  /** A lot may be moved to another period, and a report need not say when its lot began. */
  public static void requireConstant(Template template) {
    for (Work work : Work.values()) {
      if (template.periods().stream()
              .flatMap(period -> work.in(period).stream())
              .map(Operation::yieldRate)
              .distinct()
              .count()
          > 1) {
        throw new InputException(
            "the yield of %s differs by period, but live planning and backtests take one for each operation. Give one, and change it when it changes."
                .formatted(template.item().orElse("the item")));
      }
    }
  }

  public boolean losesUnits() {
    return rate < 1;
  }

  /** The good units to expect. Of whole units, no lot is expected to be lost altogether. */
  public double expected(double started) {
    return losesUnits()
        ? Math.max(rounded(started * rate), wholeUnits ? Math.min(1, started) : 0)
        : started;
  }

  /** What must have been started for so many good units. */
  public double startedFor(double good) {
    return losesUnits() ? rounded(good / rate) : good;
  }

  /** How many of a lot's units are still to be worked on, if so many good ones are to come. */
  public double restStarted(double started, double goodToCome) {
    return expected(started) == goodToCome ? started : startedFor(goodToCome);
  }

  /** By how many a whole lot may fall short of what is expected, by chance alone. */
  double chanceShortfall(double started) {
    double spread = STANDARD_DEVIATIONS * Math.sqrt(started * rate * (1 - rate));
    double expected = expected(started);
    return losesUnits() ? Math.min(expected / 2, Math.max(spread, LEAST_SPREAD * expected)) : 0;
  }

  private double rounded(double units) {
    return wholeUnits ? Math.rint(Quantities.tidy(units)) + 0.0 : Quantities.tidy(units);
  }
}
