package relot.problems;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relot.exports.vocabulary.Meanings;

/** Every key that a problem file may hold. */
public final class Keys {
  static final List<String> DISTRIBUTIONS =
      List.of("normal", "poisson", "negative_binomial", "discrete");

  private static final List<String> TOP =
      Stream.concat(
              words(
                  "item periods timing demand returns first_period manufacturing remanufacturing"
                      + " capacity shortage opening_stock whole_units calendar scenarios seed table"
                      + " history production study items after_horizon receipts disposal line"
                      + " capacity_changes overtime families family core_purchase returns_from_sales"
                      + " replaces ends")
                  .stream(),
              PeriodKey.OF_PERIOD.stream().map(key -> key.path().replaceFirst("\\..*", "")))
          .distinct()
          .toList();
  private static final List<String> OPERATION =
      Stream.concat(
              PeriodKey.OF_OPERATION.stream().map(PeriodKey::name),
              Stream.of("lead_time", "firm_lots"))
          .toList();

  private static final List<String> SHEET =
      words("file sheet columns date_order decimal delimiter encoding");

  private static final Map<String, List<String>> BY_SECTION =
      Map.ofEntries(
          Map.entry("", TOP),
          Map.entry("demand", DISTRIBUTIONS),
          Map.entry("returns", DISTRIBUTIONS),
          Map.entry("returns_from_sales", words("share delay")),
          Map.entry("normal", words("mean sd")),
          Map.entry("poisson", words("mean")),
          Map.entry("negative_binomial", words("mean sd")),
          Map.entry("discrete", words("values probabilities")),
          Map.entry("first_period", words("demand returns")),
          Map.entry("manufacturing", OPERATION),
          Map.entry("remanufacturing", OPERATION),
          Map.entry("opening_stock", words("serviceable returns")),
          Map.entry("shortage", words("backlog_cost lost_sale_cost fill_rate")),
          Map.entry("disposal", words("unit_cost")),
          Map.entry("core_purchase", words("unit_cost limit lead_time on_order")),
          Map.entry("calendar", words("period start zone working_days closed")),
          Map.entry("overtime", words("limit cost")),
          Map.entry("table", SHEET),
          Map.entry("closed", SHEET),
          Map.entry("items", SHEET),
          Map.entry(
              "history",
              Stream.of(SHEET, Meanings.KEYS, List.of("reading")).flatMap(List::stream).toList()));

  private static final Map<String, List<String>> OF_AMOUNTS =
      PeriodKey.OF_PERIOD.stream()
          .collect(
              Collectors.groupingBy(
                  PeriodKey::section, Collectors.mapping(PeriodKey::name, Collectors.toList())));

  /** Lists of the first periods' values, which may be short and have gaps. */
  static final Set<String> HAPPEN_ONCE =
      Set.of(
          "receipts",
          "manufacturing.firm_lots",
          "remanufacturing.firm_lots",
          "core_purchase.on_order");

  private Keys() {}

  /** The keys of the section at a path; "" is the top of the file. */
  public static List<String> of(String path) {
    if (path.startsWith("families.")) {
      return words("setup_time setup_cost");
    }
    if (path.startsWith("capacity_changes")) {
      return words("from through capacity");
    }
    String section = path.substring(path.lastIndexOf('.') + 1);
    return BY_SECTION.getOrDefault(section, OF_AMOUNTS.getOrDefault(section, List.of()));
  }

  /**
   * The sections and the key that a column's name joins with "_" or ".", or else the name alone.
   */
  public static List<String> pathOf(String column) {
    return pathsUnder("", column.replace('.', '_')).findFirst().orElse(List.of(column));
  }

  private static Stream<List<String>> pathsUnder(String section, String rest) {
    return of(section).contains(rest)
        ? Stream.of(List.of(rest))
        : of(section).stream()
            .filter(key -> rest.startsWith(key + "_"))
            .flatMap(
                key ->
                    pathsUnder(key, rest.substring(key.length() + 1))
                        .map(below -> Stream.concat(Stream.of(key), below.stream()).toList()));
  }

  /** An empty cell for such a key must not pass for its default, 0. */
  public static boolean isCostOrTime(String path) {
    return path.matches("(re)?manufacturing\\..*_(cost|time)|holding_cost\\..*");
  }

  /** The paths at which a key belongs, for one that was written somewhere else. */
  static List<String> homesOf(String key) {
    Stream<String> nested =
        TOP.stream().filter(top -> of(top).contains(key)).map(top -> top + "." + key);
    return TOP.contains(key) ? List.of(key) : nested.toList();
  }

  private static List<String> words(String spaced) {
    return List.of(spaced.split(" "));
  }
}
