package relot.planning.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import relot.model.Distribution;
import relot.model.input.PeriodCalendar;
import relot.model.notes.Note;
import relot.model.text.Words;

/** What a series of past periods says of each period to come. */
public final class Forecast {
  /** Older periods are ignored: even the slowest average gives them no weight to speak of. */
  public static final int MEMORY = 520;

  private static final int ENOUGH_PERIODS = 8;
  private static final int ENOUGH_ACTIVE_PERIODS = 3;
  private static final int PERIODS_TO_MEASURE_SPREAD = 4;
  private static final double NEGLIGIBLE_SHARE_OF_PEAK = 1e-6;
  private static final int DIGITS = 4;

  /** Each period ahead keeps this share of the last one's drift. */
  private static final double DAMPING = 0.98;

  /** Between that of independent orders, 0.5, and a fixed share of the mean, 1. */
  private static final double SPREAD_POWER = 0.75;

  /**
   * The errors to come exceed those of the past, on which the trend and the weights were fitted.
   */
  static final double OUT_OF_SAMPLE = 1.15;

  /** How many periods' worth of squared error a slope saves by having seen them all. */
  private static final double SLOPE_HINDSIGHT = 4;

  private static final int OUTLIERS_NOTED = 3;

  private final PeriodCalendar calendar;
  private final Cycle cycle;
  private final long next;
  private final boolean wholeUnits;
  private final int periods;
  private final int activePeriods;
  private final long first;
  private final List<Outlier> outliers;
  private final double[] series;
  private final double[] expected;
  private final Season season;
  private final boolean sharesASeason;
  private final double level;
  private final double drift;
  private final double sd;

  /**
   * Fits period totals.
   *
   * @param totals oldest first, with NaN for one that is unknown
   * @param next the calendar's index of the period that follows them
   */
  public Forecast(double[] totals, long next, PeriodCalendar calendar, boolean wholeUnits) {
    this(totals, next, calendar, wholeUnits, Season.NONE);
  }

  /** The same from the item's launch on, and with what its plant knows. */
  public static Forecast ofDemand(
      double[] totals, long next, PeriodCalendar calendar, boolean wholeUnits, PlantProfile plant) {
    return new Forecast(
        new Launch(totals).history(plant),
        next,
        calendar,
        wholeUnits,
        plant.season().isEmpty() ? Season.NONE : new Season(plant.season(), 0));
  }

  private Forecast(
      double[] totals, long next, PeriodCalendar calendar, boolean wholeUnits, Season ofPlant) {
    this.calendar = calendar;
    this.cycle = Cycle.of(calendar);
    this.wholeUnits = wholeUnits;
    // A trend is not carried undamped through a silence at the end.
    int end = totals.length;
    while (end > 0 && Double.isNaN(totals[end - 1])) {
      end--;
    }
    series = Arrays.copyOfRange(totals, Math.max(0, end - MEMORY), end);
    this.next = next - (totals.length - end);
    first = this.next - series.length;
    periods = (int) Arrays.stream(series).filter(value -> !Double.isNaN(value)).count();
    activePeriods = (int) Arrays.stream(series).filter(value -> value > 0).count();
    outliers = Outlier.in(series, cycle.length);
    outliers.forEach(outlier -> series[outlier.at()] = outlier.learnedAs());
    int[] positions = IntStream.range(0, series.length).map(at -> positionOf(first + at)).toArray();
    Season shared =
        ofPlant.equals(Season.NONE) ? ofPlant : ofPlant.followedBy(series, positions, cycle);
    double[] adjusted = new double[series.length];
    Arrays.setAll(adjusted, at -> series[at] / shared.at(positions[at]));
    season = shared.times(Season.of(adjusted, positions, cycle), cycle);
    sharesASeason = !shared.equals(Season.NONE);
    Arrays.setAll(
        adjusted,
        at -> season.at(positions[at]) == 0 ? Double.NaN : series[at] / season.at(positions[at]));
    var smoother = new Smoother(Trend.slopeOf(adjusted), Smoother.isSparse(adjusted));
    expected = new double[series.length];
    boolean begun = false;
    for (int at = 0; at < series.length; at++) {
      expected[at] = begun ? smoother.level() * season.at(positions[at]) : Double.NaN;
      begun |= !Double.isNaN(adjusted[at]);
      if (activePeriods > 0) {
        // The inverse of an adjusted period's variance.
        smoother.add(adjusted[at], StrictMath.pow(season.at(positions[at]), 2 - 2 * SPREAD_POWER));
      }
    }
    double peak = Arrays.stream(series).filter(value -> value > 0).max().orElse(0);
    level = smoother.level() < NEGLIGIBLE_SHARE_OF_PEAK * peak ? 0 : smoother.level();
    drift = level == 0 ? 0 : smoother.drift();
    // Until a spread can be measured, lean on an sd of half the level.
    double guessed = Math.max(0, 1 - (periods - 1.0) / (PERIODS_TO_MEASURE_SPREAD - 1));
    // The errors were those of indices that had seen the period, and the next one's are not.
    double unseen = OUT_OF_SAMPLE * (1 + season.noise()) / (1 - season.noise());
    // No quantity that lies between 0 and the peak has a greater variance than this.
    double measured = Math.min(smoother.variance() * unseen, level * peak);
    double spread = Math.sqrt(guessed * level * level / 4 + (1 - guessed) * measured);
    sd = spread < NEGLIGIBLE_SHARE_OF_PEAK * level ? 0 : spread;
  }

  /** The distribution of a period, by its calendar index. */
  public Distribution at(long period) {
    return at(period, period);
  }

  /** The same, but with the trend only as far as it has gone by an earlier period. */
  public Distribution at(long period, long trendUntil) {
    return around(meanAt(period, trendUntil));
  }

