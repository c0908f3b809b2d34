package relot.replanner;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import relot.model.Outcome;
import relot.model.Stock;
import relot.model.input.PeriodCalendar;
import relot.model.text.Note;
import relot.schemas.ProblemMapping;
import relot.schemas.Requests;
import relot.schemas.avro.LiveContext;
import relot.schemas.avro.PastPeriod;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.replanner.ItemState;
import relot.solvers.rolling.Ledger;
import relot.solvers.rolling.ResolvedProblem;
import relot.solvers.rolling.RollingHorizon;

/**
 * What an item needs planned when a period opens.
 *
 * @param first the problem's first period
 * @param lotsAt when its lots count as made; empty for a plan that only looks ahead
 */
record PlanRequest(
    Registration registration,
    ResolvedProblem resolved,
    long first,
    List<PastPeriod> past,
    List<Note> remarks,
    Optional<Instant> lotsAt) {

  /**
   * Builds the request, or throws if the item and its past make no valid problem.
   *
   * @param open at most the clock's open period, and less while plans are being caught up on
   */
  static PlanRequest when(
      long open,
      Registration registration,
      ItemState state,
      ItemClock clock,
      ItemHistory history,
      Journal journal) {
    PeriodCalendar calendar = registration.calendar();
    Instant opened = calendar.startOf(open);
    Ledger ledger = history.ledgerBefore(open);
    Instant countedAt = history.sumsOf(open).getCountedAt();
    // A plan that is caught up on must not see a count from later in its period.
    boolean counted = countedAt != null && (open == clock.open() || countedAt.equals(opened));
    if (counted) {
      // Both stocks as they stood at the count, so that no return is remade twice.
      List<Entry> entries = journal.between(opened, calendar.startOf(open + 1));
      ledger.bringForward(Sums.upToLastCount(entries), history.scopeOf(open));
    }
    Stock position = ledger.position();
    List<PastPeriod> periods = clock.isSet() ? history.before(open) : List.of();
    List<Outcome> outcomes =
        periods.stream().map(each -> new Outcome(each.getDemand(), each.getReturns())).toList();

    long planned = open - RollingHorizon.periodsBehindOpen(registration.template().timing());
    long earliest = earliest(open, calendar, state, history);
    long first = Math.max(planned, earliest);
    LocalDate anchor = state.getAnchor();
    var horizon =
        new RollingHorizon(
            registration.template(),
            calendar.startIndex().orElse(anchor == null ? first : calendar.indexOf(anchor)));
    var remarks = new ArrayList<>(history.remarks(open, position.serviceable()));
    history.waitingAfter(clock.open()).ifPresent(remarks::add);
    if (planned < earliest) {
      ResolvedProblem ahead = horizon.startingWith(first, position, outcomes);
      return new PlanRequest(registration, ahead, first, periods, remarks, Optional.empty());
    }
    Outcome closed = history.activityIn(open - 1).outcome();
    return new PlanRequest(
        registration,
        horizon.whenOpening(open, position, closed, outcomes),
        first,
        periods,
        remarks,
        Optional.of(counted ? countedAt : opened));
  }

  /** The same for two requests that would get the same plan. */
  String digest() {
    long lotsAtMs = lotsAt.map(Instant::toEpochMilli).orElse(Long.MIN_VALUE);
    return Digests.of(
        ProblemMapping.toRecord(resolved.problem()),
        registration.item().getOptions(),
        first,
        past,
        lotsAtMs);
  }

  /** What version 1 of the stores holds for the same request. */
  String version1Digest() {
    return Digests.ofVersion1(
        resolved.problem(), registration.item().getOptions(), first, past, lotsAt);
  }

  RunRequest request(long version, Instant now) {
    var notes = new ArrayList<>(resolved.remarks());
    notes.addAll(remarks);
    var request =
        new RunRequest(
            Digests.of(registration.name(), version),
            now,
            ProblemMapping.toRecord(resolved.problem()),
            registration.item().getOptions(),
            new LiveContext(
                version,
                registration.calendar().firstDay(first),
                registration.item().getUnit(),
                past,
                String.join(" ", Note.inWords(resolved.fitted()))),
            Note.inWords(notes));
    Requests.requireFits(request);
    return request;
  }

  /** The first period that may be planned: none is from before the item existed. */
  private static long earliest(
      long open, PeriodCalendar calendar, ItemState state, ItemHistory history) {
    long known =
        Math.min(calendar.indexOf(state.getRegisteredOn()), history.firstRecorded().orElse(open));
    return calendar.startIndex().orElse(Math.min(known, open));
  }
}
