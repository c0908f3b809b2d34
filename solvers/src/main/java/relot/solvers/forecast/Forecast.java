package relot.solvers.forecast;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;
import relot.model.Distribution;

/**
 * What a series of past periods says of each period to come.
 *
 * @param periods how many periods it was fitted to
 * @param activePeriods how many of those were not 0
 */
public record Forecast(Distribution distribution, int periods, int activePeriods) {
  /** Older periods are ignored: even the slowest average gives them no weight to speak of. */
  public static final int MEMORY = 520;

  private static final int ENOUGH_PERIODS = 8;
  private static final int ENOUGH_ACTIVE_PERIODS = 3;
  private static final int PERIODS_TO_MEASURE_SPREAD = 4;
  private static final double NEGLIGIBLE_SHARE_OF_PEAK = 1e-6;
  private static final MathContext DIGITS = new MathContext(4);

  /** Fits a series of period totals, oldest first. */
  public static Forecast fit(double[] series, boolean wholeUnits) {
    double[] recent =
        Arrays.copyOfRange(series, Math.max(0, series.length - MEMORY), series.length);
    var smoother = new Smoother();
    Arrays.stream(recent).forEach(smoother::add);
    double peak = Arrays.stream(recent).max().orElse(0);
    double level = smoother.level() < NEGLIGIBLE_SHARE_OF_PEAK * peak ? 0 : smoother.level();
    // Until a spread can be measured, lean on an sd of half the level.
    double guessed = Math.max(0, 1 - (recent.length - 1.0) / (PERIODS_TO_MEASURE_SPREAD - 1));
    double variance = guessed * level * level / 4 + (1 - guessed) * smoother.variance();
    return new Forecast(
        MomentMatching.matching(shortened(level), shortened(Math.sqrt(variance)), wholeUnits),
        recent.length,
        (int) Arrays.stream(recent).filter(value -> value > 0).count());
  }

  /**
   * A sentence that says what was fitted.
   *
   * @param subject "Demand" or "Returns"
   * @param unit "day", "week" or "month"
   */
  public String describe(String subject, String unit) {
    if (periods == 0) {
      return subject + ": no history yet, so none is expected.";
    }
    if (distribution.mean() == 0) {
      return "%s: none %sin %s, so none is expected."
          .formatted(subject, activePeriods == 0 ? "" : "lately ", span(unit));
    }
    return "%s: about %s a %s, sd %s (%s), learned from %s%s."
        .formatted(
            subject,
            readable(distribution.mean()),
            unit,
            readable(distribution.sd()),
            family(),
            span(unit),
            activePeriods == periods
                ? ""
                : ", " + (periods - activePeriods) + " of them with none");
  }

  /** A sentence of caution, where there is too little data to trust the fit. */
  public Optional<String> warning(String subject, String unit) {
    if (periods < ENOUGH_PERIODS) {
      return Optional.of(
          "%s: too little data, %s where %d or more are needed. Treat the plan as a guess, or give a distribution in the problem file."
              .formatted(subject, span(unit), ENOUGH_PERIODS));
    }
    if (activePeriods > 0 && activePeriods < ENOUGH_ACTIVE_PERIODS) {
      return Optional.of(
          "%s: too little data, since only %d of %s had any. The spread is a rough guess."
              .formatted(subject, activePeriods, span(unit)));
    }
    return Optional.empty();
  }

  /** Whether a note is one that {@link #warning} gave. */
  public static boolean isWarning(String note) {
    return note.contains(": too little data, ");
  }

  private String span(String unit) {
    return periods + " " + unit + (periods == 1 ? "" : "s");
  }

  private String family() {
    if (distribution instanceof Distribution.NegativeBinomial) {
      return "negative binomial";
    }
    if (distribution instanceof Distribution.Poisson) {
      return "Poisson";
    }
    return distribution instanceof Distribution.Normal ? "normal" : "gamma";
  }

  /** Few enough digits that the figures shown are the figures used. */
  private static double shortened(double value) {
    return new BigDecimal(value, DIGITS).doubleValue();
  }

  private static String readable(double value) {
    return new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString();
  }
}
