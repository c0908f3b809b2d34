package relot.replanner;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import relot.model.input.PeriodCalendar;
import relot.schemas.avro.LotOperation;
import relot.schemas.avro.replanner.Answered;
import relot.schemas.avro.replanner.AwaitedPlan;
import relot.schemas.avro.replanner.EntryKind;
import relot.schemas.avro.replanner.ItemState;
import relot.schemas.avro.replanner.PlannedIn;

/**
 * Takes an item's plans as carried out: each lot is one entry of the journal, at a fixed moment.
 * With a lead time it is an order.
 */
record AssumedLots(ItemState state, PeriodBook book, LeadTimes leadTimes) {
  private static final Duration MADE_AFTER = Duration.ofDays(1);
  private static final int MOST_AWAITED = 16;

  void await(String run, Snapshot now) {
    var awaited = new ArrayList<>(state.getAwaited());
    awaited.add(
        new AwaitedPlan(
            run,
            now.at(),
            now.calendar().startOf(now.open()),
            now.calendar().startOf(now.open() + 1),
            !now.present(),
            now.startsSeen(EntryKind.MANUFACTURED),
            now.startsSeen(EntryKind.REMANUFACTURED),
            false,
            now.startsSeen(EntryKind.DISPOSED)));
    state.setAwaited(
        List.copyOf(awaited.subList(Math.max(0, awaited.size() - MOST_AWAITED), awaited.size())));
  }

  /** Whether the next period's stock depends on a replayed plan that has yet to come. */
  boolean holdUpReplay() {
    List<AwaitedPlan> awaited = state.getAwaited();
    return !awaited.isEmpty()
        && awaited.get(awaited.size() - 1).getReplayed()
        && !awaited.get(awaited.size() - 1).getFailed();
  }

  /** Returns whether the run was awaited. */
  boolean accept(Answered answer, Instant publishedAt, Instant now) {
    List<AwaitedPlan> awaited = state.getAwaited();
    int at = awaited.stream().map(AwaitedPlan::getRun).toList().indexOf(answer.getRun());
    if (at < 0) {
      return false;
    }
    AwaitedPlan plan = awaited.get(at);
    if (answer.getFailed()) {
      plan.setFailed(true);
      return true;
    }
    state.setAwaited(List.copyOf(awaited.subList(at + 1, awaited.size())));
    Instant told =
        plan.getReplayed() || publishedAt.isBefore(plan.getAsOf()) ? plan.getAsOf() : publishedAt;
    if (!told.isBefore(plan.getPeriodClosesAt())) {
      return true;
    }
    List<JournalLine> unseen = from(plan.getAsOf());
    // The plan did not know of a lot that came to count while it was solved, and would repeat it.
    boolean overtaken =
        unseen.stream().anyMatch(lot -> lot.quantity() > 0 && lot.time().isBefore(told));
    if (!overtaken) {
      List<JournalLine> starts =
          unseen.isEmpty() ? List.of() : leadTimes.starts(leadTimes.dated(book.entries()));
      List<JournalLine> open =
          unseen.stream()
              .filter(
                  lot -> !lot.time().isBefore(told) && !lot.isReplacedBy(starts, book.calendar()))
              .toList();
      forget(open);
      resize(EntryKind.MANUFACTURED, answer.getManufacture(), open, told, plan);
      resize(EntryKind.REMANUFACTURED, answer.getRemanufacture(), open, told, plan);
      resize(EntryKind.DISPOSED, answer.getScrap(), open, told, plan);
    }
    // A request made since, in ignorance of a lot that counts by now, must be made again.
    if (overtaken
        || (at + 1 < awaited.size()
            && !plan.getReplayed()
            && from(told).stream().anyMatch(lot -> lot.time().isBefore(now)))) {
      state.setDigest("");
    }
    return true;
  }

  /** Gives up the plans under way, and the lots that would count from this moment on. */
  void abandon(Instant from) {
    state.setAwaited(List.of());
    forget(from(from));
  }

  void forgetReplacedBy(JournalLine order) {
    PeriodCalendar calendar = book.calendar();
    List<JournalLine> since =
        book.journal().between(calendar.startOf(calendar.indexOf(order.day())), Journal.END);
    NavigableSet<Instant> counts = JournalLine.stockCountsIn(since);
    forget(
        since.stream().filter(lot -> lot.isReplacedBy(List.of(order), counts, calendar)).toList());
  }

  private void resize(
      EntryKind kind, double advised, List<JournalLine> open, Instant told, AwaitedPlan plan) {
    int seen =
        switch (kind) {
          case MANUFACTURED -> plan.getManufacturingReports();
          case REMANUFACTURED -> plan.getRemanufacturingReports();
          default -> plan.getDisposalReports();
        };
    double lot = seen > 0 && isAccepted(kind, plan) ? 0 : advised;
    Optional<Instant> fixed =
        open.stream()
            .filter(earlier -> earlier.operation() == kind)
            .map(JournalLine::time)
            .findFirst();
    if (lot > 0 || fixed.isPresent()) {
      Instant moment =
          Collections.min(
              List.of(
                  fixed.orElse(told.plus(MADE_AFTER)), plan.getPeriodClosesAt().minusMillis(1)));

      var plannedIn = new PlannedIn(plan.getPeriodOpensAt(), plan.getPeriodClosesAt(), seen);
      if (leadTimes.of(kind) == 0) {
        book.journal().assume(kind, lot, moment, plannedIn, null);
      } else {
        book.journal()
            .assume(
                kind == EntryKind.MANUFACTURED
                    ? EntryKind.MANUFACTURING_ORDER
                    : EntryKind.REMANUFACTURING_ORDER,
                lot,
                moment,
                plannedIn,
                leadTimes.after(
                    LocalDate.ofInstant(moment, book.calendar().zone()), leadTimes.of(kind)));
      }
      book.changedAt(moment);
    }
  }

  /** Once a planner has decided on a period's lot, any more is advice and is not taken as made. */
  private boolean isAccepted(EntryKind kind, AwaitedPlan plan) {
    LotOperation operation =
        switch (kind) {
          case MANUFACTURED -> LotOperation.MANUFACTURE;
          case REMANUFACTURED -> LotOperation.REMANUFACTURE;
          default -> LotOperation.SCRAP;
        };
    return book
        .journal()
        .acceptedIn(book.calendar(), book.calendar().indexOf(plan.getPeriodOpensAt()))
        .stream()
        .anyMatch(lot -> lot.getOperation() == operation);
  }

  private List<JournalLine> from(Instant moment) {
    return book.journal().between(moment, Journal.END).stream()
        .filter(JournalLine::isAssumed)
        .toList();
  }

  private void forget(List<JournalLine> lots) {
    lots.forEach(book.journal()::forget);
    lots.forEach(lot -> book.changedAt(lot.time()));
  }
}
