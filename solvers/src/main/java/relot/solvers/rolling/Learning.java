package relot.solvers.rolling;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import relot.model.Distribution;
import relot.model.Outcome;
import relot.model.input.PeriodCalendar;
import relot.model.text.Note;
import relot.model.text.Words;
import relot.solvers.forecast.Forecast;

/** Fits an item's closed periods, and collects what the planner should be told of the fits. */
final class Learning {
  final List<Note> fitted = new ArrayList<>();
  final List<Note> remarks = new ArrayList<>();

  private final List<ClosedPeriod> past;
  private final String unit;
  private final boolean wholeUnits;

  /**
   * @param past oldest first
   */
  Learning(List<ClosedPeriod> past, PeriodCalendar calendar, boolean wholeUnits) {
    this.past = past;
    this.unit = Words.lowerCase(calendar.unit());
    this.wholeUnits = wholeUnits;
  }

  Distribution demand() {
    Forecast forecast = fit("Demand", ClosedPeriod::demandKnown, Outcome::demand);
    forecast.warning("Demand", unit).ifPresent(remarks::add);
    return forecast.distribution();
  }

  Distribution returns() {
    Forecast forecast = fit("Returns", ClosedPeriod::returnsKnown, Outcome::returns);
    // Many items never have returns, and one caution about a short history is enough.
    forecast
        .warning("Returns", unit)
        .filter(note -> forecast.activePeriods() > 0)
        .ifPresent(remarks::add);
    return forecast.distribution();
  }

  private Forecast fit(
      String subject, Predicate<ClosedPeriod> known, ToDoubleFunction<Outcome> part) {
    Forecast forecast =
        Forecast.fit(
            past.stream().filter(known).map(ClosedPeriod::totals).mapToDouble(part).toArray(),
            wholeUnits);
    fitted.add(forecast.describe(subject, unit));
    return forecast;
  }
}
