package relot.dashboard.view;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import relot.model.notes.Note;
import relot.schemas.Notes;
import relot.schemas.Topics;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.ItemLedger;
import relot.schemas.avro.LedgerLine;
import relot.schemas.avro.LedgerLineKind;
import relot.schemas.avro.LotOperation;
import relot.schemas.avro.LotUnderWay;
import relot.schemas.avro.Outlook;
import relot.schemas.avro.PeriodAhead;
import relot.schemas.avro.StockLevel;

/** An item's ledger. It stays encoded, but for what the production list needs of every item. */
public final class NewestLedger {
  /** A lot that has come to count as started though nobody said so. */
  record Assumed(LotOperation operation, Instant time, double quantity) {}

  /** No period that is still open began longer ago. */
  private static final long LONGEST_PERIOD_S = 32 * 24 * 3600;

  public final Optional<Instant> countedAt;
  final Instant madeAt;
  final long requested;
  final long needed;
  final String revision;
  final StockLevel stock;
  final double underWay;
  final List<Note> warnings;
  final List<AcceptedLot> accepted;
  final List<Assumed> assumed;
  final Optional<PeriodAhead> firstPeriod;

  /** Whether nobody has ever said what is in stock. */
  final boolean startsFromNothing;

  private final byte[] encoded;

  NewestLedger(ItemLedger ledger) {
    List<LedgerLine> lines = ledger.getLines();
    madeAt = ledger.getMadeAt();
    requested = ledger.getRequested();
    needed = ledger.getNeeded();
    revision = ledger.getRevision();
    stock = ledger.getStock() == null ? new StockLevel(0.0, 0.0) : ledger.getStock();
    underWay = ledger.getUnderWay().stream().mapToDouble(LotUnderWay::getQuantity).sum();
    warnings = Notes.WARNINGS.in(ledger);
    accepted = List.copyOf(ledger.getAccepted());
    firstPeriod =
        Optional.ofNullable(ledger.getOutlook())
            .flatMap(outlook -> outlook.getPeriods().stream().findFirst());
    countedAt =
        lines.stream()
            .filter(
                line ->
                    line.getKind() == LedgerLineKind.STOCK_COUNT
                        || line.getKind() == LedgerLineKind.RETURNS_COUNT)
            .map(LedgerLine::getTime)
            .max(Comparator.naturalOrder());
    startsFromNothing =
        lines.stream().noneMatch(line -> line.getKind() == LedgerLineKind.STOCK_COUNT)
            && lines.stream()
                .anyMatch(
                    line ->
                        line.getKind() == LedgerLineKind.OPENING
                            && line.getStock().getServiceable() == 0);
    assumed = assumedSinceCounts(lines, madeAt.minusSeconds(LONGEST_PERIOD_S));
    encoded = Topics.LEDGERS.codec().encode(ledger);
  }

  public ItemLedger record() {
    return Topics.LEDGERS.codec().decode(encoded);
  }

  /** With no periods while the item cannot be planned. */
  public Outlook outlook() {
    return Objects.requireNonNullElseGet(
        record().getOutlook(), () -> new Outlook(List.of(), 1.0, List.of()));
  }

  /** A count shows what has really been made or scrapped, but not what is still under way. */
  private static List<Assumed> assumedSinceCounts(List<LedgerLine> lines, Instant from) {
    var open = new ArrayList<LedgerLine>();
    for (LedgerLine line : lines) {
      switch (line.getKind()) {
        case STOCK_COUNT ->
            open.removeIf(
                lot ->
                    lot.getKind() != LedgerLineKind.DISPOSED
                        && (lot.getDue() == null || !lot.getDue().isAfter(line.getDay())));
        case RETURNS_COUNT -> open.removeIf(lot -> lot.getKind() == LedgerLineKind.DISPOSED);
        default -> {
          if (line.getAssumed() && line.getTime().isAfter(from)) {
            open.add(line);
          }
        }
      }
    }
    return open.stream()
        .flatMap(
            line ->
                startedBy(line)
                    .map(operation -> new Assumed(operation, line.getTime(), line.getQuantity()))
                    .stream())
        .toList();
  }

  /** A finished lot with a due day is only the arrival of an order. */
  private static Optional<LotOperation> startedBy(LedgerLine line) {
    return switch (line.getKind()) {
      case MANUFACTURING_ORDER -> Optional.of(LotOperation.MANUFACTURE);
      case REMANUFACTURING_ORDER -> Optional.of(LotOperation.REMANUFACTURE);
      case MANUFACTURED ->
          Optional.of(LotOperation.MANUFACTURE).filter(any -> line.getDue() == null);
      case REMANUFACTURED ->
          Optional.of(LotOperation.REMANUFACTURE).filter(any -> line.getDue() == null);
      case DISPOSED -> Optional.of(LotOperation.SCRAP);
      default -> Optional.empty();
    };
  }
}
