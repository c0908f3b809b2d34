package relot.app.text;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import relot.model.text.Words;

/** Numbers for reading. Results in JSON keep every digit. */
public final class Figures {
  private Figures() {}

  /** Units or line time: no decimals when whole, and otherwise up to three. */
  public static String quantity(double value) {
    return isTiny(value, 0.01) ? Words.number(value, 2) : format("#,##0.###", value);
  }

  public static String money(double value) {
    return isTiny(value, 0.005) ? Words.number(value, 2) : format("#,##0.00", value);
  }

  /** An estimate, to three digits: 626,000 or 26.4. */
  public static String rounded(double value) {
    return quantity(Words.rounded(value, 3));
  }

  /** A fraction, as in {@code 12.3%}. */
  public static String percent(double fraction) {
    return format("#,##0.0", 100 * fraction) + "%";
  }

  /** Too small for the usual decimals, yet more than a solver's rounding. */
  private static boolean isTiny(double value, double limit) {
    return Math.abs(value) < limit && Math.abs(value) > 1e-7;
  }

  private static String format(String pattern, double value) {
    String text =
        new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(Locale.ROOT)).format(value);
    return text.matches("-[0.]+") ? text.substring(1) : text;
  }
}
