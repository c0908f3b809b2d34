package relot.planning.history;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.planning.forecast.Forecast;

/**
 * An item's past demand, as it is known when a period opens. Days on which it could not be sold say
 * nothing of that, so the other days stand for their whole period.
 */
public final class DemandHistory {
  /** With fewer telling days than this, a period is not learned from. */
  private static final double LEAST_SHARE = 0.7;

  private static final int DAYS_TO_ASK = 14;
  private static final int RECENT_PERIODS = 13;

  private final SalesHistory sales;
  private final SalesLimits limits;
  private final PeriodCalendar calendar;
  private final long open;
  private final QuietSpells quiet;
  private final List<ClosedPeriod> closed;
  private final List<DaySpan> unsellable;

  /**
   * @param through the last day of which anything is known by then
   */
  public DemandHistory(SalesHistory sales, SalesLimits limits, long open, LocalDate through) {
    this.sales = sales;
    this.limits = limits;
    this.open = open;
    calendar = sales.calendar;
    closed = sales.before(open);
    quiet = new QuietSpells(sales, limits.inStock(), through);
    unsellable = DaySpan.merged(limits.outOfStock(), quiet.withoutStock);
  }

  /** As they were recorded. */
  public List<ClosedPeriod> closed() {
    return closed;
  }

  /** Oldest first, with no gap. Those before its first line sold none, if a file covers them. */
  public List<LearnedPeriod> periods() {
    if (closed.isEmpty()) {
      return List.of();
    }
    var known = new HashMap<Long, ClosedPeriod>();
    closed.forEach(period -> known.put(calendar.indexOf(period.start()), period));
    long firstLine = calendar.indexOf(closed.get(0).start());
    long last = calendar.indexOf(closed.get(closed.size() - 1).start());
    long first = firstLine;
    while (first > last + 1 - Forecast.MEMORY && sales.covers(first - 1)) {
      first--;
    }
    return LongStream.rangeClosed(first, last)
        .mapToObj(period -> learned(period, Optional.ofNullable(known.get(period)), firstLine))
        .toList();
  }

  /** The share of its usual demand that a period to come has, by the days that are closed. */
  public double shareAhead(long period) {
    DaySpan days = DaySpan.of(calendar, period);
    return calendar.closed().stream().anyMatch(days::overlaps) && sales.restsWhenClosed(open)
        ? calendar.shareOf(period, day -> !calendar.isClosed(day))
        : 1;
  }

  /** What was left out or corrected. */
  public List<Note> notes() {
    var notes = new ArrayList<>(sales.notes(open));
    leftOut(unsellable, "it could not be sold").ifPresent(notes::add);
    leftOut(quiet.shutdowns, "nothing at all was sold").ifPresent(notes::add);
    List<String> corrected =
        limits.trueDemand().keySet().stream()
            .filter(period -> period < open)
            .sorted()
            .map(period -> calendar.firstDay(period).toString())
            .toList();
    if (!corrected.isEmpty()) {
      notes.add(Note.Kind.DEMAND_CORRECTED.of(Words.firstOf(corrected)));
    }
    return notes;
  }

  /** Where a steady seller has lately gone quiet, and nobody has said why. */
  public Optional<Note> question() {
    return quiet.all().stream()
        .filter(spell -> calendar.indexOf(spell.first()) >= open - RECENT_PERIODS)
        .filter(spell -> calendar.indexOf(spell.first()) < open && !isAnswered(spell))
        .flatMap(spell -> questionOn(spell).stream())
        .reduce((earlier, later) -> later);
  }

  /** Plain values that change with all that it knows beyond the periods' totals. */
  public List<String> beyondTotals() {
    return Stream.of(
            unsellable.stream().map(days -> days.upTo(calendar.firstDay(open).minusDays(1))),
            quiet.shutdowns.stream(),
            limits.trueDemand().entrySet().stream().sorted(Map.Entry.comparingByKey()))
        .flatMap(some -> some.map(String::valueOf))
        .toList();
  }

  private Optional<Note> questionOn(DaySpan spell) {
    long unexplained =
        spell
            .days()
            .filter(day -> !holds(unsellable, day) && !holds(quiet.shutdowns, day))
            .filter(day -> !calendar.isClosed(day))
            .count();
    if (unexplained >= DAYS_TO_ASK) {
      return Optional.of(asking(Note.Kind.UNUSUAL_ZEROS, spell));
    }
    return quiet.lasts(spell)
            && spell.length() >= DAYS_TO_ASK
            && quiet.withoutStock.stream().anyMatch(spell::overlaps)
            && limits.outOfStock().stream().noneMatch(spell::overlaps)
        ? Optional.of(asking(Note.Kind.TAKEN_AS_OUT_OF_STOCK, spell))
        : Optional.empty();
  }

  /** With the closed periods that an answer is about. */
  private Note asking(Note.Kind kind, DaySpan spell) {
    long first = calendar.indexOf(spell.first());
    return kind.of(
        spell.first(),
        spell.last(),
        calendar.firstDay(first),
        Math.min(calendar.indexOf(spell.last()) + 1, open) - first,
        Words.lowerCase(calendar.unit()),
        sales.in(first).demand(),
        quiet.lasts(spell) ? 1 : 0);
  }

  private boolean isAnswered(DaySpan spell) {
    return limits.trueDemand().keySet().stream()
        .anyMatch(period -> DaySpan.of(calendar, period).overlaps(spell));
  }

  private LearnedPeriod learned(long period, Optional<ClosedPeriod> known, long firstLine) {
    DaySpan days = DaySpan.of(calendar, period);
    double sold =
        known
            .filter(ClosedPeriod::demandKnown)
            .map(each -> each.totals().demand())
            .orElse(Double.NaN);
    double returned =
        known
            .filter(ClosedPeriod::returnsKnown)
            .map(each -> each.totals().returns())
            .orElse(Double.NaN);
    Predicate<LocalDate> wasOpen = day -> !sales.wasClosed(day) && !holds(quiet.shutdowns, day);
    boolean isWhole =
        Stream.of(calendar.closed(), quiet.shutdowns, unsellable)
            .allMatch(spans -> spans.stream().noneMatch(days::overlaps));
    double demand =
        scaled(
            period < firstLine ? 0 : sold,
            isWhole ? 1 : calendar.shareOf(period, wasOpen.and(day -> !holds(unsellable, day))));
    return new LearnedPeriod(
        days.first(),
        sold,
        limits.trueDemand().getOrDefault(period, demand),
        scaled(returned, isWhole ? 1 : calendar.shareOf(period, wasOpen)));
  }

  private static double scaled(double total, double share) {
    return share >= LEAST_SHARE ? total / share : Double.NaN;
  }

  private Optional<Note> leftOut(List<DaySpan> spans, String reason) {
    LocalDate first = closed.isEmpty() ? LocalDate.MAX : closed.get(0).start();
    List<DaySpan> past =
        spans.stream()
            .map(days -> days.from(first).upTo(calendar.firstDay(open).minusDays(1)))
            .filter(days -> days.length() > 0)
            .toList();
    return past.stream()
        .reduce((earlier, later) -> later)
        .map(
            latest ->
                Note.Kind.DAYS_LEFT_OUT.of(
                    Words.count(past.stream().mapToLong(DaySpan::length).sum(), "day"),
                    reason,
                    latest.first(),
                    latest.last()));
  }

  private static boolean holds(List<DaySpan> spans, LocalDate day) {
    return spans.stream().anyMatch(days -> days.holds(day));
  }
}
