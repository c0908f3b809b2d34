package relot.live.lots;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.live.facts.EditIds;
import relot.live.facts.Fact;
import relot.live.facts.Fact.Kind;
import relot.live.facts.Fact.Origin;
import relot.live.facts.Turn;
import relot.live.lots.Lot.AtCount;
import relot.live.lots.Lot.Status;
import relot.planning.history.Quantities;

/**
 * One lot, while its facts are gone through. Its postings stay open to change, so that a lot which
 * is cancelled or delayed leaves no trace in the stock.
 *
 * <p>Its quantity is of units started. All that arrives, is reported or is lost is of good units.
 */
final class LotRecord {
  /** A posting, and its place among the facts of its instant. */
  record Placed(Posting posting, Turn turn) {}

  private record Part(Fact fact, Turn turn) {}

  final Fact order;
  final Work work;
  private final ZoneId zone;
  String id;
  Fact decision;
  Status status = Status.RELEASED;
  Instant start;
  LocalDate due;
  double quantity;
  boolean inErp;

  /** The source whose list last had it. */
  @Nullable String listedBy;

  boolean unlisted;
  @Nullable Instant openAt;
  @Nullable AtCount atCount;

  /** The last period whose reports may be of it without naming it. */
  long lastPeriod = Long.MAX_VALUE;

  /** Whether it was assumed, and a report has given its real size. */
  boolean resizedByReport;

  boolean returnsCounted;

  /** What had come of it when a list first showed it. Its quantity is without those. */
  double deliveredBefore;

  /** Whether a report had to be shared out between it and other lots. */
  boolean sharesAReport;

  private final StatedYields yields;

  /** The yield that was stated when it ended. */
  private @Nullable LotYield endedWith;

  /** Whether it counts as finished only because about as many have come as were expected. */
  private boolean complete;

  private final Deque<Part> starts = new ArrayDeque<>();
  private final Deque<Part> arrivals = new ArrayDeque<>();
  private double reported;

  /**
   * What is in the stock that no report of the ERP's stands for, and the part of it that is only
   * presumed.
   */
  private double standIn;

  private double presumed;

  /** What it fell short by when it was finished. */
  private double lost;

  private double cancelled;
  private Instant raisedAt = Instant.MIN;
  private @Nullable Instant endedAt;
  private @Nullable String finishedBy;

  LotRecord(Fact order, String id, LocalDate due, ZoneId zone, StatedYields yields) {
    this.yields = yields;
    this.order = order;
    this.decision = order;
    this.work = Work.of(order);
    this.zone = zone;
    this.id = id;
    this.due = due;
    start = order.time();
    resize(order.quantity(), start);
  }

  LocalDate startDay() {
    return LocalDate.ofInstant(start, zone);
  }

  /** When relot first heard of it. */
  Instant knownSince() {
    return Objects.requireNonNullElse(order.sentAt(), order.time());
  }

  /**
   * Whether the stock has been counted since it ended, after which no report is of it unless it
   * says so.
   */
  boolean isCounted() {
    return lastPeriod == Long.MIN_VALUE;
  }

  boolean isOpenOrPresumed() {
    return status == Status.RELEASED || status == Status.PRESUMED;
  }

  /** Whether relot assumed it with no lead time, and so knows no more of it than of its period. */
  boolean isAssumedAtOnce() {
    return order.isAssumed() && !order.isLotOrder();
  }

  double unreported() {
    return Math.max(0, Quantities.tidy(expected() - lost - reported));
  }

  /** How many more than expected may come out good. Any beyond those were not of this lot. */
  double luck() {
    return resizedByReport
        ? 0
        : Math.max(0, Quantities.tidy(quantity - Math.max(expected(), reported)));
  }

  /** Whether it is taken to be finished, though a last few units may yet be reported. */
  boolean isComplete() {
    return complete && !resizedByReport;
  }

  boolean wouldBeCompleteWith(double units) {
    return unreported() - units <= chanceShortfall();
  }

  LocalDate endDay() {
    return LocalDate.ofInstant(Objects.requireNonNull(endedAt), zone);
  }

  private LotYield lotYield() {
    return endedWith == null ? yields.of(work) : endedWith;
  }

  /** The good units of the whole lot, and at least those that are known to have come. */
  private double expected() {
    return lotYield().losesUnits()
        ? Math.max(
            lotYield().expected(quantity + deliveredBefore) - deliveredBefore,
            Math.min(quantity, received()))
        : quantity;
  }

  private double received() {
    return Quantities.tidy(reported + standIn - presumed);
  }

  private double chanceShortfall() {
    return lotYield().chanceShortfall(quantity + deliveredBefore);
  }

