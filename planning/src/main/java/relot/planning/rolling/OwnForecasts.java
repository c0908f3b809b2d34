package relot.planning.rolling;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.LongStream;
import relot.model.Distribution;
import relot.model.input.PeriodCalendar;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.planning.forecast.Adjustments;

/**
 * The planner's own mean demand for some periods, which stands in place of any other.
 *
 * @param means by the calendar's index
 */
public record OwnForecasts(Map<Long, Double> means) {
  public static final OwnForecasts NONE = new OwnForecasts(Map.of());

  /** With the spread that the item has around such a mean. */
  Distribution demandOf(
      long period,
      Distribution usual,
      DoubleFunction<Distribution> ifUsuallyNone,
      boolean wholeUnits) {
    Double mean = means.get(period);
    if (mean == null) {
      return usual;
    }
    return usual.mean() > 0
        ? Adjustments.movedTo(usual, mean, wholeUnits)
        : ifUsuallyNone.apply(mean);
  }

  Optional<Note> note(long first, int periods, PeriodCalendar calendar) {
    List<String> starts =
        LongStream.range(first, first + periods)
            .filter(means::containsKey)
            .mapToObj(period -> calendar.firstDay(period).toString())
            .toList();
    return starts.isEmpty()
        ? Optional.empty()
        : Optional.of(Note.Kind.OWN_FORECAST.of(Words.firstOf(starts)));
  }
}
