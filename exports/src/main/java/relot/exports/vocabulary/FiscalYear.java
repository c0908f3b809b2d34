package relot.exports.vocabulary;

import java.time.YearMonth;

/**
 * One year's name and its first month, from which all others follow.
 *
 * @param start 2024-04 for a year 2025 that ends in March 2025
 */
public record FiscalYear(int name, YearMonth start) {
  /** From 2025=2025-04. */
  static FiscalYear parse(String text) {
    if (!text.matches("\\d{4}=\\d{4}-(0[1-9]|1[0-2])")) {
      throw Meanings.refused(
          "fiscal_year", text, "a year's name and its first month, such as 2025=2025-04");
    }
    return new FiscalYear(
        Integer.parseInt(text.substring(0, 4)), YearMonth.parse(text.substring(5)));
  }

  /** The month that is so many after the start of a year. */
  public YearMonth monthIn(int year, int after) {
    return start.plusYears((long) year - name).plusMonths(after);
  }

  @Override
  public String toString() {
    return name + "=" + start;
  }
}
