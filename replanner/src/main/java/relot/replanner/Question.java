package relot.replanner;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import relot.model.Outcome;
import relot.model.Stock;
import relot.model.input.PeriodCalendar;
import relot.schemas.ProblemMapping;
import relot.schemas.Requests;
import relot.schemas.avro.LiveContext;
import relot.schemas.avro.PastPeriod;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.replanner.ItemState;
import relot.solvers.rolling.Horizon;
import relot.solvers.rolling.Ledger;
import relot.solvers.rolling.Outlook;

/**
 * What an item needs planned when a period opens.
 *
 * @param first the problem's first period
 * @param lotsAt when its lots count as made; empty for a plan that only looks ahead
 */
record Question(
    Registration registration,
    Outlook outlook,
    long first,
    List<PastPeriod> past,
    List<String> remarks,
    Optional<Instant> lotsAt) {

  /**
   * Puts the question, or throws if the item and its past make no valid problem.
   *
   * @param open at most the clock's open period, and less while plans are being caught up on
   */
  static Question when(
      long open,
      Registration registration,
      ItemState state,
      ItemClock clock,
      Past past,
      Journal journal) {
    PeriodCalendar calendar = registration.calendar();
    Instant opened = calendar.startOf(open);
    Ledger ledger = past.ledgerBefore(open);
    Instant countedAt = past.sumsOf(open).getCountedAt();
    // A plan that is caught up on must not see a count from later in its period.
    boolean counted = countedAt != null && (open == clock.open() || countedAt.equals(opened));
    if (counted) {
      // Both stocks as they stood at the count, so that no return is remade twice.
      List<Entry> entries = journal.between(opened, calendar.startOf(open + 1));
      ledger.bringForward(Sums.upToLastCount(entries), past.scopeOf(open));
    }
    Stock position = ledger.position();
    List<PastPeriod> periods = clock.isSet() ? past.before(open) : List.of();
    List<Outcome> outcomes =
        periods.stream().map(each -> new Outcome(each.getDemand(), each.getReturns())).toList();

    long planned = open - Horizon.lag(registration.template().timing());
    long earliest = earliest(open, calendar, state, past);
    long first = Math.max(planned, earliest);
    LocalDate anchor = state.getAnchor();
    var horizon =
        new Horizon(
            registration.template(),
            calendar.startIndex().orElse(anchor == null ? first : calendar.indexOf(anchor)));
    var remarks = new ArrayList<>(past.remarks(open, position.serviceable()));
    past.waitingAfter(clock.open()).ifPresent(remarks::add);
    if (planned < earliest) {
      Outlook ahead = horizon.startingWith(first, position, outcomes);
      return new Question(registration, ahead, first, periods, remarks, Optional.empty());
    }
    Outcome closed = past.activityIn(open - 1).outcome();
    return new Question(
        registration,
        horizon.whenOpening(open, position, closed, outcomes),
        first,
        periods,
        remarks,
        Optional.of(counted ? countedAt : opened));
  }

  /** The same for two questions that would get the same plan. */
  String digest() {
    return uuidOf(outlook.problem(), registration.item().getOptions(), first, past, lotsAt);
  }

  RunRequest request(long version, Instant now) {
    var notes = new ArrayList<>(outlook.remarks());
    notes.addAll(remarks);
    var request =
        new RunRequest(
            uuidOf(registration.name(), version),
            now,
            ProblemMapping.toRecord(outlook.problem()),
            registration.item().getOptions(),
            new LiveContext(
                version,
                registration.calendar().firstDay(first),
                registration.item().getUnit(),
                past,
                String.join(" ", outlook.fitted())),
            notes);
    Requests.requireFits(request);
    return request;
  }

  /** The first period that may be planned: none is from before the item existed. */
  private static long earliest(long open, PeriodCalendar calendar, ItemState state, Past past) {
    long known =
        Math.min(calendar.indexOf(state.getRegisteredOn()), past.firstRecorded().orElse(open));
    return calendar.startIndex().orElse(Math.min(known, open));
  }

  private static String uuidOf(Object... parts) {
    return UUID.nameUUIDFromBytes(List.of(parts).toString().getBytes(StandardCharsets.UTF_8))
        .toString();
  }
}
