package relot.exports.vocabulary;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relot.exports.sheets.Headings;

/** What a column of a history can hold, with its usual headings from the surest to the least. */
public enum ColumnRole {
  DATE(
      "date|datum|fecha",
      "(invoice|order|sales?|transaction|posting|movement)date|timestamp|datetime",
      "(billing|pstng)date|buchungsdatum|fakturadatum|budat|fkdat",
      "(document|doc)date|belegdatum",
      "(?!.*(expir|birth|modified|updated|export|print))(.*(?<!up)date|date.+|.+datum)",
      "day",
      "week(start(ing)?|commencing|ending)?|yearweek",
      "month|yearmonth|monat|mois",
      "time",
      "(fiscal|posting)?period",
      "due|(created|ordered|sold|shipped|posted|invoiced|returned)(at|on)|audat|erdat|ds",
      "(calendar|cal|iso|fiscal)?(week|month)(no|nr|number|name)?|cal(endar)?(day|yearmonth|yearweek)|kw|wk|woche|tag|periode|mes|semaine|jour|bucket"),
  ITEM(
      "sku|stockcode|(item|sku|product|part|article|material)(code|id|no|nr|num|number|key|sku)|artikel(nr|nummer)|matnr|(code|ref|reference)(article|produit)"
          + "|(product)?variantsku|(product)?(internalreference|defaultcode)|(seller|merchant)sku|inventory(id|itemcode)",
      "item",
      "product|part|article|artikel|material|produit|producto|articulo|productvariant|productservice|productcodesku",
      "(item|product)name|code",
      "model(no|number|code)?|pn|mpn|asin|ean|gtin|upc|producttitle|items|products|series|uniqueid"),
  QUANTITY(
      ColumnRole.IN_BASE_UNITS,
      "quantity|qty|menge|quantite|cantidad",
      "units|(units|qty|quantity)(sold|ordered|shipped)|(order|ordered|sales|sold|invoice|shipped)(qty|quantity|units)",
      "(billed|invoiced|delivered|delivery|actual|out|productuom)(qty|quantity)|(qty|quantity)(invoiced|delivered|done|out|change|purchased)"
          + "|(qty|quantity)inun(it)?(of)?entry|kwmeng|fkimg|lfimg|(auftrags|liefer|gelieferte|fakt(ura|urierte)?|rechnungs|verkaufs|verkaufte|absatz)menge|mengeinerfassme|absatz|anzahl|stuck|aantal|qte|quantita|pcs|pieces",
      "(?!.*(remain|balance|open|outstanding|stock|hand|avail|return|refund|cancel|back|per|reserv|min|max|forecast|after|price|^in|in$)).*(qty|quantity).*|(net)?itemssold",
      "sales|sold|shipped|shipments|volume|usage|consumption|done|y",
      ColumnRole.OF_A_FORECAST),
  DEMAND("demand|demand(qty|quantity|units)"),
  RETURNS(
      "(returns?|returned)(qty|quantity|units)|(qty|quantity|units)returned",
      "returns?|returned",
      "(rma|credit|credited|refunded)(qty|quantity)|(qty|quantity)(credited|refunded)|retouren(menge)?|retours|(items|cores)returned|corereturns"),
  KIND("kind"),
  /** Fed lines are stored under ids made from it, so no heading may be added. */
  REFERENCE(
      "invoice(id|no|nr|number)?",
      "(order|document|transaction|receipt)(id|no|nr|number)?",
      "ref|reference"),
  ID("movementid"),
  UNIT(
      "uom(code)?|um|units?(ofmeasure(code)?)?|(sales|order|quantity|qty)(unit|uom)|unitofentry|eun|su|me|vrkme|(mengen)?einheit|productuom|erfassungsme|unite(demesure)?|unidad",
      "(base|stock)(unit(ofmeasure)?|uom)|bun|meins"),
  /** How many units one of the row's unit of measure holds. */
  UNIT_SIZE(
      "(qty|quantity|units|pcs)per(unitofmeasure|uom|unit|pack|box|case)|(uom|unit)?conversion(factor)?|(pack|case|box)(size|qty)|casepack"),
  YEAR("(calendar|cal|iso)?year|jahr|annee|ano|yr", ColumnRole.OF_A_FISCAL_YEAR),
  /** Beside a year and a day. */
  MONTH("month(no|nr|number|name)?|monat|mois|mes"),
  RETURN_DATE(
      "(return(ed|s)?|rma|refund|credit(note|memo)?)(date|at|on)|date(of)?return(ed)?|retouren?datum"),
  CANCELLED_QUANTITY("(qty|quantity)cancell?ed|cancell?ed(qty|quantity)"),
  /** The other side of a ledger whose quantity is what went out. */
  QUANTITY_IN("in(qty|quantity)|(qty|quantity)in"),
  /** What was on hand, which only tells whether the item could be sold. */
  STOCK(
      "(closing|ending|end)(stock|inventory|onhand)(qty|quantity|level)?",
      "(opening)?(stock|inventory)(level|onhand)?|(qty|quantity|units)?onhand(qty|quantity)?|instock|(end|lager)?bestand");

