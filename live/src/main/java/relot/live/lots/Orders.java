package relot.live.lots;

import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relot.live.facts.EditIds;
import relot.live.facts.Fact;
import relot.live.facts.Fact.Origin;
import relot.live.facts.Statement;
import relot.live.facts.Statement.OpenLot;
import relot.live.lots.Lot.Status;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;
import relot.model.input.Production;

/** Makes lots of what planners and the ERP have said, and knows each by all of its ids. */
final class Orders {
  /**
   * An ERP may start an accepted lot so many days later, or more if the size shows that it is the
   * same.
   */
  private static final int DAYS_LATER = 3;

  private static final int DAYS_LATER_AT_ITS_SIZE = 14;

  final List<LotRecord> lots = new ArrayList<>();
  private final Map<String, LotRecord> byId = new HashMap<>();
  private final Map<String, Fact> lastSaid = new HashMap<>();
  private Instant lastListed = Instant.MIN;
  private final LeadTimes leadTimes;
  private final PeriodCalendar calendar;
  private final Starts starts;
  private final StatedYields yields;
  private final boolean onlyReported;

  Orders(LeadTimes leadTimes, Starts starts, StatedYields yields) {
    this.leadTimes = leadTimes;
    this.yields = yields;
    this.starts = starts;
    calendar = leadTimes.template().calendar();
    onlyReported = leadTimes.template().production() == Production.REPORTED;
  }

  /** An ERP may give a purchase and a production order the same number. */
  Optional<LotRecord> named(String id, Work work) {
    return Stream.concat(
            Stream.ofNullable(byId.get(id)),
            lots.stream().filter(lot -> lot.inErp && lot.id.equals(id)))
        .filter(lot -> (lot.work == Work.BUY) == (work == Work.BUY))
        .findFirst();
  }

  /**
   * Makes the lots of orders, and returns what else was said of them, to be {@link #restate
   * restated} in turn.
   */
  List<Fact> declare(List<Fact> orders) {
    var byOwnId = new LinkedHashMap<String, List<Fact>>();
    orders.stream()
        .sorted(
            Comparator.comparing(Fact::sentAt, Comparator.nullsFirst(Comparator.naturalOrder()))
                .thenComparing(order -> !order.isSuperseded())
                .thenComparing(order -> order.quantity() == 0))
        .forEach(order -> byOwnId.computeIfAbsent(order.id(), id -> new ArrayList<>()).add(order));
    var later = new ArrayList<Fact>();
    for (List<Fact> all : byOwnId.values()) {
      // An order that is moved is taken from its old time, and at once filed under the new.

      List<Fact> said =
          IntStream.range(0, all.size())
              .filter(
                  at ->
                      at == all.size() - 1
                          || all.get(at).quantity() > 0
                          || !Objects.equals(all.get(at).sentAt(), all.get(at + 1).sentAt()))
              .mapToObj(all::get)
              .toList();
      // What was sent after the lot was due, and then corrected, was never news of the line.
      int first = 0;
      while (first + 1 < said.size()
          && (said.get(first).quantity() == 0 || cameLate(said.get(first)))) {
        first++;
      }
      if (said.get(first).quantity() > 0 && !EditIds.isChange(said.get(first).id())) {
        declare(said.get(first));
      }
      said.subList(first, said.size()).stream()
          .filter(order -> order.sentAt() != null)
          .forEach(later::add);
    }
    return later;
  }

  private void declare(Fact order) {
    boolean ofErp = !EditIds.isAcceptance(order.id()) && !order.isReceipt();
    Optional<LotRecord> released =
        named(order.lot(), Work.of(order))
            .or(
                () ->
                    ofErp && order.sentAt() != null
                        ? accepted(Work.of(order), order.day(), order.quantity(), order.sentAt())
                        : Optional.empty());
    LotRecord lot = released.orElseGet(() -> add(order, order.id()));
    if (released.isEmpty()) {
      lastSaid.put(order.id(), order);
    }
    if (ofErp) {
      number(lot, order.id());
    }
  }

