package relot.desk.view;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import relot.live.lots.Work;
import relot.model.Lots;
import relot.model.Period;
import relot.model.notes.Note;
import relot.model.rules.LotRules;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.LotOperation;

/** What an item is to start in the open period: its plan's lots, or what a planner has decided. */
public final class ItemLots {
  /** Where an item stands. Only the last two have lots to act on. */
  public enum Status {
    NO_PLAN,
    OUT_OF_DATE,
    NOT_DUE,
    REPLANNING,
    RECOMMENDED,
    ACCEPTED
  }

  public final Registered item;

  /** The first day of the open period. */
  public final LocalDate period;

  public final List<AcceptedLot> accepted;
  final Optional<NewestPlan> plan;
  public final Optional<NewestLedger> ledger;

  /** Whether a newer plan is on its way, for whatever reason. */
  public final boolean awaitsPlan;

  /** Whether its plan misses news of the item itself, so that its lots are not to be acted on. */
  final boolean isSuperseded;

  final Optional<Instant> unansweredSince;

  private final long open;

  ItemLots(
      Registered item,
      Optional<NewestPlan> plan,
      Optional<NewestLedger> ledger,
      Optional<Instant> unansweredSince,
      Instant now) {
    this.item = item;
    this.plan = plan;
    this.ledger = ledger;
    open = item.calendar.indexOf(now);
    period = item.calendar.firstDay(open);
    accepted =
        ledger.map(newest -> newest.accepted).orElse(List.of()).stream()
            .filter(lot -> item.calendar.indexOf(lot.getTime()) == open)
            .toList();
    this.unansweredSince = unansweredSince;
    long version = plan.map(newest -> newest.live.getVersion()).orElse(Long.MIN_VALUE);
    isSuperseded =
        unansweredSince.isPresent() || ledger.filter(newest -> newest.needed <= version).isEmpty();
    awaitsPlan = isSuperseded || ledger.orElseThrow().requested > version;
  }

  /** As it would stand with other lots accepted. */
  public ItemLots(ItemLots standing, List<AcceptedLot> accepted) {
    this.accepted = accepted;
    item = standing.item;
    period = standing.period;
    plan = standing.plan;
    ledger = standing.ledger;
    awaitsPlan = standing.awaitsPlan;
    isSuperseded = standing.isSuperseded;
    unansweredSince = standing.unansweredSince;
    open = standing.open;
  }

  /**
   * Whether a plan is on its way. One that has nothing to plan from, or has failed, waits for none.
   */
  public boolean hasPlanComing() {
    return awaitsPlan
        && (unansweredSince.isPresent()
            || ledger.filter(newest -> newest.terms.isEmpty()).isEmpty());
  }

  public Status status() {
    if (plan.isEmpty() || ledger.isEmpty()) {
      return Status.NO_PLAN;
    }
    long due = LiveItems.periodOfLots(item.calendar, plan.get().live, plan.get().timing);
    if (!accepted.isEmpty()
        && Stream.of(LotOperation.values())
            .allMatch(operation -> acceptedOf(operation).isPresent() || quantity(operation) == 0)) {
      return Status.ACCEPTED;
    }
    if (isSuperseded) {
      return Status.REPLANNING;
    }
    return due < open ? Status.OUT_OF_DATE : due > open ? Status.NOT_DUE : Status.RECOMMENDED;
  }

  /**
   * The whole period's lot. An accepted lot takes the place of the assumed ones, so those that the
   * plan counted on are part of what there is to accept.
   */
  public double quantity(LotOperation operation) {
    return acceptedOf(operation)
        .map(AcceptedLot::getQuantity)
        .orElseGet(
            () ->
                advised(operation)
                    + plan.map(newest -> assumedBefore(newest.submittedAt, operation)).orElse(0.0));
  }

  public Optional<AcceptedLot> acceptedOf(LotOperation operation) {
    return accepted.stream().filter(lot -> lot.getOperation() == operation).findAny();
  }

  /** A lot that is accepted in place of an assumed one starts when that did. */
  public Optional<Instant> assumedStart(LotOperation operation) {
    return assumed(operation).map(AcceptedLot::getTime).findFirst();
  }

