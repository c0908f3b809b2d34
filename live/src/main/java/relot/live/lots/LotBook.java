package relot.live.lots;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import relot.live.facts.EditIds;
import relot.live.facts.Fact;
import relot.live.facts.Fact.Kind;
import relot.live.facts.Facts.EarlierYields;
import relot.live.facts.Statement;
import relot.live.facts.Turn;
import relot.live.lots.Lot.Status;
import relot.live.lots.LotRecord.Placed;
import relot.model.Stock;
import relot.model.UnprovenLot;
import relot.model.input.PeriodCalendar;
import relot.model.input.Production;
import relot.model.text.Words;

/** Every lot of an item up to the end of a day, and the postings that its stock is the sum of. */
public final class LotBook {
  /** Something to go through in its turn. */
  private record Event(Instant time, Runnable action) {}

  private static final Comparator<Placed> IN_TURN =
      Comparator.<Placed, Instant>comparing(placed -> placed.posting().fact().time())
          .thenComparing(Placed::turn);

  private final PeriodCalendar calendar;
  private final boolean presumes;
  private final StatedYields yields;
  private final Starts starts;
  private final Orders orders;
  private final Reports reports;
  private final Instant until;
  private final List<Placed> ofFacts = new ArrayList<>();

  private final List<Lot> lots;
  private final List<Posting> postings = new ArrayList<>();

  /**
   * @param happened in the order they count in
   * @param released all that was said of lots, whether they have started or not
   */
  public LotBook(
      LeadTimes leadTimes,
      List<EarlierYields> earlierYields,
      List<Fact> happened,
      List<Fact> released,
      List<Statement> statements,
      LocalDate registeredOn,
      LocalDate today) {
    calendar = leadTimes.template().calendar();
    ZoneId zone = calendar.zone();
    presumes = leadTimes.template().production() != Production.REPORTED;
    until = today.plusDays(1).atStartOfDay(zone).toInstant().minusMillis(1);
    starts = new Starts(leadTimes, happened);
    yields = new StatedYields(leadTimes.template(), earlierYields);
    orders = new Orders(leadTimes, starts, yields);
    reports = new Reports(leadTimes, orders.lots);

    var events = new ArrayList<Event>();
    released.stream().filter(fact -> fact.isSuperseded() && fact.isReport()).forEach(starts::add);
    for (Fact order : orders.declare(released.stream().filter(Fact::isLotOrder).toList())) {
      events.add(
          new Event(Objects.requireNonNull(order.sentAt()), () -> orders.restate(order, until)));
    }
    statements.stream()
        .filter(list -> list.openLots().isPresent() && !list.listedAt(zone).isAfter(until))
        .forEach(list -> events.add(new Event(list.listedAt(zone), () -> orders.list(list))));
    for (EarlierYields then : earlierYields) {
      Instant at = Collections.min(List.of(then.until(), until));
      events.add(new Event(at, () -> takeNextYields(at)));
    }
    events.sort(Comparator.comparing(Event::time));
    var waiting = new ArrayDeque<>(events);
    for (Fact fact : happened) {
      while (!waiting.isEmpty() && !waiting.peek().time.isAfter(fact.time())) {
        run(waiting.remove());
      }
      take(fact);
    }
    waiting.forEach(this::run);
    arriveBy(until, Turn.ASSUMED);

    lots =
        orders.lots.stream()
            .map(LotRecord::toLot)
            .sorted(Comparator.comparing(Lot::start))
            .toList();
    // The opening stock lacks the returns of an order that was under way by then.
    var ofLots =
        orders.lots.stream()
            .flatMap(lot -> lot.postings(lot.order.isHistory() ? registeredOn : LocalDate.MIN))
            .filter(placed -> !placed.posting().fact().time().isAfter(until))
            .sorted(IN_TURN)
            .collect(Collectors.toCollection(ArrayDeque::new));
    for (Placed fact : ofFacts) {
      while (!ofLots.isEmpty() && IN_TURN.compare(ofLots.peek(), fact) < 0) {
        postings.add(ofLots.remove().posting());
      }
      postings.add(fact.posting());
    }
    ofLots.forEach(placed -> postings.add(placed.posting()));
  }

  /** By their start. */
  public List<Lot> lots() {
    return lots;
  }

  /** Soonest first, with those that have yet to start. */
  public List<Lot> underWay() {
    return lots.stream().filter(Lot::isUnderWay).sorted(Comparator.comparing(Lot::due)).toList();
  }

  /** In the order they count in. */
  public List<Posting> postings() {
    return postings;
  }

  public Starts starts() {
    return starts;
  }

  /**
   * A stock with what is under way or on order, by the periods from one on. A late lot is expected
   * at once.
   *
   * @param periods a lot that is due after so many plays no part
   */
  public Stock withArrivals(Stock onHand, long first, int periods) {
    Stock position = onHand;
    for (Lot lot : underWay()) {
      long ahead = Math.max(0, calendar.indexOf(lot.due()) - first);
      position = ahead < periods ? withArrival(position, (int) ahead, lot) : position;
    }
    return position;
  }

