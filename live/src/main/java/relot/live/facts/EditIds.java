package relot.live.facts;

import java.time.LocalDate;
import java.util.UUID;
import relot.model.text.Words;

/**
 * The ids of the movements that a planner's edits are sent as. They stay in users' clusters, so the
 * recipes are fixed.
 */
public final class EditIds {
  /** Of a lot that relot has released by itself. */
  public static final String ASSUMED = "assumed/";

  private static final String ACCEPTANCE = "lot/";
  private static final String CHANGE = "lot-change/";
  private static final String FINISH = "lot-finish/";
  private static final String FINISH_AS_EXPECTED = FINISH + "as-expected/";
  private static final String RECEIPT = "receipt/";
  private static final String NO_FORECAST = "no-forecast/";

  private EditIds() {}

  /** One id holds a period's lot, whatever it is changed to. */
  public static String acceptance(String item, LocalDate periodStart, Enum<?> operation) {
    return ACCEPTANCE + "%s/%s/%s".formatted(item, periodStart, Words.lowerCase(operation));
  }

  public static boolean isAcceptance(String id) {
    return id.startsWith(ACCEPTANCE);
  }

  public static String newChange() {
    return CHANGE + UUID.randomUUID();
  }

  public static boolean isChange(String id) {
    return id.startsWith(CHANGE);
  }

  public static String newFinish() {
    return FINISH + UUID.randomUUID();
  }

  /** For a planner's word that a lot is finished, which does not say how many came out good. */
  public static String newFinishAsExpected() {
    return FINISH_AS_EXPECTED + UUID.randomUUID();
  }

  public static boolean isFinishAsExpected(String id) {
    return id.startsWith(FINISH_AS_EXPECTED);
  }

  /** Such a report stands in for the ERP's, which may yet come. */
  public static boolean isFinish(String id) {
    return id.startsWith(FINISH);
  }

  /** Of an entry of an item's {@code receipts}, or of its cores on order. */
  public static String receipt(Fact.Kind kind, LocalDate since, LocalDate due) {
    return RECEIPT + (kind == Fact.Kind.RECEIPT ? "" : "cores/") + since + "/" + due;
  }

  public static boolean isReceipt(String id) {
    return id.startsWith(RECEIPT);
  }

  /** Whether a lot's id is one of relot's own, which mean nothing to a planner. */
  public static boolean isOwnLot(String id) {
    return isAcceptance(id) || id.startsWith(ASSUMED) || isReceipt(id);
  }

  /** A forecast under this id says that the period has none of the planner's own. */
  public static String noForecast(String item, LocalDate periodStart) {
    return NO_FORECAST + item + "/" + periodStart;
  }

  public static boolean isNoForecast(String id) {
    return id.startsWith(NO_FORECAST);
  }

  /**
   * A booking under this id stands in place of a row of the listed sales orders. One order may have
   * several deliveries.
   */
  public static String listedOrder(String item, Statement.OpenOrder row) {
    return "order/%s/%s/%s/%s".formatted(item, row.number(), row.due(), row.quantity());
  }
}
