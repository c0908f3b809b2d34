package relot.model.notes;

import java.util.List;
import java.util.Optional;
import relot.model.input.PeriodCalendar;
import relot.model.text.Words;

/** Some of a plan's periods, counted from 0, as a figure of a note. */
public record Periods(List<Integer> indexes) {
  /** "periods 2 to 4, 9", or by their first days if the calendar starts with the plan. */
  String text(Optional<PeriodCalendar> dates) {
    return dates
        .filter(calendar -> calendar.start().isPresent())
        .map(this::dated)
        .orElseGet(() -> Words.plural(indexes.size(), "period") + " " + Words.spans(indexes));
  }

  @Override
  public String toString() {
    return text(Optional.empty());
  }

  private String dated(PeriodCalendar calendar) {
    long first = calendar.startIndex().orElseThrow();
    return "the %s of %s"
        .formatted(
            Words.plural(indexes.size(), Words.lowerCase(calendar.unit())),
            Words.spans(indexes, index -> calendar.firstDay(first + index).toString()));
  }
}
