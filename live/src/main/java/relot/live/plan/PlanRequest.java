package relot.live.plan;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.live.facts.Fact;
import relot.live.lots.LotYield;
import relot.live.lots.Work;
import relot.live.time.LineTime;
import relot.model.Distribution;
import relot.model.Outcome;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.Stock;
import relot.model.input.PeriodCalendar;
import relot.model.input.Production;
import relot.model.input.Template;
import relot.model.notes.Note;
import relot.planning.history.ClosedPeriod;
import relot.planning.history.LearnedPeriod;
import relot.planning.history.Quantities;
import relot.planning.rolling.ItemPast;
import relot.planning.rolling.Learning;
import relot.planning.rolling.OwnForecasts;
import relot.planning.rolling.ResolvedProblem;
import relot.planning.rolling.RollingHorizon;

/** What an item needs planned at one moment. */
public final class PlanRequest {
  /**
   * Where an item's per-period lists begin.
   *
   * @param anchor a day of their first period, or null if that is the one to be planned
   * @param firmFrom the period that the first firm lots belong to
   */
  public record ListStarts(@Nullable LocalDate anchor, long firmFrom) {}

  /**
   * What goes into one period.
   *
   * @param terms of the whole period, with its demand before bookings
   * @param expected what is still to come of that demand
   * @param onTop what of {@code booked} is in unusually large orders
   */
  public record PeriodAhead(
      LocalDate start,
      Period terms,
      @Nullable Double ownForecast,
      Distribution expected,
      double booked,
      double onTop) {}

  private static final Set<Note.Kind> DOUBTS =
      Set.of(
          Note.Kind.FEW_PERIODS,
          Note.Kind.PREDECESSOR_UNKNOWN,
          Note.Kind.RETURNS_FOLLOW_OTHERWISE,
          Note.Kind.RETURNS_NOT_AS_STATED);

  private final Snapshot now;
  private final ItemPast past;
  private final long first;
  private final long anchor;
  private final boolean looksAhead;
  private final ResolvedProblem resolved;
  private final RestOfPeriod restOfPeriod;
  private final Optional<ReturnsOutlook> returnsOutlook;
  private final DataWarnings dataWarnings;
  private final OwnForecasts own;
  private final ReleasedLots released;

  private final LineTime lineTime;

  /** Throws if the item and its history make no valid problem. */
  public PlanRequest(Snapshot now, DataWarnings dataWarnings, ListStarts lists) {
    this.now = now;
    this.dataWarnings = dataWarnings;
    Template template = now.history().template();
    LotYield.requireConstant(template);
    PeriodCalendar calendar = template.calendar();
    long open = now.open();
    now.history()
        .facts()
        .others()
        .fault()
        .ifPresent(
            fault -> {
              throw fault;
            });
    past = now.past();

    // No period is planned from before the item existed.
    long known =
        Math.min(
            calendar.indexOf(now.history().facts().registeredOn()),
            now.history().firstRecorded().orElse(open));
    long earliest = calendar.startIndex().orElse(Math.min(known, open));
    long planned = open - RollingHorizon.periodsBehindOpen(template.timing());
    looksAhead = planned < earliest;
    first = Math.max(planned, earliest);
    anchor =
        calendar.startIndex().orElse(lists.anchor == null ? first : calendar.indexOf(lists.anchor));
    own = now.history().ownForecasts(Math.max(first, open));
    var horizon = new RollingHorizon(template, anchor, lists.firmFrom, own, true);

    released = new ReleasedLots(now, horizon.dated().hours(), first + open - planned);
    Stock onHand = now.stock().position();
    // A lot that is due after any new one of the horizon plays no part.
    Stock unclaimed =
        now.lots()
            .withArrivals(
                new Stock(
                    Quantities.tidy(onHand.serviceable() - now.bookings().backlog()),
                    Quantities.tidy(onHand.returns() - released.reservedOnHand())),
                released.first(),
                template.periods().size()
                    + now.history().leadTimes().of(Work.BUY)
                    + now.history()
                        .leadTimes()
                        .of(
                            Work.MANUFACTURE,
                            calendar.firstDay(released.first() + template.periods().size() - 1)));
    Stock position = released.withoutClaimedCores(unclaimed);
    // Only a replay shows the closed period's orders apart from the stock, as the backtest does.
    boolean asItStands = now.present() || now.soFar().findAny().isPresent();
    Outcome closed = asItStands ? new Outcome(0, 0) : now.history().salesHistory().in(open - 1);
    Learning learning = horizon.learn(past);
    resolved =
        looksAhead
            ? horizon.startingWith(first, position, learning)
            : horizon.whenOpening(open, position, closed, learning);

    lineTime =
        released.lineTime(
            resolved.problem(), looksAhead ? 1 : released.hours().shareFrom(now.today()));
    // Where sales are lost no stock is negative, so the open period's lots still owe these.
    double owed =
        template.shortage() == Shortage.LOST_SALES && first == open
            ? Math.max(0, -position.serviceable())
            : 0;
    restOfPeriod =
        new RestOfPeriod(
            released.takenOutOf(resolved.problem(), lineTime, unclaimed), first, now, owed);
    returnsOutlook =
        horizon
            .linkOf(learning)
            .map(
                link ->
                    new ReturnsOutlook(
                        link, horizon.salesOf(link, first, learning), first, restOfPeriod));
  }

