package relot.planning.history;

import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import relot.model.Lazy;
import relot.model.Outcome;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.planning.forecast.Forecast;

/**
 * What is known of one item's sales and returns. {@code plan}, the backtest and the replanner all
 * learn through it, so they agree on what is a zero, what is unknown and what is a correction.
 */
public final class SalesHistory {
  private static final int REVERSALS_NOTED = 3;
  private static final int ENOUGH_ROWS = 4;
  private static final int SALES_DAYS_TO_TELL = 3;
  private static final double STRAY_SHARE = 0.1;

  final CoveredRanges covered;
  final PeriodCalendar calendar;
  private final DailyTotals days;
  private final LocalDate through;
  private final long open;
  private final Lazy<NavigableSet<LocalDate>> daysSold = new Lazy<>(this::findDaysSold);
  private final NavigableMap<LocalDate, Double> sales;
  private final NavigableMap<Long, Outcome> totals = new TreeMap<>();
  private final List<Reversal> reversals;
  private final List<DaySpan> unknownSales;
  private final List<DaySpan> unknownReturns;
  private final boolean periodTotals;
  private final boolean endsWithAFile;
  private final Optional<LocalDate> lastReceived;

  /**
   * @param through the last day whose lines count
   * @param open the first period that has not closed, in which no trailing silence is judged
   */
  public SalesHistory(
      DailyTotals days,
      CoveredRanges coveredRanges,
      PeriodCalendar calendar,
      LocalDate through,
      long open) {
    this.calendar = calendar;
    this.days = days;
    this.through = through;
    this.open = open;
    covered = coveredRanges;
    sales = days.sales().headMap(through, true);
    NavigableMap<LocalDate, Double> returns = days.returns().headMap(through, true);
    reversals = Reversal.takeOut(sales, returns, days, calendar);
    sales.forEach((day, sold) -> add(day, new Outcome(sold, 0)));
    returns.forEach((day, returned) -> add(day, new Outcome(0, returned)));
    Optional<LocalDate> lastHeard =
        Stream.concat(sales.keySet().stream(), coveredRanges.sales().stream().map(DaySpan::last))
            .max(Comparator.naturalOrder());
    endsWithAFile =
        lastHeard
            .filter(day -> coveredRanges.sales().stream().anyMatch(span -> span.holds(day)))
            .isPresent();
    periodTotals =
        !coveredRanges.sales().isEmpty() && fallOnOneDayOfEachPeriod(sales.keySet(), calendar);
    lastReceived =
        lastHeard.map(
            day ->
                periodTotals && calendar.indexOf(day) < open
                    ? DaySpan.of(calendar, calendar.indexOf(day)).last()
                    : day);
    var judged =
        new DaySpan(
            calendar.firstDay(totals.isEmpty() ? open : totals.firstKey()),
            calendar.firstDay(open).minusDays(1));
    unknownSales =
        Silences.unknownIn(
            upTo(judged, lastReceived), sales.keySet(), coveredRanges.sales(), calendar);
    unknownReturns =
        Silences.unknownIn(judged, returns.keySet(), coveredRanges.returns(), calendar);
  }

  /** The same with another item's sales and returns as its own. */
  public SalesHistory plus(DailyTotals other, CoveredRanges ofOther) {
    return new SalesHistory(days.plus(other), covered.plus(ofOther), calendar, through, open);
  }

  public PeriodCalendar calendar() {
    return calendar;
  }

  /** What was recorded of a period, known in full or not. */
  public Outcome in(long period) {
    return totals.getOrDefault(period, new Outcome(0, 0));
  }

  /** The latest periods before this one, oldest first, without those of which nothing is known. */
  public List<ClosedPeriod> before(long open) {
    var periods = new ArrayDeque<ClosedPeriod>();
    long first = totals.isEmpty() ? open : totals.firstKey();
    for (long period = open - 1; period >= first && periods.size() < Forecast.MEMORY; period--) {
      DaySpan days = DaySpan.of(calendar, period);
      boolean demandKnown =
          lastReceived.isPresent() && unknownSales.stream().noneMatch(days::overlaps);
      boolean returnsKnown = unknownReturns.stream().noneMatch(days::overlaps);
      if (totals.containsKey(period) || (lastReceived.isPresent() ? demandKnown : returnsKnown)) {
        periods.addFirst(new ClosedPeriod(days.first(), in(period), demandKnown, returnsKnown));
      }
    }
    return List.copyOf(periods);
  }

  /** The last day with a sale, or that a file of sales has covered. */
  public Optional<LocalDate> lastReceived() {
    return lastReceived;
  }

  /** Whether no sale has come since the last file's end. */
  public boolean endsWithAFile() {
    return endsWithAFile;
  }

  /** The stretches whose sales are unknown, in order. */
  public List<DaySpan> unknownSales() {
    return unknownSales;
  }

