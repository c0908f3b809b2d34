package relot.planning.rolling;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import relot.model.Distribution;
import relot.model.Lazy;
import relot.model.input.PeriodCalendar;
import relot.model.input.ReturnsFromSales;
import relot.model.notes.Note;
import relot.planning.forecast.Forecast;
import relot.planning.forecast.PastSales;
import relot.planning.forecast.PlantProfile;
import relot.planning.forecast.SalesLink;
import relot.planning.history.DemandHistory;
import relot.planning.history.LearnedPeriod;

/** An item's forecasts from its closed periods, and what the planner should be told of them. */
public final class Learning {
  final Forecast demand;
  final Forecast returns;
  final Life life;
  private final ItemPast past;
  private final Optional<Forecast> demandAlone;
  private final SalesLink.Past both;
  private final Optional<ReturnsFromSales> stated;
  private final Lazy<Optional<SalesLink>> link = new Lazy<>(this::fitLink);

  Learning(
      ItemPast past,
      PeriodCalendar calendar,
      boolean wholeUnits,
      Optional<ReturnsFromSales> stated,
      Optional<LocalDate> ends) {
    this.past = past;
    this.stated = stated;
    life = new Life(calendar, ends, past.lineage());
    both = fit(past.demand().periods(), calendar, wholeUnits, past.plant());
    demand = both.demand();
    returns = both.returns();
    demandAlone =
        past.alone().map(own -> fit(own.periods(), calendar, wholeUnits, past.plant()).demand());
  }

  static SalesLink.Past fit(
      List<LearnedPeriod> periods,
      PeriodCalendar calendar,
      boolean wholeUnits,
      PlantProfile plant) {
    long next =
        periods.isEmpty() ? 0 : calendar.indexOf(periods.get(periods.size() - 1).start()) + 1;
    List<LearnedPeriod> recorded =
        periods.stream()
            .dropWhile(period -> Double.isNaN(period.sold()) && Double.isNaN(period.returns()))
            .toList();
    return new SalesLink.Past(
        new PastSales(figures(recorded, LearnedPeriod::sold), next),
        Forecast.ofDemand(
            figures(periods, LearnedPeriod::demand), next, calendar, wholeUnits, plant),
        new Forecast(figures(recorded, LearnedPeriod::returns), next, calendar, wholeUnits),
        calendar.unit(),
        wholeUnits);
  }

  /** A whole period's demand, were the item still on sale. */
  Distribution demandAt(long period, long trendUntil) {
    double inherited = life.inherited(period);
    return inherited == 1 || demandAlone.isEmpty()
        ? demand.at(period, trendUntil)
        : demand.around(
            inherited * demand.meanAt(period, trendUntil)
                + (1 - inherited) * demandAlone.get().meanAt(period, trendUntil));
  }

  /** As {@link DemandHistory#shareAhead}. */
  double shareOpen(long period) {
    return past.demand().shareAhead(period);
  }

  /** Where present, it stands in place of the returns' own forecast. */
  Optional<SalesLink> link() {
    return link.get();
  }

  List<Note> fitted(boolean ofDemand, boolean ofReturns) {
    return Stream.concat(
            demand.describe("Demand").stream().filter(note -> ofDemand),
            returns.describe("Returns").stream()
                .filter(
                    note -> ofReturns && (link().isEmpty() || note.kind() == Note.Kind.OUTLIER)))
        .toList();
  }

  /** Many items never have returns, and one caution about a short history is enough. */
  List<Note> remarks(boolean ofDemand, boolean ofReturns) {
    var notes = new ArrayList<>(life.notes());
    if (ofReturns) {
      link().ifPresent(found -> notes.addAll(found.notes()));
    }
    demand.warning("Demand").filter(note -> ofDemand).ifPresent(notes::add);
    returns
        .warning("Returns")
        .filter(note -> ofReturns && returns.isActive() && stated.isEmpty())
        .ifPresent(notes::add);
    return notes;
  }

  private Optional<SalesLink> fitLink() {
    return stated.map(terms -> SalesLink.stated(terms, both)).or(() -> SalesLink.learned(both));
  }

  private static double[] figures(
      List<LearnedPeriod> periods, ToDoubleFunction<LearnedPeriod> figure) {
    return periods.stream().mapToDouble(figure).toArray();
  }
}
