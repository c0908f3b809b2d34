package relot.dashboard.view;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import relot.model.Operation;
import relot.model.notes.Note;
import relot.model.rules.LotRules;
import relot.schemas.ProblemMapping;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.LotOperation;
import relot.schemas.avro.OperationSpec;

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
  final Optional<NewestLedger> ledger;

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
      SentEdits sent,
      Instant now) {
    this.item = item;
    this.plan = plan;
    this.ledger = ledger;
    open = item.calendar.indexOf(now);
    period = item.calendar.firstDay(open);
    accepted =
        ledger.map(newest -> sent.accepted(item.name, newest)).orElse(List.of()).stream()
            .filter(lot -> item.calendar.indexOf(lot.getTime()) == open)
            .toList();
    unansweredSince = sent.unansweredSince(item.name);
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
    return assumed(operation).map(NewestLedger.Assumed::time).findFirst();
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
    OperationSpec rules =
        lot.getOperation() == LotOperation.MANUFACTURE
            ? item.firstTerms.getManufacturing()
            : item.firstTerms.getRemanufacturing();
    return Optional.of(LotRules.atLeast(ProblemMapping.toModel(rules), lot.getQuantity(), false))
        .filter(
            size ->
                lot.getOperation() != LotOperation.SCRAP
                    && rules.getFirmLot() == null
                    && size > lot.getQuantity() * (1 + 1e-9))
        .map(size -> Note.Kind.OFF_LOT_RULES.of(lot.getQuantity(), size));
  }

  boolean startsNothing() {
    return Stream.of(LotOperation.values()).allMatch(operation -> quantity(operation) == 0);
  }

  boolean isAssumedStarted() {
    return Stream.of(LotOperation.values())
        .anyMatch(operation -> assumedBefore(Instant.MAX, operation) > 0);
  }

  boolean wasStartedBefore(LocalDate day) {
    return isAssumedStarted()
        || accepted.stream()
            .anyMatch(
                lot -> LocalDate.ofInstant(lot.getTime(), item.calendar.zone()).isBefore(day));
  }

  double lineTime() {
    return timeOf(item.firstTerms.getManufacturing(), quantity(LotOperation.MANUFACTURE))
        + timeOf(item.firstTerms.getRemanufacturing(), quantity(LotOperation.REMANUFACTURE));
  }

  /** The line time of the advised lots, with the least that could be made beyond them. */
  double timeToMakeMore() {
    Operation making = ProblemMapping.toModel(item.firstTerms.getManufacturing());
    return making.lineTime(LotRules.atLeast(making, advised(LotOperation.MANUFACTURE) + 1, false))
        + timeOf(item.firstTerms.getRemanufacturing(), advised(LotOperation.REMANUFACTURE));
  }

  private static double timeOf(OperationSpec operation, double lot) {
    return ProblemMapping.toModel(operation).lineTime(lot);
  }

  private double assumedBefore(Instant moment, LotOperation operation) {
    return assumed(operation)
        .filter(lot -> lot.time().isBefore(moment))
        .mapToDouble(NewestLedger.Assumed::quantity)
        .sum();
  }

  private Stream<NewestLedger.Assumed> assumed(LotOperation operation) {
    return ledger.stream()
        .flatMap(newest -> newest.assumed.stream())
        .filter(lot -> lot.operation() == operation && item.calendar.indexOf(lot.time()) == open);
  }
}
