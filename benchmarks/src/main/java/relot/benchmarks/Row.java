package relot.benchmarks;

import java.util.Locale;

/** One line of the table. */
record Row(String work, String measured, String baseline, String target, Verdict verdict) {

  enum Verdict {
    MET,
    MISSED,
    /** There is no target, or the data to measure it was not given. */
    NONE
  }

  static Row against(String work, String measured, String baseline, String target, boolean met) {
    return new Row(work, measured, baseline, target, met ? Verdict.MET : Verdict.MISSED);
  }

  static Row fasterThanRelease(String work, double seconds, double released, int times) {
    return against(
        work,
        time(seconds) + ", " + ratio(released / seconds) + " faster",
        ofRelease(released),
        times + "×",
        released / seconds >= times);
  }

  static String ofRelease(double seconds) {
    return time(seconds) + " (the release)";
  }

  static Row figure(String work, String measured, String baseline) {
    return new Row(work, measured, baseline, "", Verdict.NONE);
  }

  static Row skipped(String work, String reason) {
    return figure(work, "not run: " + reason, "");
  }

  /** A time with three significant digits, in a unit that suits it. */
  static String time(double seconds) {
    if (seconds >= 1) {
      return digits(seconds) + " s";
    }
    return seconds >= 1e-3 ? digits(seconds * 1e3) + " ms" : digits(seconds * 1e6) + " µs";
  }

  static String ratio(double ratio) {
    return digits(ratio) + "×";
  }

  static String megabytes(double bytes) {
    return Math.round(bytes / 1e6) + " MB";
  }

  String markdown() {
    String outcome =
        verdict == Verdict.NONE ? "" : ": " + (verdict == Verdict.MET ? "met" : "**missed**");
    return "| " + String.join(" | ", work, measured, baseline, target + outcome) + " |";
  }

  private static String digits(double value) {
    return String.format(Locale.ROOT, value >= 100 ? "%.0f" : value >= 10 ? "%.1f" : "%.2f", value);
  }
}