  /** Its mean alone. */
  public double meanAt(long period, long trendUntil) {
    double change =
        drift
            * DAMPING
            * (1 - StrictMath.pow(DAMPING, (double) Math.max(0, trendUntil - next)))
            / (1 - DAMPING);
    // A fall slows as it nears 0.
    double trended = change >= 0 ? level + change : level * StrictMath.exp(change / level);
    return shortened(trended * season.at(positionOf(period)));
  }

  /** By how much its squared errors to come exceed those of {@link #expectedIn}. */
  double hindsight() {
    return (drift == 0 ? 1 : 1 + SLOPE_HINDSIGHT / periods)
        * (1 + season.noise())
        / (1 - season.noise());
  }

  double level() {
    return level;
  }

  /** A past period's total as it was learned, or NaN if it was not. */
  double learnedIn(long period) {
    return period < first || period >= next ? Double.NaN : series[(int) (period - first)];
  }

  /** What the periods before a past one said of it, or NaN if there were none. */
  double expectedIn(long period) {
    return period < first || period >= next ? Double.NaN : expected[(int) (period - first)];
  }

  /** What a day's place in the week multiplies it by. 1 for longer periods. */
  double weekdayIndex(long period) {
    return cycle == Cycle.WEEKDAYS ? season.at(positionOf(period)) : 1;
  }

  /** A distribution with this mean, and the spread that this series would have around it. */
  public Distribution around(double mean) {
    return MomentMatching.matching(
        mean, level == 0 ? mean / 2 : spreadAt(mean, shortened(level), sd), wholeUnits);
  }

  static double spreadAt(double mean, double usualMean, double usualSd) {
    return shortened(usualSd * StrictMath.pow(mean / usualMean, SPREAD_POWER));
  }

  /** After how many periods its season comes round again: 1 if it has none. */
  public int cycleLength() {
    return season.indices().size();
  }

  public boolean isRandom() {
    return level > 0 && (sd > 0 || drift != 0 || cycleLength() > 1 || around(level).sd() > 0);
  }

  /** Whether any period was above 0. */
  public boolean isActive() {
    return activePeriods > 0;
  }

  /**
   * What was fitted.
   *
   * @param subject "Demand" or "Returns"
   */
  public List<Note> describe(String subject) {
    String unit = Words.lowerCase(calendar.unit());
    String span = Words.count(periods, unit);
    if (periods == 0) {
      return List.of(Note.Kind.NO_HISTORY.of(subject));
    }
    if (level == 0) {
      return List.of(
          (activePeriods == 0 ? Note.Kind.NONE_EVER : Note.Kind.NONE_LATELY).of(subject, span));
    }
    Distribution usual = around(shortened(level));
    double mean = Words.rounded(usual.mean(), DIGITS);
    double spread = Words.rounded(usual.sd(), DIGITS);
    int zeros = periods - activePeriods;
    var notes = new ArrayList<Note>();
    notes.add(
        zeros == 0
            ? Note.Kind.FITTED.of(subject, mean, unit, spread, span, familyOf(usual))
            : Note.Kind.FITTED_WITH_ZEROS.of(
                subject, mean, unit, spread, span, zeros, familyOf(usual)));
    if (Math.abs(drift) >= 5e-4 * level) {
      notes.add(
          Note.Kind.TREND.of(
              drift > 0 ? "rising" : "falling", Words.rounded(Math.abs(drift), 2), unit));
    }
    if (cycleLength() > 1) {
      int high = season.indices().indexOf(Collections.max(season.indices()));
      int low = season.indices().indexOf(Collections.min(season.indices()));
      List<String> shut =
          IntStream.range(0, cycle.length)
              .filter(at -> season.at(at) == 0)
              .mapToObj(cycle::nameOf)
              .toList();
      notes.add(
          Note.Kind.SEASON.of(
              cycle == Cycle.WEEKDAYS ? "a weekday pattern" : "a yearly season",
              Math.round(100 * season.at(high)),
              cycle.nameOf(high),
              shut.isEmpty()
                  ? Math.round(100 * season.at(low)) + "% " + cycle.nameOf(low)
                  : "none " + Words.either(shut)));
    }
    if (sharesASeason) {
      notes.add(Note.Kind.SHARED_SEASON.of());
    }
    outliers.stream()
        .skip(Math.max(0, outliers.size() - OUTLIERS_NOTED))
        .map(
            outlier ->
                Note.Kind.OUTLIER.of(
                    outlier.value(),
                    unit,
                    calendar.firstDay(first + outlier.at()),
                    outlier.learnedAs()))
        .forEach(notes::add);
    return notes;
  }

  /** A caution, where there is too little data to trust the fit. */
  public Optional<Note> warning(String subject) {
    String span = Words.count(periods, Words.lowerCase(calendar.unit()));
    if (periods < ENOUGH_PERIODS) {
      return Optional.of(Note.Kind.FEW_PERIODS.of(subject, span, ENOUGH_PERIODS));
    }
    if (activePeriods > 0 && activePeriods < ENOUGH_ACTIVE_PERIODS) {
      return Optional.of(Note.Kind.FEW_ACTIVE_PERIODS.of(subject, activePeriods, span));
    }
    return Optional.empty();
  }

  private int positionOf(long period) {
    return cycle.positionOf(calendar.firstDay(period));
  }

  private static String familyOf(Distribution distribution) {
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
    if (value == 0) {
      return 0;
    }
    double decimals = DIGITS - 1 - Math.floor(StrictMath.log10(Math.abs(value)));
    double scale = StrictMath.pow(10, Math.abs(decimals));
    return decimals > 0 ? Math.rint(value * scale) / scale : Math.rint(value / scale) * scale;
  }
}
