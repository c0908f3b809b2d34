package relot.replanner;

import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import relot.model.input.PeriodCalendar;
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
  /** A longer silence is not believed on the word of one day's movements. */
  static final int LEAP_DAYS = 183;

  static final int RECENT_DAYS = 28;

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

  /** Moves on to the end of a history that was fed, unless that is a leap for one day's lines. */
  void endHistory(LocalDate end, Journal journal) {
    LocalDate mark = mark();
    if (mark != null && isLeap(mark, end)) {
      NavigableSet<LocalDate> days =
          journal.days(
              startOf(mark.plusDays(1)), startOf(end.plusDays(1)), entry -> !entry.isAssumed());
      boolean borneOut = days.tailSet(mark.plusDays(LEAP_DAYS), false).size() > 1;
      days.addAll(List.of(mark, end));
      if (days.stream()
          .anyMatch(day -> isLeap(day, Objects.requireNonNullElse(days.higher(day), day)))) {
        if (!borneOut && end.isBefore(recently())) {
          return;
        }
        state.setAnnounced(end);
      }
    }
    if (state.getFirstHistoryEnd() == null) {
      state.setFirstHistoryEnd(end);
    }
    state.setHistoryEnd(later(state.getHistoryEnd(), end));
  }

  /** Walks on through the movements that lie ahead, as far as they can be believed. */
  void advance(Journal journal) {
    if (state.getLiveFrom() != null) {
      return;
    }
    LocalDate mark = mark();
    Instant from = mark == null ? Journal.BEGINNING : startOf(mark.plusDays(1));
    NavigableSet<LocalDate> days =
        journal.days(from, startOf(today.plusDays(1)), Entry::isReported);
    for (LocalDate day : days) {
      boolean leap = mark == null || isLeap(mark, day);
      LocalDate next = days.higher(day);
      boolean borneOut = next != null && !isLeap(day, next);
      if (!leap || mark == null || borneOut || !day.isBefore(recently())) {
        mark = day;
        state.setReached(day);
        if (leap) {
          // No other item is taken along over a leap.
          state.setAnnounced(day);
        }
      }
    }
    if (mark != null
        && (open() == present() || !later(mark, calendar.firstDay(open())).isBefore(recently()))) {
      state.setLiveFrom(recently());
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
    return Optional.of(new ClockStep(item, since, mark, mark.equals(state.getHistoryEnd())));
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

  private LocalDate recently() {
    return today.minusDays(RECENT_DAYS);
  }

  private Instant startOf(LocalDate day) {
    return day.atStartOfDay(calendar.zone()).toInstant();
  }

  private static boolean isLeap(LocalDate from, LocalDate to) {
    return ChronoUnit.DAYS.between(from, to) > LEAP_DAYS;
  }

  private static LocalDate later(@Nullable LocalDate one, LocalDate other) {
    return one != null && one.isAfter(other) ? one : other;
  }
}
