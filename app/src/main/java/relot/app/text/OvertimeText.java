package relot.app.text;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import relot.model.text.Words;

/** Overtime and changeovers in a planner's words. Each text is empty where there are none. */
public final class OvertimeText {
  /** Less than this comes from a rare future, and is nothing to book. */
  public static final double LEAST_MEAN = 0.05;

  private OvertimeText() {}

  public static String mean(double hours) {
    return hours < LEAST_MEAN ? "" : Figures.quantity(Words.rounded(hours, 3));
  }

  public static String saving(double hours, double saving) {
    return hours < LEAST_MEAN ? "" : Figures.money(saving);
  }

  /** A part of a cost that is split, to go before its last. */
  public static String part(double cost) {
    return cost > 0 ? ", overtime " + Figures.money(cost) : "";
  }

  public static String hours(double hours) {
    String figure = Figures.quantity(hours);
    return figure + (figure.equals("1") ? " hour" : " hours");
  }

  /** A sentence with a space before it. */
  public static String toBook(double hours, double saving) {
    if (hours <= 0) {
      return "";
    }
    return " Book %s of overtime%s."
        .formatted(
            hours(hours),
            saving > 0 ? ", to save %s beyond its cost".formatted(Figures.money(saving)) : "");
  }

  /** "Changeovers: small (3 hours), tall (1 hour)." */
  public static String changeovers(List<Map.Entry<String, Double>> hoursByFamily) {
    return hoursByFamily.isEmpty()
        ? ""
        : " Changeovers: %s."
            .formatted(
                hoursByFamily.stream()
                    .sorted(Map.Entry.comparingByKey())
                    .map(family -> changeover(family.getKey(), family.getValue()))
                    .collect(Collectors.joining(", ")));
  }

  public static String changeover(String family, double hours) {
    return "%s (%s)".formatted(family, hours(hours));
  }
}
