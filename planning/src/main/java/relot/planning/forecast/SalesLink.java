package relot.planning.forecast;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import relot.model.Distribution;
import relot.model.input.PeriodCalendar;
import relot.model.input.ReturnsFromSales;
import relot.model.notes.Note;
import relot.model.text.Words;

/** Returns that follow sales: each period gets its share of what every earlier one sold. */
public final class SalesLink {
  private static final int LEAST_PERIODS = 6;
  private static final int LEAST_ACTIVE_PERIODS = 3;

  /** The logarithm of the odds at which stated figures are doubted. */
  private static final double EVIDENCE_TO_DOUBT = 5;

  /** At high volumes the history disproves figures that are near enough. */
  private static final double DEVIANCE_TO_DOUBT = 1.5;

  /** How many periods' worth a guess at the spread weighs. */
  private static final double GUESS_WEIGHT = 2;

  /** The best of many fits to a short history misses about this many periods' worth of error. */
  private static final int UNSURE_PERIODS = 6;

  /** What a link is fitted to. */
  public record Past(
      PastSales sales,
      Forecast demand,
      Forecast returns,
      PeriodCalendar.Unit unit,
      boolean wholeUnits) {
    private ReturnsTrial trial() {
      return new ReturnsTrial(sales, demand, returns, unit);
    }

    private Optional<DelaySearch> search(ReturnsTrial trial) {
      return trial.scored() < LEAST_PERIODS
              || trial.active() < LEAST_ACTIVE_PERIODS
              || !demand.isActive()
          ? Optional.empty()
          : Optional.of(new DelaySearch(trial, sales, unit, wholeUnits))
              .filter(DelaySearch::isBetter);
    }
  }

  private final Past past;
  private final ReturnsFromSales terms;
  private final double[] sharesByLag;
  private final double earlierSales;
  private final double dispersion;
  private final int scored;
  private final List<Note> notes;

  private SalesLink(
      Past past,
      ReturnsFromSales terms,
      double[] sharesByLag,
      double earlierSales,
      double dispersion,
      int scored,
      List<Note> notes) {
    this.past = past;
    this.terms = terms;
    this.sharesByLag = sharesByLag;
    this.earlierSales = earlierSales;
    this.dispersion = dispersion;
    this.scored = scored;
    this.notes = notes;
  }

  /** Empty unless sales have forecast the returns better than the returns' own past has. */
  public static Optional<SalesLink> learned(Past past) {
    if (!past.returns.isActive()) {
      return Optional.empty();
    }
    ReturnsTrial trial = past.trial();
    return past.search(trial)
        .map(
            search ->
                new SalesLink(
                    past,
                    search.found(),
                    search.sharesByLag(),
                    search.earlierSales(),
                    search.score.dispersion(),
                    trial.scored(),
                    List.of(noteOf(Note.Kind.RETURNS_FOLLOW_SALES, search.found()))));
  }

  /** The planner's figures stand. The history gives the spread, and says if the item was new. */
  public static SalesLink stated(ReturnsFromSales terms, Past past) {
    double days = ReturnsFromSales.daysIn(past.unit);
    Delay delay = Delay.between(terms.soonestDays() / days, terms.latestDays() / days);
    ReturnsTrial trial = past.trial();
    record Start(double earlier, ReturnsTrial.Score score) {}
    // In doubt the item is new, which counts on fewer returns.
    Start start =
        Stream.of(0.0, past.sales.earlier)
            .map(
                earlier ->
                    new Start(
                        earlier, trial.score(times(terms.share(), trial.due(delay, earlier)))))
            .min(Comparator.comparingDouble(each -> each.score.deviance()))
            .orElseThrow();
    return new SalesLink(
        past,
        terms,
        times(terms.share(), delay.byLag),
        start.earlier,
        start.score.dispersion(),
        trial.scored(),
        Stream.of(
                Optional.of(noteOf(Note.Kind.RETURNS_AS_STATED, terms)),
                Optional.of(Note.Kind.NO_EARLIER_SALES.of())
                    .filter(note -> !past.demand.isActive()),
                doubt(start.score, trial, past))
            .flatMap(Optional::stream)
            .toList());
  }

  /** As stated, or what was learned in round figures. */
  public ReturnsFromSales terms() {
    return terms;
  }

