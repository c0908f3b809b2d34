package relot.replanner;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.IntStream;
import relot.model.input.PeriodCalendar;
import relot.planning.history.CoveredRanges;
import relot.planning.history.DailyTotals;
import relot.planning.history.DaySpan;
import relot.planning.history.Quantities;
import relot.planning.history.Reversal;
import relot.planning.history.SalesHistory;
import relot.planning.rolling.OwnForecasts;
import relot.schemas.avro.replanner.EntryKind;

/**
 * An item's entries as they count: without reversed sales, and without the assumed lots that
 * reports and orders have replaced.
 *
 * @param starts see {@link LeadTimes#starts}
 */
record ItemHistory(
    LeadTimes leadTimes,
    List<JournalLine> entries,
    List<JournalLine> replaced,
    List<JournalLine> starts,
    SalesHistory salesHistory) {

  /** Entries after {@code through} are kept, but are not learned from and replace nothing. */
  static ItemHistory of(
      List<JournalLine> filed,
      CoveredRanges coveredRanges,
      LeadTimes leadTimes,
      LocalDate through,
      long open) {
    PeriodCalendar calendar = leadTimes.template().calendar();
    List<JournalLine> recorded = leadTimes.dated(filed);
    List<JournalLine> starts =
        leadTimes.starts(recorded).stream()
            .filter(start -> start.isLotOrder() || !start.day().isAfter(through))
            .toList();
    var days = new DailyTotals();
    for (JournalLine entry : recorded) {
      if (entry.kind() == EntryKind.DEMAND) {
        days.addSales(entry.day(), entry.quantity(), entry.largest());
      } else if (entry.kind() == EntryKind.RETURN) {
        days.addReturns(entry.day(), entry.quantity(), entry.largest());
      }
    }
    var salesHistory = new SalesHistory(days, coveredRanges, calendar, through, open);
    var entries = new ArrayList<JournalLine>();
    var replaced = new ArrayList<JournalLine>();
    NavigableSet<Instant> counts = JournalLine.stockCountsIn(recorded);
    recorded.forEach(
        entry -> (entry.isReplacedBy(starts, counts, calendar) ? replaced : entries).add(entry));
    for (Reversal reversal : salesHistory.reversals()) {
      takeOff(entries, EntryKind.DEMAND, reversal.sold(), reversal.quantity());
      takeOff(entries, EntryKind.RETURN, reversal.reversed(), reversal.quantity());
    }
    if (salesHistory.arePeriodTotals()) {
      splitAtCounts(entries, salesHistory, calendar);
    }
    return new ItemHistory(leadTimes, entries, replaced, starts, salesHistory);
  }

  PeriodCalendar calendar() {
    return leadTimes.template().calendar();
  }

  /** Those of a period and the ones after it. */
  OwnForecasts ownForecasts(long from) {
    var means = new TreeMap<Long, Double>();
    entries.stream()
        .filter(JournalLine::isForecast)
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
        .filter(JournalLine::isRecord)
        .mapToLong(entry -> calendar().indexOf(entry.day()))
        .findFirst();
  }

  /** Of a history whose end has yet to come, no line does: it may only be behind a count. */
  OptionalLong firstToMoveStock() {
    return entries.stream()
        .filter(entry -> entry.isRecord() && !entry.isHistory())
        .mapToLong(entry -> calendar().indexOf(entry.day()))
        .findFirst();
  }

  /** Whether no day of a period has known sales. */
  boolean isBlank(long period) {
    DaySpan days = DaySpan.of(calendar(), period);
    return salesHistory.unknownSales().stream()
        .anyMatch(span -> span.holds(days.first()) && span.holds(days.last()));
  }

  /**
   * Spreads a period's total evenly over its days, so that a count takes in only the earlier part.
   */
  private static void splitAtCounts(
      List<JournalLine> entries, SalesHistory salesHistory, PeriodCalendar calendar) {
    var lastCounts = new HashMap<Long, JournalLine>();
    entries.stream()
        .filter(entry -> entry.kind() == EntryKind.STOCK_COUNT)
        .forEach(count -> lastCounts.put(calendar.indexOf(count.day()), count));
    for (JournalLine total : List.copyOf(entries)) {
      long period = calendar.indexOf(total.day());
      JournalLine count = lastCounts.get(period);
      DaySpan covered =
          DaySpan.of(calendar, period).upTo(salesHistory.lastReceived().orElse(LocalDate.MIN));
      if (count != null
          && total.kind() == EntryKind.DEMAND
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
  private static void takeOff(
      List<JournalLine> entries, EntryKind kind, LocalDate day, double quantity) {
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
