package relot.replanner;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import relot.model.input.PeriodCalendar;
import relot.schemas.avro.replanner.EntryKind;
import relot.solvers.rolling.DailyTotals;
import relot.solvers.rolling.DaySpan;
import relot.solvers.rolling.Reversal;
import relot.solvers.rolling.Trade;
import relot.solvers.rolling.Vouched;

/**
 * An item's entries as they count: without reversed sales, and without the assumed lots that
 * reports have replaced.
 */
record ItemHistory(
    PeriodCalendar calendar, List<Entry> entries, List<Entry> replaced, Trade trade) {

  /** Entries after {@code through} are kept, but are not learned from and replace nothing. */
  static ItemHistory of(
      List<Entry> recorded,
      Vouched vouched,
      PeriodCalendar calendar,
      LocalDate through,
      long open) {
    var days = new DailyTotals();
    var reports = new ArrayList<Entry>();
    for (Entry entry : recorded) {
      if (entry.kind() == EntryKind.DEMAND) {
        days.addSale(entry.day(), entry.quantity());
      } else if (entry.kind() == EntryKind.RETURN) {
        days.addReturns(entry.day(), entry.quantity(), entry.largest());
      } else if (entry.isReport() && !entry.day().isAfter(through)) {
        reports.add(entry);
      }
    }
    var trade = new Trade(days, vouched, calendar, through, open);
    var entries = new ArrayList<Entry>();
    var replaced = new ArrayList<Entry>();
    recorded.forEach(
        entry -> (entry.isReplacedBy(reports, calendar) ? replaced : entries).add(entry));
    for (Reversal reversal : trade.reversals()) {
      takeOff(entries, EntryKind.DEMAND, reversal.sold(), reversal.quantity());
      takeOff(entries, EntryKind.RETURN, reversal.reversed(), reversal.quantity());
    }
    return new ItemHistory(calendar, entries, replaced, trade);
  }

  OptionalLong firstRecorded() {
    return entries.stream()
        .filter(Entry::isRecord)
        .mapToLong(entry -> calendar.indexOf(entry.day()))
        .findFirst();
  }

  /** Whether no day of a period has known sales. */
  boolean isBlank(long period) {
    DaySpan days = DaySpan.of(calendar, period);
    return trade.unknownSales().stream()
        .anyMatch(span -> span.holds(days.first()) && span.holds(days.last()));
  }

  /** A count may split the day, and the mistake is then in the larger part. */
  private static void takeOff(List<Entry> entries, EntryKind kind, LocalDate day, double quantity) {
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
