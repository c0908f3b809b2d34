package relot.exports.reading;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import relot.exports.answers.Understood;
import relot.exports.vocabulary.HistoryLine;
import relot.model.InputException;
import relot.model.input.PeriodCalendar;
import relot.model.text.Words;

/**
 * What one reading of a history found.
 *
 * @param rows the data rows
 * @param grain the span that a date stands for, such as a month for 1998-01
 * @param notes how many rows were read and as what, in words for the user
 * @param through the last day that the history covers, where the user has said so
 * @param gaps the days within a history of several files that none of them covers
 * @param returnsApart whether one of several files holds returns and no sales
 * @param understood how its tables were read
 */
public record HistorySummary(
    String source,
    long rows,
    PeriodCalendar.Unit grain,
    List<String> notes,
    Optional<LocalDate> through,
    List<Gap> gaps,
    boolean returnsApart,
    Understood understood) {

  /** Days, both included, for which there is no file of sales, or none of returns. */
  public record Gap(HistoryLine.Kind kind, LocalDate first, LocalDate last) {}

  public HistorySummary {
    notes = List.copyOf(notes);
    gaps = List.copyOf(gaps);
  }

  /** Refuses periods shorter than the rows, which would show as bursts with nothing between. */
  public void requireFits(PeriodCalendar calendar) {
    if (grain.compareTo(calendar.unit()) > 0) {
      throw new InputException(
          "%s: each row covers a %2$s, but the planning period is a %3$s. Put calendar: {period: %2$s} in the problem file, or for relot forecast give --period %2$s."
              .formatted(source, Words.lowerCase(grain), Words.lowerCase(calendar.unit())));
    }
  }
}