  LotRecord add(Fact order, String id) {
    LocalDate due =
        order.isAssumed() && !order.isLotOrder()
            ? order.day()
            : leadTimes.dueOf(Work.of(order), order.day(), order.due());
    var lot = new LotRecord(order, id, due, calendar.zone(), yields);
    lots.add(lot);
    byId.put(id, lot);
    if (!order.isAssumed() && !order.isReceipt()) {
      starts.add(order);
    }
    return lot;
  }

  /**
   * @param until nothing is started later than this, though it was said later
   */
  void restate(Fact order, Instant until) {
    LotRecord lot =
        named(order.lot(), Work.of(order))
            .or(() -> named(order.id(), Work.of(order)))
            .orElse(byId.get(order.id()));
    Instant sentAt = Objects.requireNonNull(order.sentAt());
    Fact before = lastSaid.put(order.id(), order);
    if (lot == null || (order.equals(before) && lot.openAt == null)) {
      return;
    }
    lot.decision = order.by().isEmpty() ? lot.decision : order;
    if (order.quantity() == 0) {
      lot.cancel(sentAt);
      return;
    }
    boolean saysOpen = !order.lot().isEmpty();
    boolean onlyResizes =
        before != null
            && before.time().equals(order.time())
            && order.due() == null
            && lot.status != Status.CANCELLED;
    LocalDate due = onlyResizes ? lot.due : leadTimes.dueOf(lot.work, order.day(), order.due());
    boolean stillToCome = saysOpen || !due.isBefore(LocalDate.ofInstant(sentAt, calendar.zone()));
    if (lot.status == Status.FINISHED
        ? !lot.wasFinishedByReport() && (saysOpen || (stillToCome && !due.equals(lot.due)))
        : saysOpen || !due.equals(lot.due) || lot.status == Status.CANCELLED) {
      lot.reopen();
      lot.atCount = null;
    }
    if (!onlyResizes) {
      start(lot, order.time());
    }
    lot.due = due;
    boolean isNews =
        !sentAt.isAfter(until) && calendar.indexOf(sentAt) <= calendar.indexOf(due) + 1;
    lot.resize(order.quantity(), isNews && lot.quantity > 0 ? sentAt : lot.start);
    lot.openAt = saysOpen ? sentAt : lot.openAt;
  }

  /** A list says which lots are open, and closes the rest of those that it speaks for. */
  void list(Statement list) {
    Instant at = list.listedAt(calendar.zone());
    LocalDate day = LocalDate.ofInstant(at, calendar.zone());
    Instant dayStart = day.atStartOfDay(calendar.zone()).toInstant();
    List<OpenLot> rows = list.openLots().orElseThrow();
    var listed = new HashSet<LotRecord>();
    for (OpenLot row : rows) {
      Work work = Work.of(row.kind());
      LocalDate start =
          Optional.ofNullable(row.start())
              .orElseGet(() -> leadTimes.startFor(work, Objects.requireNonNull(row.due())));
      Instant startsAt = start.atStartOfDay(calendar.zone()).toInstant();
      // A new lot of a day on which a list lacked it was started after that list, and its count.
      boolean afterList =
          !lastListed.isBefore(startsAt)
              && lastListed.isBefore(start.plusDays(1).atStartOfDay(calendar.zone()).toInstant());
      LotRecord lot =
          named(row.number(), work)
              .or(() -> named(row.lot(), work))
              .or(() -> accepted(work, start, row.ordered(), at))
              .orElseGet(
                  () ->
                      add(
                          Fact.of(
                                  afterList ? lastListed.plusMillis(1) : startsAt,
                                  calendar.zone(),
                                  work.order,
                                  row.quantity(),
                                  Origin.HISTORY)
                              .withSentAt(at),
                          row.number()));
      if (lot.order.origin() != Origin.HISTORY && !lot.inErp) {
        lot.resize(row.ordered(), at);
      } else if (!lot.inErp) {
        lot.deliveredBefore = row.ordered() - row.quantity();
      }
      number(lot, row.number());
      if (row.start() != null && (lot.start.isAfter(at) || startsAt.isAfter(at))) {
        start(lot, startsAt);
      }
      lot.due = leadTimes.dueOf(work, start, row.due());
      lot.relist(row.quantity(), at, onlyReported);
      if (!lot.isOpenOrPresumed()) {
        lot.lastPeriod = calendar.indexOf(day) + 1;
      }
      lot.listedBy = list.source();
      lot.openAt = at;
      lot.atCount = null;
      listed.add(lot);
    }
    lastListed = at;
    for (LotRecord lot : lots) {
      if (listed.contains(lot)
          || !list.scope().covers(lot.work.order)
          || !lot.isOpenOrPresumed()
          || !lot.knownSince().isBefore(at)
          || (lot.listedBy != null && !lot.listedBy.equals(list.source()))) {
        continue;
      }
      boolean neverListed = !lot.inErp && !lot.order.isReceipt();
      // What a planner has said today has yet to reach the ERP.
      if (neverListed
          && !Objects.requireNonNullElse(lot.openAt, lot.knownSince()).isBefore(dayStart)) {
        continue;
      }
      if (neverListed && !onlyReported) {
        lot.presumeBy(dayStart);
        lot.lastPeriod = Math.min(lot.lastPeriod, calendar.indexOf(day) + 1);
        lot.unlisted = lot.lastPeriod >= calendar.indexOf(day);
      } else if (lot.status == Status.RELEASED
          && (lot.start.isAfter(at) || lot.order.isReceipt())) {
        lot.cancel(at);
      } else {
        lot.close(dayStart, onlyReported);
        lot.lastPeriod = Math.min(lot.lastPeriod, calendar.indexOf(day) + 1);
      }
    }
  }

