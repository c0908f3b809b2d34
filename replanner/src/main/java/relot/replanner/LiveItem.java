package relot.replanner;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import java.util.OptionalLong;
import relot.model.Problem;
import relot.model.input.PeriodCalendar;
import relot.schemas.Failures;
import relot.schemas.avro.ClockStep;
import relot.schemas.avro.Failure;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.replanner.Answered;
import relot.schemas.avro.replanner.EntryKind;
import relot.schemas.avro.replanner.ItemState;
import relot.solvers.rolling.RollingHorizon;

/**
 * A registered item at one moment. It changes its state in place, for the caller to store.
 *
 * <p>Where production is assumed, a period's stock depends on the plan before it. Such an item goes
 * through every period in turn and waits for each plan, so a fast replay ends where a slow one
 * would. Any other item goes straight to its open period.
 */
final class LiveItem {
  private static final int MOST_PERIODS_TO_CATCH_UP = Problem.MAX_PERIODS;

  private final Registration registration;
  private final PeriodCalendar calendar;
  private final ItemState state;
  private final Journal journal;
  private final PeriodBook book;
  private final ItemClock clock;
  private final Instant now;

  LiveItem(
      Registration registration, ItemState state, Journal journal, PeriodBook book, Instant now) {
    this.registration = registration;
    this.calendar = registration.calendar();
    this.state = state;
    this.journal = journal;
    this.book = book;
    this.clock = new ItemClock(state, calendar, now);
    this.now = now;
  }

  /** Takes note of an entry that came or went, and says how long to wait before replanning. */
  Optional<ReplanDelay> changed(Entry entry) {
    book.changedAt(entry.time());
    long period = calendar.indexOf(entry.time());
    long open = clock.open();
    if (entry.isHistory()) {
      return period < open ? Optional.of(ReplanDelay.FOR_END_OF_HISTORY) : Optional.empty();
    }
    if (period > clock.present()) {
      return Optional.empty();
    }
    if (!clock.isSet() || period > open) {
      return Optional.of(ReplanDelay.BRIEFLY);
    }
    return period < open || entry.isCount()
        ? Optional.of(ReplanDelay.FOR_END_OF_BURST)
        : Optional.empty();
  }

  /** Takes the awaited run's lots as made. Returns whether later periods were waiting for them. */
  boolean answered(Answered answer) {
    if (answer.getFailed()) {
      state.setAwaitedRunFailed(true);
      return isBehind();
    }
    Instant lotsAt = state.getLotsAt();
    journal.assume(EntryKind.MANUFACTURED, answer.getManufacture(), lotsAt);
    journal.assume(EntryKind.REMANUFACTURED, answer.getRemanufacture(), lotsAt);
    book.changedAt(lotsAt);
    state.setAwaitedRun(null);
    return isBehind();
  }

  boolean follow(ClockStep step) {
    if (state.getPending() && !clock.isSet()) {
      clock.advance(journal);
    }
    return clock.follow(step);
  }

  /** Brings the clock up to date, and requests a plan if there is something new to ask. */
  void replan(Output output) {
    clock.advance(journal);
    clock.announce(registration.name()).ifPresent(step -> output.send(step.getItem(), step));
    if (state.getFirstHistoryEnd() != null && state.getHistoryCountsFrom() == null) {
      // An item that was planned before its first feed has had its sales since then to meet.
      long planned =
          calendar.indexOf(state.getRegisteredOn())
              + RollingHorizon.periodsBehindOpen(registration.template().timing());
      state.setHistoryCountsFrom(calendar.firstDay(Math.min(clock.open(), planned)));
    }
    if (clock.isSet() && !state.getBegun()) {
      begin();
    }
    var history = new ItemHistory(registration.template(), state, book.sums());
    nextToPlan(history).ifPresent(open -> ask(open, history, output));
    state.setBegun(clock.isSet());
  }

  /** When it next needs replanning if nothing else happens. */
  Optional<Instant> nextReplan() {
    if (isBehind()) {
      return isWaiting() && registration.assumesProduction() ? Optional.empty() : Optional.of(now);
    }
    return clock.isReplayed() ? Optional.empty() : Optional.of(calendar.startOf(clock.open() + 1));
  }

