package relot.replanner;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import relot.live.facts.Export;
import relot.live.facts.Statement;
import relot.live.time.ItemClock;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;
import relot.schemas.Covers;
import relot.schemas.avro.replanner.ItemState;

/**
 * Moves an item's clock to the end of each history that it is sent, and back if one is withdrawn.
 */
record HistoryEnds(ItemState state, PeriodCalendar calendar, Instant now) {
  void ofImport(Statement statement) {
    statement
        .export()
        .ifPresent(
            export ->
                Optional.ofNullable(export.historyEnd())
                    .ifPresent(last -> end(export.span().map(DaySpan::first).orElse(last), last)));
  }

  /**
   * @param stated what it covers, if its sender has said
   */
  void ofMovements(LocalDate end, List<Covers> stated, Journal journal, Instant sentAt) {
    List<Covers> covers =
        stated.isEmpty() ? List.of(FedFiles.guess(end, state.getHistoryEnd(), journal)) : stated;
    if (end(Collections.min(covers.stream().map(Covers::first).toList()), end)) {
      covers.forEach(
          days -> new FedFiles(state).add(days, LocalDate.ofInstant(sentAt, calendar.zone())));
    }
  }

  /**
   * Only an export that began the item's history, or that carried a replay on, has moved its clock.
   * The clock then starts again from what stands, and a replay's lots go with it.
   */
  void withdrawn(int importId, List<Statement> statements, Journal journal) {
    ItemClock before = StoredFacts.clockOf(state, calendar, now);
    LocalDate end =
        statements.stream()
            .filter(each -> each.importId() == importId)
            .flatMap(each -> each.export().stream())
            .map(Export::historyEnd)
            .filter(Objects::nonNull)
            .findAny()
            .orElse(null);
    LocalDate first = before.firstHistoryEnd();
    boolean wasLiveAtOnce =
        first != null && before.liveFrom() != null && !first.isBefore(before.liveFrom());
    if (end == null || (wasLiveAtOnce && !end.equals(first))) {
      return;
    }
    StoredFacts.keep(ItemClock.unset(calendar, before.today()), state);
    new FedFiles(state).coveredRanges().sales().forEach(days -> end(days.first(), days.last()));
    statements.stream().filter(each -> !each.withdrawn()).forEach(this::ofImport);
    LocalDate left = state.getHistoryEnd();
    if (wasLiveAtOnce && left != null && !left.isBefore(first)) {
      state.setLiveFrom(before.liveFrom());
      return;
    }
    journal.between(Journal.BEGINNING, Journal.END).stream()
        .filter(lot -> lot.isAssumed() && before.isBeforeLive(calendar.indexOf(lot.day())))
        .forEach(journal::forget);
    state.setAwaited(List.of());
    state.setStockFrom(null);
    state.setRequestedFor(null);
    state.setBegun(false);
    state.setDigest("");
  }

  private boolean end(LocalDate first, LocalDate last) {
    Optional<ItemClock> moved =
        StoredFacts.clockOf(state, calendar, now).endingHistory(first, last);
    moved.ifPresent(clock -> StoredFacts.keep(clock, state));
    return moved.isPresent();
  }
}
