package relot.replanner;

import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import relot.model.input.PeriodCalendar;
import relot.planning.history.DaySpan;
import relot.planning.history.TradingDays;
import relot.schemas.avro.ClockStep;
import relot.schemas.avro.replanner.ItemState;

/**
 * Which period is open for an item.
 *
 * <p>An item with old data is <em>replayed</em>: its movements, the end of a history and the steps
 * of items level with it move it on. Once it comes near the present it is <em>live</em>, and only
 * the wall clock closes its periods. An item with no data yet stands at the present, but is not
 * bound to it. No clock ever runs ahead of the wall clock.
 */
final class ItemClock {

  private final ItemState state;
  private final PeriodCalendar calendar;
  private final LocalDate today;

  ItemClock(ItemState state, PeriodCalendar calendar, Instant now) {
    this.state = state;
    this.calendar = calendar;
    this.today = LocalDate.ofInstant(now, calendar.zone());
  }

  boolean isSet() {
    return mark() != null;
  }

  boolean isReplayed() {
    return isSet() && state.getLiveFrom() == null;
  }

  long present() {
    return calendar.indexOf(today);
  }

  long open() {
    if (!isReplayed()) {
      return present();
    }
    LocalDate reached = state.getReached();
    LocalDate ended = state.getHistoryEnd();
    long byMovements = reached == null ? Long.MIN_VALUE : calendar.indexOf(reached);
    long byHistory = ended == null ? Long.MIN_VALUE : calendar.indexOf(ended) + 1;
    return Math.min(present(), Math.max(byMovements, byHistory));
  }

  /** Whether a period is part of a replay. Lots are assumed in retrospect only in those. */
  boolean isBeforeLive(long period) {
    LocalDate from = state.getLiveFrom();
    return isSet()
        && (from == null || period < calendar.indexOf(from.plusDays(TradingDays.RECENT_DAYS)));
  }

  /** Takes it as having been live since an earlier day. */
  void liveSince(LocalDate day) {
    state.setLiveFrom(day.minusDays(TradingDays.RECENT_DAYS));
  }

  /** The last day whose movements count. */
  LocalDate lastDay() {
    return isReplayed() ? DaySpan.of(calendar, open()).last() : today;
  }

  /** Moves on to the end of a fed history, and says so, unless that is one stray day. */
  boolean endHistory(LocalDate first, LocalDate end) {
    LocalDate mark = mark();
    if (mark != null && isLeap(mark, first)) {
      if (first.equals(end) && !TradingDays.isRecent(end, today)) {
        return false;
      }
      state.setAnnounced(end);
    }
    if (state.getFirstHistoryEnd() == null) {
      state.setFirstHistoryEnd(end);
    }
    state.setHistoryEnd(later(state.getHistoryEnd(), end));
    return true;
  }

  /** Walks on through the movements that lie ahead, as far as they can be believed. */
  void advance(List<JournalLine> entries) {
    if (state.getLiveFrom() != null) {
      return;
    }
    LocalDate mark = mark();
    var days = new TradingDays();
    Optional.ofNullable(mark).ifPresent(days::add);
    entries.stream().filter(JournalLine::isRecord).map(JournalLine::day).forEach(days::add);
    LocalDate believed = days.spanUpTo(today).map(DaySpan::last).orElse(LocalDate.MIN);
    for (JournalLine entry : entries) {
      LocalDate day = entry.day();
      boolean leap = mark == null || isLeap(mark, day);
      if (entry.isRecord()
          && !entry.isHistory()
          && (mark == null || day.isAfter(mark))
          && !day.isAfter(leap ? believed : today)) {
        mark = day;
        state.setReached(day);
        if (leap) {
          // No other item is taken along over a leap.
          state.setAnnounced(day);
        }
      }
    }
    if (mark != null
        && (open() == present()
            || TradingDays.isRecent(later(mark, calendar.firstDay(open())), today))) {
      liveSince(today);
    }
  }

  /** The step to tell other items of, if this one has moved since it last told them. */
  Optional<ClockStep> announce(String item) {
    LocalDate since = state.getAnnounced();
    LocalDate mark = mark();
    state.setAnnounced(mark);
    if (since == null || mark == null || !mark.isAfter(since) || isLongLive(since)) {
      return Optional.empty();
    }
    return Optional.of(new ClockStep(item, since, mark, mark.equals(state.getHistoryEnd()), null));
  }

  /** Moves with another item's step, if that passed through this item's open period. */
  boolean follow(ClockStep step) {
    if (!isReplayed()
        || step.getUntil().isAfter(today)
        || step.getSince().isAfter(step.getUntil())) {
      return false;
    }
    long open = open();
    long since = calendar.indexOf(step.getSince());
    long target = calendar.indexOf(step.getUntil()) + (step.getEnded() ? 1 : 0);
    // A history passes in one stride, so only those that stood at its start were level with it.
    boolean level = since <= open && (!step.getEnded() || open <= since + 1);
    if (!level || target <= open) {
      return false;
    }
    if (step.getEnded()) {
      state.setHistoryEnd(step.getUntil());
    } else {
      state.setReached(step.getUntil());
    }
    state.setAnnounced(step.getUntil());
    return true;
  }

  /** Whatever stood level with it then is near enough to the present to be live itself. */
  private boolean isLongLive(LocalDate since) {
    return state.getLiveFrom() != null && !since.isBefore(state.getLiveFrom());
  }

  private @Nullable LocalDate mark() {
    LocalDate reached = state.getReached();
    return reached == null ? state.getHistoryEnd() : later(state.getHistoryEnd(), reached);
  }

  /** Over a long silence, or from old data to the present. */
  private boolean isLeap(LocalDate from, LocalDate to) {
    return ChronoUnit.DAYS.between(from, to)
        > (TradingDays.isRecent(to, today) ? TradingDays.RECENT_DAYS : TradingDays.LEAP_DAYS);
  }

  private static LocalDate later(@Nullable LocalDate one, LocalDate other) {
    return one != null && one.isAfter(other) ? one : other;
  }
}