  /** From now on it goes by the ERP's number. */
  void number(LotRecord lot, String number) {
    lot.id = number;
    lot.inErp = true;
    lot.unlisted = false;
    byId.put(number, lot);
  }

  /**
   * A bare date does not move a lot within its day, and nothing starts one before it was accepted.
   */
  private void start(LotRecord lot, Instant stated) {
    boolean sameDay = stated.equals(lot.startDay().atStartOfDay(calendar.zone()).toInstant());
    boolean tooEarly =
        lot.inErp && EditIds.isAcceptance(lot.order.id()) && stated.isBefore(lot.order.time());
    if (!stated.equals(lot.start) && !sameDay && !tooEarly) {
      if (calendar.indexOf(stated) != calendar.indexOf(lot.start)) {
        starts.add(Fact.of(stated, calendar.zone(), lot.work.order, lot.quantity, Origin.REPORTED));
      }
      lot.moveTo(stated);
    }
  }

  /**
   * The lot that was accepted here, and that an order which the ERP has just made known is most
   * like.
   */
  private Optional<LotRecord> accepted(
      Work work, LocalDate start, double quantity, Instant knownSince) {
    return lots.stream()
        .filter(
            lot ->
                EditIds.isAcceptance(lot.order.id())
                    && !lot.inErp
                    && lot.work == work
                    && lot.isOpenOrPresumed()
                    && !lot.knownSince().isAfter(knownSince))
        .filter(
            lot ->
                calendar.indexOf(start) == calendar.indexOf(lot.start)
                    || new DaySpan(
                            lot.startDay(),
                            lot.startDay()
                                .plusDays(
                                    lot.quantity == quantity ? DAYS_LATER_AT_ITS_SIZE : DAYS_LATER))
                        .holds(start))
        .min(
            Comparator.<LotRecord>comparingLong(
                    lot -> Math.abs(ChronoUnit.DAYS.between(lot.startDay(), start)))
                .thenComparingDouble(lot -> Math.abs(lot.quantity - quantity)));
  }

  private boolean cameLate(Fact order) {
    return order.sentAt() != null
        && order
            .sentAt()
            .isAfter(
                leadTimes
                    .dueOf(Work.of(order), order.day(), order.due())
                    .plusDays(1)
                    .atStartOfDay(calendar.zone())
                    .toInstant());
  }
}
