package relot.replanner;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import relot.live.facts.Fact;
import relot.live.lots.LeadTimes;
import relot.live.lots.Starts;
import relot.live.lots.Work;
import relot.live.plan.Decisions;
import relot.live.plan.Snapshot;
import relot.model.Lazy;
import relot.schemas.avro.replanner.Answered;
import relot.schemas.avro.replanner.AwaitedPlan;
import relot.schemas.avro.replanner.ItemState;
import relot.schemas.avro.replanner.PlannedIn;

/** Releases an item's recommended lots by itself, each at a fixed moment. */
record AssumedLots(ItemState state, PeriodBook book, LeadTimes leadTimes) {
  private static final Duration RELEASED_AFTER = Duration.ofDays(1);
  private static final int MOST_AWAITED = 16;

  void await(String run, Snapshot now) {
    Starts starts = now.lots().starts();
    var awaited = new ArrayList<>(state.getAwaited());
    awaited.add(
        new AwaitedPlan(
            run,
            now.at(),
            now.calendar().startOf(now.open()),
            now.calendar().startOf(now.open() + 1),
            !now.present(),
            starts.seenIn(now.open(), Work.MANUFACTURE),
            starts.seenIn(now.open(), Work.REMANUFACTURE),
            false,
            starts.seenIn(now.open(), Work.SCRAP),
            starts.seenIn(now.open(), Work.BUY)));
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
  boolean accept(Answered answer, Instant publishedAt, Instant now, Lazy<Snapshot> latest) {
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
    List<Fact> unseen = from(plan.getAsOf());
    // The plan did not know of a lot that came to count while it was solved, and would repeat it.
    boolean overtaken =
        unseen.stream().anyMatch(lot -> lot.quantity() > 0 && lot.time().isBefore(told));
    if (!overtaken) {
      List<Fact> open =
          unseen.stream()
              .filter(
                  lot -> !lot.time().isBefore(told) && !latest.get().lots().starts().replace(lot))
              .toList();
      forget(open);
      resize(
          Work.MANUFACTURE,
          answer.getManufacture(),
          plan.getManufacturingReports(),
          open,
          told,
          plan,
          latest);
      resize(
          Work.REMANUFACTURE,
          answer.getRemanufacture(),
          plan.getRemanufacturingReports(),
          open,
          told,
          plan,
          latest);
      resize(Work.SCRAP, answer.getScrap(), plan.getDisposalReports(), open, told, plan, latest);
      resize(Work.BUY, answer.getBuy(), plan.getPurchaseReports(), open, told, plan, latest);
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

  /** Once a planner has decided on a period's lot, any more is advice and is not released. */
  private void resize(
      Work work,
      double advised,
      int seen,
      List<Fact> open,
      Instant told,
      AwaitedPlan plan,
      Lazy<Snapshot> latest) {
    boolean decided =
        seen > 0
            && new Decisions(latest.get())
                .acceptedIn(book.calendar().indexOf(plan.getPeriodOpensAt())).stream()
                    .anyMatch(decision -> decision.work() == work);
    double lot = decided ? 0 : advised;
    Optional<Instant> fixed =
        open.stream()
            .filter(earlier -> Work.of(earlier) == work)
            .map(Fact::time)
            .min(Comparator.naturalOrder());
    if (lot > 0 || fixed.isPresent()) {
      Instant moment =
          Collections.min(
              List.of(
                  fixed.orElse(told.plus(RELEASED_AFTER)),
                  plan.getPeriodClosesAt().minusMillis(1)));
      LocalDate day = LocalDate.ofInstant(moment, book.calendar().zone());
      int periods = leadTimes.of(work, day);
      book.journal()
          .assume(
              periods == 0 ? work.report : work.order,
              lot,
              moment,
              new PlannedIn(plan.getPeriodOpensAt(), plan.getPeriodClosesAt(), seen),
              periods == 0 ? null : leadTimes.after(day, periods));
      book.changedAt(moment);
    }
  }

  private List<Fact> from(Instant moment) {
    return book.journal().between(moment, Journal.END).stream().filter(Fact::isAssumed).toList();
  }

  private void forget(List<Fact> lots) {
    lots.forEach(book.journal()::forget);
    lots.forEach(lot -> book.changedAt(lot.time()));
  }
}
