package relot.replanner;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import relot.model.Problem;
import relot.model.input.PeriodCalendar;
import relot.model.notes.Note;
import relot.planning.history.DaySpan;
import relot.planning.rolling.RollingHorizon;
import relot.schemas.avro.AbsenceKind;
import relot.schemas.avro.replanner.DatedReceipt;
import relot.schemas.avro.replanner.EntryKind;
import relot.schemas.avro.replanner.ItemState;

/**
 * A registered item at one moment. It changes its state in place, for the caller to store.
 *
 * <p>Where production is assumed, a period's stock depends on the plan before it. Until it goes
 * live such an item takes every period in turn and waits for each plan, so a fast replay ends where
 * a slow one would. Any other item goes straight to its open period.
 */
final class LiveItem {
  private static final int MOST_PERIODS_TO_CATCH_UP = Problem.MAX_PERIODS;

  private final Registration registration;
  private final PeriodCalendar calendar;
  private final ItemState state;
  private final PeriodBook book;
  private final ItemClock clock;
  private final AssumedLots lots;
  private final FirstPeriods firstPeriods;
  private final Requester requester;
  private final Instant now;

  LiveItem(Registration registration, ItemState state, PeriodBook book, Instant now) {
    this.registration = registration;
    this.calendar = registration.calendar();
    this.state = state;
    this.book = book;
    this.clock = new ItemClock(state, calendar, now);
    this.lots =
        new AssumedLots(
            state, book, new LeadTimes(registration.template(), state.getEarlierLeadTimes()));
    this.firstPeriods = new FirstPeriods(registration.template(), state);
    this.requester = new Requester(registration, state, lots, now);
    this.now = now;
  }

  AssumedLots lots() {
    return lots;
  }

  /** Takes note of an entry that came or went, and says how long to wait before looking again. */
  ReplanDelay changed(JournalLine entry) {
    book.changedAt(entry.time());
    if (entry.isHistory()) {
      return ReplanDelay.FOR_END_OF_HISTORY;
    }
    long period = calendar.indexOf(entry.day());
    boolean movesClock =
        entry.isRecord()
            && (!clock.isSet() || (period > clock.open() && period <= clock.present()));
    return movesClock ? ReplanDelay.BRIEFLY : ReplanDelay.FOR_END_OF_BURST;
  }

  /**
   * An assumed lot comes back only if the order that took its place is undone within its period.
   */
  void ended(JournalLine entry, boolean moved) {
    if (entry.isLotOrder()
        && entry.quantity() > 0
        && (moved || calendar.indexOf(entry.day()) < clock.open())) {
      lots.forgetReplacedBy(entry);
    }
  }

  /**
   * Brings the clock up to date, requests a plan if one is called for, and publishes the ledger.
   */
  void replan(Output output) {
    List<JournalLine> entries = book.entries();
    clock.advance(entries);
    clock.announce(registration.name()).ifPresent(step -> output.send(step.getItem(), step));
    if (state.getFirstHistoryEnd() != null && state.getStockFrom() == null) {
      state.setStockFrom(openingStockDay());
    }
    if (clock.isSet() && !state.getBegun() && restartsWith(entries)) {
      entries = book.entries();
    }
    ItemHistory history = history(entries);
    var line = new Membership(registration, state, output);
    boolean again = line.mustAskAgain();
    if (again && lots.holdUpReplay()) {
      state.setAwaited(List.of());
    }
    OptionalLong next = nextToPlan(history, again);
    long planned = next.orElse(clock.open());
    List<DatedReceipt> receipts = state.getReceipts();
    firstPeriods.date(
        planned == clock.open() && !clock.isReplayed()
            ? clock.lastDay()
            : calendar.firstDay(planned));
    if (!receipts.equals(state.getReceipts())) {
      history = history(entries);
    }
    Snapshot latest = latest(history);
    // A plan to make nothing, for want of any data, would pass for advice.
    boolean awaitsSales =
        registration.item().getLearnsDemand()
            && !clock.isSet()
            && latest.bookings().isEmpty()
            && history.ownForecasts(clock.open()).means().isEmpty();
    Optional<PlanRequest> wanted =
        !awaitsSales && next.isPresent()
            ? requester.ask(toPlan(next.getAsLong(), history), line, output)
            : Optional.empty();
    // One that is catching up answers with its next request.
    if (next.isPresent() || !line.isCalledAhead()) {
      line.decline(awaitsSales ? AbsenceKind.NO_DATA : AbsenceKind.OTHER_PERIOD, false);
    }
    state.setBegun(clock.isSet());

    if (awaitsSales || !isBehind()) {
      var dataWarnings = DataWarnings.about(latest, registration.template(), state);
      List<Note> warnings =
          awaitsSales ? List.of(Note.Kind.AWAITING_SALES.of()) : dataWarnings.warnings();
      output.send(
          registration.name(),
          LedgerRecords.of(
              registration,
              latest,
              warnings,
              dataWarnings.notes(),
              requester.acceptedIn(latest),
              wanted.map(PlanRequest::outlook).orElse(null),
              state,
              now));
      state.setWakeAt(clock.isReplayed() ? null : nextChange(history));
    } else {
      state.setWakeAt(lots.holdUpReplay() ? null : now);
    }
  }

  /**
   * Takes its last plan as the answer to what it would ask now, which version 1 put differently.
   */
  void keepLastPlan() {
    if (!isBehind()) {
      try {
        requester.remember(
            new PlanRequest(
                registration, state, toPlan(clock.open(), history(book.entries())), List.of()));
      } catch (RuntimeException invalid) {
        // The next look at the item reports it.
      }
    }
  }

