package relot.replanner;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import relot.live.facts.Fact;
import relot.live.facts.Facts;
import relot.live.lots.LeadTimes;
import relot.live.plan.DataWarnings;
import relot.live.plan.ItemHistory;
import relot.live.plan.PlanRequest;
import relot.live.plan.Snapshot;
import relot.live.plan.StockOuts;
import relot.live.time.ItemClock;
import relot.model.Lazy;
import relot.model.Problem;
import relot.model.input.PeriodCalendar;
import relot.model.notes.Note;
import relot.planning.forecast.PlantPart;
import relot.planning.rolling.RollingHorizon;
import relot.schemas.Notes;
import relot.schemas.avro.AbsenceKind;
import relot.schemas.avro.ClockStep;
import relot.schemas.avro.ItemLedger;
import relot.schemas.avro.replanner.Answered;
import relot.schemas.avro.replanner.ItemState;

/**
 * A registered item at one moment. It changes its state in place, for the caller to store.
 *
 * <p>Where relot releases the lots, a period's stock depends on the plan before it. Until it goes
 * live such an item takes every period in turn and waits for each plan, so a fast replay ends where
 * a slow one would. Any other item goes straight to its open period.
 */
final class LiveItem {
  private static final int MOST_PERIODS_TO_CATCH_UP = Problem.MAX_PERIODS;

  private final Registration registration;
  private final PeriodCalendar calendar;
  private final ItemState state;
  private final PeriodBook book;
  private final AssumedLots lots;
  private final FirstPeriods firstPeriods;
  private final Requester requester;
  private final Instant now;
  private ItemClock clock;

  LiveItem(Registration registration, ItemState state, PeriodBook book, Instant now) {
    this.registration = registration;
    this.calendar = registration.calendar();
    this.state = state;
    this.book = book;
    this.clock = StoredFacts.clockOf(state, calendar, now);
    this.lots = new AssumedLots(state, book, new LeadTimes(registration.template()));
    this.firstPeriods = new FirstPeriods(registration.template(), state);
    this.requester = new Requester(registration, state, now);
    this.now = now;
  }

  AssumedLots lots() {
    return lots;
  }

  boolean assumesProduction() {
    return registration.assumesProduction(clock);
  }

  /** Returns whether the run was awaited. */
  boolean accept(Answered answer, Instant publishedAt) {
    return lots.accept(
        answer, publishedAt, now, new Lazy<>(() -> Snapshot.latest(history(facts()), now)));
  }

  /** Takes note of a fact that came or went, and says how long to wait before looking again. */
  ReplanDelay changed(Fact fact) {
    book.changedAt(fact.time());
    if (fact.isHistory()) {
      return ReplanDelay.FOR_END_OF_HISTORY;
    }
    long period = calendar.indexOf(fact.day());
    boolean movesClock =
        fact.isRecord() && (!clock.isSet() || (period > clock.open() && period <= clock.present()));
    return movesClock ? ReplanDelay.BRIEFLY : ReplanDelay.FOR_END_OF_BURST;
  }

