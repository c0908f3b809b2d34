package relot.app.faults;

import com.google.errorprone.annotations.FormatMethod;

/**
 * How hard the fault tests try. {@code scripts/faults} asks for all; CI takes a short round of
 * each.
 */
final class Faults {
  static final boolean FULL = "full".equals(System.getProperty("relot.faults"));
  static final long SEED = Long.getLong("relot.faults.seed", 1);

  private Faults() {}

  @FormatMethod
  static void report(String format, Object... values) {
    System.out.println("faults: " + format.formatted(values));
  }
}
