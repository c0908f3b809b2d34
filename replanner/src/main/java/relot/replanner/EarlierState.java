package relot.replanner;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import relot.model.input.PeriodCalendar;
import relot.planning.rolling.RollingHorizon;
import relot.schemas.ReleasedSchemas;
import relot.schemas.avro.replanner.AwaitedPlan;
import relot.schemas.avro.replanner.ItemState;

/** Carries an item's state over from earlier versions of the stores. Its lots and its plan stay. */
final class EarlierState {
  private EarlierState() {}

  static boolean isOld(ItemState state) {
    return state.getFormat() < ReleasedSchemas.FORMAT;
  }

  static void upgrade(Registration registration, ItemState state, PeriodBook book, Instant now) {
    // Its sums lack the ids of orders.
    book.rebuild();
    if (!state.getUpgraded()) {
      fromVersion1(registration, state, book, now);
    }
    if (!state.getPending() && !state.getDigest().isEmpty()) {
      new LiveItem(registration, state, book, now).keepLastPlan();
    }
    state.setFormat(ReleasedSchemas.FORMAT);
  }

  private static void fromVersion1(
      Registration registration, ItemState state, PeriodBook book, Instant now) {
    PeriodCalendar calendar = registration.calendar();
    if (state.getFirstHistoryEnd() != null
        && book.statements().standing().isEmpty()
        && state.getCoveredSales().isEmpty()
        && state.getCoveredReturns().isEmpty()) {
      new FedFiles(state)
          .add(
              FedFiles.guess(state.getFirstHistoryEnd(), null, book.journal()),
              LocalDate.ofInstant(now, calendar.zone()));
    }
    if (state.getHistoryCountsFrom() != null) {
      // Rounded up, since the calendar may have changed since.
      long open = calendar.indexOf(state.getHistoryCountsFrom().minusDays(1)) + 1;
      state.setStockFrom(
          calendar.firstDay(
              open - RollingHorizon.periodsBehindOpen(registration.template().timing())));
    }
    Instant lotsAt = state.getLotsAt();
    if (state.getAwaitedRun() != null && lotsAt != null) {
      long period = calendar.indexOf(lotsAt);
      boolean replayed = StoredFacts.clockOf(state, calendar, now).isBeforeLive(period);
      state.setAwaited(
          List.of(
              new AwaitedPlan(
                  state.getAwaitedRun(),
                  lotsAt,
                  calendar.startOf(period),
                  calendar.startOf(period + 1),
                  replayed,
                  0,
                  0,
                  state.getAwaitedRunFailed(),
                  0,
                  0)));
    }

    state.setUpgraded(true);
  }
}
