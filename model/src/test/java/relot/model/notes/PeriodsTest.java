package relot.model.notes;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import relot.model.input.PeriodCalendar;

class PeriodsTest {
  private static final List<Note> TIGHT =
      List.of(Note.Kind.TIGHT_CAPACITY.of(new Periods(List.of(1, 2, 3, 9)), 40));

  @Test
  void periodsAreCountedFromOneUnlessThePlanHasDates() {
    assertThat(Note.inWords(TIGHT).get(0)).contains("likely in periods 2 to 4, 10:");
    assertThat(from(PeriodCalendar.Unit.WEEK))
        .contains("likely in the weeks of 2026-03-09 to 2026-03-23, 2026-05-04:");
    assertThat(from(PeriodCalendar.Unit.MONTH))
        .contains("likely in the months of 2026-04-01 to 2026-06-01, 2026-12-01:");
  }

  private static String from(PeriodCalendar.Unit unit) {
    var calendar =
        PeriodCalendar.of(unit, ZoneOffset.UTC)
            .withStart(Optional.of(LocalDate.parse("2026-03-02")));
    return Note.dated(TIGHT, Optional.of(calendar)).get(0).text();
  }
}
