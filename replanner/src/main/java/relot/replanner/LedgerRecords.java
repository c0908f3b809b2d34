package relot.replanner;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.feeds.LineTimes;
import relot.live.facts.Fact;
import relot.live.lots.Lot;
import relot.live.lots.LotYield;
import relot.live.lots.ObservedYield;
import relot.live.lots.Work;
import relot.live.plan.Bookings;
import relot.live.plan.DataWarnings;
import relot.live.plan.Decisions;
import relot.live.plan.PlanRequest;
import relot.live.plan.ReturnsOutlook;
import relot.live.plan.Snapshot;
import relot.live.stock.StockAccount;
import relot.live.time.LineTime;
import relot.model.Stock;
import relot.model.text.Words;
import relot.planning.history.ClosedPeriod;
import relot.schemas.Notes;
import relot.schemas.ProblemMapping;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.ItemLedger;
import relot.schemas.avro.LearnedOtherwise;
import relot.schemas.avro.LedgerLine;
import relot.schemas.avro.LedgerLineKind;
import relot.schemas.avro.LedgerStatus;
import relot.schemas.avro.LotOperation;
import relot.schemas.avro.LotStatus;
import relot.schemas.avro.LotUnderWay;
import relot.schemas.avro.OperationYield;
import relot.schemas.avro.Outlook;
import relot.schemas.avro.PeriodAhead;
import relot.schemas.avro.ReturnsAhead;
import relot.schemas.avro.replanner.ItemState;

/** Writes how a stock was reached, for {@code ledgers}. */
final class LedgerRecords {
  private static final int MOST_LINES = 200;

  /** Each of its two lists of lots can hold an ERP's longest list, and both fit in one record. */
  private static final int BYTES_FOR_LOTS = 410_000;

  private static final int BYTES_OF_FIGURES = 72;

  private LedgerRecords() {}

  /** For a name that is not planned. */
  static ItemLedger of(String item, LedgerStatus status, Instant madeAt) {
    return ItemLedger.newBuilder().setItem(item).setStatus(status).setMadeAt(madeAt).build();
  }

  static ItemLedger of(
      Registration registration,
      Snapshot now,
      DataWarnings dataWarnings,
      Optional<PlanRequest> wanted,
      ItemState state,
      Instant madeAt) {

    var decisions = new Decisions(now);
    ItemLedger ledger = of(registration.name(), LedgerStatus.REGISTERED, madeAt);
    ledger.setStock(ProblemMapping.toRecord(now.stock().position()));
    ledger.setBacklog(now.bookings().backlog());
    ledger.setSalesLastReceived(now.history().salesHistory().lastReceived().orElse(null));
    ledger.setCountedAt(
        now.counted().stream()
            .filter(Fact::isCount)
            .map(Fact::time)
            .max(Comparator.naturalOrder())
            .orElse(null));
    ledger.setLines(lines(registration, now));
    ledger.setAhead(ahead(now));
    ledger.setUnderWay(lots(now.lots().underWay().stream(), now, dataWarnings));
    ledger.setClosed(
        lots(
            now.lots().lots().stream()
                .filter(
                    lot ->
                        (lot.endedAt() != null
                                && now.calendar().indexOf(lot.endedAt()) >= now.open() - 1)
                            || (!lot.isUnderWay() && dataWarnings.doubted().contains(lot.id())))
                .sorted(Comparator.comparing(Lot::start).reversed()),
            now,
            dataWarnings));
    ledger.setAccepted(
        decisions.acceptedIn(now.open()).stream().map(LedgerRecords::toRecord).toList());
    ledger.setReplaceable(decisions.replaceable().stream().map(LedgerRecords::toRecord).toList());
    ledger.setCoresAwaited(now.coresAwaited());
    ledger.setYields(yields(now));
    ledger.setOutlook(wanted.map(LedgerRecords::outlook).orElse(null));
    ledger.setRequested(state.getVersion());
    ledger.setNeeded(state.getNeeded());
    ledger.setEdit(state.getEdit());
    ledger.setRevision(registration.revision());
    Notes.WARNINGS.set(ledger, dataWarnings.warnings());
    Notes.NOTES.set(ledger, dataWarnings.notes());
    return ledger;
  }