  public boolean isStated() {
    return notes.get(0).kind() == Note.Kind.RETURNS_AS_STATED;
  }

  public List<Note> notes() {
    return notes;
  }

  /**
   * Of a plan of so many periods.
   *
   * @param stillToCome the share of a period that has yet to pass
   */
  public ReturnsResponse response(long first, int periods, LongToDoubleFunction stillToCome) {
    return new ReturnsResponse(
        Arrays.stream(sharesByLag).limit(periods).boxed().toList(),
        LongStream.range(first, first + periods)
            .mapToObj(
                period -> stillToCome.applyAsDouble(period) * past.returns.weekdayIndex(period))
            .toList());
  }

  /** How many periods the history spans. */
  public int periodsKnown() {
    return (int) (past.sales.next - past.sales.first);
  }

  /**
   * The sales of any period.
   *
   * @param first the first that is planned, in which an item with no history is new
   * @param ahead those expected after the history
   */
  public LongToDoubleFunction salesWith(long first, LongToDoubleFunction ahead) {
    PastSales sales = past.sales;
    if (sales.first == sales.next) {
      return period -> period < first ? 0 : ahead.applyAsDouble(period);
    }
    return period ->
        period >= sales.next
            ? ahead.applyAsDouble(period)
            : period >= sales.first ? sales.in(period) : earlierSales;
  }

  /** A period's returns, given the sales of that period and all before it. */
  public Distribution at(long period, LongToDoubleFunction sales) {
    double due = 0;
    for (int lag = 0; lag < sharesByLag.length; lag++) {
      due += sharesByLag[lag] * sales.applyAsDouble(period - lag);
    }
    double mean = tidy(due * past.returns.weekdayIndex(period));
    double guess = guessedDispersion(mean, past.wholeUnits);
    double measured =
        (Forecast.OUT_OF_SAMPLE * scored + Math.min(scored, UNSURE_PERIODS)) * dispersion;
    double variance = mean * (GUESS_WEIGHT * guess + measured) / (GUESS_WEIGHT + scored);
    return MomentMatching.matching(mean, Forecast.shortened(Math.sqrt(variance)), past.wholeUnits);
  }

  /** The units that have been sold by the end of a period, and are expected back after it. */
  public double withCustomers(long period, LongToDoubleFunction sales) {
    double units = 0;
    double later = 0;
    for (int lag = sharesByLag.length - 1; lag > 0; lag--) {
      later += sharesByLag[lag];
      units += later * sales.applyAsDouble(period - lag + 1);
    }
    return Math.rint(10 * units) / 10;
  }

  /** Until a spread can be measured: that of independent units, or an sd of half the mean. */
  static double guessedDispersion(double mean, boolean wholeUnits) {
    return wholeUnits ? 1 : mean / 4;
  }

  /** Without the traces that the far end of a delay leaves. */
  static double tidy(double mean) {
    return Forecast.shortened(Math.rint(1e4 * mean) / 1e4);
  }

  private static Optional<Note> doubt(ReturnsTrial.Score stated, ReturnsTrial trial, Past past) {
    if (trial.scored() < LEAST_PERIODS) {
      return Optional.empty();
    }
    Optional<DelaySearch> search = past.search(trial);
    ReturnsTrial.Score rival = search.map(found -> found.score).orElseGet(trial::ofOwnPast);
    if (stated.deviance() <= DEVIANCE_TO_DOUBT * rival.deviance()
        || stated.deviance() - rival.deviance()
            <= EVIDENCE_TO_DOUBT * rival.scale(past.wholeUnits)) {
      return Optional.empty();
    }
    return Optional.of(
        search
            .map(found -> noteOf(Note.Kind.RETURNS_FOLLOW_OTHERWISE, found.found()))
            .orElseGet(
                () ->
                    Note.Kind.RETURNS_NOT_AS_STATED.of(
                        Words.rounded(past.returns.level(), 2), Words.lowerCase(past.unit))));
  }

  private static Note noteOf(Note.Kind kind, ReturnsFromSales terms) {
    return kind.of(terms.percent(), terms.delay());
  }

  private static double[] times(double factor, double[] values) {
    return Arrays.stream(values).map(value -> factor * value).toArray();
  }
}
