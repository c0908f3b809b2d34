package relot.replanner;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relot.model.Distribution;
import relot.model.Outcome;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.input.PeriodCalendar;
import relot.model.notes.Note;
import relot.planning.history.ClosedPeriod;
import relot.planning.rolling.OwnForecasts;
import relot.planning.rolling.ResolvedProblem;
import relot.planning.rolling.RollingHorizon;
import relot.schemas.Notes;
import relot.schemas.OpenTime;
import relot.schemas.ProblemMapping;
import relot.schemas.Requests;
import relot.schemas.Topics;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.LiveContext;
import relot.schemas.avro.OrderedTime;
import relot.schemas.avro.Outlook;
import relot.schemas.avro.PastPeriod;
import relot.schemas.avro.PeriodAhead;
import relot.schemas.avro.RunOptions;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.replanner.Asked;
import relot.schemas.avro.replanner.ItemState;

/** What an item needs planned at one moment. */
final class PlanRequest {
  private static final int PATHS_TO_SHOW = 200;

  /** A line's paths are not stratified. */
  private static final int PATHS_TO_SHOW_A_LINE = 500;

  private final Registration registration;
  private final Snapshot now;
  private final List<ClosedPeriod> past;
  private final long first;
  private final long anchor;
  private final boolean looksAhead;
  private final ResolvedProblem resolved;
  private final RestOfPeriod restOfPeriod;
  private final DataWarnings dataWarnings;
  private final OwnForecasts own;
  private final OrderedLots ordered;
  private final double daysLeft;
  private final String digest;

  /** Throws if the item and its history make no valid problem. */
  PlanRequest(
      Registration registration, ItemState state, Snapshot now, List<AcceptedLot> accepted) {
    this.registration = registration;
    this.now = now;
    PeriodCalendar calendar = registration.calendar();
    long open = now.open();
    past = now.history().salesHistory().before(open);
    dataWarnings = DataWarnings.about(now, registration.template(), state);

    // No period is planned from before the item existed.
    OptionalLong firstRecorded = now.history().firstRecorded();
    long known = Math.min(calendar.indexOf(state.getRegisteredOn()), firstRecorded.orElse(open));
    long earliest = calendar.startIndex().orElse(Math.min(known, open));
    long planned = open - RollingHorizon.periodsBehindOpen(registration.template().timing());
    looksAhead = planned < earliest;
    first = Math.max(planned, earliest);
    anchor =
        calendar
            .startIndex()
            .orElse(state.getAnchor() == null ? first : calendar.indexOf(state.getAnchor()));

    own = now.history().ownForecasts(Math.max(first, open));
    var horizon =
        new RollingHorizon(
            registration.template(),
            anchor,
            new FirstPeriods(registration.template(), state).firmFrom(),
            own);
    ordered = new OrderedLots(now, first + open - planned, accepted);
    Stock position = ordered.position(registration.template());
    // Only a replay shows the closed period's orders apart from the stock, as the backtest does.
    boolean asItStands = now.present() || now.soFar().findAny().isPresent();
    Outcome closed = asItStands ? new Outcome(0, 0) : now.history().salesHistory().in(open - 1);
    resolved =
        looksAhead
            ? horizon.startingWith(first, position, horizon.learn(past))
            : horizon.whenOpening(open, position, closed, horizon.learn(past));
    // Once the line runs, the days that have passed have taken their share of its time.
    daysLeft = looksAhead || firstRecorded.isEmpty() ? 1 : calendar.workLeftFrom(now.today());

    restOfPeriod =
        new RestOfPeriod(
            ordered.takenOutOf(resolved.problem()),
            first,
            now,
            OpenTime.left(resolved.problem().period(0).capacity(), daysLeft, orderedNow()));
    digest = digested();
  }

  long first() {
    return first;
  }

  /**
   * Whether it starts with a period that has yet to be decided on, so that its lots are not made
   * now.
   */
  boolean looksAhead() {
    return looksAhead;
  }

  RestOfPeriod restOfPeriod() {
    return restOfPeriod;
  }

  /**
   * The same for two requests of which the second is not worth a plan. It leaves out what the first
   * foresaw: the passing of time, its own lots, and the open period's trade.
   */
  String digest() {
    return digest;
  }

