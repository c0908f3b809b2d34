package relot.exports.merging;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import relot.exports.detection.Export;
import relot.exports.reading.ExportReading;
import relot.exports.reading.Extent;
import relot.exports.reading.HistorySummary.Gap;
import relot.exports.vocabulary.HistoryLine.Kind;
import relot.model.input.PeriodCalendar;

/**
 * What a first pass found in one of several exports, by the days of UTC.
 *
 * @param first the first day that it covers. A row dated by a month's last day covers that month
 */
record Survey(
    Export export, Extent extent, PeriodCalendar.Unit grain, LocalDate first, LocalDate last) {
  static Survey of(Export export, ExportReading reading) {
    Extent extent = reading.extent();
    PeriodCalendar.Unit grain = reading.grain();
    return new Survey(
        export,
        extent,
        grain,
        startOfPeriod(extent.first(), grain),
        endOfPeriod(extent.last(), grain));
  }

  /** Whether a row is the sum for a day, week or month, and not one sale among several. */
  boolean isPeriodic() {
    return export.holdsTotals() || grain != PeriodCalendar.Unit.DAY;
  }

  /**
   * The days within a history that no export of a kind covers.
   *
   * @param through where the last export of each kind ends, if the user has said
   */
  static List<Gap> gapsIn(
      List<Survey> surveys, PeriodCalendar.Unit grain, Optional<LocalDate> through) {
    if (surveys.isEmpty()) {
      return List.of();
    }
    LocalDate start = Collections.min(surveys.stream().map(Survey::first).toList());
    LocalDate end =
        endOfPeriod(Collections.max(surveys.stream().map(Survey::last).toList()), grain);
    var gaps = new ArrayList<Gap>();
    for (Kind kind : List.of(Kind.DEMAND, Kind.RETURN)) {
      List<Survey> holding =
          surveys.stream()
              .filter(survey -> survey.extent.holds(kind))
              .sorted(Comparator.comparing(Survey::first))
              .toList();
      LocalDate next = start;
      for (Survey survey : holding) {
        if (survey.first().isAfter(next)) {
          gaps.add(new Gap(kind, next, survey.first().minusDays(1)));
        }
        next = Collections.max(List.of(next, survey.last().plusDays(1)));
      }
      if (!holding.isEmpty() && through.isEmpty() && !next.isAfter(end)) {
        gaps.add(new Gap(kind, next, end));
      }
    }
    return gaps;
  }

  static LocalDate startOfPeriod(LocalDate day, PeriodCalendar.Unit unit) {
    return switch (unit) {
      case DAY -> day;
      case WEEK -> day.with(DayOfWeek.MONDAY);
      case MONTH -> day.withDayOfMonth(1);
    };
  }

  static LocalDate endOfPeriod(LocalDate day, PeriodCalendar.Unit unit) {
    return switch (unit) {
      case DAY -> day;
      case WEEK -> day.with(DayOfWeek.SUNDAY);
      case MONTH -> day.with(TemporalAdjusters.lastDayOfMonth());
    };
  }
}
