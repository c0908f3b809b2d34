package relot.replanner;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import relot.live.facts.Fact;
import relot.live.facts.Fact.Kind;
import relot.live.facts.Fact.Origin;
import relot.live.facts.Facts;
import relot.live.facts.OtherItems;
import relot.live.facts.Statement;
import relot.live.time.ItemClock;
import relot.model.input.PeriodCalendar;
import relot.schemas.avro.replanner.EntryKind;
import relot.schemas.avro.replanner.EntrySource;
import relot.schemas.avro.replanner.ItemState;
import relot.schemas.avro.replanner.PlannedIn;
import relot.schemas.avro.replanner.SummedEntry;

/** Maps an item's facts and its clock to the stores' records, and back. */
final class StoredFacts {
  private StoredFacts() {}

  static Fact toFact(SummedEntry stored, ZoneId zone) {
    PlannedIn plan = stored.getPlannedIn();
    return new Fact(
        stored.getTime(),
        LocalDate.ofInstant(stored.getTime(), zone),
        Kind.valueOf(stored.getKind().name()),
        stored.getQuantity(),
        Origin.valueOf(stored.getSource().name()),
        stored.getMovements(),
        Objects.requireNonNullElse(stored.getLargest(), stored.getQuantity()),
        stored.getId(),
        stored.getLot(),
        stored.getFinishes(),
        stored.getDue(),
        stored.getSentAt(),
        plan == null
            ? null
            : new Fact.PlannedIn(plan.getOpensAt(), plan.getClosesAt(), plan.getReportsSeen()),
        stored.getBy());
  }

  static SummedEntry toRecord(Fact fact) {
    Fact.PlannedIn plan = fact.plannedIn();
    return new SummedEntry(
        fact.time(),
        EntryKind.valueOf(fact.kind().name()),
        fact.quantity(),
        EntrySource.valueOf(fact.origin().name()),
        fact.movements(),
        fact.movements() > 1 ? fact.largest() : null,
        plan == null ? null : new PlannedIn(plan.opensAt(), plan.closesAt(), plan.startsSeen()),
        fact.due(),
        fact.id(),
        fact.lot(),
        fact.finishes(),
        fact.sentAt(),
        fact.by());
  }

  static Facts factsOf(ItemState state, List<Fact> movements, List<Statement> statements) {
    return new Facts(
        movements,
        statements,
        new FedFiles(state).coveredRanges(),
        state.getEarlierLeadTimes().stream()
            .map(
                then ->
                    new Facts.EarlierLeadTimes(
                        then.getUntil(),
                        then.getManufacturing(),
                        then.getRemanufacturing(),
                        then.getPurchase()))
            .toList(),
        state.getEarlierYields().stream()
            .map(
                then ->
                    new Facts.EarlierYields(
                        then.getUntil(), then.getManufacturing(), then.getRemanufacturing()))
            .toList(),
        state.getRegisteredOn(),
        state.getStockFrom(),
        OtherItems.NONE);
  }

  static ItemClock clockOf(ItemState state, PeriodCalendar calendar, Instant now) {
    return new ItemClock(
        calendar,
        LocalDate.ofInstant(now, calendar.zone()),
        state.getReached(),
        state.getFirstHistoryEnd(),
        state.getHistoryEnd(),
        state.getAnnounced(),
        state.getLiveFrom());
  }

  static void keep(ItemClock clock, ItemState state) {
    state.setReached(clock.reached());
    state.setFirstHistoryEnd(clock.firstHistoryEnd());
    state.setHistoryEnd(clock.historyEnd());
    state.setAnnounced(clock.announced());
    state.setLiveFrom(clock.liveFrom());
  }
}
