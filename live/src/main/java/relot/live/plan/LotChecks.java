package relot.live.plan;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import relot.live.facts.Fact;
import relot.live.lots.Lot;
import relot.live.lots.Work;
import relot.live.stock.StockAccount;
import relot.model.input.DaySpan;
import relot.model.input.Production;
import relot.model.notes.Note;

/** Looks for signs that the lots in an item's stock are not those that were really made. */
record LotChecks(Snapshot now, DataWarnings dataWarnings) {
  private static final int MOST_QUESTIONS = 10;

  void run() {
    Optional<StockAccount.Step> count = now.stock().lastCount();
    Instant countedAt = timeOf(count);
    double surplus =
        count.filter(last -> now.isRecent(last.day())).map(this::surplusOf).orElse(0.0);
    Optional<StockAccount.Step> cores = now.stock().lastReturnsCount();
    double spareCores =
        cores.filter(last -> now.isRecent(last.day())).map(StockAccount.Step::change).orElse(0.0);
    // Every lot is looked at, since one may be doubted though there is no room to ask about it.
    List<Note> questions =
        now.lots().lots().stream()
            .filter(lot -> lot.work() != Work.SCRAP)
            .flatMap(
                lot ->
                    (lot.work() == Work.BUY
                            ? questionAbout(lot, timeOf(cores), spareCores)
                            : questionAbout(lot, countedAt, surplus))
                        .stream())
            .toList();
    questions.stream().limit(MOST_QUESTIONS).forEach(dataWarnings.warnings()::add);

    List<Lot> assumed =
        now.lots().lots().stream()
            .filter(lot -> lot.isAssumed() && lot.start().compareTo(countedAt) >= 0)
            .toList();
    if (now.present()
        && assumed.stream()
            .anyMatch(
                lot -> now.history().clock().isBeforeLive(now.calendar().indexOf(lot.start())))) {
      dataWarnings.warn(Note.Kind.REPLAYED_LOTS);
    }
    now.counted().stream()
        .filter(
            report ->
                report.isRecord()
                    && report.isOutput()
                    && report.time().isAfter(countedAt)
                    && now.isRecent(report.day())
                    && isUnmatched(report, assumed))
        .findFirst()
        .ifPresent(report -> dataWarnings.warn(Note.Kind.REPORT_UNMATCHED, report.day()));

    now.stock()
        .overdraft()
        .filter(found -> now.isRecent(found.day()) && !awaitsBoughtCores(found))
        .ifPresent(
            found -> dataWarnings.warn(Note.Kind.RETURNS_OVERDRAWN, found.quantity(), found.day()));
    if (!now.history().leadTimes().buysCores()) {
      now.lots().underWay().stream()
          .filter(lot -> lot.work() == Work.BUY && lot.order().isHistory())
          .findFirst()
          .ifPresent(lot -> dataWarnings.warn(Note.Kind.PURCHASE_UNEXPECTED, lot.id(), lot.rest()));
    }
    boolean staysShort =
        now.stock().atOpening().serviceable() < 0 && now.stock().position().serviceable() < 0;
    if (now.history().template().production() != Production.ASSUMED
        && staysShort
        && now.lots().lots().stream().allMatch(lot -> lot.work() == Work.BUY)
        && now.counted().stream().noneMatch(Fact::isOutput)
        && count.filter(last -> now.isRecent(last.day())).isEmpty()) {
      dataWarnings.warn(Note.Kind.NO_PRODUCTION_REPORTED);
    }
  }

  private static Instant timeOf(Optional<StockAccount.Step> count) {
    return count.map(StockAccount.Step::fact).map(Fact::time).orElse(Instant.MIN);
  }

  /** A lot may be released for cores that are due later in its period. */
  private boolean awaitsBoughtCores(StockAccount.Overdraft overdraft) {
    return now.days().holds(overdraft.day()) && overdraft.quantity() <= now.coresAwaited();
  }

  private Optional<Note> questionAbout(Lot lot, Instant countedAt, double surplus) {
    Lot.AtCount then = lot.atCount();
    boolean counted = then != null && then.time().equals(countedAt);
    if (then != null && counted && then.isContradictedBy(surplus)) {
      dataWarnings.doubted().add(lot.id());
      return Optional.of(
          (then.takenIn() ? Note.Kind.LOT_MAY_BE_UNFINISHED : Note.Kind.LOT_MAY_HAVE_ARRIVED)
              .of(
                  LocalDate.ofInstant(countedAt, now.calendar().zone()),
                  then.units(),
                  lot.due(),
                  lot.id()));
    }
    boolean late = lot.isUnderWay() && lot.due().isBefore(now.today());
    // It may have come short, and then the count cannot tell.
    if (counted && late) {
      dataWarnings.doubted().add(lot.id());
    }
    if (lot.unlisted() && now.isRecent(lot.due())) {
      return Optional.of(Note.Kind.LOT_NOT_LISTED.of(lot.rest(), lot.startDay(), lot.id()));
    }
    return Optional.of(Note.Kind.LOT_OVERDUE.of(lot.rest(), lot.due(), lot.id()))
        .filter(any -> late);
  }

  /** Sales that have not been received yet explain part of a shortfall. */
  private double surplusOf(StockAccount.Step count) {
    List<StockAccount.Step> steps = now.stock().steps();
    LocalDate countedBefore =
        steps.subList(0, steps.lastIndexOf(count)).stream()
            .filter(StockAccount.Step::isStockCount)
            .map(StockAccount.Step::day)
            .reduce(LocalDate.MIN, (earlier, later) -> later);
    LocalDate afterSales =
        now.history().salesHistory().lastReceived().map(day -> day.plusDays(1)).orElse(count.day());
    double unreceived =
        now.usualSales()
            * now.periodsOfSales(
                new DaySpan(afterSales, count.day().minusDays(1)).from(countedBefore));
    return count.change() > 0 ? count.change() : Math.min(0, count.change() + unreceived);
  }

  /**
   * A report that names no lot stands for all that were assumed in its period. It may have meant
   * only one of them, or the one of the period before.
   */
  private boolean isUnmatched(Fact report, List<Lot> assumed) {
    long period = now.calendar().indexOf(report.day());
    Work work = Work.of(report);
    Collection<DoubleSummaryStatistics> replaced =
        now.history().entries().stream()
            .filter(
                lot ->
                    lot.isAssumed()
                        && lot.quantity() > 0
                        && lot.kind() == report.kind()
                        && now.calendar().indexOf(lot.day()) == period
                        && now.lots().starts().replace(lot))
            .collect(
                Collectors.groupingBy(
                    lot -> Optional.ofNullable(lot.plannedIn()),
                    Collectors.summarizingDouble(Fact::quantity)))
            .values();
    double made = now.lots().starts().madeIn(period, work);
    return !replaced.isEmpty()
        ? replaced.stream()
            .anyMatch(lots -> lots.getCount() > 1 && made < lots.getSum() - lots.getMin() / 2)
        : assumed.stream()
            .anyMatch(
                lot ->
                    lot.order().kind() == report.kind()
                        && now.calendar().indexOf(lot.start()) == period - 1
                        && 4 * Math.abs(made - lot.quantity()) <= lot.quantity());
  }
}
