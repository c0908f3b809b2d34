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
import relot.schemas.avro.replanner.EntryKind;
import relot.solvers.rolling.DaySpan;
import relot.solvers.rolling.Ledger;

/** An item's stock after some entries, with each step on the way. */
final class StockAccount {
  /** The stock after an entry, or after a period's write-off if there is no entry. */
  record Step(@Nullable Entry entry, LocalDate day, Stock before, Stock after) {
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
  private final Stock atOpening;
  private long period = Long.MIN_VALUE;
  private @Nullable Step lastCount;
  private @Nullable Overdraft overdraft;
  private boolean returnsCounted;

  /**
   * @param stockFrom the first day whose lines of a history move the stock; null if none do yet
   */
  StockAccount(Template template, List<Entry> entries, long open, @Nullable LocalDate stockFrom) {
    calendar = template.calendar();
    ledger = new Ledger(template);
    start = calendar.start().map(day -> calendar.firstDay(calendar.indexOf(day)));
    historyFrom = Objects.requireNonNullElse(stockFrom, LocalDate.MAX);
    LocalDate opened = calendar.firstDay(open);
    entries.stream().filter(entry -> entry.day().isBefore(opened)).forEach(this::post);
    closeUpTo(open);
    atOpening = ledger.position();
    entries.stream().filter(entry -> !entry.day().isBefore(opened)).forEach(this::post);
    noteOverdraft();
  }

  Stock position() {
    return ledger.position();
  }

  Stock atOpening() {
    return atOpening;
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

  /**
   * What the opening stock already takes in is passed over, unless a count has replaced that stock.
   */
  private void post(Entry entry) {
    closeUpTo(calendar.indexOf(entry.day()));
    boolean afterOpening =
        !entry.day().isBefore(start.orElse(entry.isHistory() ? historyFrom : LocalDate.MIN));
    double goods = afterOpening || lastCount != null ? entry.quantity() : 0;
    double cores = afterOpening || returnsCounted ? entry.quantity() : 0;
    Stock before = ledger.position();
    switch (entry.kind()) {
      case DEMAND -> ledger.sell(goods);
      case RETURN -> ledger.add(0, cores);
      case MANUFACTURED -> ledger.add(goods, 0);
      case REMANUFACTURED -> ledger.add(goods, -cores);
      case STOCK_COUNT -> ledger.countServiceable(entry.quantity());
      case RETURNS_COUNT -> {
        ledger.countReturns(entry.quantity());
        returnsCounted = true;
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
