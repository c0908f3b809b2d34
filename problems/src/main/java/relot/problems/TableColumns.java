package relot.problems;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import relot.exports.sheets.Headings;
import relot.exports.sheets.SourceLine;
import relot.exports.sheets.Table;
import relot.model.text.Words;
import relot.problems.units.Dimension;
import relot.problems.units.UnitReader;

/**
 * Matches the headings of a table or an item master to the keys of a problem file.
 *
 * @param suspected the keys that an unknown heading may not resemble
 */
record TableColumns(List<String> keys, List<String> suspected) {
  private static final List<String> FOR_ALL_PERIODS =
      List.of(
          "manufacturing.lead_time",
          "remanufacturing.lead_time",
          "core_purchase.lead_time",
          "shortage.fill_rate");

  /** A table may have columns such as "Lot" or "Disposal", which are passed over. */
  static final TableColumns OF_PERIODS =
      new TableColumns(
          perPeriodKeys(),
          perPeriodKeys().stream()
              .filter(key -> !key.matches(".*lot.*|receipts|disposal.*|overtime.*|core_purchase.*"))
              .toList());

  static final TableColumns OF_ITEMS =
      new TableColumns(
          itemKeys(),
          itemKeys().stream()
              .filter(
                  key ->
                      !key.matches(
                          "line|family|replaces|ends|overtime.*|core_purchase.*|returns_from_sales.*"))
              .toList());

  private static final Map<String, String> KEYS_BY_FOLDED =
      OF_ITEMS.keys.stream().collect(Collectors.toMap(Headings::folded, key -> key));
  private static final Pattern WORD_END = Pattern.compile("(?<=\\p{L})\\P{L}");
  private static final int LONGEST_KEY = 40;

  int countKnown(List<String> headings, Map<String, String> named) {
    return (int) headings.stream().filter(heading -> keyOf(heading, named).isPresent()).count();
  }

  /** The column of each key. A heading that looks like a mistyped key is an error. */
  Map<String, Integer> in(Table table, Map<String, String> named) {
    SourceLine header = table.place(table.header());
    List<String> headings = table.headings();
    named.forEach(
        (key, heading) -> {
          if (!(keys.contains(key) || key.startsWith("#"))
              || Headings.indexOf(heading, headings) < 0) {
            throw header.error(
                "columns takes %s from %s, but one of them does not exist. Give a key such as %s, and one of the headings %s."
                    .formatted(
                        key,
                        Words.quoted(heading),
                        Words.nearest(key, keys).orElseThrow(),
                        Words.listed(headings)));
          }
        });
    var columns = new LinkedHashMap<String, Integer>();
    for (int column = 0; column < headings.size(); column++) {
      String heading = headings.get(column);

      Optional<String> key = keyOf(heading, named);
      if (key.isPresent() && columns.put(key.get(), column) != null) {
        throw header.error("two columns give " + key.get() + ". Keep one of them.");
      }
      if (key.isEmpty() && !named.containsValue(heading) && !intended(heading).isEmpty()) {
        throw header.error(
            "unknown column %s. Did you mean %s? If it is not meant to be read, start its heading with #."
                .formatted(Words.quoted(heading), Words.either(intended(heading))));
      }
    }
    return columns;
  }

  /** The columns that hold no key, and that nobody has said to pass over. */
  List<Integer> unexplained(List<String> headings, Map<String, String> named) {
    return IntStream.range(0, headings.size())
        .filter(
            column -> {
              String heading = headings.get(column);
              return !heading.isEmpty()
                  && !heading.startsWith("#")
                  && !named.containsValue(heading)
                  && keyOf(heading, named).isEmpty();
            })
        .boxed()
        .toList();
  }

  private Optional<String> keyOf(String heading, Map<String, String> named) {
    for (Map.Entry<String, String> entry : named.entrySet()) {
      if (named.containsValue(heading)
          ? entry.getValue().equals(heading)
          : Headings.indexOf(entry.getValue(), List.of(heading)) == 0) {
        return Optional.of(entry.getKey()).filter(key -> !key.startsWith("#"));
      }
    }
    if (heading.startsWith("#")) {
      return Optional.empty();
    }
    // A unit may follow without brackets, as in "Demand per month".
    return keyNamed(heading)
        .or(
            () ->
                WORD_END
                    .matcher(Words.shortened(heading, LONGEST_KEY))
                    .results()
                    .flatMap(
                        end ->
                            keyNamed(heading.substring(0, end.start()))
                                .filter(key -> Dimension.of(key) != Dimension.NONE)
                                .filter(key -> UnitReader.isUnit(heading.substring(end.start())))
                                .stream())
                    .findFirst());
  }

  private Optional<String> keyNamed(String name) {
    String folded = Headings.folded(name).replaceFirst("^(demand|returns)mean$", "$1");
    return Optional.ofNullable(KEYS_BY_FOLDED.get(folded)).filter(keys::contains);
  }

  /** The keys that an unknown heading is a slip for, or a part of. */
  private List<String> intended(String heading) {
    String folded = Headings.folded(heading);
    if (folded.length() < 2 || heading.startsWith("#")) {
      return List.of();
    }
    if (folded.matches(
        "(qty|quantity|stock|units)?(onhand|instock)(qty|quantity)?|(current)?(stock|inventory)")) {
      return keys.stream().filter("opening_stock.serviceable"::equals).toList();
    }
    Optional<String> slip = Words.misspelt(heading, suspected);
    if (slip.isPresent()) {
      return List.of(slip.get());
    }
    return suspected.stream()
        .filter(key -> !key.matches("(demand|returns)\\..*"))
        .filter(
            key -> {
              String section = Headings.folded(key.replaceFirst("\\..*", ""));
              return folded.startsWith(section) || Headings.folded(key).endsWith(folded);
            })
        .toList();
  }

  private static List<String> perPeriodKeys() {
    var keys =
        new ArrayList<>(
            List.of(
                "demand",
                "demand_sd",
                "returns",
                "returns_sd",
                "capacity",
                "overtime.limit",
                "overtime.cost",
                "receipts"));
    for (String section :
        List.of("manufacturing", "remanufacturing", "shortage", "disposal", "core_purchase")) {
      Keys.of(section).forEach(key -> keys.add(section + "." + key));
    }
    PeriodKey.OF_PERIOD.forEach(key -> keys.add(key.path()));
    keys.removeAll(FOR_ALL_PERIODS);
    for (String flow : List.of("demand", "returns")) {
      for (String family : List.of("normal", "poisson", "negative_binomial")) {
        Keys.of(family).forEach(key -> keys.add(flow + "." + family + "." + key));
      }
    }
    return List.copyOf(keys);
  }

  private static List<String> itemKeys() {
    var keys = new ArrayList<>(perPeriodKeys());
    keys.addAll(FOR_ALL_PERIODS);
    keys.addAll(
        List.of(
            "periods",
            "timing",
            "whole_units",
            "scenarios",
            "seed",
            "production",
            "study",
            "after_horizon",
            "line",
            "family",
            "replaces",
            "ends"));
    for (String section :
        List.of("opening_stock", "first_period", "calendar", "returns_from_sales")) {
      Keys.of(section).forEach(key -> keys.add(section + "." + key));
    }
    keys.remove("calendar.closed");
    return List.copyOf(keys);
  }
}
