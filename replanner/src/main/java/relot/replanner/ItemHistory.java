package relot.replanner;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeSet;
import relot.model.Outcome;
import relot.model.input.PeriodCalendar;
import relot.model.input.Production;
import relot.model.input.Template;
import relot.model.text.Note;
import relot.schemas.avro.PastPeriod;
import relot.schemas.avro.replanner.ItemState;
import relot.schemas.avro.replanner.PeriodSums;
import relot.solvers.forecast.Forecast;
import relot.solvers.rolling.Activity;
import relot.solvers.rolling.Ledger;
import relot.solvers.rolling.RollingHorizon;

/** What an item's periods say of its stock and its demand, as seen when any one of them opens. */
final class ItemHistory {
  private final Template template;
  private final PeriodCalendar calendar;
  private final ItemState state;
  private final NavigableMap<Long, PeriodSums> sums;
  private final NavigableSet<Long> recorded = new TreeSet<>();
  private final Optional<Gap> gap;

  /** The long silence between old data and the first live movement: unknown, rather than empty. */
  private record Gap(long from, long before) {
    boolean holds(long period) {
      return from <= period && period < before;
    }
  }

  ItemHistory(Template template, ItemState state, NavigableMap<Long, PeriodSums> sums) {
    this.template = template;
    this.calendar = template.calendar();
    this.state = state;
    this.sums = sums;
    sums.keySet().stream().filter(period -> sumsOf(period).getRecorded()).forEach(recorded::add);
    this.gap = findGap();
  }

  OptionalLong firstRecorded() {
    return recorded.isEmpty() ? OptionalLong.empty() : OptionalLong.of(recorded.first());
  }

  /** This period, or the first after the gap that it lies in. */
  long skippingGap(long period) {
    return gap.filter(found -> found.holds(period)).map(Gap::before).orElse(period);
  }

  PeriodSums sumsOf(long period) {
    return Optional.ofNullable(sums.get(period)).orElseGet(() -> Sums.of(List.of()));
  }

  Activity activityIn(long period) {
    return Sums.activity(sumsOf(period));
  }

  Ledger ledgerBefore(long open) {
    var ledger = new Ledger(template.timing(), template.shortage(), template.openingStock());
    NavigableSet<Long> periods = new TreeSet<>(sums.headMap(open, false).keySet());
    // Even an empty period writes off the sales that were lost just before it.
    sums.headMap(open - 1, false).keySet().forEach(period -> periods.add(period + 1));
    periods.forEach(period -> ledger.close(activityIn(period), scopeOf(period)));
    return ledger;
  }

  /** The periods to learn from, oldest first. */
  List<PastPeriod> before(long open) {
    var periods = new ArrayDeque<PastPeriod>();
    long first = firstRecorded().orElse(open);
    for (long period = open - 1; period >= first && periods.size() < Forecast.MEMORY; period--) {
      if (skippingGap(period) == period) {
        Outcome totals = activityIn(period).outcome();
        periods.addFirst(
            new PastPeriod(calendar.firstDay(period), totals.demand(), totals.returns()));
      }
    }
    return List.copyOf(periods);
  }

  /** What the planner should know of the movements behind a plan. */
  List<Note> remarks(long open, double serviceable) {
    var remarks = new ArrayList<Note>();
    gap.filter(found -> found.from() < open)
        .ifPresent(
            found ->
                remarks.add(
                    Note.Kind.UNRECORDED_SPAN.of(
                        calendar.firstDay(found.from()),
                        calendar.firstDay(found.before()).minusDays(1))));
    if (template.production() == Production.REPORTED
        && serviceable < 0
        && sums.values().stream().noneMatch(PeriodSums::getProductionReported)) {
      remarks.add(Note.Kind.NO_PRODUCTION_REPORTED.of());
    }
    return remarks;
  }

  /** A note on movements that are dated after the open period, if there are any. */
  Optional<Note> waitingAfter(long open) {
    return Optional.ofNullable(recorded.higher(open))
        .map(period -> Note.Kind.MOVEMENTS_AHEAD.of(calendar.firstDay(period)));
  }

  /** The period that was open when the first history had been fed. */
  OptionalLong openAfterHistory() {
    LocalDate day = state.getHistoryCountsFrom();
    // Rounded up, since the calendar may have changed since.
    return day == null
        ? OptionalLong.empty()
        : OptionalLong.of(calendar.indexOf(day.minusDays(1)) + 1);
  }

  Ledger.Scope scopeOf(long period) {
    OptionalLong start = calendar.startIndex();
    if (start.isPresent()) {
      return period < start.getAsLong() ? Ledger.Scope.NOTHING : Ledger.Scope.ALL;
    }
    long first =
        openAfterHistory().orElse(Long.MAX_VALUE)
            - RollingHorizon.periodsBehindOpen(template.timing());
    return period < first ? Ledger.Scope.WITHOUT_HISTORY : Ledger.Scope.ALL;
  }

  private Optional<Gap> findGap() {
    if (state.getLiveFrom() == null) {
      return Optional.empty();
    }
    long live = calendar.indexOf(state.getLiveFrom());
    Long lastOld = recorded.lower(live);
    Long firstLive = recorded.ceiling(live);
    // Only a movement can have made it leap. Any silence after it went live was really empty.
    long wentLive = calendar.indexOf(state.getLiveFrom().plusDays(ItemClock.RECENT_DAYS));
    if (lastOld == null || firstLive == null || firstLive > wentLive) {
      return Optional.empty();
    }
    LocalDate covered = state.getFirstHistoryEnd();
    long from = Math.max(lastOld, covered == null ? lastOld : calendar.indexOf(covered)) + 1;
    long days = ChronoUnit.DAYS.between(calendar.firstDay(from), calendar.firstDay(firstLive));
    return days > ItemClock.LEAP_DAYS ? Optional.of(new Gap(from, firstLive)) : Optional.empty();
  }
}
