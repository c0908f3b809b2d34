package relot.exports.vocabulary;

import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import relot.exports.sheets.Ambiguity.Answer;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.sheets.Headings;
import relot.exports.sheets.LayoutReading;
import relot.model.text.Words;

/**
 * What a type, status or flag says of its row, with the words that say so. Where a row's columns
 * differ, the later constant wins: a cancelled invoice is cancelled.
 */
public enum RowKind {
  /** Nothing is said, so the sign decides. */
  PLAIN("item|inventory(item|part)|product"),
  DEMAND(
      "demand|(sumof)?(qty|quantity|units)|sold|actuals?|out|outbound|(goods)?issued?|gigoodsissuedelvy|verkauf|rechnung|lieferung|lieferschein|auftrag|vente|facture"
          + "|(cash|pos|customer|out)?(sales?|(sales?|service)?(orders?|invoice|shipment|delivery(note)?))|salesreceipt|shipped|invoiced|dispatch|itemfulfill?ment"),
  SOLD_AND_RETURNED("(?!)"),
  RETURN(
      "(sales?|customer|core|cash|out|service)?(return(s|ed|receipt|order|authori[sz]ation)?|refund(receipt)?|credit(memo|note)?)"
          + "|"
          + RowKind.OF_A_CORE
          + "|rma|gutschrift|retouren?|ruckgabe|avoir|retour"),
  MANUFACTURED(
      "manufactured?|istmeldung|(assembly|production)?output|production(receipt)?|produced|(assembly)?build|buildassembly"),
  REMANUFACTURED("remanufactured?|refurbished"),
  /** Only in a list of open lots. */
  BOUGHT_CORES("(?!)"),
  STOCK_COUNT("stockcount"),
  RETURNS_COUNT("returnscount"),
  FORECAST("forecasts?"),
  /** A line of its own that takes an earlier sale back. */
  CANCELLATION("(order|invoice|sales?)?cancell?ation|storno|stornierung|reversal"),
  /** A word that the user must explain, unless the row is left out anyway. */
  UNKNOWN("(?!)"),
  /** The row itself no longer counts. */
  CANCELLED("cancel(l?ed)?|void(ed)?|rejected|declined|deleted|failed|storniert|annulee?"),
  /** Neither demand, returns nor production. */
  NONE(
      ".*(purchase|vendor|supplier|transfer|adjust|adjmt|consumption|reconciliation).*|(goods|material)?receipt|materialissue|stockentry"
          + "|scrap(ped)?|writeoff|opening(balance|stock)?|(sales)?quot(e|ation)(sent)?|estimate|draft|[ie]nquiry|proforma(invoice)?"
          + "|budget|plan|bill|glaccount|resource|comment|charge|freight|counting|stocktake|cyclecount"
          + "|einkauf|umlagerung|verbrauch|zugang|abgang|ininvoice|inrefund|(sumof)?(amount|value|revenue)");

  /** Said of rows that count although they look like those of another type. */
  public static final String SEPARATE = "separate";

  public static final String CHOICES =
      "demand, return, sold_and_returned, cancellation, cancelled, manufactured, remanufactured, stock_count, returns_count, forecast, counts or none";

  private static final String OF_A_CORE = "cores?(returns?|returned|receipt|received)|altteil.*";

  /**
   * What rows with this type or status are.
   *
   * @param key as it stands before = in the setting
   */
  public static Question question(String value, String key) {
    BiFunction<String, String, Answer> as =
        (text, kind) -> new Answer(text, "kinds", key + "=" + kind);
    return Question.of(
        "What is a row with %s?".formatted(Words.quoted(value)),
        as.apply("A sale", "demand"),
        as.apply("A return", "return"),
        as.apply("A sale that came back", "sold_and_returned"),
        as.apply("The cancellation of a sale", "cancellation"),
        as.apply("New units made", "manufactured"),
        as.apply("Units remanufactured", "remanufactured"),
        as.apply("A count of the stock", "stock_count"),
        as.apply("A count of the returns", "returns_count"),
        as.apply("A forecast", "forecast"),
        as.apply("Something else: leave it out", "none"));
  }

  @SuppressWarnings("ImmutableEnumChecker") // A pattern is immutable.
  private final Pattern words;

  RowKind(String words) {
    this.words = Pattern.compile(words);
  }

  /** A sign such as + or − folds to nothing, so it stays as it is. */
  public static String folded(String value) {
    String folded = Headings.folded(value);
    return folded.isEmpty() ? value : folded;
  }

  /** What a type column's value says. */
  public static RowKind ofType(String value) {
    String word = folded(value);
    return Stream.of(values())
        .filter(kind -> kind.words.matcher(word).matches())
        .findFirst()
        .orElse(UNKNOWN);
  }

  /** What a status says. Most say only how far a sale has got, as "In production" does. */
  public static RowKind ofStatus(String value) {
    return switch (folded(value).replaceFirst("^wc", "")) {
      case "returned" -> SOLD_AND_RETURNED;
      // The money went back, but the goods may have shipped or not, and come back or not.
      case "refunded" -> UNKNOWN;
      case "return", "credit", "creditmemo", "creditnote" -> RETURN;
      case "draft", "quote", "quotation", "quotationsent", "inquiry", "enquiry" -> NONE;
      default ->
          ofType(value) == CANCELLED || value.matches("(?i)(wc-|order )?cancel.*")
              ? CANCELLED
              : PLAIN;
    };
  }

  /** Whether a type says that cores came back. */
  public static boolean isCore(String value) {
    return folded(value).matches(OF_A_CORE);
  }

  /** Whether a type says that money went back, which goods need not. */
  public static boolean isCredit(String value) {
    return ofType(value) == RETURN && folded(value).matches(".*(credit|refund|gutschrift|avoir).*");
  }

  /** As a reading writes it. */
  public String word() {
    return switch (this) {
      case PLAIN -> "counts";
      case UNKNOWN -> LayoutReading.OPEN;
      default -> Words.lowerCase(this);
    };
  }

  /** The kind that a user has named. */
  public static RowKind told(String word) {
    return Stream.of(values())
        .filter(kind -> folded(kind.word()).equals(folded(word)))
        .findFirst()
        .orElseGet(() -> ofType(word));
  }

  /** A user's word for a kind, as a reading writes it. */
  public static String checked(String word) {
    if (folded(word).equals(SEPARATE)) {
      return SEPARATE;
    }
    if (told(word) == UNKNOWN) {
      throw Meanings.refused("a kind", word, CHOICES);
    }
    return told(word).word();
  }
}
