package relot.replanner;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import relot.model.input.PeriodCalendar;
import relot.planning.history.Quantities;
import relot.schemas.avro.replanner.EntryKind;
import relot.schemas.avro.replanner.EntrySource;
import relot.schemas.avro.replanner.JournalEntry;
import relot.schemas.avro.replanner.PlannedIn;
import relot.schemas.avro.replanner.SummedEntry;

/**
 * A movement or an assumed lot at its true instant, or a day's like movements summed.
 *
 * @param largest the largest of its movements
 * @param plannedIn of an assumed lot
 * @param sentAt of a forecast, until its period has been added up
 * @param due of an order or a receipt, and of its assumed arrival
 */
@RecordBuilder
record JournalLine(
    Instant time,
    LocalDate day,
    EntryKind kind,
    double quantity,
    EntrySource source,
    int movements,
    double largest,
    @Nullable PlannedIn plannedIn,
    @Nullable Instant sentAt,
    @Nullable LocalDate due)
    implements JournalLineBuilder.With {
  static JournalLine of(Instant filed, JournalEntry stored, ZoneId zone) {
    Instant time =
        stored.getLocalTime()
            ? LocalDateTime.ofInstant(filed, ZoneOffset.UTC).atZone(zone).toInstant()
            : filed;
    double quantity = stored.getQuantity();
    return new JournalLine(
        time,
        LocalDate.ofInstant(time, zone),
        stored.getKind(),
        quantity,
        stored.getSource(),
        1,
        quantity,
        stored.getPlannedIn(),
        stored.getSentAt(),
        stored.getDue());
  }

  static JournalLine of(SummedEntry stored, ZoneId zone) {
    return new JournalLine(
        stored.getTime(),
        LocalDate.ofInstant(stored.getTime(), zone),
        stored.getKind(),
        stored.getQuantity(),
        stored.getSource(),
        stored.getMovements(),
        Objects.requireNonNullElse(stored.getLargest(), stored.getQuantity()),
        stored.getPlannedIn(),
        null,
        stored.getDue());
  }

  /**
   * By time. A count takes in the movements of its own instant, except at midnight, where those are
   * most likely bare dates for the day to come. Lots follow the count they were planned from.
   */
  static Comparator<JournalLine> order(ZoneId zone) {
    return Comparator.comparing(JournalLine::time).thenComparingInt(entry -> entry.rank(zone));
  }

  SummedEntry toRecord() {

    return new SummedEntry(
        time, kind, quantity, source, movements, movements > 1 ? largest : null, plannedIn, due);
  }

  JournalLine plus(JournalLine later) {
    return with()
        .quantity(Quantities.tidy(quantity + later.quantity))
        .movements(movements + later.movements)
        .largest(Math.max(largest, later.largest))
        .build();
  }

  JournalLine movedTo(JournalLine other, double part) {
    return with().time(other.time).day(other.day).quantity(part).largest(part).build();
  }

  JournalLine less(double taken) {
    return withQuantity(Quantities.tidy(quantity - taken));
  }

  /** One that no movement stands for. */
  static JournalLine on(
      LocalDate day,
      ZoneId zone,
      EntryKind kind,
      double quantity,
      EntrySource source,
      LocalDate due) {
    return new JournalLine(
        day.atStartOfDay(zone).toInstant(),
        day,
        kind,
        quantity,
        source,
        0,
        quantity,
        null,
        null,
        due);
  }

  /** A lot, dated at its start, that arrives later. A receipt is one that was started before. */
  boolean isLotOrder() {
    return kind == EntryKind.MANUFACTURING_ORDER
        || kind == EntryKind.REMANUFACTURING_ORDER
        || kind == EntryKind.RECEIPT;
  }

  /** Whether it can take an assumed order's place: an order, or a report that nothing was made. */
  boolean standsForAnOrder() {
    return isLotOrder() || (isReport() && quantity == 0);
  }

  /** The kind that reports it as done. */
  EntryKind operation() {
    return switch (kind) {
      case MANUFACTURING_ORDER -> EntryKind.MANUFACTURED;
      case REMANUFACTURING_ORDER -> EntryKind.REMANUFACTURED;
      default -> kind;
    };
  }

  boolean isCount() {
    return kind == EntryKind.STOCK_COUNT || kind == EntryKind.RETURNS_COUNT;
  }

  boolean isLot() {
    return kind == EntryKind.MANUFACTURED || kind == EntryKind.REMANUFACTURED;
  }

  boolean isReport() {
    return (isLot() || kind == EntryKind.DISPOSED) && !isAssumed();
  }

  /** Most likely it then came with a date and no time. */
  boolean isAtMidnight(ZoneId zone) {
    return LocalTime.ofInstant(time, zone).equals(LocalTime.MIDNIGHT);
  }

  boolean isHistory() {
    return source == EntrySource.HISTORY;
  }

  boolean isAssumed() {
    return source == EntrySource.PLAN;
  }

  /** A booking or a forecast, which only says what may come. */
  boolean isExpectation() {
    return kind == EntryKind.ORDER || isForecast();
  }

  boolean isForecast() {
    return kind == EntryKind.FORECAST;
  }

  /** Whether it says what happened. */
  boolean isRecord() {
    return !isAssumed() && !isExpectation() && !isLotOrder();
  }

  /**
   * Whether it is an assumed lot, and its period has a start of its operation that its plan did not
   * see.
   */
  boolean isReplacedBy(List<JournalLine> starts, PeriodCalendar calendar) {
    if (!isAssumed()) {
      return false;
    }
    long period = calendar.indexOf(day);
    PlannedIn plan =
        plannedIn != null
            ? plannedIn
            : new PlannedIn(calendar.startOf(period), calendar.startOf(period + 1), 0);
    return starts.stream()
            .filter(
                start ->
                    start.operation() == operation()
                        && (!isLotOrder() || start.standsForAnOrder())
                        && !start.time.isBefore(plan.getOpensAt())
                        && start.time.isBefore(plan.getClosesAt()))
            .mapToInt(JournalLine::movements)
            .sum()
        > plan.getReportsSeen();
  }

  /**
   * The same, except that an order after a count of the stock is a further lot. The count has taken
   * this one in, and its returns stay used.
   */
  boolean isReplacedBy(
      List<JournalLine> starts, NavigableSet<Instant> counts, PeriodCalendar calendar) {
    Instant counted = isAssumed() && isLot() ? counts.higher(time) : null;
    return isReplacedBy(
        counted == null
            ? starts
            : starts.stream()
                .filter(start -> !start.isLotOrder() || start.time.isBefore(counted))
                .toList(),
        calendar);
  }

  static NavigableSet<Instant> stockCountsIn(List<JournalLine> entries) {
    return entries.stream()
        .filter(entry -> entry.kind == EntryKind.STOCK_COUNT)
        .map(JournalLine::time)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private int rank(ZoneId zone) {
    if (isCount()) {
      return isAtMidnight(zone) ? -1 : 1;
    }
    return isAssumed() ? 2 : 0;
  }
}