  public boolean isBetweenSales(DaySpan days) {
    return sales.lowerKey(days.first()) != null && sales.higherKey(days.last()) != null;
  }

  public List<Reversal> reversals() {
    return reversals;
  }

  /**
   * Whether a file gives each period's sales as one row, whose date says nothing of when they came.
   */
  public boolean arePeriodTotals() {
    return periodTotals;
  }

  /** How sales spread over the days of a period, by those before this one. */
  public DayShares sharesBefore(long open) {
    return new DayShares(
        sales,
        before(open).stream().filter(period -> period.demandKnown() && !periodTotals).toList(),
        calendar,
        restsWhenClosed(open));
  }

  /** What was left out or corrected in the periods that a plan for this one learns from. */
  List<Note> notes(long open) {
    var remembered =
        new DaySpan(
            calendar.firstDay(open - Forecast.MEMORY), calendar.firstDay(open).minusDays(1));
    var notes = new ArrayList<Note>();
    leftOut("Demand", unknownSales, remembered).ifPresent(notes::add);
    leftOut("Returns", unknownReturns, remembered).ifPresent(notes::add);
    reversals.stream()
        .skip(Math.max(0, reversals.size() - REVERSALS_NOTED))
        .map(each -> Note.Kind.REVERSAL.of(each.quantity(), each.reversed(), each.sold()))
        .forEach(notes::add);
    return notes;
  }

  private Optional<Note> leftOut(String subject, List<DaySpan> unknown, DaySpan remembered) {
    List<DaySpan> spans =
        unknown.stream()
            .filter(remembered::overlaps)
            .map(span -> span.from(remembered.first()).upTo(remembered.last()))
            .toList();
    long periods =
        spans.stream()
            .flatMapToLong(
                span ->
                    LongStream.rangeClosed(
                        calendar.indexOf(span.first()), calendar.indexOf(span.last())))
            .distinct()
            .count();
    return spans.stream()
        .reduce((earlier, later) -> later)
        .map(
            latest ->
                Note.Kind.UNKNOWN_PERIODS.of(
                    subject,
                    Words.count(periods, Words.lowerCase(calendar.unit())),
                    latest.first(),
                    latest.last()));
  }

  /** A closed day counts as open if the item sold on it all the same. */
  boolean wasClosed(LocalDate day) {
    return calendar.isClosed(day) && (periodTotals || !sales.containsKey(day));
  }

  /** Whether the closed days before a period show that the plant sells nothing on such days. */
  boolean restsWhenClosed(long open) {
    NavigableSet<LocalDate> sold = daysSold().headSet(calendar.firstDay(open), false);
    if (calendar.closed().isEmpty() || sold.isEmpty()) {
      return false;
    }
    Map<Boolean, DoubleSummaryStatistics> byClosed =
        new DaySpan(sold.first(), sold.last())
            .days()
            .filter(calendar::isWorkingDay)
            .collect(
                Collectors.partitioningBy(
                    calendar::isClosed,
                    Collectors.summarizingDouble(
                        day ->
                            sold.contains(day) || covered.plant().withSales().contains(day)
                                ? 1
                                : 0)));
    DoubleSummaryStatistics closed = Objects.requireNonNull(byClosed.get(true));
    double usual = Objects.requireNonNull(byClosed.get(false)).getAverage();
    return usual * closed.getCount() >= SALES_DAYS_TO_TELL
        && closed.getAverage() <= STRAY_SHARE * usual;
  }

  /** Whether files cover all of a period's sales. */
  boolean covers(long period) {
    DaySpan days = DaySpan.of(calendar, period);
    return covered.sales().stream()
        .anyMatch(span -> span.holds(days.first()) && span.holds(days.last()));
  }

  /** Those on which it sold more than none. */
  NavigableSet<LocalDate> daysSold() {
    return daysSold.get();
  }

  private NavigableSet<LocalDate> findDaysSold() {
    var positive = new TreeMap<>(sales);
    positive.values().removeIf(sold -> sold <= 0);
    return positive.navigableKeySet();
  }

  private void add(LocalDate day, Outcome more) {
    totals.merge(calendar.indexOf(day), more, Quantities::sum);
  }

  private static boolean fallOnOneDayOfEachPeriod(Set<LocalDate> days, PeriodCalendar calendar) {
    return days.size() >= ENOUGH_ROWS
        && calendar.unit() != PeriodCalendar.Unit.DAY
        && (days.stream().map(day -> Silences.position(day, calendar)).distinct().count() == 1
            || days.stream()
                .allMatch(day -> calendar.indexOf(day.plusDays(1)) > calendar.indexOf(day)));
  }

  private static DaySpan upTo(DaySpan days, Optional<LocalDate> later) {
    return new DaySpan(
        days.first(), later.filter(day -> day.isAfter(days.last())).orElse(days.last()));
  }
}