  double standIn() {
    return standIn;
  }

  private double rest() {
    return Math.max(0, Quantities.tidy(unreported() - standIn));
  }

  /**
   * When it is taken to arrive. One that was still open on its due day takes that day, and one that
   * was late waits for word.
   */
  Optional<Instant> arrival() {
    LocalDate heard = openAt == null ? LocalDate.MIN : LocalDate.ofInstant(openAt, zone);
    Instant dueAt = (heard.equals(due) ? due.plusDays(1) : due).atStartOfDay(zone).toInstant();
    return Optional.of(Collections.max(List.of(dueAt, start, raisedAt)))
        .filter(any -> !heard.isAfter(due));
  }

  void presume(Instant at) {
    presumed += rest();
    deliver(
        fact(at, work.report, rest(), Origin.PLAN),
        at.isAfter(start) && !at.equals(raisedAt) ? Turn.DUE : startTurn());
    end(Status.PRESUMED, at);
  }

  /** It has left the ERP's list. If the ERP reports its lots, the reports are all that came. */
  void close(Instant listDay, boolean onlyReported) {
    if (!onlyReported && reported == 0) {
      presumeBy(listDay);
    }
    finish(Objects.requireNonNullElse(endedAt, listDay));
  }

  /**
   * A list lacks it, so it came before that day's count, even if it is due on that day or later.
   */
  void presumeBy(Instant listDay) {
    if (endedAt != null && endedAt.isBefore(listDay)) {
      return;
    }
    reopen();
    presumed += rest();
    deliverBy(listDay, rest());
    end(Status.PRESUMED, listDay);
    if (atCount != null && !atCount.time().isBefore(listDay)) {
      atCount = atCount(atCount.time());
      lastPeriod = Long.MIN_VALUE;
    }
  }

  /** The ERP lists it with so much to come. The rest has been delivered, and so was good. */
  void relist(double toCome, Instant at, boolean onlyReported) {
    lost = 0;
    resize(Math.max(quantity, reported + toCome), at);
    reopen();
    double delivered = Quantities.tidy(Math.max(0, Quantities.tidy(quantity - reported)) - toCome);
    takeBack(standIn - delivered);
    if (!onlyReported) {
      deliverBy(LocalDate.ofInstant(at, zone).atStartOfDay(zone).toInstant(), delivered - standIn);
    }
    lost = Quantities.tidy(delivered - standIn);
    endIfComplete(at);
  }

  /** A planner's word that it is finished, with so many more. */
  void finishWith(Fact report) {
    takeBack(presumed);
    deliver(report, Turn.MOVEMENT);
    resize(Math.max(quantity, reported + standIn), report.time());
    finishedBy = report.id();
    finish(report.time());
  }

  /** Notes units that a report has brought. Returns how many of them were in the stock already. */
  double report(double units, double settled, Instant at) {
    double known = Math.min(settled, standIn);
    standIn = Quantities.tidy(standIn - known);
    presumed = Math.min(presumed, standIn);
    reported = Quantities.tidy(reported + units);
    if (unreported() == 0 || settled > units) {
      end(Status.FINISHED, at);
      atCount = null;
    }
    if (units > 0) {
      endIfComplete(at);
    }
    return known;
  }

  /** Nobody need say that the rest has failed, if it is no more than chance explains. */
  void endIfComplete(Instant at) {
    if (lotYield().losesUnits() && wouldBeCompleteWith(standIn - presumed)) {
      takeBack(presumed);
      end(Status.FINISHED, at);
      atCount = null;
      complete = standIn == 0;
    }
  }

  /** Nothing more will come. */
  void finish(Instant at) {
    lost += rest();
    complete = false;
    end(Status.FINISHED, at);
    atCount = null;
  }

  void cancel(Instant at) {
    cancelled = status == Status.CANCELLED ? cancelled : quantity;
    takeBack(presumed);
    double good = reported + standIn;
    resize(Math.max(good, Math.min(quantity, lotYield().startedFor(good))), at);
    lost = 0;
    complete = false;
    end(Status.CANCELLED, at);
    atCount = null;
  }

  /** Takes back what was only presumed. */
  void reopen() {
    takeBack(presumed);
    lost = status == Status.FINISHED ? 0 : lost;
    raisedAt = Instant.MIN;
    underWayAgain();
  }

