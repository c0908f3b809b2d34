package relot.replanner;

import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import relot.live.plan.DataWarnings;
import relot.live.plan.PlanRequest;
import relot.live.plan.RestOfPeriod;
import relot.live.plan.Snapshot;
import relot.model.Problem;
import relot.model.notes.Note;
import relot.schemas.Failures;
import relot.schemas.Notes;
import relot.schemas.Requests;
import relot.schemas.avro.AbsenceKind;
import relot.schemas.avro.Failure;
import relot.schemas.avro.LiveContext;
import relot.schemas.avro.PastPeriod;
import relot.schemas.avro.PolicyChoice;
import relot.schemas.avro.RunOptions;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.replanner.Allowance;
import relot.schemas.avro.replanner.ItemState;

/** Asks for an item's plan, unless the last one will do, and notes in its state what was asked. */
record Requester(Registration registration, ItemState state, Instant now) {
  private static final int PATHS_TO_SHOW = 200;

  /** A line's paths are not stratified. */
  private static final int PATHS_TO_SHOW_A_LINE = 500;

  /**
   * Returns what it needs planned, also if its last plan will do.
   *
   * @param asked told the run of a request whose lots are to be made now
   */
  Optional<PlanRequest> ask(
      Snapshot snapshot,
      DataWarnings dataWarnings,
      Membership line,
      Output output,
      Consumer<String> asked) {
    state.setRequestedFor(registration.calendar().firstDay(snapshot.open()));
    // Taken from the clock, so that it still rises if the state is ever rebuilt from the topics.
    long version =
        Math.max(Math.max(state.getVersion(), state.getNewestPlan()) + 1, now.toEpochMilli());
    PlanRequest wanted;
    RunRequest request;
    String digest;
    boolean hasNews;
    try {
      wanted = wanted(snapshot, dataWarnings);
      digest = digestOf(wanted);
      Allowance allowance = state.getAllowance();
      hasNews =
          !digest.equals(state.getDigest())
              || allowance == null
              || !wanted
                  .restOfPeriod()
                  .isWithin(
                      new RestOfPeriod.Allowance(
                          allowance.getLeastCommitted(),
                          allowance.getMostExpected(),
                          allowance.getLeastReturns()));
      if (!hasNews && !line.mustAskAgain()) {
        return Optional.of(wanted);
      }
      request = toRecord(wanted, version);
    } catch (RuntimeException e) {
      state.setNeeded(Math.max(state.getNeeded(), state.getVersion() + 1));
      line.decline(AbsenceKind.FAILED, refuse(snapshot.open(), e, output));
      return Optional.empty();
    }
    remember(wanted, digest);
    state.setVersion(version);
    state.setNeeded(hasNews ? version : state.getNeeded());
    if (state.getAnchor() == null) {
      state.setAnchor(wanted.firstDay());
    }
    if (!wanted.looksAhead()) {
      asked.accept(request.getRun());
    }
    boolean stands =
        !registration.assumesProduction(snapshot.history().clock()) && wanted.problem().continues();
    line.ask(request, snapshot.days().first(), wanted.lineTime(), stands);
    return Optional.of(wanted);
  }

  PlanRequest wanted(Snapshot snapshot, DataWarnings dataWarnings) {
    return new PlanRequest(
        snapshot,
        dataWarnings,
        new PlanRequest.ListStarts(
            state.getAnchor(), new FirstPeriods(registration.template(), state).firmFrom()));
  }

  void remember(PlanRequest asked) {
    remember(asked, digestOf(asked));
  }

  private void remember(PlanRequest asked, String digest) {
    RestOfPeriod.Allowance allowance = asked.restOfPeriod().allowance();
    state.setDigest(digest);
    state.setAllowance(
        new Allowance(
            allowance.leastCommitted(), allowance.mostExpected(), allowance.leastReturns()));
  }

  private String digestOf(PlanRequest wanted) {
    return Digests.of(registration.item(), wanted.news());
  }

  private RunRequest toRecord(PlanRequest wanted, long version) {
    RunRequest request =
        Requests.of(
            Digests.of(registration.name(), version),
            wanted.problem(),
            optionsFor(wanted.problem()),
            now);
    request.setLive(
        new LiveContext(
            version,
            wanted.firstDay(),
            registration.item().getUnit(),
            wanted.past().stream()
                .map(
                    period ->
                        new PastPeriod(
                            period.start(), period.totals().demand(), period.totals().returns()))
                .toList(),
            String.join(" ", Note.inWords(wanted.fitted()))));
    request.setReservedReturns(wanted.reservedReturns());
    Notes.WARNINGS.set(request, wanted.warnings());
    Notes.NOTES.set(request, wanted.notes());
    return Requests.finished(request);
  }

  /**
   * Where the plant goes on, neither {@code sddp} nor the simulation has a part in the decision. So
   * the one is left out, and the other is short.
   */
  private RunOptions optionsFor(Problem problem) {
    RunOptions asked = registration.item().getOptions();
    boolean isOnALine = registration.item().getLine() != null;
    // A line's study is a run of its own.
    return problem.continues()
            && asked.equals(Requests.defaultOptions(isOnALine && asked.getStudy() != null))
        ? RunOptions.newBuilder(asked)
            .setPolicy(PolicyChoice.GRID)
            .setPaths(isOnALine ? PATHS_TO_SHOW_A_LINE : PATHS_TO_SHOW)
            .build()
        : asked;
  }

  /** Returns whether the failure is a new one. */
  private boolean refuse(long open, RuntimeException cause, Output output) {
    Failure failure = Failures.of(Replanner.NAME, cause, now);
    failure.setItem(registration.name());
    String digest = Digests.of(open, failure.getMessage());
    boolean isNew = !digest.equals(state.getDigest());
    if (isNew) {
      state.setDigest(digest);
      output.send(registration.name(), failure);
    }
    return isNew;
  }
}