  private static List<LedgerLine> lines(Registration registration, Snapshot now) {
    List<StockAccount.Step> steps =
        now.stock().steps().stream()
            .filter(
                step ->
                    step.fact() == null
                        || step.fact().quantity() != 0
                        || step.fact().isCount()
                        || step.fact().isReport())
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
      lines.add(
          step.fact() == null
              ? balance(LedgerLineKind.WRITE_OFF, step.day(), step.change(), step.after())
              : line(step.fact(), step.after()));
    }
    return lines;
  }

  /** The bookings, the recommendations that are about to be assumed, and what is dated ahead. */
  private static List<LedgerLine> ahead(Snapshot now) {
    Bookings bookings = now.bookings();
    Set<Fact> counted = Set.copyOf(now.counted());
    Stream<Fact> later =
        now.history().entries().stream()
            .filter(
                entry ->
                    !counted.contains(entry)
                        && (entry.isAssumed()
                            ? !now.lots().starts().replace(entry)
                            : entry.isRecord() && !bookings.ahead().contains(entry)));
    return Stream.of(bookings.pastDue().stream(), bookings.ahead().stream(), later)
        .flatMap(some -> some)
        .filter(entry -> entry.quantity() != 0 || entry.isCount())
        .sorted(Comparator.comparing(Fact::time))
        .limit(MOST_LINES)
        .map(entry -> line(entry, null))
        .toList();
  }

  private static List<LotUnderWay> lots(Stream<Lot> lots, Snapshot now, DataWarnings dataWarnings) {
    var bytes = new AtomicInteger();
    return lots.filter(lot -> lot.work() != Work.SCRAP)
        .takeWhile(lot -> bytes.addAndGet(bytesOf(lot)) <= BYTES_FOR_LOTS)
        .map(
            lot -> {
              boolean doubted = dataWarnings.doubted().contains(lot.id());
              // A count that agrees with a presumed arrival confirms it.
              boolean confirmed = lot.status() == Lot.Status.PRESUMED && !doubted && lot.counted();
              return new LotUnderWay(
                  LedgerLineKind.valueOf(lot.work().order.name()),
                  lot.startDay(),
                  lot.due(),
                  confirmed ? 0 : lot.rest(),
                  lot.isAssumed(),
                  lot.isUnderWay() && lot.due().isBefore(now.today()),
                  lot.id(),
                  confirmed ? LotStatus.FINISHED : LotStatus.valueOf(lot.status().name()),
                  lot.received() + (confirmed ? lot.rest() : 0),
                  lot.sized(),
                  lot.start(),
                  lot.inErp(),
                  doubted && lot.atCount() != null ? lot.atCount().time() : null,
                  lot.finishedBy(),
                  confirmed || lot.reopens(),
                  lot.lotYield().rate());
            })
        .toList();
  }

  private static List<OperationYield> yields(Snapshot now) {
    return Stream.of(Work.MANUFACTURE, Work.REMANUFACTURE)
        .map(
            work -> {
              ObservedYield seen = ObservedYield.of(now.lots().lots(), work);
              return new OperationYield(
                  LotOperation.valueOf(work.name()),
                  LotYield.of(now.history().template(), work).rate(),
                  seen.lots(),
                  seen.started(),
                  seen.good());
            })
        .filter(each -> each.getStated() < 1 || each.getGood() < each.getStarted())
        .toList();
  }

  private static int bytesOf(Lot lot) {
    return BYTES_OF_FIGURES
        + (lot.id() + Objects.toString(lot.finishedBy(), ""))
            .getBytes(StandardCharsets.UTF_8)
            .length;
  }

  private static Outlook outlook(PlanRequest wanted) {
    List<PlanRequest.PeriodAhead> periods = wanted.periods();
    LineTime time = wanted.lineTime();
    return new Outlook(
        IntStream.range(0, periods.size())
            .mapToObj(
                index -> {
                  PlanRequest.PeriodAhead period = periods.get(index);
                  return new PeriodAhead(
                      period.start(),
                      period.terms().demand().mean(),
                      period.ownForecast(),
                      period.expected().mean(),
                      period.expected().sd(),
                      period.booked(),
                      ProblemMapping.toCapacity(period.terms().capacity()),
                      time.taken().get(index),
                      period.onTop());
                })
            .toList(),
        time.daysLeft(),
        LineTimes.usesOf(time),
        ProblemMapping.toTerms(periods.get(0).terms()),
        wanted.listsFrom(),
        wanted.returnsOutlook().map(LedgerRecords::toRecord).orElse(null),
        learnedOtherwise(wanted));
  }

  private static List<LearnedOtherwise> learnedOtherwise(PlanRequest wanted) {
    Set<LocalDate> corrected = wanted.corrected();
    Set<LocalDate> shown =
        wanted.past().stream().map(ClosedPeriod::start).collect(Collectors.toSet());
    return wanted.learned().stream()
        .filter(each -> shown.contains(each.start()))
        .filter(each -> each.demand() != each.sold() || corrected.contains(each.start()))
        .map(
            each ->
                new LearnedOtherwise(
                    each.start(),
                    Double.isNaN(each.demand()) ? null : Words.rounded(each.demand(), 6),
                    corrected.contains(each.start())))
        .toList();
  }

  private static ReturnsAhead toRecord(ReturnsOutlook returns) {
    return new ReturnsAhead(
        returns.terms().percent(),
        returns.terms().delay(),
        returns.isStated(),
        returns.withCustomers(),
        returns.response().sharesByLag(),
        returns.response().periodFactors());
  }

  private static AcceptedLot toRecord(Decisions.Decision decision) {
    return new AcceptedLot(
        LotOperation.valueOf(decision.work().name()), decision.time(), decision.quantity());
  }

  private static LedgerLine balance(
      LedgerLineKind kind, @Nullable LocalDate day, double quantity, Stock stock) {
    return new LedgerLine(
        day, null, kind, quantity, false, 0, ProblemMapping.toRecord(stock), null);
  }

  private static LedgerLine line(Fact entry, @Nullable Stock after) {
    return new LedgerLine(
        entry.day(),
        entry.time(),
        LedgerLineKind.valueOf(entry.kind().name()),
        entry.quantity(),
        entry.isAssumed(),
        entry.isAssumed() ? 0 : entry.movements(),
        after == null ? null : ProblemMapping.toRecord(after),
        entry.due());
  }
}