  /**
   * Brings the clock up to date, requests a plan if one is called for, and publishes the ledger.
   */
  void replan(Output output, PlantShare plant, Succession succession, TrackRecords track) {
    Facts facts = facts();
    List<Fact> entries = facts.inOrder(calendar.zone());
    setClock(clock.advancedBy(entries));
    clock
        .news()
        .ifPresent(
            step ->
                output.send(
                    registration.name(),
                    new ClockStep(
                        registration.name(), step.since(), step.until(), step.ended(), null)));
    setClock(clock.withNewsTold());
    if (state.getFirstHistoryEnd() != null && state.getStockFrom() == null) {
      state.setStockFrom(openingStockDay());
    }
    if (clock.isSet() && !state.getBegun() && restartsWith(entries)) {
      facts = facts();
    }
    ItemHistory history = history(facts);
    var line = new Membership(registration, state, output);
    boolean again = line.mustAskAgain();
    if ((again && lots.holdUpReplay()) || !assumesProduction()) {
      state.setAwaited(List.of());
    }
    OptionalLong next = nextToPlan(history, again);
    long planned = next.orElse(clock.open());
    boolean plansThePresent = planned == clock.open() && !clock.isReplayed();
    List<Fact> receipts = firstPeriods.withReceipts(List.of());
    firstPeriods.date(plansThePresent ? clock.lastDay() : calendar.firstDay(planned));
    if (!receipts.equals(firstPeriods.withReceipts(List.of()))) {
      history = history(facts);
    }
    succession.ask(registration.template().replaces());
    history = history.with(succession.with(plant.profileFor(planned)));
    Snapshot latest = Snapshot.latest(history, now);
    tellOthers(latest, planned, plant, succession);
    state.setAwaitsOthers(plant.isAwaited(planned) || succession.isAwaited());
    if (state.getAwaitsOthers()) {
      state.setWakeAt(null);
      return;
    }
    var dataWarnings = DataWarnings.about(latest);
    dataWarnings.warnings().addAll(registration.warnings());
    // A plan to make nothing, for want of any data, would pass for advice.
    boolean awaitsSales =
        registration.item().getLearnsDemand()
            && !clock.isSet()
            && registration.template().replaces().isEmpty()
            && latest.bookings().isEmpty()
            && history.ownForecasts(clock.open()).means().isEmpty();
    Optional<PlanRequest> wanted = Optional.empty();
    if (!awaitsSales && next.isPresent()) {
      Snapshot toPlan = plansThePresent ? latest : Snapshot.replayed(history, planned);
      wanted =
          requester.ask(
              toPlan,
              plansThePresent ? dataWarnings : DataWarnings.about(toPlan),
              line,
              output,
              run -> {
                if (assumesProduction()) {
                  lots.await(run, toPlan);
                }
              });
    }
    // One that is catching up answers with its next request.
    if (next.isPresent() || !line.isCalledAhead()) {
      line.decline(awaitsSales ? AbsenceKind.NO_DATA : AbsenceKind.OTHER_PERIOD, false);
    }
    state.setBegun(clock.isSet());
    if (awaitsSales || !isBehind()) {
      ItemLedger ledger = LedgerRecords.of(registration, latest, dataWarnings, wanted, state, now);
      if (awaitsSales) {
        Notes.WARNINGS.set(ledger, List.of(Note.Kind.AWAITING_SALES.of()));
      }
      output.send(registration.name(), ledger);
      PublishedLots.update(registration, latest, output);
      if (plansThePresent) {
        track.update(registration.name(), state, latest, wanted);
      }
      state.setWakeAt(clock.isReplayed() ? null : latest.nextChange());
    } else {
      state.setWakeAt(lots.holdUpReplay() ? null : now);
    }
  }

  /**
   * Takes its last plan as the answer to what it would ask now, which an earlier version put
   * differently.
   */
  void keepLastPlan() {
    if (!isBehind()) {
      try {
        ItemHistory history = history(facts());
        Snapshot toPlan =
            clock.isReplayed()
                ? Snapshot.replayed(history, clock.open())
                : Snapshot.latest(history, now);
        requester.remember(requester.wanted(toPlan, DataWarnings.about(toPlan)));
      } catch (RuntimeException invalid) {
        // The next look at the item reports it.
      }
    }
  }

  private void tellOthers(Snapshot latest, long planned, PlantShare plant, Succession succession) {
    var limits = new Lazy<>(() -> StockOuts.at(latest));
    plant.tell(
        planned,
        clock.open(),
        cutoff -> PlantPart.of(latest.history().salesHistory(), limits.get(), cutoff),
        now);
    succession.handOn(
        latest.history().facts(),
        calendar.zone(),
        clock.lastDay(),
        registration.template().ends(),
        latest.stock().position().returns());
  }

  private boolean isBehind() {
    LocalDate requestedFor = state.getRequestedFor();
    return requestedFor == null || calendar.indexOf(requestedFor) < clock.open();
  }

  private void setClock(ItemClock moved) {
    clock = moved;
    StoredFacts.keep(moved, state);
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
  private boolean restartsWith(List<Fact> entries) {
    long registered = calendar.indexOf(state.getRegisteredOn());
    boolean older =
        entries.stream()
            .anyMatch(entry -> entry.isRecord() && calendar.indexOf(entry.day()) < registered);
    if (!clock.isReplayed() && !(older && registered == clock.open())) {
      if (state.getRequestedFor() != null) {
        setClock(clock.liveSince(state.getRegisteredOn()));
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

  private Facts facts() {
    return StoredFacts.factsOf(state, book.entries(), book.statements().standing());
  }

  private ItemHistory history(Facts facts) {
    return ItemHistory.of(
        registration.template(),
        facts
            .with()
            .movements(firstPeriods.withReceipts(facts.movements()))
            .stockFrom(state.getStockFrom())
            .build(),
        clock);
  }

  private OptionalLong nextToPlan(ItemHistory history, boolean again) {
    long open = clock.open();
    if (!assumesProduction() || !clock.isSet()) {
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
}