  private static Stock withArrival(Stock stock, int ahead, Lot lot) {
    return lot.work() == Work.BUY
        ? stock.plusCores(ahead, lot.rest())
        : stock.plusLot(
            new UnprovenLot(
                ahead, lot.work() == Work.REMANUFACTURE, lot.restStarted(), lot.lotYield().rate()));
  }

  private void run(Event event) {
    arriveBy(event.time, Turn.MOVEMENT);
    event.action.run();
    dropReplaced();
  }

  /** Under a lower yield, a lot may have brought all that it will. */
  private void takeNextYields(Instant at) {
    yields.moveOn();
    orders.lots.stream()
        .filter(lot -> lot.status == Status.RELEASED)
        .forEach(lot -> lot.endIfComplete(at));
  }

  private void take(Fact fact) {
    Turn turn = fact.turn(calendar.zone());
    if (fact.isAssumed()) {
      if (fact.quantity() > 0 && !starts.replace(fact)) {
        orders.add(
            fact, EditIds.ASSUMED + "%s/%s".formatted(Words.lowerCase(Work.of(fact)), fact.time()));
      }
    } else if (fact.isRecord()) {
      if (fact.isReport() || fact.isCount()) {
        arriveBy(fact.time(), turn);
      }
      if (fact.isCount()) {
        orders.lots.stream()
            .filter(lot -> !lot.start.isAfter(fact.time()))
            .forEach(lot -> count(fact, lot));
      }
      (fact.isReport() ? report(fact) : Optional.of(Posting.of(fact)))
          .ifPresent(posting -> ofFacts.add(new Placed(posting, turn)));
    }
  }

  private Optional<Posting> report(Fact report) {
    Work work = Work.of(report);
    Optional<LotRecord> named =
        orders
            .named(report.lot(), work)
            .filter(lot -> lot.status != Status.CANCELLED || !EditIds.isFinish(report.id()));
    if (EditIds.isFinish(report.id())) {
      named
          .filter(lot -> report.finishes())
          .ifPresent(
              lot -> {
                lot.finishWith(report);
                lot.lastPeriod = calendar.indexOf(report.day()) + 1;
              });
      return Optional.empty();
    }
    if (named.isEmpty() && (report.finishes() || !report.lot().isEmpty())) {
      named =
          reports.candidatesFor(report).stream()
              .filter(
                  lot ->
                      (lot.isOpenOrPresumed() || lot.isComplete())
                          && (report.lot().isEmpty() || !lot.inErp))
              .findFirst();
      named
          .filter(lot -> !report.lot().isEmpty())
          .ifPresent(lot -> orders.number(lot, report.lot()));
    }
    Reports.Filled filled =
        named.map(lot -> Reports.fill(report, lot)).orElseGet(() -> reports.fillOldest(report));
    if (named.isEmpty() && (filled.started() == 0 || 2 * filled.started() < report.quantity())) {
      starts.add(report.less(filled.started()));
      dropReplaced();
    }
    double arrived = report.quantity() - filled.arrived();
    double taken =
        work.takesReturns() ? yields.of(work).startedFor(report.quantity() - filled.started()) : 0;
    return Optional.of(
        new Posting(
            report, report.isOutput() ? arrived : 0, work == Work.BUY ? arrived : 0 - taken, true));
  }

  /**
   * A count shows what has really arrived, and what the lots really took. No later report corrects
   * that.
   */
  private void count(Fact count, LotRecord lot) {
    lot.returnsCounted |= count.kind() == Kind.RETURNS_COUNT;
    if (count.kind() != lot.work.count()) {
      return;
    }

    boolean saidThatDay =
        lot.openAt != null
            && !lot.openAt.isBefore(count.day().atStartOfDay(calendar.zone()).toInstant());
    lot.atCount =
        lot.isOpenOrPresumed() && !lot.isCounted() && !saidThatDay
            ? lot.atCount(count.time())
            : null;
    if (lot.status != Status.RELEASED && !lot.resizedByReport) {
      lot.lastPeriod = Long.MIN_VALUE;
      lot.unlisted = false;
    }
  }

  private void arriveBy(Instant time, Turn turn) {
    Instant last =
        Collections.min(List.of(turn == Turn.MORNING_COUNT ? time.minusMillis(1) : time, until));
    for (LotRecord lot : orders.lots) {
      if (lot.status == Status.RELEASED && (presumes || lot.order.isAssumed())) {
        lot.arrival()
            .filter(at -> !at.isAfter(last))
            .ifPresent(
                at -> {
                  lot.presume(at);
                  lot.lastPeriod = calendar.indexOf(at) + 1;
                });
      }
    }
  }

  private void dropReplaced() {
    orders.lots.removeIf(
        lot ->
            lot.order.isAssumed()
                && lot.isOpenOrPresumed()
                && lot.openAt == null
                && starts.replace(lot.order));
  }
}
