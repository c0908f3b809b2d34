package relot.model.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeriodCalendarTest {
  @ParameterizedTest
  @CsvSource({
    "WEEK, UTC, 2026-03-08T23:59:59Z, 2026-03-02",
    "WEEK, Europe/Paris, 2026-03-08T23:00:00Z, 2026-03-09",
    "WEEK, UTC, 1969-12-28T12:00:00Z, 1969-12-22",
    "MONTH, America/New_York, 2026-04-01T03:59:00Z, 2026-03-01",
    "DAY, Europe/Paris, 2026-03-29T22:00:00Z, 2026-03-30"
  })
  void aTimeFallsInThePeriodOfItsLocalDay(
      PeriodCalendar.Unit unit, ZoneId zone, Instant time, LocalDate firstDay) {
    var calendar = PeriodCalendar.of(unit, zone);
    long index = calendar.indexOf(time);

    assertThat(calendar.firstDay(index)).isEqualTo(firstDay);
    assertThat(calendar.indexOf(calendar.startOf(index))).isEqualTo(index);
    assertThat(calendar.indexOf(calendar.startOf(index).minusMillis(1))).isEqualTo(index - 1);
  }
}