  private boolean isWaiting() {
    return state.getAwaitedRun() != null && !state.getAwaitedRunFailed();
  }

  boolean isBehind() {
    LocalDate requestedFor = state.getRequestedFor();
    return requestedFor == null || calendar.indexOf(requestedFor) < clock.open();
  }

  /** Plans made at the present while there was no data are void if the data turns out to be old. */
  private void begin() {
    long registered = calendar.indexOf(state.getRegisteredOn());
    long firstRecorded =
        new ItemHistory(registration.template(), state, book.sums())
            .firstRecorded()
            .orElse(registered);
    if (clock.isReplayed() || (registered == clock.open() && firstRecorded < registered)) {
      forgetAssumed(calendar.startOf(registered), Journal.END);
      state.setRequestedFor(null);
      state.setAwaitedRun(null);
      state.setAnchor(null);
      state.setDigest("");
    }
  }

  private OptionalLong nextToPlan(ItemHistory history) {
    long open = clock.open();
    if (!registration.assumesProduction()) {
      return OptionalLong.of(open);
    }
    LocalDate requestedFor = state.getRequestedFor();
    long next;
    if (requestedFor == null) {
      next = clock.isSet() && !state.getBegun() ? firstToPlan(history) : open;
    } else if (isWaiting() && isBehind()) {
      return OptionalLong.empty();
    } else {
      next = calendar.indexOf(requestedFor) + (state.getDigest().isEmpty() ? 0 : 1);
    }
    next = Math.max(history.skippingGap(next), open - MOST_PERIODS_TO_CATCH_UP);
    return OptionalLong.of(Math.min(next, open));
  }

  /** The period that was open when the opening stock first called for a plan. */
  private long firstToPlan(ItemHistory history) {
    int behind = RollingHorizon.periodsBehindOpen(registration.template().timing());
    OptionalLong start = calendar.startIndex();
    return start.isPresent()
        ? start.getAsLong() + behind
        : history.openAfterHistory().orElse(history.firstRecorded().orElse(clock.open()) + behind);
  }

  private void ask(long open, ItemHistory history, Output output) {
    state.setRequestedFor(calendar.firstDay(open));
    // Taken from the clock, so that it still rises if the state is ever rebuilt from the topics.
    long version = Math.max(state.getVersion() + 1, now.toEpochMilli());
    PlanRequest wanted;
    RunRequest request;
    try {
      wanted = PlanRequest.when(open, registration, state, clock, history, journal);
      request = wanted.request(version, now);
    } catch (RuntimeException e) {
      refuse(open, e, output);
      return;
    }
    if (wanted.version1Digest().equals(state.getDigest())) {
      state.setDigest(wanted.digest());
    }
    if (supersede(wanted.digest(), wanted.lotsAt().orElse(calendar.startOf(open)))) {
      state.setVersion(version);
      if (state.getAnchor() == null) {
        state.setAnchor(calendar.firstDay(wanted.first()));
      }
      if (registration.assumesProduction() && wanted.lotsAt().isPresent()) {
        state.setAwaitedRun(request.getRun());
        state.setAwaitedRunFailed(false);
        state.setLotsAt(wanted.lotsAt().get());
      }
      output.send(registration.name(), request);
    }
  }

  private void refuse(long open, RuntimeException cause, Output output) {
    Failure failure = Failures.of(Replanner.NAME, cause, now);
    failure.setItem(registration.name());
    if (supersede(open + " " + failure.getMessage(), calendar.startOf(open))) {
      output.send(registration.name(), failure);
    }
  }

  /** Drops the period's lots from this time on, unless the same thing is being asked again. */
  private boolean supersede(String digest, Instant lotsAt) {
    if (digest.equals(state.getDigest())) {
      return false;
    }
    state.setDigest(digest);
    state.setAwaitedRun(null);
    forgetAssumed(lotsAt, calendar.startOf(calendar.indexOf(lotsAt) + 1));
    return true;
  }

  private void forgetAssumed(Instant from, Instant before) {
    journal.forgetAssumed(from, before).forEach(entry -> book.changedAt(entry.time()));
  }
}
