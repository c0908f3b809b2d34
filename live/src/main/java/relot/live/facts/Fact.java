package relot.live.facts;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import relot.planning.history.Quantities;

/**
 * A movement or an assumed lot at its true instant, or a day's like movements summed.
 *
 * @param largest the largest of its movements
 * @param id of a movement, unless it is summed
 * @param lot the id of the lot that it names, or ""
 * @param finishes whether a report ends its lot, however much is left
 * @param due of an order or a receipt, and of its presumed arrival
 * @param sentAt null if an early version filed it
 * @param plannedIn of an assumed lot
 * @param by who entered it, or ""
 */
@RecordBuilder
public record Fact(
    Instant time,
    LocalDate day,
    Kind kind,
    double quantity,
    Origin origin,
    int movements,
    double largest,
    String id,
    String lot,
    boolean finishes,
    @Nullable LocalDate due,
    @Nullable Instant sentAt,
    @Nullable PlannedIn plannedIn,
    String by)
    implements FactBuilder.With {
  /**
   * What it says. A receipt is a lot that was started before the item was registered. Purchases are
   * of cores.
   */
  public enum Kind {
    DEMAND,
    RETURN,
    MANUFACTURED,
    REMANUFACTURED,
    STOCK_COUNT,
    RETURNS_COUNT,
    ORDER,
    FORECAST,
    MANUFACTURING_ORDER,
    REMANUFACTURING_ORDER,
    DISPOSED,
    RECEIPT,
    PURCHASE_ORDER,
    PURCHASED,
    /** Whether there was any stock on its day, as an export's column has it. */
    IN_STOCK,
    /** Its quantity is the number of days, from its own, on which the item could not be sold. */
    OUT_OF_STOCK,
    /** A planner's figure for the demand of its past period. */
    TRUE_DEMAND
  }

  /** Who says so. */
  public enum Origin {
    REPORTED,
    /** A sales export, whose lines from before the opening stock only teach the forecast. */
    HISTORY,
    /** relot, which assumes a lot or presumes its arrival. */
    PLAN,
    /** What was said of a lot before a later movement with the same id. */
    SUPERSEDED
  }

  /**
   * The period that a lot was planned in, which no later calendar changes.
   *
   * @param startsSeen how many reports and orders of its operation in that period the plan knew of
   */
  public record PlannedIn(Instant opensAt, Instant closesAt, int startsSeen) {}

  public static Fact of(Instant time, ZoneId zone, Kind kind, double quantity, Origin origin) {
    return new Fact(
        time,
        LocalDate.ofInstant(time, zone),
        kind,
        quantity,
        origin,
        1,
        quantity,
        "",
        "",
        false,
        null,
        null,
        null,
        "");
  }

  /** The instant of a time, which if it is local is what the clock showed, read in UTC. */
  public static Instant instantOf(Instant time, boolean local, ZoneId zone) {
    return local ? LocalDateTime.ofInstant(time, ZoneOffset.UTC).atZone(zone).toInstant() : time;
  }

  public static Comparator<Fact> order(ZoneId zone) {
    return Comparator.comparing(Fact::time).thenComparing(fact -> fact.turn(zone));
  }

  /** Its place among the facts of its instant. */
  public Turn turn(ZoneId zone) {
    if (isCount()) {
      return isAtMidnight(zone) ? Turn.MORNING_COUNT : Turn.COUNT;
    }
    return isAssumed() ? Turn.ASSUMED : Turn.MOVEMENT;
  }

  public Fact movedTo(Fact other, double part) {
    return with().time(other.time).day(other.day).quantity(part).largest(part).build();
  }

  public Fact less(double taken) {
    return withQuantity(Quantities.tidy(quantity - taken));
  }

  /** A lot, dated at its start, that arrives later. */
  public boolean isLotOrder() {
    return kind == Kind.MANUFACTURING_ORDER
        || kind == Kind.REMANUFACTURING_ORDER
        || kind == Kind.PURCHASE_ORDER
        || kind == Kind.RECEIPT;
  }

  /** Whether the item's own terms say that it is under way, since before they were given. */
  public boolean isReceipt() {
    return EditIds.isReceipt(id) || kind == Kind.RECEIPT;
  }

  public boolean isCount() {
    return kind == Kind.STOCK_COUNT || kind == Kind.RETURNS_COUNT;
  }

  /** Finished units. */
  public boolean isOutput() {
    return kind == Kind.MANUFACTURED || kind == Kind.REMANUFACTURED;
  }

  public boolean isReport() {
    return (isOutput() || kind == Kind.DISPOSED || kind == Kind.PURCHASED) && !isAssumed();
  }

  /** Most likely it then came with a date and no time. */
  public boolean isAtMidnight(ZoneId zone) {
    return LocalTime.ofInstant(time, zone).equals(LocalTime.MIDNIGHT);
  }

  public boolean isHistory() {
    return origin == Origin.HISTORY;
  }

  public boolean isAssumed() {
    return origin == Origin.PLAN;
  }

  public boolean isSuperseded() {
    return origin == Origin.SUPERSEDED;
  }

  /** A booking or a forecast, which only says what may come. */
  public boolean isExpectation() {
    return kind == Kind.ORDER || isForecast();
  }

  public boolean isForecast() {
    return kind == Kind.FORECAST;
  }

  /** Whether it only says how past sales are to be learned from. */
  public boolean isOfPastDemand() {
    return kind == Kind.IN_STOCK || kind == Kind.OUT_OF_STOCK || kind == Kind.TRUE_DEMAND;
  }

  /** Whether it says what happened. */
  public boolean isRecord() {
    return !isAssumed()
        && !isSuperseded()
        && !isExpectation()
        && !isLotOrder()
        && !isOfPastDemand();
  }

  /**
   * Whether it is a planner's or the ERP's word on a lot, which counts even once it is superseded.
   */
  public boolean releases() {
    return !isAssumed() && (isLotOrder() || (isReport() && EditIds.isAcceptance(id)));
  }
}
