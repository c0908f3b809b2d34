package relot.live.stock;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import relot.live.facts.Fact;
import relot.live.facts.Fact.Kind;
import relot.live.lots.Posting;
import relot.model.Stock;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;
import relot.model.input.Template;
import relot.planning.history.Quantities;

/** An item's stock after some postings, with each step on the way. */
public final class StockAccount {
  /** The stock after a fact, or after a period's write-off if there is none. */
  public record Step(@Nullable Fact fact, LocalDate day, Stock before, Stock after) {
    public boolean isStockCount() {
      return fact != null && fact.kind() == Kind.STOCK_COUNT;
    }

    /** To the returns if it is their count, and otherwise to the serviceable stock. */
    public double change() {
      return fact != null && fact.kind() == Kind.RETURNS_COUNT
          ? Quantities.tidy(after.returns() - before.returns())
          : Quantities.tidy(after.serviceable() - before.serviceable());
    }
  }

  /** By how many the returns fell below 0, and by when. */
  public record Overdraft(double quantity, LocalDate day) {}

  private final PeriodCalendar calendar;
  private final Ledger ledger;
  private final double takenOver;
  private final Optional<LocalDate> start;
  private final LocalDate historyFrom;
  private final List<Step> steps = new ArrayList<>();
  private final Stock atOpening;
  private long period = Long.MIN_VALUE;
  private @Nullable Step lastCount;
  private @Nullable Overdraft overdraft;
  private @Nullable Step lastReturnsCount;

  /**
   * @param stockFrom the first day whose lines of an export move the stock; null if none do yet
   * @param takenOver the cores of the item that it replaces, which come on top of any count
   */
  public StockAccount(
      Template template,
      List<Posting> postings,
      long open,
      @Nullable LocalDate stockFrom,
      double takenOver) {
    this.takenOver = takenOver;
    calendar = template.calendar();
    ledger = new Ledger(template);
    ledger.add(0, takenOver);
    start = calendar.start().map(day -> calendar.firstDay(calendar.indexOf(day)));
    historyFrom = Objects.requireNonNullElse(stockFrom, LocalDate.MAX);

    LocalDate opened = calendar.firstDay(open);
    postings.stream().filter(posting -> posting.fact().day().isBefore(opened)).forEach(this::post);
    closeUpTo(open);
    atOpening = ledger.position();
    postings.stream().filter(posting -> !posting.fact().day().isBefore(opened)).forEach(this::post);
    noteOverdraft();
  }

  public Stock position() {
    return ledger.position();
  }

  public Stock atOpening() {
    return atOpening;
  }

  public List<Step> steps() {
    return steps;
  }

  /** Of the serviceable stock. */
  public Optional<Step> lastCount() {
    return Optional.ofNullable(lastCount);
  }

  public Optional<Step> lastReturnsCount() {
    return Optional.ofNullable(lastReturnsCount);
  }

  /** How many more returns the open period's lots have taken than have come so far. */
  public double overdrawnReturns() {
    return ledger.overdrawnReturns();
  }

  /** The latest since the returns were counted. */
  public Optional<Overdraft> overdraft() {
    return Optional.ofNullable(overdraft);
  }

  /** The day from which every sale belongs in the stock. */
  public LocalDate salesCountFrom() {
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
  private void post(Posting posting) {
    Fact fact = posting.fact();
    closeUpTo(calendar.indexOf(fact.day()));
    boolean afterOpening =
        !fact.day().isBefore(start.orElse(fact.isHistory() ? historyFrom : LocalDate.MIN));
    double goods = afterOpening || lastCount != null ? posting.serviceable() : 0;
    Stock before = ledger.position();
    switch (fact.kind()) {
      case DEMAND -> ledger.sell(-goods);
      case STOCK_COUNT -> ledger.countServiceable(fact.quantity());
      case RETURNS_COUNT -> {
        ledger.countReturns(Quantities.tidy(fact.quantity() + takenOver));
        overdraft = null;
      }
      default ->
          ledger.add(goods, afterOpening || lastReturnsCount != null ? posting.returns() : 0);
    }
    var step = new Step(fact, fact.day(), before, ledger.position());
    lastCount = step.isStockCount() ? step : lastCount;
    lastReturnsCount = fact.kind() == Kind.RETURNS_COUNT ? step : lastReturnsCount;
    if (posting.shown() && (afterOpening || fact.isCount() || !before.equals(step.after()))) {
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
