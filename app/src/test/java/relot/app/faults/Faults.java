package relot.app.faults;

import com.google.errorprone.annotations.FormatMethod;

/** How hard the fault tests try. {@code scripts/faults} asks for all; CI takes a quick subset. */
final class Faults {
  static final String PROPERTY = "relot.faults";
  static final String FULL_RUN = "full";
  static final boolean FULL = FULL_RUN.equals(System.getProperty(PROPERTY));
  static final long SEED = Long.getLong("relot.faults.seed", 1);

  private Faults() {}

  @FormatMethod
  static void report(String format, Object... values) {
    System.out.println("faults: " + format.formatted(values));
  }
}
