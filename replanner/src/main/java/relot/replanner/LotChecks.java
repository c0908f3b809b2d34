package relot.replanner;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relot.model.input.Production;
import relot.model.input.Template;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.planning.history.DaySpan;
import relot.planning.history.Reversal;
import relot.schemas.avro.replanner.EntryKind;

/** Looks for signs that the lots in an item's stock are not those that were really made. */
record LotChecks(Snapshot now, DataWarnings dataWarnings) {
  void run(Template template, ItemClock clock) {
    List<StockAccount.Step> steps = now.stock().steps();
    int counted = now.stock().lastCount().map(steps::lastIndexOf).orElse(-1);
    List<JournalLine> lots = lotsIn(steps.subList(counted + 1, steps.size()));
    List<JournalLine> assumed =
        lots.stream().filter(lot -> lot.isAssumed() && lot.due() == null).toList();

    if (counted >= 0 && now.days().holds(steps.get(counted).day())) {
      unfinishedLot(steps.subList(0, counted), steps.get(counted));
      earlyLot(steps.get(counted));
    }
    if (now.present()
        && steps.subList(counted + 1, steps.size()).stream()
            .flatMap(step -> Stream.ofNullable(step.entry()))
            .filter(
                lot ->
                    lot.isAssumed()
                        && lot.quantity() > 0
                        && lot.kind() != EntryKind.RECEIPT
                        && (lot.isLotOrder() || (lot.isLot() && lot.due() == null)))
            .anyMatch(lot -> clock.isBeforeLive(now.calendar().indexOf(lot.day())))) {
      dataWarnings.warn(Note.Kind.REPLAYED_LOTS);
    }
    now.history().salesHistory().reversals().forEach(reversal -> lotForAMistake(reversal, assumed));
    for (EntryKind kind : List.of(EntryKind.MANUFACTURED, EntryKind.REMANUFACTURED)) {
      unreportedLots(kind);
      lateReport(lots.stream().filter(lot -> lot.kind() == kind && lot.due() == null).toList());
    }
    now.stock()
        .overdraft()
        .filter(found -> now.isRecent(found.day()))
        .ifPresent(
            found -> dataWarnings.warn(Note.Kind.RETURNS_OVERDRAWN, found.quantity(), found.day()));
    boolean staysShort =
        now.stock().atOpening().serviceable() < 0 && now.stock().position().serviceable() < 0;
    if (template.production() == Production.REPORTED
        && staysShort
        && now.counted().stream().noneMatch(entry -> entry.isLot() || entry.isLotOrder())
        && (counted < 0 || !now.isRecent(steps.get(counted).day()))) {
      dataWarnings.warn(Note.Kind.NO_PRODUCTION_REPORTED);
    }
    if (template.production() == Production.REPORTED
        && new LeadTimes(template).of(EntryKind.MANUFACTURED) > 0
        && now.present()
        && now.history().starts().stream()
            .noneMatch(start -> start.isLotOrder() && start.kind() != EntryKind.RECEIPT)) {
      dataWarnings.warn(Note.Kind.NO_ORDERS);
    }
    now.stock().underWay().stream()
        .filter(lot -> lot.due().isBefore(now.today()))
        .findFirst()
        .ifPresent(lot -> dataWarnings.warn(Note.Kind.LOT_OVERDUE, lot.quantity(), lot.due()));
  }

  private double ordered(EntryKind operation) {
    return now.soFar()
        .filter(entry -> entry.isLotOrder() && entry.operation() == operation)
        .mapToDouble(JournalLine::quantity)
        .sum();
  }

  /** A count that may hold a lot which is still taken to be under way. */
  private void earlyLot(StockAccount.Step count) {
    double surplus = count.after().serviceable() - count.before().serviceable();
    now.stock().underWay().stream()
        .filter(
            lot ->
                lot.order().day().isBefore(count.day())
                    && DataWarnings.isAbout(surplus, lot.quantity()))
        .findFirst()
        .ifPresent(
            lot ->
                dataWarnings.warn(
                    Note.Kind.LOT_MAY_HAVE_ARRIVED, count.day(), lot.quantity(), lot.due()));
  }