  public Problem problem() {
    Problem rest = restOfPeriod.problem();
    return returnsOutlook.map(outlook -> outlook.applyTo(rest)).orElse(rest);
  }

  /** Empty unless its returns follow its sales. */
  public Optional<ReturnsOutlook> returnsOutlook() {
    return returnsOutlook;
  }

  public LocalDate firstDay() {
    return now.calendar().firstDay(first);
  }

  /**
   * Whether it starts with a period that has yet to be decided on, so that its lots are not made
   * now.
   */
  public boolean looksAhead() {
    return looksAhead;
  }

  /** The first day of the period whose lots have the first hours of its lists. */
  public LocalDate listsFrom() {
    return now.calendar().firstDay(released.hours().anchor());
  }

  public RestOfPeriod restOfPeriod() {
    return restOfPeriod;
  }

  public LineTime lineTime() {
    return lineTime;
  }

  /** The returns on hand that its problem leaves out. */
  public double reservedReturns() {
    return released.reservedOnHand();
  }

  public List<ClosedPeriod> past() {
    return past.demand().closed();
  }

  /** The same as they are learned. */
  public List<LearnedPeriod> learned() {
    return past.demand().periods();
  }

  /** The first days of the periods of which a planner has said something. */
  public Set<LocalDate> corrected() {
    return now.history().entries().stream()
        .filter(
            fact ->
                fact.kind() == Fact.Kind.TRUE_DEMAND
                    || (fact.kind() == Fact.Kind.OUT_OF_STOCK && fact.quantity() > 0))
        .map(Fact::day)
        .collect(Collectors.toSet());
  }

  public List<Note> fitted() {
    return resolved.fitted();
  }

  public List<Note> warnings() {
    return Stream.concat(
            dataWarnings.warnings().stream(),
            resolved.remarks().stream().filter(note -> DOUBTS.contains(note.kind())))
        .toList();
  }

  public List<Note> notes() {
    return Stream.of(resolved.remarks(), dataWarnings.warnings(), dataWarnings.notes())
        .flatMap(List::stream)
        .toList();
  }

  public List<PeriodAhead> periods() {
    return IntStream.range(0, resolved.problem().horizon())
        .mapToObj(
            index ->
                new PeriodAhead(
                    now.calendar().firstDay(first + index),
                    resolved.problem().period(index),
                    own.means().get(first + index),
                    restOfPeriod.expected(index),
                    restOfPeriod.booked(first + index),
                    restOfPeriod.onTop(first + index)))
        .toList();
  }

  /**
   * Plain values that are the same for two requests of which the second is not worth a plan. They
   * leave out what the first foresaw: its own lots, their arrival, and the open period's trade.
   */
  public List<List<?>> news() {
    Stock opening = now.stock().atOpening();
    // A recommendation that waits to be released must fit the days that are left.
    boolean timeRunsOut =
        now.history().template().production() != Production.ASSUMED
            && Double.isFinite(resolved.problem().period(0).capacity());
    return List.of(
        List.of(
            now.open(),
            first,
            anchor,
            opening.serviceable(),
            opening.returns(),
            timeRunsOut ? lineTime.daysLeft() : 1.0),
        past.demand().beyondTotals(),
        past.plant().season(),
        List.of(
            past.plant().launchOdds(),
            past.plant().saleChance(),
            past.lineage().successor().orElse(""),
            past.lineage().predecessor().map(old -> old.item() + " " + old.ends()).orElse("")),
        past().stream()
            .map(
                each ->
                    List.of(
                        each.start(),
                        each.totals().demand(),
                        each.totals().returns(),
                        each.demandKnown(),
                        each.returnsKnown()))
            .toList(),
        now.soFar()
            .filter(fact -> fact.isCount() || fact.isReport())
            .map(fact -> List.of(fact.time(), fact.kind(), fact.quantity(), fact.finishes()))
            .toList(),
        now.lots().lots().stream()
            .filter(
                lot ->
                    !(lot.isAssumed() && now.days().holds(lot.startDay()))
                        && (lot.endedAt() == null
                            || now.calendar().indexOf(lot.endedAt()) >= now.open()))
            .map(
                lot ->
                    List.of(
                        lot.work(),
                        lot.start(),
                        lot.due(),
                        lot.rest(),
                        lot.received(),
                        String.valueOf(lot.openAt())))
            .toList(),
        restOfPeriod.beyondForecast(),
        now.bookings().pastDue().stream()
            .map(order -> List.of(order.id(), order.largest()))
            .toList(),
        own.means().entrySet().stream()
            .filter(mean -> mean.getKey() < first + resolved.problem().horizon())
            .map(mean -> List.of(mean.getKey(), mean.getValue()))
            .toList(),
        dataWarnings.warnings().stream().map(Note::kind).toList());
  }
}
