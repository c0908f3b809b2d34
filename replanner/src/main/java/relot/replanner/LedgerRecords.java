package relot.replanner;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import relot.model.Stock;
import relot.model.notes.Note;
import relot.planning.history.Quantities;
import relot.schemas.Notes;
import relot.schemas.ProblemMapping;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.ItemLedger;
import relot.schemas.avro.LedgerLine;
import relot.schemas.avro.LedgerLineKind;
import relot.schemas.avro.LedgerStatus;
import relot.schemas.avro.LotUnderWay;
import relot.schemas.avro.Outlook;
import relot.schemas.avro.replanner.ItemState;

/** Writes how a stock was reached, for {@code ledgers}. */
final class LedgerRecords {
  private static final int MOST_LINES = 200;

  private LedgerRecords() {}

  /** For a name that is not planned. */
  static ItemLedger of(String item, LedgerStatus status, Instant madeAt) {
    return ItemLedger.newBuilder().setItem(item).setStatus(status).setMadeAt(madeAt).build();
  }

  static ItemLedger of(
      Registration registration,
      Snapshot now,
      List<Note> warnings,
      List<Note> notes,
      List<AcceptedLot> accepted,
      @Nullable Outlook outlook,
      ItemState state,
      Instant madeAt) {
    List<StockAccount.Step> steps =
        now.stock().steps().stream()
            .filter(
                step ->
                    step.entry() == null
                        || step.entry().quantity() != 0
                        || step.entry().isCount()
                        || step.entry().isReport())
            .toList();
    int skipped = Math.max(0, steps.size() - MOST_LINES);
    var lines = new ArrayList<LedgerLine>();
    lines.add(
        skipped == 0
            ? balance(LedgerLineKind.OPENING, null, 0, registration.template().openingStock())
            : balance(
                LedgerLineKind.BROUGHT_FORWARD,
                steps.get(skipped - 1).day(),
                0,
                steps.get(skipped - 1).after()));
    for (StockAccount.Step step : steps.subList(skipped, steps.size())) {
      double lost = Quantities.tidy(step.after().serviceable() - step.before().serviceable());
      lines.add(
          step.entry() == null
              ? balance(LedgerLineKind.WRITE_OFF, step.day(), lost, step.after())
              : line(step.entry(), step.after()));
    }
    Set<JournalLine> counted = Set.copyOf(now.counted());
    Set<JournalLine> booked = Set.copyOf(now.bookings());
    List<LedgerLine> ahead =
        now.history().entries().stream()
            .filter(
                entry ->
                    entry.isExpectation()
                        ? booked.contains(entry)
                        : !counted.contains(entry) && (entry.isAssumed() || !entry.isLotOrder()))
            .filter(entry -> entry.quantity() != 0 || entry.isCount())
            .limit(MOST_LINES)
            .map(entry -> line(entry, null))
            .toList();
    var ledger =
        new ItemLedger(
            registration.name(),
            madeAt,
            LedgerStatus.REGISTERED,
            ProblemMapping.toRecord(now.stock().position()),
            now.history().salesHistory().lastReceived().orElse(null),
            lines,
            ahead,
            List.of(),
            List.of(),
            now.underWay().stream()
                .limit(MOST_LINES)
                .map(
                    lot ->
                        new LotUnderWay(
                            kindOf(lot.order()),
                            lot.order().day(),
                            lot.due(),
                            lot.quantity(),
                            lot.order().isAssumed(),
                            lot.due().isBefore(now.today())))
                .toList(),
            accepted,
            outlook,
            state.getVersion(),
            state.getNeeded(),
            registration.revision(),
            List.of(),
            List.of());
    Notes.WARNINGS.set(ledger, warnings);
    Notes.NOTES.set(ledger, notes);
    return ledger;
  }

  private static LedgerLine balance(
      LedgerLineKind kind, @Nullable LocalDate day, double quantity, Stock stock) {
    return new LedgerLine(
        day, null, kind, quantity, false, 0, ProblemMapping.toRecord(stock), null);
  }

  private static LedgerLine line(JournalLine entry, @Nullable Stock after) {
    return new LedgerLine(
        entry.day(),
        entry.time(),
        kindOf(entry),
        entry.quantity(),
        entry.isAssumed(),
        entry.isAssumed() ? 0 : entry.movements(),
        after == null ? null : ProblemMapping.toRecord(after),
        entry.due());
  }

  private static LedgerLineKind kindOf(JournalLine entry) {
    return LedgerLineKind.valueOf(entry.kind().name());
  }
}