  /** What is added is started at {@code at}, and arrives no sooner. */
  void resize(double size, Instant at) {
    double more = Quantities.tidy(size - quantity);
    quantity = size;
    if (more > 0) {
      Instant from = at.isAfter(start) ? at : start;
      starts.add(
          new Part(
              fact(from, work.order, more, order.isAssumed() ? Origin.PLAN : Origin.REPORTED),
              startTurn()));
      raisedAt = from;
      if (rest() > 0) {
        underWayAgain();
      }
    } else {
      trim(starts, -more);
      takeBack(Math.min(presumed, standIn - unreported()));
    }
  }

  void moveTo(Instant newStart) {
    start = newStart;
    raisedAt = Instant.MIN;
    double size = quantity;
    starts.clear();
    quantity = 0;
    Status was = status;
    resize(size, newStart);
    status = was;
  }

  boolean wasFinishedByReport() {
    return status == Status.FINISHED && (finishedBy != null || reported > 0);
  }

  AtCount atCount(Instant time) {
    return status == Status.PRESUMED
        ? new AtCount(time, true, presumed)
        : new AtCount(time, false, rest());
  }

  Lot toLot() {
    boolean isPresumed = status == Status.PRESUMED;
    return new Lot(
        id,
        order,
        decision,
        work,
        status,
        start,
        startDay(),
        due,
        quantity,
        status == Status.CANCELLED ? cancelled : quantity,
        isPresumed ? presumed : status == Status.RELEASED ? rest() : 0,
        Quantities.tidy(reported + standIn - (isPresumed ? presumed : 0)),
        openAt,
        endedAt,
        inErp,
        unlisted && isOpenOrPresumed(),
        isCounted(),
        atCount,
        finishedBy,
        !isOpenOrPresumed() && (finishedBy != null || !wasFinishedByReport()),
        lotYield(),
        showsYield());
  }

  private boolean showsYield() {
    boolean goodIsKnown =
        (reported > 0 && standIn == 0)
            || (finishedBy != null && !EditIds.isFinishAsExpected(finishedBy));
    return status == Status.FINISHED
        && goodIsKnown
        && !order.isAssumed()
        && !sharesAReport
        && deliveredBefore == 0;
  }

  /**
   * @param returnsFrom the first day whose starts take returns
   */
  Stream<Placed> postings(LocalDate returnsFrom) {
    boolean atOnce = isAssumedAtOnce() && openAt == null;
    return Stream.concat(
        starts.stream()
            .filter(part -> !order.isReceipt())
            .map(
                part ->
                    new Placed(
                        new Posting(
                            part.fact.withDue(atOnce ? null : due),
                            0,
                            work.takesReturns() && !part.fact.day().isBefore(returnsFrom)
                                ? -part.fact.quantity()
                                : 0,
                            !atOnce || work == Work.SCRAP),
                        part.turn)),
        arrivals.stream()
            .filter(part -> work != Work.SCRAP)
            .map(
                part ->
                    new Placed(
                        new Posting(
                            part.fact.withDue(atOnce || !part.fact.isAssumed() ? null : due),
                            work == Work.BUY ? 0 : part.fact.quantity(),
                            work == Work.BUY ? part.fact.quantity() : 0,
                            true),
                        part.turn)));
  }

  private void underWayAgain() {
    status = Status.RELEASED;
    lastPeriod = Long.MAX_VALUE;
    endedAt = null;
    endedWith = null;
    complete = false;
    finishedBy = null;
  }

  private void end(Status end, Instant at) {
    status = end;
    endedAt = at;
    endedWith = lotYield();
  }

  private void deliverBy(Instant listDay, double units) {
    deliver(
        fact(listDay.isAfter(start) ? listDay : start, work.report, units, Origin.REPORTED),
        listDay.isAfter(start) ? Turn.DELIVERED : startTurn());
  }

  private void deliver(Fact arrival, Turn turn) {
    if (arrival.quantity() > 0) {
      arrivals.add(new Part(arrival, turn));
      standIn = Quantities.tidy(standIn + arrival.quantity());
    }
  }

  private void takeBack(double units) {
    if (units > 0) {
      trim(arrivals, units);
      standIn = Quantities.tidy(standIn - units);
      presumed = Math.max(0, Quantities.tidy(presumed - units));
    }
  }

  /** From the last on. */
  private static void trim(Deque<Part> parts, double units) {
    for (double left = units; left > 0 && !parts.isEmpty(); ) {
      Part last = parts.removeLast();
      if (last.fact.quantity() > left) {
        parts.add(new Part(last.fact.less(left), last.turn));
      }
      left = Quantities.tidy(left - last.fact.quantity());
    }
  }

  private Turn startTurn() {
    return order.isAssumed() ? Turn.ASSUMED : Turn.START;
  }

  private Fact fact(Instant time, Kind kind, double units, Origin origin) {
    return Fact.of(time, zone, kind, units, origin);
  }
}
