package relot.model.internal.history;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What a column of a history can hold, with its usual headings from the surest to the least. */
enum ColumnRole {
  DATE(
      "date|datum|fecha",
      "(invoice|order|sales?|transaction|posting|movement)date|timestamp|datetime",
      ".*(?<!up)date|date.+|.+datum",
      "day",
      "week(start(ing)?|commencing|ending)?|yearweek",
      "month|yearmonth|monat|mois",
      "time",
      "period"),
  ITEM(
      "item|sku|stockcode|(item|sku|product|part|article|material)(code|id|no|nr|num|number)|artikel(nr|nummer)",
      "product|part|article|artikel|material|produit",
      "(item|product)name|code"),
  QUANTITY(
      "quantity|qty|menge|quantite|cantidad",
      "units|(units|qty|quantity)(sold|ordered|shipped)|(order|ordered|sales|sold|invoice|shipped)(qty|quantity|units)"),
  DEMAND("demand|demand(qty|quantity|units)"),
  RETURNS("returns?|returned|(returns?|returned)(qty|quantity|units)|(qty|quantity|units)returned"),
  KIND("kind", "(movement|transaction)?type"),
  REFERENCE(
      "invoice(id|no|nr|number)?",
      "(order|document|transaction|receipt)(id|no|nr|number)?",
      "ref|reference"),
  ID("movementid");

  @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list of immutable patterns.
  private final List<Pattern> tiers;

  ColumnRole(String... tiers) {
    this.tiers = Arrays.stream(tiers).map(Pattern::compile).toList();
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The columns whose folded headings fit this role best. More than one is a tie. */
  List<Integer> among(List<String> folded) {
    return tiers.stream()
        .map(
            tier ->
                IntStream.range(0, folded.size())
                    .filter(column -> tier.matcher(folded.get(column)).matches())
                    .boxed()
                    .toList())
        .filter(columns -> !columns.isEmpty())
        .findFirst()
        .orElse(List.of());
  }
}