  public static final String OF_A_FISCAL_YEAR =
      "(fiscal|financial)(year|yr)|fy|geschaftsjahr|gjahr";

  /** Only where there is no other quantity, so that a forecast beside the sales changes nothing. */
  public static final String OF_A_FORECAST = "(demand|sales)?forecast(qty|quantity|units|demand)?";

  public static final String IN_BASE_UNITS = "basequantity";

  private static final Pattern BASE_QUANTITY =
      Pattern.compile(
          "(?i)(qty|quantity)\\W*(in |as per )?(base|stock uom).*|base\\W*(qty|quantity)");
  private static final Pattern OF_A_LINE =
      Pattern.compile("^(lineitem|(sales?)?orderlines?|invoiceline(s|ids)?|operations)(?=.)");

  @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list of immutable patterns.
  private final List<Pattern> tiers;

  ColumnRole(String... tiers) {
    this.tiers = Arrays.stream(tiers).map(Pattern::compile).toList();
  }

  /** Headings as the roles spell them: "Order Lines/Quantity" is "quantity". */
  public static List<String> plain(List<String> headings) {
    // Elsewhere than beside a stock unit, a stock quantity is what is on hand.
    boolean stockUnit = headings.stream().anyMatch(text -> text.matches("(?i)stock.uom.*"));
    return headings.stream()
        .map(
            heading -> {
              if (heading.chars().noneMatch(Character::isLetter)) {
                return "";
              }
              String folded = Headings.folded(heading);
              return BASE_QUANTITY.matcher(heading).matches()
                      || (stockUnit && folded.equals("stockqty"))
                  ? IN_BASE_UNITS
                  : OF_A_LINE.matcher(folded).replaceFirst("");
            })
        .toList();
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The columns that fit this role, a list for each tier that any fits, the surest first. */
  public Stream<List<Integer>> tiersAmong(List<String> plain) {
    return tiers.stream()
        .map(
            tier ->
                IntStream.range(0, plain.size())
                    .filter(
                        column ->
                            !plain.get(column).isEmpty()
                                && tier.matcher(plain.get(column)).matches())
                    .boxed()
                    .toList())
        .filter(columns -> !columns.isEmpty());
  }

  /** The columns that fit this role best. More than one is a tie. */
  public List<Integer> among(List<String> plain) {
    return tiersAmong(plain).findFirst().orElse(List.of());
  }

  /** 0 for the surest headings, and more for the less sure. */
  public int tierOf(String plain) {
    return IntStream.range(0, tiers.size())
        .filter(tier -> tiers.get(tier).matcher(plain).matches())
        .findFirst()
        .orElse(tiers.size());
  }

  public boolean fits(String plain) {
    return tierOf(plain) < tiers.size();
  }
}