  /** Those on hand, and those that the period's lots have taken and would give back. */
  public double returnsAtHand() {
    return ledger
        .map(
            newest ->
                newest.stock.getReturns()
                    + newest.accepted.stream()
                        .filter(lot -> lot.getOperation() != LotOperation.MANUFACTURE)
                        .mapToDouble(AcceptedLot::getQuantity)
                        .sum()
                    + assumedBefore(Instant.MAX, LotOperation.REMANUFACTURE)
                    + assumedBefore(Instant.MAX, LotOperation.SCRAP))
        .orElse(0.0);
  }

  /** Whether a revision, accepted or not, had these same lots. */
  public boolean hadTheLotsOf(String revision) {
    return revision.replace('=', '~').equals(revision().replace('=', '~'));
  }

  /** Differs once there is something else to accept, or somebody has decided. */
  public String revision() {
    var revision = new StringBuilder(period.toString());
    for (LotOperation operation : LotOperation.values()) {
      revision.append(acceptedOf(operation).isPresent() ? '=' : '~').append(quantity(operation));
    }
    return revision.toString();
  }

  /** What the plan would start, beyond all that it knows of. None if it is no plan for now. */
  double advised(LotOperation operation) {
    return plan.filter(
            newest ->
                !isSuperseded
                    && LiveItems.periodOfLots(item.calendar, newest.live, newest.timing) == open)
        .map(
            newest ->
                switch (operation) {
                  case MANUFACTURE -> newest.lots.manufacture();
                  case REMANUFACTURE -> newest.lots.remanufacture();
                  case SCRAP -> newest.lots.scrap();
                })
        .orElse(0.0);
  }

  /** Gives the next size that the item's lot rules allow, if they do not allow this one. */
  Optional<Note> offLotRules(AcceptedLot lot) {
    return Work.valueOf(lot.getOperation().name())
        .in(terms())
        .filter(rules -> rules.firmLot().isEmpty())
        .map(rules -> LotRules.atLeast(rules, lot.getQuantity(), false))
        .filter(size -> size > lot.getQuantity() * (1 + 1e-9))
        .map(size -> Note.Kind.OFF_LOT_RULES.of(lot.getQuantity(), size));
  }

  /** Whether it has a lot that needs the line. */
  boolean runs() {
    return quantity(LotOperation.MANUFACTURE) + quantity(LotOperation.REMANUFACTURE) > 0;
  }

  boolean startsNothing() {
    return Stream.of(LotOperation.values()).allMatch(operation -> quantity(operation) == 0);
  }

  boolean isAssumedStarted() {
    return Stream.of(LotOperation.values())
        .anyMatch(operation -> assumedBefore(Instant.MAX, operation) > 0);
  }

  double lineTime() {
    return timeOf(this::quantity);
  }

  /**
   * What its lots would take beyond those that the ledger has. It is negative if they are lowered.
   */
  double unreleasedTime() {
    return lineTime()
        - timeOf(
            operation ->
                ledger.stream()
                    .flatMap(newest -> newest.accepted.stream())
                    .filter(
                        lot ->
                            lot.getOperation() == operation
                                && item.calendar.indexOf(lot.getTime()) == open)
                    .map(AcceptedLot::getQuantity)
                    .findAny()
                    .orElseGet(() -> assumedBefore(Instant.MAX, operation)));
  }

  /** Those of the open period. */
  Period terms() {
    return ledger.flatMap(newest -> newest.terms).orElse(item.firstTerms);
  }

  /** The line time of the advised lots, with the least that could be made beyond them. */
  double timeToMakeMore() {
    return timeOf(
        operation ->
            operation == LotOperation.MANUFACTURE
                ? LotRules.atLeast(terms().manufacturing(), advised(operation) + 1, false)
                : advised(operation));
  }

  private double timeOf(ToDoubleFunction<LotOperation> lot) {
    return terms()
        .lineTime(
            new Lots(
                lot.applyAsDouble(LotOperation.MANUFACTURE),
                lot.applyAsDouble(LotOperation.REMANUFACTURE)));
  }

  private double assumedBefore(Instant moment, LotOperation operation) {
    return assumed(operation)
        .filter(lot -> lot.getTime().isBefore(moment))
        .mapToDouble(AcceptedLot::getQuantity)
        .sum();
  }

  private Stream<AcceptedLot> assumed(LotOperation operation) {
    return ledger.stream()
        .flatMap(newest -> newest.replaceable.stream())
        .filter(
            lot -> lot.getOperation() == operation && item.calendar.indexOf(lot.getTime()) == open);
  }
}
