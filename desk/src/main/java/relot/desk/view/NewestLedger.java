package relot.desk.view;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import relot.feeds.LineTimes;
import relot.live.time.LineTime;
import relot.model.Period;
import relot.model.notes.Note;
import relot.schemas.Notes;
import relot.schemas.ProblemMapping;
import relot.schemas.Topics;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.ItemLedger;
import relot.schemas.avro.LedgerLine;
import relot.schemas.avro.LedgerLineKind;
import relot.schemas.avro.LotUnderWay;
import relot.schemas.avro.Outlook;
import relot.schemas.avro.StockLevel;

/** An item's ledger. It stays encoded, but for what the production list needs of every item. */
public final class NewestLedger {
  public final Optional<Instant> countedAt;
  public final StockLevel stock;
  public final long edit;

  /** Those under way, and then those that have lately ended. */
  public final List<LotUnderWay> lots;

  final long requested;
  final long needed;
  final String revision;

  /** The good units to expect. */
  final double underWay;

  final double coresOnOrder;

  /** The cores that lots have taken ahead of their delivery. */
  final double overdrawn;

  public final double backlog;
  final List<Note> warnings;
  final List<AcceptedLot> accepted;
  final List<AcceptedLot> replaceable;

  /** Of the open period. Both are empty while the item cannot be planned. */
  final Optional<Period> terms;

  final Optional<LineTime> lineTime;

  /** Whether nobody has ever said what is in stock. */
  final boolean startsFromNothing;

  private final byte[] encoded;

  NewestLedger(ItemLedger ledger) {
    List<LedgerLine> lines = ledger.getLines();
    Optional<Outlook> outlook = Optional.ofNullable(ledger.getOutlook());
    requested = ledger.getRequested();
    needed = ledger.getNeeded();
    edit = ledger.getEdit();
    revision = ledger.getRevision();
    stock = ledger.getStock() == null ? new StockLevel(0.0, 0.0) : ledger.getStock();
    lots = Stream.concat(ledger.getUnderWay().stream(), ledger.getClosed().stream()).toList();
    underWay = toCome(ledger, false);
    coresOnOrder = toCome(ledger, true);
    backlog = ledger.getBacklog();
    overdrawn = ledger.getCoresAwaited();
    warnings = Notes.WARNINGS.in(ledger);
    accepted = List.copyOf(ledger.getAccepted());
    replaceable = List.copyOf(ledger.getReplaceable());
    terms = outlook.map(Outlook::getTerms).map(ProblemMapping::fromTerms);
    lineTime = outlook.map(LineTimes::of);
    countedAt = Optional.ofNullable(ledger.getCountedAt());
    startsFromNothing =
        lines.stream().noneMatch(line -> line.getKind() == LedgerLineKind.STOCK_COUNT)
            && lines.stream()
                .anyMatch(
                    line ->
                        line.getKind() == LedgerLineKind.OPENING
                            && line.getStock().getServiceable() == 0);
    encoded = Topics.LEDGERS.codec().encode(ledger);
  }

  private static double toCome(ItemLedger ledger, boolean cores) {
    return ledger.getUnderWay().stream()
        .filter(lot -> (lot.getKind() == LedgerLineKind.PURCHASE_ORDER) == cores)
        .mapToDouble(LotUnderWay::getQuantity)
        .sum();
  }

  public ItemLedger record() {
    return Topics.LEDGERS.codec().decode(encoded);
  }

  /** With no periods while the item cannot be planned. */
  public Outlook outlook() {
    return Objects.requireNonNullElseGet(
        record().getOutlook(),
        () -> new Outlook(List.of(), 1.0, List.of(), null, null, null, List.of()));
  }
}
