package relot.replanner;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import relot.schemas.Failures;
import relot.schemas.avro.AbsenceKind;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.Failure;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.replanner.Allowance;
import relot.schemas.avro.replanner.ItemState;

/** Asks for an item's plan, unless the last one will do, and notes in its state what was asked. */
record Requester(Registration registration, ItemState state, AssumedLots lots, Instant now) {
  /**
   * Most items have no lot of their own in the period, and are spared the reading of the journal.
   */
  List<AcceptedLot> acceptedIn(Snapshot latest) {
    return latest
            .soFar()
            .anyMatch(entry -> !entry.isAssumed() && (entry.isLotOrder() || entry.isReport()))
        ? lots.book().journal().acceptedIn(registration.calendar(), latest.open())
        : List.of();
  }

  /** Returns what it needs planned, also if its last plan will do. */
  Optional<PlanRequest> ask(Snapshot snapshot, Membership line, Output output) {
    state.setRequestedFor(registration.calendar().firstDay(snapshot.open()));
    // Taken from the clock, so that it still rises if the state is ever rebuilt from the topics.
    long version = Math.max(state.getVersion() + 1, now.toEpochMilli());
    PlanRequest wanted;
    RunRequest request;
    boolean hasNews;
    try {
      wanted = new PlanRequest(registration, state, snapshot, acceptedIn(snapshot));
      Allowance allowance = state.getAllowance();
      hasNews =
          !wanted.digest().equals(state.getDigest())
              || allowance == null
              || !wanted.restOfPeriod().isWithin(allowance);
      if (!hasNews && !line.mustAskAgain()) {
        return Optional.of(wanted);
      }
      request = wanted.request(version, now);
    } catch (RuntimeException e) {
      state.setNeeded(Math.max(state.getNeeded(), state.getVersion() + 1));
      line.decline(AbsenceKind.FAILED, refuse(snapshot.open(), e, output));
      return Optional.empty();
    }
    remember(wanted);
    state.setVersion(version);
    state.setNeeded(hasNews ? version : state.getNeeded());
    if (state.getAnchor() == null) {
      state.setAnchor(registration.calendar().firstDay(wanted.first()));
    }
    if (registration.assumesProduction() && !wanted.looksAhead()) {
      lots.await(request.getRun(), snapshot);
    }
    line.ask(wanted, request);
    return Optional.of(wanted);
  }

  void remember(PlanRequest asked) {
    state.setDigest(asked.digest());
    state.setAllowance(asked.restOfPeriod().allowance());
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
