package relot.replanner;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.model.Lots;
import relot.model.input.PeriodCalendar;
import relot.model.input.Template;
import relot.planning.history.ClosedPeriod;
import relot.planning.history.DaySpan;
import relot.schemas.avro.replanner.EntryKind;

/**
 * An item at one moment of its open period.
 *
 * @param present whether the moment is the wall clock's, and not one of a replay
 * @param counted the entries that have happened by then
 */
record Snapshot(
    ItemHistory history,
    long open,
    Instant at,
    boolean present,
    List<JournalLine> counted,
    StockAccount stock) {

  private static final int USUAL_PERIODS = 13;

  /** A movement counts from its day on, and an assumed lot from its moment. */
  static Snapshot at(
      Instant moment,
      boolean present,
      Template template,
      ItemHistory history,
      @Nullable LocalDate stockFrom) {
    LocalDate today = LocalDate.ofInstant(moment, template.calendar().zone());
    List<JournalLine> counted =
        history.entries().stream()
            .filter(
                entry ->
                    entry.isAssumed() ? entry.time().isBefore(moment) : !entry.day().isAfter(today))
            .toList();
    long open = template.calendar().indexOf(today);
    return new Snapshot(
        history,
        open,
        moment,
        present,
        counted,
        new StockAccount(template, counted, today, stockFrom));
  }

  /**
   * A replay plans as a period opens, as the backtest does, and again at a count in it.
   *
   * @param caughtUpOn whether later periods have closed too, so that no later count may be seen
   */
  static Snapshot replayed(
      long open,
      boolean caughtUpOn,
      Template template,
      ItemHistory history,
      @Nullable LocalDate stockFrom) {
    Instant opened = template.calendar().startOf(open);
    Instant limit = caughtUpOn ? opened.plusMillis(1) : template.calendar().startOf(open + 1);
    List<JournalLine> entries = history.entries();
    int end = 0;
    Instant moment = opened;
    for (int at = 0; at < entries.size() && entries.get(at).time().isBefore(limit); at++) {
      JournalLine entry = entries.get(at);
      if (entry.time().isBefore(opened) || entry.isCount()) {
        end = at + 1;
        moment = entry.time().isBefore(opened) ? opened : entry.time();
      }
    }
    List<JournalLine> counted = entries.subList(0, end);
    return new Snapshot(
        history,
        open,
        moment,
        false,
        counted,
        new StockAccount(
            template, counted, LocalDate.ofInstant(moment, template.calendar().zone()), stockFrom));
  }

  PeriodCalendar calendar() {
    return history.calendar();
  }

  LocalDate today() {
    return LocalDate.ofInstant(at, calendar().zone());
  }

  DaySpan days() {
    return DaySpan.of(calendar(), open);
  }

  /** What has been counted in the open period. */
  Stream<JournalLine> soFar() {
    DaySpan days = days();
    return counted.stream().filter(entry -> days.holds(entry.day()));
  }

  double soFar(EntryKind kind) {
    return soFar().filter(entry -> entry.kind() == kind).mapToDouble(JournalLine::quantity).sum();
  }

  /** How many reports and orders of an operation it knows of in the open period. */
  int startsSeen(EntryKind operation) {
    return startsIn(open, operation).mapToInt(JournalLine::movements).sum();
  }

  /** The lots that take a period's line time: assumed, ordered, or reported as made at once. */
  Lots startedIn(long period) {
    return new Lots(
        started(period, EntryKind.MANUFACTURED), started(period, EntryKind.REMANUFACTURED));
  }

  /** Orders and receipts whose start lies ahead. */
  List<JournalLine> ordersAhead() {
    List<JournalLine> orders = history.starts().stream().filter(JournalLine::isLotOrder).toList();
    Set<JournalLine> begun = Collections.newSetFromMap(new IdentityHashMap<>());
    counted.stream().filter(JournalLine::isLotOrder).forEach(begun::add);
    return orders.stream().filter(order -> !begun.contains(order)).toList();
  }

  /** Soonest first, with the orders that have yet to start. */
  List<OpenLots.UnderWay> underWay() {
    return Stream.concat(
            stock.underWay().stream(), ordersAhead().stream().map(OpenLots.UnderWay::of))
        .sorted(Comparator.comparing(OpenLots.UnderWay::due))
        .toList();
  }

  private double started(long period, EntryKind operation) {
    Stream<JournalLine> assumed =
        period == open
            ? soFar().filter(entry -> entry.isAssumed() && entry.operation() == operation)
            : Stream.empty();
    return Stream.concat(assumed, startsIn(period, operation))
        .mapToDouble(JournalLine::quantity)
        .sum();
  }

  private Stream<JournalLine> startsIn(long period, EntryKind operation) {
    return history.starts().stream()
        .filter(
            start -> start.operation() == operation && calendar().indexOf(start.day()) == period)
        .filter(start -> start.standsForAnOrder() || history.leadTimes().of(operation) == 0)
        .filter(start -> start.isLotOrder() || hasHappened(start));
  }

  private boolean hasHappened(JournalLine report) {
    return !counted.isEmpty()
        && JournalLine.order(calendar().zone()).compare(report, counted.get(counted.size() - 1))
            <= 0;
  }

  /**
   * The first day whose sales are not all in the stock: that of the last count, or after the last
   * sales.
   */
  LocalDate demandFrom() {
    Optional<LocalDate> received =
        present
            ? history.salesHistory().lastReceived()
            : counted.stream()
                .filter(entry -> entry.kind() == EntryKind.DEMAND)
                .map(JournalLine::day)
                .reduce((earlier, later) -> later);
    return Stream.of(
            received.map(day -> day.isBefore(today()) ? day.plusDays(1) : today()),
            stock.lastCount().map(StockAccount.Step::day))
        .flatMap(Optional::stream)
        .max(Comparator.naturalOrder())
        .orElse(LocalDate.MIN);
  }

  /** Orders that have not lapsed, and sales that are dated ahead. */
  List<JournalLine> bookings() {
    LocalDate from = demandFrom();
    LocalDate today = today();
    return history.entries().stream()
        .filter(entry -> entry.quantity() > 0)
        .filter(
            entry ->
                entry.kind() == EntryKind.ORDER
                    ? !entry.day().isBefore(from)
                    : present && entry.kind() == EntryKind.DEMAND && entry.day().isAfter(today))
        .toList();
  }

  /** From the period before the open one on. */
  boolean isRecent(LocalDate day) {
    return calendar().indexOf(day) >= open - 1;
  }

  /** How many periods' sales usually fall on these days. */
  double periodsOfSales(DaySpan days) {
    return history.salesHistory().sharesBefore(open).of(days);
  }

  /** The mean of the latest known periods. */
  double usualSales() {
    List<ClosedPeriod> known =
        history.salesHistory().before(open).stream().filter(ClosedPeriod::demandKnown).toList();
    return known.stream()
        .skip(Math.max(0, known.size() - USUAL_PERIODS))
        .mapToDouble(period -> period.totals().demand())
        .average()
        .orElse(0);
  }
}
