package relot.model.input;

import java.util.List;
import relot.model.InputException;
import relot.model.text.Words;

/**
 * What one reading of a history found.
 *
 * @param rows the data rows
 * @param grain the span that a date stands for, such as a month for 1998-01
 * @param notes how many rows were read and as what, in words for the user
 */
public record HistorySummary(
    String source, long rows, PeriodCalendar.Unit grain, List<String> notes) {

  public HistorySummary {
    notes = List.copyOf(notes);
  }

  /** Refuses periods shorter than the rows, which would show as bursts with nothing between. */
  public void requireFits(PeriodCalendar calendar) {
    if (grain.compareTo(calendar.unit()) > 0) {
      throw new InputException(
          "%s: each row covers a %2$s, but the planning period is a %3$s. Put calendar: {period: %2$s} in the problem file."
              .formatted(source, Words.lowerCase(grain), Words.lowerCase(calendar.unit())));
    }
  }
}