  boolean isBehind() {
    LocalDate requestedFor = state.getRequestedFor();
    return requestedFor == null || calendar.indexOf(requestedFor) < clock.open();
  }

  /** The opening stock is that of the day of registration, or of where an old history ends. */
  private LocalDate openingStockDay() {
    int behind = RollingHorizon.periodsBehindOpen(registration.template().timing());
    return clock.isReplayed()
        ? calendar.firstDay(
            Math.min(clock.open() - behind, calendar.indexOf(state.getRegisteredOn())))
        : state.getRegisteredOn();
  }

  /**
   * Plans made at the present while there was no data are void if the data turns out to be older.
   */
  private boolean restartsWith(List<JournalLine> entries) {
    long registered = calendar.indexOf(state.getRegisteredOn());
    boolean older =
        entries.stream()
            .anyMatch(entry -> entry.isRecord() && calendar.indexOf(entry.day()) < registered);
    if (!clock.isReplayed() && !(older && registered == clock.open())) {
      if (state.getRequestedFor() != null) {
        clock.liveSince(state.getRegisteredOn());
      }
      return false;
    }
    lots.abandon(calendar.startOf(registered));
    state.setRequestedFor(null);
    state.setAnchor(null);
    firstPeriods.forget();
    state.setDigest("");
    return true;
  }

  private ItemHistory history(List<JournalLine> entries) {
    return ItemHistory.of(
        firstPeriods.withReceipts(withoutPhantoms(entries)),
        new FedFiles(state).coveredRanges(),
        lots.leadTimes(),
        clock.lastDay(),
        clock.open());
  }

  /**
   * Nobody was told to start a replay's lots, so the first live count ends those that are still
   * under way.
   */
  private List<JournalLine> withoutPhantoms(List<JournalLine> entries) {
    return entries.stream()
        .filter(
            entry ->
                entry.kind() == EntryKind.STOCK_COUNT
                    && !entry.day().isAfter(clock.lastDay())
                    && !clock.isBeforeLive(calendar.indexOf(entry.day())))
        .findFirst()
        .map(
            count ->
                entries.stream()
                    .filter(
                        entry ->
                            !(entry.isAssumed()
                                && entry.due() != null
                                && !entry.due().isBefore(count.day())
                                && clock.isBeforeLive(calendar.indexOf(entry.day()))))
                    .toList())
        .orElse(entries);
  }

  /** At the wall clock's time, or in a replay at the open period's last movement. */
  private Snapshot latest(ItemHistory history) {
    Instant moment = now;
    if (clock.isReplayed()) {
      DaySpan days = DaySpan.of(calendar, clock.open());
      moment =
          history.entries().stream()
              .filter(entry -> entry.isRecord() && days.holds(entry.day()))
              .map(JournalLine::time)
              .reduce(calendar.startOf(clock.open()), (earlier, later) -> later);
    }
    return Snapshot.at(
        moment, !clock.isReplayed(), registration.template(), history, state.getStockFrom());
  }

  private Snapshot toPlan(long open, ItemHistory history) {
    return open == clock.open() && !clock.isReplayed()
        ? latest(history)
        : Snapshot.replayed(
            open, open < clock.open(), registration.template(), history, state.getStockFrom());
  }

  private OptionalLong nextToPlan(ItemHistory history, boolean again) {
    long open = clock.open();
    if (!registration.assumesProduction() || !clock.isSet()) {
      return OptionalLong.of(open);
    }
    LocalDate requestedFor = state.getRequestedFor();
    long next;
    if (requestedFor == null) {
      next = state.getBegun() ? open : firstToPlan(history);
    } else if (lots.holdUpReplay() && isBehind()) {
      return OptionalLong.empty();
    } else {
      next = calendar.indexOf(requestedFor) + (again || state.getDigest().isEmpty() ? 0 : 1);
    }
    next = Math.max(next, open - MOST_PERIODS_TO_CATCH_UP);
    while (next < open && !clock.isReplayed() && history.isBlank(next)) {
      next++;
    }
    return OptionalLong.of(clock.isBeforeLive(next) ? Math.min(next, open) : open);
  }

  /** The period that was open when the opening stock first called for a plan. */
  private long firstToPlan(ItemHistory history) {
    int behind = RollingHorizon.periodsBehindOpen(registration.template().timing());
    long afterHistory = clock.open() - behind;
    return calendar
            .startIndex()
            .orElse(
                state.getStockFrom() != null
                    ? afterHistory
                    : history.firstToMoveStock().orElse(afterHistory))
        + behind;
  }

  /**
   * The period's close, or sooner the moment when a lot or a movement that lies ahead comes to
   * count, or falls due.
   */
  private Instant nextChange(ItemHistory history) {
    return history.entries().stream()
        .filter(entry -> !entry.isExpectation())
        .flatMap(this::momentsOf)
        .filter(now::isBefore)
        .reduce(
            calendar.startOf(clock.open() + 1), (one, other) -> one.isBefore(other) ? one : other);
  }

  private Stream<Instant> momentsOf(JournalLine entry) {
    Stream<LocalDate> dueAndOverdue =
        Stream.ofNullable(entry.due()).flatMap(due -> Stream.of(due, due.plusDays(1)));
    return Stream.concat(
        Stream.of(entry.isAssumed() ? entry.time().plusMillis(1) : startOf(entry.day())),
        dueAndOverdue.map(this::startOf));
  }

  private Instant startOf(LocalDate day) {
    return day.atStartOfDay(calendar.zone()).toInstant();
  }
}
