package relot.replanner;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import relot.model.input.Production;
import relot.model.input.Template;
import relot.model.text.Note;
import relot.model.text.Words;
import relot.schemas.avro.replanner.EntryKind;
import relot.solvers.rolling.ClosedPeriod;
import relot.solvers.rolling.DaySpan;
import relot.solvers.rolling.Trade;
import relot.solvers.rolling.TradingDays;

/** What the planner should know of the movements behind a stock. */
final class Doubts {
  /** Days that usually bring less than this share of a period's sales hide none. */
  private static final double NEGLIGIBLE = 0.05;

  private static final double ABOUT = 0.25;
  private static final int RECENT_PERIODS = 13;
  private static final int GAPS_NAMED = 3;

  private final Snapshot now;
  private final Trade trade;
  private final List<Note> warnings = new ArrayList<>();
  private final List<Note> notes = new ArrayList<>();

  Doubts(Snapshot now, Template template, LocalDate registeredOn) {
    this.now = now;
    this.trade = now.history().trade();
    lastSales(registeredOn);
    missingSales();
    now.stock()
        .lastCount()
        .filter(count -> now.days().holds(count.day()))
        .ifPresent(this::unfinishedLot);
    List.of(EntryKind.MANUFACTURED, EntryKind.REMANUFACTURED).forEach(this::unreportedLots);
    now.stock()
        .overdraft()
        .filter(found -> isRecent(found.day()))
        .ifPresent(
            found ->
                warnings.add(
                    Note.Kind.RETURNS_OVERDRAWN.of(Words.number(found.quantity()), found.day())));
    if (template.production() == Production.REPORTED
        && now.stock().atOpening().serviceable() < 0
        && now.stock().position().serviceable() < 0
        && now.stock().lastCount().filter(count -> isRecent(count.day())).isEmpty()
        && now.counted().stream().noneMatch(Entry::isLot)) {
      warnings.add(Note.Kind.NO_PRODUCTION_REPORTED.of());
    }
    notes.addAll(trade.notes(now.open()));
    LocalDate seen = now.present() ? now.today() : now.days().last();
    now.history().entries().stream()
        .filter(entry -> entry.isRecord() && entry.day().isAfter(seen))
        .filter(entry -> !now.present() || entry.kind() != EntryKind.DEMAND)
        .findFirst()
        .ifPresent(ahead -> notes.add(Note.Kind.MOVEMENTS_AHEAD.of(ahead.day())));
  }

  /** Reasons to distrust the lot. */
  List<Note> warnings() {
    return warnings;
  }

  List<Note> notes() {
    return notes;
  }

  private void lastSales(LocalDate registeredOn) {
    Optional<LocalDate> received = trade.lastReceived();
    if (received.isEmpty() && now.present() && registeredOn.isBefore(now.days().first())) {
      warnings.add(Note.Kind.NO_SALES.of());
    }
    received.ifPresent(
        day -> {
          if (trade.unknownSales().stream()
              .anyMatch(span -> span.first().isAfter(day) && span.first().isBefore(now.today()))) {
            warnings.add(Note.Kind.STALE_SALES.of(day));
          } else {
            notes.add(Note.Kind.LAST_RECEIVED.of(day));
          }
        });
  }

  /**
   * A gap from before the opening stock does the stock no harm, but a recent one is worth mending.
   */
  private void missingSales() {
    LocalDate from = now.stock().salesCountFrom();
    var gaps = new ArrayList<Note>();
    for (DaySpan span : trade.unknownSales()) {
      DaySpan missed = span.from(from).upTo(now.today().minusDays(1));
      if (missed.length() > 0 && periodsOfSales(missed) > NEGLIGIBLE) {
        gaps.add(Note.Kind.STOCK_MISSES_SALES.of(missed.first(), missed.last()));
      } else if (now.stock().lastCount().isEmpty()
          && TradingDays.isRecent(span.last(), now.today())
          && trade.isBetweenSales(span)) {
        gaps.add(Note.Kind.SALES_GAP.of(span.first(), span.last()));
      }
    }
    warnings.addAll(gaps.subList(Math.max(0, gaps.size() - GAPS_NAMED), gaps.size()));
  }

  /** Sales that have not been received yet explain part of a shortfall. */
  private void unfinishedLot(StockAccount.Step count) {
    var lots = new ArrayList<Double>();
    LocalDate inStock = LocalDate.MIN;
    for (StockAccount.Step step :
        now.stock().steps().subList(0, now.stock().steps().lastIndexOf(count))) {
      Entry entry = step.entry();
      if (entry != null && entry.kind() == EntryKind.STOCK_COUNT) {
        lots.clear();
        inStock = step.day();
      } else if (entry != null
          && entry.isAssumed()
          && entry.quantity() > 0
          && isRecent(step.day())) {
        lots.add(0, entry.quantity());
      }
    }
    LocalDate afterSales = trade.lastReceived().map(day -> day.plusDays(1)).orElse(count.day());
    double unreceived =
        lots.isEmpty()
            ? 0
            : usualSales()
                * periodsOfSales(new DaySpan(afterSales, count.day().minusDays(1)).from(inStock));
    double shortfall = count.before().serviceable() - count.after().serviceable() - unreceived;
    double latest = 0;
    for (double lot : lots) {
      latest += lot;
      for (double size : List.of(lot, latest)) {
        if (Math.abs(shortfall - size) <= ABOUT * size) {
          warnings.add(Note.Kind.LOT_MAY_BE_UNFINISHED.of(count.day(), Words.number(size)));
          return;
        }
      }
    }
  }

  /**
   * One report replaces every lot that was assumed before it, though it may have meant only one.
   */
  private void unreportedLots(EntryKind kind) {
    LocalDate counted = now.stock().lastCount().map(StockAccount.Step::day).orElse(LocalDate.MIN);
    now.history().replaced().stream()
        .filter(
            lot ->
                lot.kind() == kind
                    && lot.quantity() > 0
                    && now.days().from(counted).holds(lot.day()))
        .collect(
            Collectors.groupingBy(
                lot -> Optional.ofNullable(lot.plannedIn()),
                Collectors.summarizingDouble(Entry::quantity)))
        .values()
        .stream()
        .filter(lots -> lots.getCount() > 1 && now.soFar(kind) < lots.getSum() - lots.getMin() / 2)
        .findAny()
        .ifPresent(
            lots ->
                warnings.add(
                    Note.Kind.LOTS_UNREPORTED.of(
                        Words.count(lots.getCount(), "assumed lot"), Words.number(lots.getSum()))));
  }

  private double periodsOfSales(DaySpan days) {
    return trade.sharesBefore(now.open()).of(days);
  }

  private double usualSales() {
    List<ClosedPeriod> known =
        trade.before(now.open()).stream().filter(ClosedPeriod::demandKnown).toList();
    return known.stream()
        .skip(Math.max(0, known.size() - RECENT_PERIODS))
        .mapToDouble(period -> period.totals().demand())
        .average()
        .orElse(0);
  }

  /** In the open period or the one before. */
  private boolean isRecent(LocalDate day) {
    return now.calendar().indexOf(day) >= now.open() - 1;
  }
}
