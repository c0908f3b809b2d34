package relot.replanner;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import relot.model.input.PeriodCalendar;
import relot.schemas.avro.replanner.EntryKind;
import relot.schemas.avro.replanner.EntrySource;
import relot.schemas.avro.replanner.JournalEntry;
import relot.schemas.avro.replanner.PlannedIn;
import relot.schemas.avro.replanner.SummedEntry;
import relot.solvers.rolling.Quantities;

/**
 * A movement or an assumed lot at its true instant, or a day's like movements summed.
 *
 * @param largest the largest of its movements
 * @param plannedIn of an assumed lot
 * @param sentAt of a forecast, until its period has been added up
 */
record Entry(
    Instant time,
    LocalDate day,
    EntryKind kind,
    double quantity,
    EntrySource source,
    int movements,
    double largest,
    @Nullable PlannedIn plannedIn,
    @Nullable Instant sentAt) {
  static Entry of(Instant filed, JournalEntry stored, ZoneId zone) {
    Instant time =
        stored.getLocalTime()
            ? LocalDateTime.ofInstant(filed, ZoneOffset.UTC).atZone(zone).toInstant()
            : filed;
    double quantity = stored.getQuantity();
    return new Entry(
        time,
        LocalDate.ofInstant(time, zone),
        stored.getKind(),
        quantity,
        stored.getSource(),
        1,
        quantity,
        stored.getPlannedIn(),
        stored.getSentAt());
  }

  static Entry of(SummedEntry stored, ZoneId zone) {
    return new Entry(
        stored.getTime(),
        LocalDate.ofInstant(stored.getTime(), zone),
        stored.getKind(),
        stored.getQuantity(),
        stored.getSource(),
        stored.getMovements(),
        Objects.requireNonNullElse(stored.getLargest(), stored.getQuantity()),
        stored.getPlannedIn(),
        null);
  }

  /**
   * By time. A count takes in the movements of its own instant, except at midnight, where those are
   * most likely bare dates for the day to come. Lots follow the count they were planned from.
   */
  static Comparator<Entry> order(ZoneId zone) {
    return Comparator.comparing(Entry::time).thenComparingInt(entry -> entry.rank(zone));
  }

  SummedEntry toRecord() {

    return new SummedEntry(
        time, kind, quantity, source, movements, movements > 1 ? largest : null, plannedIn);
  }

  Entry plus(Entry later) {
    return new Entry(
        time,
        day,
        kind,
        Quantities.tidy(quantity + later.quantity),
        source,
        movements + later.movements,
        Math.max(largest, later.largest),
        plannedIn,
        sentAt);
  }

  Entry movedTo(Entry other, double part) {
    return new Entry(other.time, other.day, kind, part, source, movements, part, plannedIn, sentAt);
  }

  Entry less(double taken) {
    return new Entry(
        time,
        day,
        kind,
        Quantities.tidy(quantity - taken),
        source,
        movements,
        largest,
        plannedIn,
        sentAt);
  }

  boolean isCount() {
    return kind == EntryKind.STOCK_COUNT || kind == EntryKind.RETURNS_COUNT;
  }

  boolean isLot() {
    return kind == EntryKind.MANUFACTURED || kind == EntryKind.REMANUFACTURED;
  }

  boolean isReport() {
    return isLot() && !isAssumed();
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
    return !isAssumed() && !isExpectation();
  }

  /**
   * Whether it is an assumed lot, and its period has a report of its operation that its plan did
   * not see.
   */
  boolean isReplacedBy(List<Entry> reports, PeriodCalendar calendar) {
    if (!isAssumed()) {
      return false;
    }
    long period = calendar.indexOf(day);
    PlannedIn plan =
        plannedIn != null
            ? plannedIn
            : new PlannedIn(calendar.startOf(period), calendar.startOf(period + 1), 0);
    return reports.stream()
            .filter(
                report ->
                    report.kind == kind
                        && !report.time.isBefore(plan.getOpensAt())
                        && report.time.isBefore(plan.getClosesAt()))
            .mapToInt(Entry::movements)
            .sum()
        > plan.getReportsSeen();
  }

  private int rank(ZoneId zone) {
    if (isCount()) {
      return isAtMidnight(zone) ? -1 : 1;
    }
    return isAssumed() ? 2 : 0;
  }
}
