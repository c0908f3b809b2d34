package relot.live.plan;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import relot.live.facts.Fact;
import relot.live.facts.Fact.Kind;
import relot.live.facts.OtherItems;
import relot.live.lots.LotBook;
import relot.live.stock.StockAccount;
import relot.live.time.ItemClock;
import relot.model.Stock;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;
import relot.planning.history.ClosedPeriod;
import relot.planning.rolling.ItemPast;

/**
 * An item at one moment of its open period: its lots, stock and bookings, from its facts alone.
 *
 * @param present whether the moment is the wall clock's, and not one of a replay
 * @param counted the facts that have happened by then
 */
public record Snapshot(
    ItemHistory history,
    long open,
    Instant at,
    boolean present,
    List<Fact> counted,
    LotBook lots,
    StockAccount stock,
    Bookings bookings) {
  private static final int USUAL_PERIODS = 13;

  /** At the wall clock's time, or in a replay at the open period's last movement. */
  public static Snapshot latest(ItemHistory history, Instant now) {
    ItemClock clock = history.clock();
    DaySpan days = DaySpan.of(history.calendar(), clock.open());
    Instant moment =
        !clock.isReplayed()
            ? now
            : history.entries().stream()
                .filter(entry -> entry.isRecord() && days.holds(entry.day()))
                .map(Fact::time)
                .reduce(history.calendar().startOf(clock.open()), (earlier, later) -> later);
    LocalDate today = LocalDate.ofInstant(moment, history.calendar().zone());
    // A movement counts from its day on, and an assumed lot from its moment.
    return of(
        history,
        moment,
        !clock.isReplayed(),
        history.entries().stream()
            .filter(
                entry ->
                    entry.isAssumed() ? entry.time().isBefore(moment) : !entry.day().isAfter(today))
            .toList());
  }

  /**
   * A replay plans as a period opens, as the backtest does, and again at a count in it. Once later
   * periods have closed too, no later count is seen.
   */
  public static Snapshot replayed(ItemHistory history, long open) {
    Instant opened = history.calendar().startOf(open);
    Instant limit =
        open < history.clock().open() ? opened.plusMillis(1) : history.calendar().startOf(open + 1);
    List<Fact> entries = history.entries();
    int end = 0;
    Instant moment = opened;
    for (int at = 0; at < entries.size() && entries.get(at).time().isBefore(limit); at++) {
      Fact entry = entries.get(at);
      if (entry.time().isBefore(opened) || entry.isCount()) {
        end = at + 1;
        moment = entry.time().isBefore(opened) ? opened : entry.time();
      }
    }
    return of(history, moment, false, entries.subList(0, end));
  }

  private static Snapshot of(
      ItemHistory history, Instant moment, boolean present, List<Fact> counted) {
    LocalDate today = LocalDate.ofInstant(moment, history.calendar().zone());
    long open = history.calendar().indexOf(today);
    var lots =
        new LotBook(
            history.leadTimes(),
            history.facts().earlierYields(),
            counted,
            history.entries().stream().filter(Fact::releases).toList(),
            history.facts().statements(),
            history.facts().registeredOn(),
            today);
    var stock =
        new StockAccount(
            history.template(),
            lots.postings(),
            open,
            history.facts().stockFrom(),
            history.facts().others().lineage().coresTakenOver(today));
    // Which orders are still open follows from all the rest.
    var unbooked =
        new Snapshot(history, open, moment, present, counted, lots, stock, Bookings.NONE);
    return new Snapshot(
        history, open, moment, present, counted, lots, stock, Bookings.at(unbooked));
  }

  public PeriodCalendar calendar() {
    return history.calendar();
  }

  public LocalDate today() {
    return LocalDate.ofInstant(at, calendar().zone());
  }

  public DaySpan days() {
    return DaySpan.of(calendar(), open);
  }

  /** What its forecasts are fitted to. A replay that is catching up sees no later day. */
  ItemPast past() {
    OtherItems others = history.facts().others();
    return ItemPast.of(
        history.salesHistory(),
        StockOuts.at(this),
        open,
        open == history.clock().open() ? history.clock().lastDay() : days().first().minusDays(1),
        others.plant(),
        others.lineage());
  }

  /** What has been counted in the open period. */
  Stream<Fact> soFar() {
    DaySpan days = days();
    return counted.stream().filter(entry -> days.holds(entry.day()) && !entry.isSuperseded());
  }

  double soFar(Kind kind) {
    return soFar().filter(entry -> entry.kind() == kind).mapToDouble(Fact::quantity).sum();
  }

  /**
   * The first day whose sales are not all in the stock: that of the last count, or after the last
   * sales, or else that of the opening stock.
   */
  LocalDate demandFrom() {
    Optional<LocalDate> received =
        present
            ? history.salesHistory().lastReceived()
            : counted.stream()
                .filter(entry -> entry.kind() == Kind.DEMAND)
                .map(Fact::day)
                .reduce((earlier, later) -> later);
    return Stream.of(
            received.map(day -> day.isBefore(today()) ? day.plusDays(1) : today()),
            stock.lastCount().map(StockAccount.Step::day))
        .flatMap(Optional::stream)
        .max(Comparator.naturalOrder())
        .orElse(
            present && calendar().start().isEmpty()
                ? history.facts().registeredOn()
                : LocalDate.MIN);
  }

  /** The bought cores that are due later in this period, and that its lots have already taken. */
  public double coresAwaited() {
    return Math.min(
        stock.overdrawnReturns(), lots.withArrivals(Stock.EMPTY, open, 1).coresArriving(0));
  }

  /** From the period before the open one on. */
  public boolean isRecent(LocalDate day) {
    return calendar().indexOf(day) >= open - 1;
  }

  /** How many periods' sales usually fall on these days. */
  double periodsOfSales(DaySpan days) {
    return history.salesHistory().sharesBefore(open).of(days);
  }

  /** The mean of the latest known periods. */
  double usualSales() {
    List<ClosedPeriod> known =
        history.salesHistory().before(open).stream().filter(ClosedPeriod::demandKnown).toList();
    return known.stream()
        .skip(Math.max(0, known.size() - USUAL_PERIODS))
        .mapToDouble(period -> period.totals().demand())
        .average()
        .orElse(0);
  }

  /**
   * The period's close, or sooner the moment when something that lies ahead comes to count or falls
   * due. Each day takes its share of a limited line's time.
   */
  public Instant nextChange() {
    Stream<LocalDate> days =
        Stream.of(
                history.entries().stream().filter(Fact::isRecord).map(Fact::day),
                lots.underWay().stream()
                    .flatMap(lot -> Stream.of(lot.startDay(), lot.due(), lot.due().plusDays(1))),
                Stream.of(today().plusDays(1))
                    .filter(day -> history.template().hours().isEverLimited()))
            .flatMap(some -> some);
    return Stream.concat(
            days.filter(today()::isBefore)
                .map(day -> day.atStartOfDay(calendar().zone()).toInstant()),
            history.entries().stream()
                .filter(Fact::isAssumed)
                .map(lot -> lot.time().plusMillis(1))
                .filter(at::isBefore))
        .reduce(calendar().startOf(open + 1), BinaryOperator.minBy(Comparator.naturalOrder()));
  }
}
