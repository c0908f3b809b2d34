package relot.replanner;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import relot.model.Stock;
import relot.model.input.PeriodCalendar;
import relot.model.input.Template;
import relot.planning.history.DaySpan;
import relot.planning.rolling.Ledger;
import relot.schemas.avro.replanner.EntryKind;

/** An item's stock after some entries, with each step on the way. */
final class StockAccount {
  /** The stock after an entry, or after a period's write-off if there is no entry. */
  record Step(@Nullable JournalLine entry, LocalDate day, Stock before, Stock after) {
    boolean isStockCount() {
      return entry != null && entry.kind() == EntryKind.STOCK_COUNT;
    }
  }

  /** By how many the returns fell below 0, and by when. */
  record Overdraft(double quantity, LocalDate day) {}

  private final PeriodCalendar calendar;
  private final Ledger ledger;
  private final Optional<LocalDate> start;
  private final LocalDate historyFrom;
  private final List<Step> steps = new ArrayList<>();
  private final OpenLots openLots;
  private final Stock atOpening;
  private final List<OpenLots.UnderWay> underWayAtOpening;
  private long period = Long.MIN_VALUE;
  private @Nullable Step lastCount;
  private @Nullable Overdraft overdraft;
  private boolean returnsCounted;

  /**
   * @param stockFrom the first day whose lines of a history move the stock; null if none do yet
   */
  StockAccount(
      Template template,
      List<JournalLine> entries,
      LocalDate today,
      @Nullable LocalDate stockFrom) {
    calendar = template.calendar();
    long open = calendar.indexOf(today);
    openLots = new OpenLots(template);
    ledger = new Ledger(template);
    start = calendar.start().map(day -> calendar.firstDay(calendar.indexOf(day)));
    historyFrom = Objects.requireNonNullElse(stockFrom, LocalDate.MAX);
    LocalDate opened = calendar.firstDay(open);
    entries.stream().filter(entry -> entry.day().isBefore(opened)).forEach(this::post);
    arriveBy(opened.minusDays(1));
    closeUpTo(open);
    atOpening = ledger.position();
    underWayAtOpening = openLots.underWay();
    entries.stream().filter(entry -> !entry.day().isBefore(opened)).forEach(this::post);
    arriveBy(today);
    noteOverdraft();
  }

  Stock position() {
    return ledger.position();
  }

  Stock atOpening() {
    return atOpening;
  }

  /** Of the lots that have been started. */
  List<OpenLots.UnderWay> underWay() {
    return openLots.underWay();
  }

  List<OpenLots.UnderWay> underWayAtOpening() {
    return underWayAtOpening;
  }

  List<Step> steps() {
    return steps;
  }

  /** Of the serviceable stock. */
  Optional<Step> lastCount() {
    return Optional.ofNullable(lastCount);
  }

  /** The latest since the returns were counted. */
  Optional<Overdraft> overdraft() {
    return Optional.ofNullable(overdraft);
  }

  /** The day from which every sale belongs in the stock. */
  LocalDate salesCountFrom() {
    return lastCount()
        .map(Step::day)
        .or(() -> start)
        .orElse(
            steps.isEmpty() || historyFrom.isBefore(steps.get(0).day())
                ? historyFrom
                : steps.get(0).day());
  }

  /** A lot is taken to arrive as its day begins, after any count that bears no time. */
  private void post(JournalLine entry) {
    arriveBy(
        entry.isCount() && entry.isAtMidnight(calendar.zone())
            ? entry.day().minusDays(1)
            : entry.day());
    apply(entry);
    if (entry.isLotOrder()) {
      // It may be due on the day of its start.
      arriveBy(entry.day());
    }
  }

  private void arriveBy(LocalDate day) {
    openLots.arriveBy(day).forEach(this::apply);
  }

  /**
   * What the opening stock already takes in is passed over, unless a count has replaced that stock.
   */
  private void apply(JournalLine entry) {
    closeUpTo(calendar.indexOf(entry.day()));
    boolean afterOpening =
        !entry.day().isBefore(start.orElse(entry.isHistory() ? historyFrom : LocalDate.MIN));
    boolean movesGoods = afterOpening || lastCount != null;
    boolean movesCores = afterOpening || returnsCounted;
    double cores = movesCores ? entry.quantity() : 0;
    Stock before = ledger.position();
    switch (entry.kind()) {
      case DEMAND -> ledger.sell(movesGoods ? entry.quantity() : 0);
      case RETURN -> ledger.add(0, cores);
      case MANUFACTURED, REMANUFACTURED, RECEIPT -> {
        if (entry.isLotOrder() && !entry.isAssumed()) {
          openLots.start(entry);
          return;
        }
        OpenLots.Filled filled =
            entry.isReport()
                ? openLots.fill(entry)
                : new OpenLots.Filled(entry.due() == null ? 0 : entry.quantity(), 0);
        ledger.add(
            movesGoods ? entry.quantity() - filled.arrived() : 0,
            movesCores && entry.kind() == EntryKind.REMANUFACTURED
                ? filled.started() - entry.quantity()
                : 0);
      }
      case MANUFACTURING_ORDER, REMANUFACTURING_ORDER -> {
        openLots.start(entry);
        ledger.add(0, entry.kind() == EntryKind.REMANUFACTURING_ORDER ? -cores : 0);
      }
      case DISPOSED -> ledger.add(0, -cores);
      case STOCK_COUNT -> {
        ledger.countServiceable(entry.quantity());
        openLots.counted();
      }
      case RETURNS_COUNT -> {
        ledger.countReturns(entry.quantity());
        returnsCounted = true;
        openLots.returnsCounted();
        overdraft = null;
      }
      case ORDER, FORECAST -> {
        return;
      }
    }
    var step = new Step(entry, entry.day(), before, ledger.position());
    lastCount = step.isStockCount() ? step : lastCount;
    if (afterOpening || entry.isCount() || !before.equals(step.after())) {
      steps.add(step);
    }
  }

  /**
   * Even an empty period writes off the sales that were lost just before it. A second does nothing.
   */
  private void closeUpTo(long next) {
    for (long closed = period;
        period != Long.MIN_VALUE && closed < Math.min(next, period + 2);
        closed++) {
      noteOverdraft();
      Stock before = ledger.position();
      ledger.close();
      if (!before.equals(ledger.position())) {
        steps.add(new Step(null, DaySpan.of(calendar, closed).last(), before, ledger.position()));
      }
    }
    period = next;
  }

  private void noteOverdraft() {
    if (ledger.overdrawnReturns() > 0) {
      overdraft = new Overdraft(ledger.overdrawnReturns(), steps.get(steps.size() - 1).day());
    }
  }
}