  /** Sales that have not been received yet explain part of a shortfall. */
  private void unfinishedLot(List<StockAccount.Step> before, StockAccount.Step count) {
    int from = before.size();
    while (from > 0 && !before.get(from - 1).isStockCount()) {
      from--;
    }
    List<JournalLine> lots =
        lotsIn(before.subList(from, before.size())).stream()
            .filter(lot -> lot.isAssumed() && now.isRecent(lot.day()))
            .toList();
    if (lots.isEmpty()) {
      return;
    }
    LocalDate afterSales =
        now.history().salesHistory().lastReceived().map(day -> day.plusDays(1)).orElse(count.day());
    DaySpan unreceived =
        new DaySpan(afterSales, count.day().minusDays(1))
            .from(from == 0 ? LocalDate.MIN : before.get(from - 1).day());
    double shortfall =
        count.before().serviceable()
            - count.after().serviceable()
            - now.usualSales() * now.periodsOfSales(unreceived);
    DoubleStream.concat(
            lots.stream().mapToDouble(JournalLine::quantity),
            IntStream.range(0, lots.size())
                .mapToDouble(first -> sum(lots.subList(first, lots.size()))))
        .filter(size -> DataWarnings.isAbout(shortfall, size))
        .findFirst()
        .ifPresent(size -> dataWarnings.warn(Note.Kind.LOT_MAY_BE_UNFINISHED, count.day(), size));
  }

  private void lotForAMistake(Reversal reversal, List<JournalLine> assumed) {
    assumed.stream()
        .filter(
            lot -> !lot.day().isBefore(reversal.sold()) && 2 * lot.quantity() > reversal.quantity())
        .findFirst()
        .ifPresent(
            lot -> dataWarnings.warn(Note.Kind.LOT_FOR_A_MISTAKE, lot.quantity(), lot.day()));
  }

  /**
   * One report replaces every lot that was assumed before it, though it may have meant only one.
   */
  private void unreportedLots(EntryKind kind) {
    DaySpan days =
        now.days().from(now.stock().lastCount().map(StockAccount.Step::day).orElse(LocalDate.MIN));
    now.history().replaced().stream()
        .filter(lot -> lot.kind() == kind && lot.quantity() > 0 && days.holds(lot.day()))
        .collect(
            Collectors.groupingBy(
                lot -> Optional.ofNullable(lot.plannedIn()),
                Collectors.summarizingDouble(JournalLine::quantity)))
        .values()
        .stream()
        .filter(
            lots ->
                lots.getCount() > 1
                    && now.soFar(kind) + ordered(kind) < lots.getSum() - lots.getMin() / 2)
        .findAny()
        .ifPresent(
            lots ->
                dataWarnings.warn(
                    Note.Kind.LOTS_UNREPORTED,
                    Words.count(lots.getCount(), "assumed lot"),
                    lots.getSum()));
  }

  /** A report that replaces nothing, and is as large as the lot that was assumed just before. */
  private void lateReport(List<JournalLine> lots) {
    for (int at = 1; at < lots.size(); at++) {
      JournalLine lot = lots.get(at - 1);
      JournalLine report = lots.get(at);
      if (lot.isAssumed()
          && report.isReport()
          && now.isRecent(report.day())
          && DataWarnings.isAbout(report.quantity(), lot.quantity())
          && now.history().replaced().stream()
              .noneMatch(
                  other ->
                      other.kind() == lot.kind()
                          && other.quantity() > 0
                          && other.time().isAfter(lot.time()))) {
        dataWarnings.warn(Note.Kind.LOT_COUNTED_TWICE, report.day(), lot.quantity(), lot.day());
      }
    }
  }

  private static List<JournalLine> lotsIn(List<StockAccount.Step> steps) {
    return steps.stream()
        .flatMap(step -> Stream.ofNullable(step.entry()))
        .filter(entry -> entry.isLot() && entry.quantity() > 0)
        .toList();
  }

  private static double sum(List<JournalLine> lots) {
    return lots.stream().mapToDouble(JournalLine::quantity).sum();
  }
}
