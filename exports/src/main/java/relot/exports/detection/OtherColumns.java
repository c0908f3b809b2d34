package relot.exports.detection;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import relot.exports.sheets.DataRows;

/** The usual headings of columns that are neither a line's date, nor its item, nor its quantity. */
final class OtherColumns {
  /** The part of the business that a line is of. */
  static final Pattern PLACE =
      Pattern.compile(
          ".*(warehouse|location|region|channel|branch|company).*|(plant|site|store|shop|depot|werk|lager|lagerort|sloc|salesorg)(id|no|nr|code|name|number|key)?");

  /** Who bought, or where. It tells apart two lines that are otherwise the same. */
  static final Pattern PARTY =
      Pattern.compile(
          PLACE
              + "|.*(customer|client|kunde|debitor|(sold|ship|bill|sell)to|country).*"
              + "|(cust|market|territory|dealer|account|buyer|partner|payer|city|email)(id|no|nr|code|name|number|key)?");

  static final Pattern DOCUMENT =
      Pattern.compile(
          "(sales|sd|billing|material|mat|purchase)?(order|document|doc|invoice|voucher|delivery|entry|rma|trans(action)?|beleg|auftrag|rechnung|so|po)"
              + "(id|no|nr|num|number|nummer|ref|reference)?|num|number|ref|reference|vbeln|mblnr");

  private static final Pattern MEASURE =
      Pattern.compile(
          "(net|gross|unit|line|total|sales|list|avg|average|opening|closing)*"
              + "(price|amount|value|revenue|costs?|sales|profit|margin|tax(es)?|vat|discounts?|weight|stock|balance|inventory|onhand|rate|count|orders"
              + "|forecast|budget|actuals?|net|gross|total|in|out|preis|umsatz|betrag|wert)(eur|usd|gbp)?");

  private static final Pattern DETAIL =
      Pattern.compile(
          ".*(date|time|type|status|category|group|family|class|brand|currency|salesperson|salesrep|user|vendor|supplier|carrier|method|terms|priority"
              + "|batch|serial|promo|holiday|weather|address|colou?r|segment|department|days|payment).*"
              + "|(fiscal|iso|calendar)?(year|quarter|month|week(day)?|day(ofweek)?|period)(no|name|number)?|id|row|index|line(no|number)?|pos|position"
              + "|rep|agent|seller|shift|lot|source|state|zip|uom|unit|dow|createdby|name");

  private OtherColumns() {}

  static boolean isKnown(String plain) {
    return DataRows.isCommentHeading(plain)
        || Stream.of(PARTY, DOCUMENT, MEASURE, DETAIL)
            .anyMatch(known -> known.matcher(plain).matches());
  }
}
