package relot.desk.view;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import relot.live.facts.EditIds;
import relot.live.lots.LotYield;
import relot.live.lots.Work;
import relot.model.Lots;
import relot.model.Period;
import relot.model.notes.Note;
import relot.model.rules.LotRules;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.LedgerLineKind;
import relot.schemas.avro.LotOperation;
import relot.schemas.avro.LotStatus;
import relot.schemas.avro.LotUnderWay;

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

  /**
   * Those on hand, those that the period's lots have taken and would give back, and the bought
   * cores that earlier periods ordered for it.
   */
  public double returnsAtHand() {
    double held =
        ledger.map(newest -> newest.stock.getReturns() - newest.overdrawn).orElse(0.0)
            + released(LotOperation.REMANUFACTURE)
            + released(LotOperation.SCRAP);
    double due =
        underWay(LedgerLineKind.PURCHASE_ORDER).stream()
            .filter(lot -> item.calendar.indexOf(lot.getDue()) <= open)
            .mapToDouble(LotUnderWay::getQuantity)
            .sum();
    return Math.max(0, held + due - usableAtOnce(released(LotOperation.BUY)));
  }

  /** What of a purchase can be remade in the period that orders it. */
  public double usableAtOnce(double bought) {
    return terms().corePurchase().leadTime() == 0 ? bought : 0;
  }

  public List<LotUnderWay> underWay(LedgerLineKind kind) {
    return lotsOf(kind).filter(lot -> lot.getStatus() == LotStatus.RELEASED).toList();
  }

  public double restStarted(LotUnderWay lot) {
    return new LotYield(lot.getYieldRate(), item.wholeUnits)
        .restStarted(lot.getOrdered(), lot.getQuantity());
  }

  /** The cores that have been ordered in a calendar period, here or in the ERP. */
  public double boughtIn(long index) {
    return lotsOf(LedgerLineKind.PURCHASE_ORDER)
        .filter(
            lot ->
                item.calendar.indexOf(lot.getStart()) == index && !EditIds.isReceipt(lot.getId()))
        .mapToDouble(
            lot -> lot.getStatus() == LotStatus.CANCELLED ? lot.getReceived() : lot.getOrdered())
        .sum();
  }

  /** The good units to expect of a lot. Empty if none can fail. */
  Optional<Double> good(LotOperation operation) {
    return Work.valueOf(operation.name())
        .in(terms())
        .map(terms -> new LotYield(terms.yieldRate(), item.wholeUnits))
        .filter(LotYield::losesUnits)
        .map(lotYield -> lotYield.expected(quantity(operation)));
  }

  /** Whether a revision, accepted or not, had these same lots. */
  public boolean hadTheLotsOf(String revision) {
    return revision.replace('=', '~').equals(revision().replace('=', '~'));
  }

  /** Differs once there is something else to accept, or somebody has decided. */
  public String revision() {
    var revision = new StringBuilder(period.toString());
    for (LotOperation operation : LotOperation.values()) {
      if (operation != LotOperation.BUY
          || item.allows(operation)
          || acceptedOf(operation).isPresent()) {
        revision.append(acceptedOf(operation).isPresent() ? '=' : '~').append(quantity(operation));
      }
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
                  case BUY -> newest.lots.buy();
                })
        .orElse(0.0);
  }

  /** Says what the item's lot rules or its limit on cores allow, if they do not allow this one. */
  Optional<Note> offLotRules(AcceptedLot lot) {
    if (lot.getOperation() == LotOperation.BUY) {
      double others = Math.max(0, boughtIn(open) - released(LotOperation.BUY));
      double left = Math.max(0, terms().corePurchase().limit() - others);
      return Optional.of(lot.getQuantity())
          .filter(cores -> cores > left)
          .map(cores -> Note.Kind.BEYOND_PURCHASE_LIMIT.of(cores, left));
    }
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
    return lineTime() - timeOf(this::released);
  }

  /** The open period's lot as the ledger has it. */
  private double released(LotOperation operation) {
    return ledger.stream()
        .flatMap(newest -> newest.accepted.stream())
        .filter(
            lot -> lot.getOperation() == operation && item.calendar.indexOf(lot.getTime()) == open)
        .map(AcceptedLot::getQuantity)
        .findAny()
        .orElseGet(() -> assumedBefore(Instant.MAX, operation));
  }

  private Stream<LotUnderWay> lotsOf(LedgerLineKind kind) {
    return ledger.stream()
        .flatMap(newest -> newest.lots.stream())
        .filter(lot -> lot.getKind() == kind);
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
