package relot.app.live;

import java.util.List;
import java.util.Locale;
import relot.model.input.PeriodCalendar;

/** Phrases that the live commands share. */
final class Wording {
  private static final int NAMES_SHOWN = 8;

  private Wording() {}

  static String count(long count, String noun) {
    return "%,d %s%s".formatted(count, noun, count == 1 ? "" : "s");
  }

  static String names(List<String> names) {
    int shown = Math.min(NAMES_SHOWN, names.size());
    return String.join(", ", names.subList(0, shown))
        + (shown == names.size() ? "" : " and %,d more".formatted(names.size() - shown));
  }

  static String unit(PeriodCalendar calendar) {
    return calendar.unit().name().toLowerCase(Locale.ROOT);
  }
}
