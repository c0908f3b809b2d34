package relot.live.plan;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import relot.live.facts.Fact;
import relot.live.facts.Fact.Kind;
import relot.live.facts.Facts;
import relot.live.facts.OtherItems;
import relot.live.lots.LeadTimes;
import relot.live.time.ItemClock;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;
import relot.model.input.Template;
import relot.planning.history.DailyTotals;
import relot.planning.history.Quantities;
import relot.planning.history.Reversal;
import relot.planning.history.SalesHistory;
import relot.planning.rolling.OwnForecasts;

/** An item's facts as they count: without reversed sales, and with what its sales teach. */
public record ItemHistory(
    Template template,
    Facts facts,
    ItemClock clock,
    List<Fact> entries,
    SalesHistory salesHistory) {

  /** Facts after the clock's last day are kept, but are not learned from. */
  public static ItemHistory of(Template template, Facts facts, ItemClock clock) {
    PeriodCalendar calendar = template.calendar();
    var entries = new ArrayList<>(withoutPhantoms(facts.inOrder(calendar.zone()), clock));
    var salesHistory =
        new SalesHistory(
            dailyTotals(entries),
            facts.coveredUpTo(clock.lastDay(), calendar.zone()),
            calendar,
            clock.lastDay(),
            clock.open());
    for (Reversal reversal : salesHistory.reversals()) {
      takeOff(entries, Kind.DEMAND, reversal.sold(), reversal.quantity());
      takeOff(entries, Kind.RETURN, reversal.reversed(), reversal.quantity());
    }
    if (salesHistory.arePeriodTotals()) {
      splitAtCounts(entries, salesHistory, calendar);
    }
    return new ItemHistory(template, facts, clock, entries, salesHistory);
  }

  public static DailyTotals dailyTotals(List<Fact> entries) {
    var days = new DailyTotals();
    for (Fact entry : entries) {
      if (entry.kind() == Kind.DEMAND) {
        days.addSales(entry.day(), entry.quantity(), entry.largest());
      } else if (entry.kind() == Kind.RETURN) {
        days.addReturns(entry.day(), entry.quantity(), entry.largest());
      }
    }
    return days;
  }

  /** The same with newer word of the other items. */
  public ItemHistory with(OtherItems others) {
    return new ItemHistory(template, facts.withOthers(others), clock, entries, salesHistory);
  }

  public PeriodCalendar calendar() {
    return template.calendar();
  }

  public LeadTimes leadTimes() {
    return new LeadTimes(template, facts.earlierLeadTimes());
  }

  /**
   * Nobody was told to start a replay's lots, so the first live count ends those that are still
   * under way.
   */
  private static List<Fact> withoutPhantoms(List<Fact> entries, ItemClock clock) {
    Predicate<Fact> replayed = entry -> clock.isBeforeLive(clock.calendar().indexOf(entry.day()));
    LocalDate counted =
        entries.stream()
            .filter(
                entry ->
                    entry.kind() == Kind.STOCK_COUNT
                        && !entry.day().isAfter(clock.lastDay())
                        && !replayed.test(entry))
            .map(Fact::day)
            .findFirst()
            .orElse(LocalDate.MAX);
    return entries.stream()
        .filter(
            entry ->
                !(entry.isAssumed()
                    && entry.due() != null
                    && !entry.due().isBefore(counted)
                    && replayed.test(entry)))
        .toList();
  }

  /** Those of a period and the ones after it. */
  public OwnForecasts ownForecasts(long from) {
    var means = new TreeMap<Long, Double>();
    entries.stream()
        .filter(Fact::isForecast)
        .forEach(
            entry ->
                means.merge(
                    calendar().indexOf(entry.day()),
                    entry.quantity(),
                    (one, other) -> Quantities.tidy(one + other)));
    return new OwnForecasts(means.tailMap(from));
  }

  OptionalLong firstRecorded() {
    return entries.stream()
        .filter(Fact::isRecord)
        .mapToLong(entry -> calendar().indexOf(entry.day()))
        .findFirst();
  }

  /** Of a history whose end has yet to come, no line does: it may only be behind a count. */
  public OptionalLong firstToMoveStock() {
    return entries.stream()
        .filter(entry -> entry.isRecord() && !entry.isHistory())
        .mapToLong(entry -> calendar().indexOf(entry.day()))
        .findFirst();
  }

  /** Whether no day of a period has known sales. */
  public boolean isBlank(long period) {
    DaySpan days = DaySpan.of(calendar(), period);
    return salesHistory.unknownSales().stream()
        .anyMatch(span -> span.holds(days.first()) && span.holds(days.last()));
  }

  /**
   * Spreads a period's total evenly over its days, so that a count takes in only the earlier part.
   */
  private static void splitAtCounts(
      List<Fact> entries, SalesHistory salesHistory, PeriodCalendar calendar) {
    var lastCounts = new HashMap<Long, Fact>();
    entries.stream()
        .filter(entry -> entry.kind() == Kind.STOCK_COUNT)
        .forEach(count -> lastCounts.put(calendar.indexOf(count.day()), count));
    for (Fact total : List.copyOf(entries)) {
      long period = calendar.indexOf(total.day());
      Fact count = lastCounts.get(period);
      DaySpan covered =
          DaySpan.of(calendar, period).upTo(salesHistory.lastReceived().orElse(LocalDate.MIN));
      if (count != null
          && total.kind() == Kind.DEMAND
          && total.isAtMidnight(calendar.zone())
          && covered.holds(total.day())) {

        double later =
            Math.min(
                total.quantity(),
                Math.rint(
                    total.quantity() * covered.from(count.day()).length() / covered.length()));
        entries.remove(total);
        int at = entries.indexOf(count);
        entries.add(at + 1, total.movedTo(count, later));
        entries.add(at, total.movedTo(count, Quantities.tidy(total.quantity() - later)));
      }
    }
  }

  /** A count may split the day, and the mistake is then in the larger part. */
  private static void takeOff(List<Fact> entries, Kind kind, LocalDate day, double quantity) {
    List<Integer> largestFirst =
        IntStream.range(0, entries.size())
            .filter(at -> entries.get(at).kind() == kind && entries.get(at).day().equals(day))
            .boxed()
            .sorted(Comparator.comparingDouble(at -> -entries.get(at).quantity()))
            .toList();
    double left = quantity;
    for (int at : largestFirst) {
      double taken = Math.min(left, entries.get(at).quantity());
      entries.set(at, entries.get(at).less(taken));
      left -= taken;
    }
  }
}
