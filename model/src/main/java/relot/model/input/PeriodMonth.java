package relot.model.input;

import java.time.LocalDate;
import java.time.YearMonth;

/** A month of whole periods. A week belongs to the month that has most of its days. */
public record PeriodMonth(YearMonth month, long first, long last) {
  public static PeriodMonth of(PeriodCalendar calendar, long period) {
    YearMonth month = monthOf(calendar, period);
    return new PeriodMonth(
        month, firstOf(calendar, month), firstOf(calendar, month.plusMonths(1)) - 1);
  }

  private static long firstOf(PeriodCalendar calendar, YearMonth month) {
    long period = calendar.indexOf(month.atDay(1));
    return monthOf(calendar, period).equals(month) ? period : period + 1;
  }

  private static YearMonth monthOf(PeriodCalendar calendar, long period) {
    DaySpan days = DaySpan.of(calendar, period);
    LocalDate middle = days.first().plusDays(days.length() / 2);
    return YearMonth.from(middle);
  }
}