  private String digested() {
    Stock opening = now.stock().atOpening();
    Stream<List<Object>> forecasts =
        own.means().entrySet().stream()
            .filter(mean -> mean.getKey() < first + resolved.problem().horizon())
            .map(mean -> List.of("forecast", mean.getKey(), mean.getValue()));
    return Digests.of(
        registration.item(),
        List.of(now.open(), first, anchor, opening.serviceable(), opening.returns()),
        past.stream()
            .map(each -> List.of(toRecord(each), each.demandKnown(), each.returnsKnown()))
            .toList(),
        Stream.of(
                now.soFar()
                    .filter(entry -> entry.isCount() || entry.isReport())
                    .map(JournalLine::toRecord),
                now.history().starts().stream()
                    .filter(
                        start -> start.isLotOrder() && !start.day().isBefore(now.days().first()))
                    .map(JournalLine::toRecord),
                now.stock().underWayAtOpening().stream()
                    .map(lot -> List.of(lot.due().toEpochDay(), lot.quantity())))
            .flatMap(some -> some)
            .toList(),
        Stream.concat(restOfPeriod.beyondForecast().stream(), forecasts).toList(),
        dataWarnings.warnings().stream().map(warning -> warning.kind().name()).toList());
  }

  RunRequest request(long version, Instant submittedAt) {
    var warnings = new ArrayList<>(dataWarnings.warnings());
    resolved.remarks().stream()
        .filter(note -> note.kind() == Note.Kind.FEW_PERIODS)
        .forEach(warnings::add);
    List<Note> notes =
        Stream.of(resolved.remarks(), dataWarnings.warnings(), dataWarnings.notes())
            .flatMap(List::stream)
            .toList();
    var live =
        new LiveContext(
            version,
            registration.calendar().firstDay(first),
            registration.item().getUnit(),
            past.stream().map(PlanRequest::toRecord).toList(),
            String.join(" ", Note.inWords(resolved.fitted())));
    RunRequest request =
        Requests.of(
            Digests.of(registration.name(), version),
            restOfPeriod.problem(),
            options(),
            submittedAt);
    request.setLive(live);
    request.setReservedReturns(ordered.reservedOnHand());
    Notes.WARNINGS.set(request, warnings);
    Notes.NOTES.set(request, notes);
    return Requests.finished(request, restOfPeriod.problem());
  }

  /** With what its line must know to tell how much time is left. */
  Asked forItsLine(RunRequest request) {
    return new Asked(
        ByteBuffer.wrap(Topics.REQUESTS.codec().encode(request)),
        now.days().first(),
        ordered.lineTimes(resolved.problem()),
        daysLeft,
        orderedNow());
  }

  Outlook outlook() {
    return new Outlook(periodsAhead(), daysLeft, orderedNow());
  }

  private List<PeriodAhead> periodsAhead() {
    Problem whole = resolved.problem();
    List<Double> taken = ordered.lineTimes(whole);
    return IntStream.range(0, whole.horizon())
        .mapToObj(
            index -> {
              Distribution expected = restOfPeriod.expected(index);
              return new PeriodAhead(
                  registration.calendar().firstDay(first + index),
                  whole.period(index).demand().mean(),
                  own.means().get(first + index),
                  expected.mean(),
                  expected.sd(),
                  restOfPeriod.booked(first + index),
                  ProblemMapping.toCapacity(whole.period(index).capacity()),
                  taken.get(index));
            })
        .toList();
  }

  private List<OrderedTime> orderedNow() {
    return ordered.inOpenPeriod(resolved.problem().period(0));
  }

  private static PastPeriod toRecord(ClosedPeriod period) {
    return new PastPeriod(period.start(), period.totals().demand(), period.totals().returns());
  }

  /** Where the plant goes on, the simulation has no part in the decision, so a short one does. */
  private RunOptions options() {
    RunOptions asked = registration.item().getOptions();
    return restOfPeriod.problem().continues() && asked.equals(Requests.defaultOptions(false))
        ? RunOptions.newBuilder(asked)
            .setPaths(registration.item().getLine() == null ? PATHS_TO_SHOW : PATHS_TO_SHOW_A_LINE)
            .build()
        : asked;
  }
}
