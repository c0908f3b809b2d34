package relot.live.lots;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import relot.live.facts.Fact;
import relot.live.lots.Lot.Status;
import relot.planning.history.Quantities;

/** Finds the lots that a report is of, so that each unit counts once. */
record Reports(LeadTimes leadTimes, List<LotRecord> lots) {
  /**
   * What was counted before a report came.
   *
   * @param started the good units whose returns have been taken
   * @param arrived those that are in the stock
   */
  record Filled(double started, double arrived) {}

  /** Of a report that names its lot. Its time is a fact, so nothing stays presumed. */
  static Filled fill(Fact report, LotRecord lot) {
    if (lot.status == Status.PRESUMED) {
      lot.reopen();
    }
    double used = Math.min(report.quantity(), lot.unreported());
    double started = Math.min(report.quantity(), used + lot.luck());
    var filled = new Filled(started, lot.report(report.quantity(), used, report.time()));
    if (report.finishes()) {
      lot.finish(report.time());
    }
    return filled;
  }

  /**
   * One that names none fills the oldest. Nobody confirmed an assumed lot's size, so it is replaced
   * whole.
   */
  Filled fillOldest(Fact report) {
    List<LotRecord> candidates = candidatesFor(report);
    double left = report.quantity();
    double started = 0;
    double arrived = 0;
    LotRecord last = null;
    for (LotRecord lot : candidates) {
      boolean whole = lot.order.isAssumed() && lot.isOpenOrPresumed() && lot.openAt == null;
      if (whole && last == null && isLikelierOfALaterLot(report, lot, candidates)) {
        continue;
      }
      // A small overrun is no report of the next lot, if that is assumed or luck explains it.
      if (left == 0
          || (last != null && (whole || left <= last.luck()) && 2 * left < lot.unreported())) {
        break;
      }
      double used = Math.min(left, lot.unreported());
      double settled = whole ? lot.unreported() : lot.resizedByReport ? 0 : used;
      started += lot.returnsCounted ? used : settled;
      arrived += lot.report(used, settled, report.time());
      if (whole) {
        lot.resizedByReport = true;
        lot.lastPeriod = periodOf(report.day());
      }
      if (last != null) {
        last.sharesAReport = true;
        lot.sharesAReport = true;
      }
      left = Quantities.tidy(left - used);
      last = lot;
    }
    if (last != null) {
      started += Math.min(left, last.luck());
      last.report(left, 0, report.time());
    }
    return new Filled(started, arrived);
  }

  /** Oldest first. A report with just its date follows that day's orders. */
  List<LotRecord> candidatesFor(Fact report) {
    boolean bare = report.isAtMidnight(leadTimes.template().calendar().zone());
    List<LotRecord> all =
        lots.stream()
            .filter(
                lot ->
                    periodOf(report.day()) <= lot.lastPeriod
                        && lot.status != Status.CANCELLED
                        && !lot.isAssumedAtOnce())
            .filter(lot -> lot.resizedByReport || lot.isComplete() || lot.unreported() > 0)
            .filter(
                lot ->
                    !lot.start.isAfter(report.time())
                        || (bare && !lot.order.isAssumed() && lot.startDay().equals(report.day())))
            .filter(lot -> mayBeOf(report, lot))
            .sorted(Comparator.comparing(lot -> lot.start))
            .toList();
    List<LotRecord> others = all.stream().filter(lot -> !lot.isComplete()).toList();
    return all.stream()
        .filter(lot -> lot.isComplete() && isOfItsLastUnits(report, lot, others))
        .reduce((older, newer) -> newer)
        .map(List::of)
        .orElse(others);
  }

  /**
   * Whether a report fits in a lot that seemed complete. Where it could be of another lot, it must
   * follow by the next day: taking it from that lot would leave units under way that have come.
   */
  private boolean isOfItsLastUnits(Fact report, LotRecord lot, List<LotRecord> others) {
    double units = report.quantity();
    LocalDate ended = lot.endDay();
    if (units == 0 || units > lot.unreported() + lot.luck()) {
      return false;
    }
    return others.isEmpty()
        ? periodOf(report.day()) <= periodOf(ended) + 1
        : !report.day().isAfter(ended.plusDays(1))
            && (lot.unreported() > 0 || report.finishes())
            && others.stream().noneMatch(other -> other.wouldBeCompleteWith(units));
  }

  /**
   * A receipt is of whichever operation takes time. If neither does, it is of any report once it is
   * due.
   */
  private boolean mayBeOf(Fact report, LotRecord lot) {
    if (lot.work != Work.RECEIPT) {
      return lot.work == Work.of(report);
    }
    boolean noneTakesTime = leadTimes.of(Work.MANUFACTURE) + leadTimes.of(Work.REMANUFACTURE) == 0;
    return report.isOutput()
        && (leadTimes.of(Work.of(report)) > 0
            || (noneTakesTime && periodOf(lot.due) <= periodOf(report.day())));
  }

  /**
   * Whether a lot was due in an earlier period, and one that is due in the report's own is as near
   * to it in size.
   */
  private boolean isLikelierOfALaterLot(Fact report, LotRecord lot, List<LotRecord> candidates) {
    long period = periodOf(report.day());
    double off = Math.abs(lot.unreported() - report.quantity());
    return periodOf(lot.due) < period
        && candidates.stream()
            .anyMatch(
                other ->
                    periodOf(other.due) == period
                        && (other.resizedByReport
                            ? 4 * off > lot.unreported()
                            : Math.abs(other.unreported() - report.quantity()) <= off));
  }

  private long periodOf(LocalDate day) {
    return leadTimes.template().calendar().indexOf(day);
  }
}
