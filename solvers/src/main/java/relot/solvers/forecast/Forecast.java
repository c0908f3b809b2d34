package relot.solvers.forecast;

import java.util.Arrays;
import java.util.Optional;
import relot.model.Distribution;
import relot.model.text.Note;
import relot.model.text.Words;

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
  private static final int DIGITS = 4;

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
   * What was fitted.
   *
   * @param subject "Demand" or "Returns"
   * @param unit "day", "week" or "month"
   */
  public Note describe(String subject, String unit) {
    String span = Words.count(periods, unit);
    if (periods == 0) {
      return Note.Kind.NO_HISTORY.of(subject);
    }
    if (distribution.mean() == 0) {
      return (activePeriods == 0 ? Note.Kind.NONE_EVER : Note.Kind.NONE_LATELY).of(subject, span);
    }
    String mean = Words.number(distribution.mean(), DIGITS);
    String sd = Words.number(distribution.sd(), DIGITS);
    int zeros = periods - activePeriods;
    return zeros == 0
        ? Note.Kind.FITTED.of(subject, mean, unit, sd, family(), span)
        : Note.Kind.FITTED_WITH_ZEROS.of(subject, mean, unit, sd, family(), span, zeros);
  }

  /** A caution, where there is too little data to trust the fit. */
  public Optional<Note> warning(String subject, String unit) {
    String span = Words.count(periods, unit);
    if (periods < ENOUGH_PERIODS) {
      return Optional.of(Note.Kind.FEW_PERIODS.of(subject, span, ENOUGH_PERIODS));
    }
    if (activePeriods > 0 && activePeriods < ENOUGH_ACTIVE_PERIODS) {
      return Optional.of(Note.Kind.FEW_ACTIVE_PERIODS.of(subject, activePeriods, span));
    }
    return Optional.empty();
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
  static double shortened(double value) {
    return Double.parseDouble(Words.number(value, DIGITS));
  }
}
