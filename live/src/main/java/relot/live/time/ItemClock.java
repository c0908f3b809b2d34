package relot.live.time;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import relot.live.facts.Fact;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;
import relot.planning.history.TradingDays;

/**
 * Which period is open for an item.
 *
 * <p>An item with old data is <em>replayed</em>: its movements, the end of a history and the steps
 * of items level with it move it on. Once it comes near the present it is <em>live</em>, and only
 * the wall clock closes its periods. An item with no data yet stands at the present, but is not
 * bound to it. No clock ever runs ahead of the wall clock.
 *
 * @param reached the latest day that movements, or other items, have carried it to
 * @param announced where its next step starts
 * @param liveFrom the first day that counted as recent when it caught up with the wall clock
 */
@RecordBuilder
public record ItemClock(
    PeriodCalendar calendar,
    LocalDate today,
    @Nullable LocalDate reached,
    @Nullable LocalDate firstHistoryEnd,
    @Nullable LocalDate historyEnd,
    @Nullable LocalDate announced,
    @Nullable LocalDate liveFrom)
    implements ItemClockBuilder.With {
  /**
   * A replayed item's move in time.
   *
   * @param ended whether a history ended on {@code until}, which closes that day's period too
   */
  public record Step(LocalDate since, LocalDate until, boolean ended) {}

  /** Of an item that has no data. */
  public static ItemClock unset(PeriodCalendar calendar, LocalDate today) {
    return new ItemClock(calendar, today, null, null, null, null, null);
  }

  public boolean isSet() {
    return mark() != null;
  }

  public boolean isReplayed() {
    return isSet() && liveFrom == null;
  }

  public long present() {
    return calendar.indexOf(today);
  }

  public long open() {
    if (!isReplayed()) {
      return present();
    }
    long byMovements = reached == null ? Long.MIN_VALUE : calendar.indexOf(reached);
    long byHistory = historyEnd == null ? Long.MIN_VALUE : calendar.indexOf(historyEnd) + 1;
    return Math.min(present(), Math.max(byMovements, byHistory));
  }

  /** Whether a period is part of a replay. Lots are assumed in retrospect only in those. */
  public boolean isBeforeLive(long period) {
    return isSet()
        && (liveFrom == null
            || period < calendar.indexOf(liveFrom.plusDays(TradingDays.RECENT_DAYS)));
  }

  /** Takes it as having been live since an earlier day. */
  public ItemClock liveSince(LocalDate day) {
    return withLiveFrom(day.minusDays(TradingDays.RECENT_DAYS));
  }

  /** The last day whose movements count. */
  public LocalDate lastDay() {
    return isReplayed() ? DaySpan.of(calendar, open()).last() : today;
  }

  /** Moved on to the end of a fed history, or empty if that is one stray day. */
  public Optional<ItemClock> endingHistory(LocalDate first, LocalDate end) {
    LocalDate mark = mark();
    boolean leap = mark != null && isLeap(mark, first);
    if (leap && first.equals(end) && !TradingDays.isRecent(end, today)) {
      return Optional.empty();
    }
    return Optional.of(
        with()
            .announced(leap ? end : announced)
            .firstHistoryEnd(Objects.requireNonNullElse(firstHistoryEnd, end))
            .historyEnd(later(historyEnd, end))
            .build());
  }

  /** Walked on through the movements that lie ahead, as far as they can be believed. */
  public ItemClock advancedBy(List<Fact> facts) {
    if (liveFrom != null) {
      return this;
    }
    ItemClock clock = this;
    LocalDate mark = mark();
    var days = new TradingDays();
    Optional.ofNullable(mark).ifPresent(days::add);
    facts.stream().filter(Fact::isRecord).map(Fact::day).forEach(days::add);
    LocalDate believed = days.spanUpTo(today).map(DaySpan::last).orElse(LocalDate.MIN);
    for (Fact fact : facts) {
      LocalDate day = fact.day();
      boolean leap = mark == null || isLeap(mark, day);
      if (fact.isRecord()
          && !fact.isHistory()
          && (mark == null || day.isAfter(mark))
          && !day.isAfter(leap ? believed : today)) {
        mark = day;
        // No other item is taken along over a leap.
        clock = clock.with().reached(day).announced(leap ? day : clock.announced).build();
      }
    }
    return mark != null
            && (clock.open() == present()
                || TradingDays.isRecent(later(mark, calendar.firstDay(clock.open())), today))
        ? clock.liveSince(today)
        : clock;
  }

  /** The step to tell other items of, if this one has moved since it last told them. */
  public Optional<Step> news() {
    LocalDate mark = mark();
    // Whatever stood level with it once it was live is near enough to the present to be live
    // itself.
    if (announced == null
        || mark == null
        || !mark.isAfter(announced)
        || (liveFrom != null && !announced.isBefore(liveFrom))) {
      return Optional.empty();
    }
    return Optional.of(new Step(announced, mark, mark.equals(historyEnd)));
  }

  public ItemClock withNewsTold() {
    return withAnnounced(mark());
  }

  /** Moved with another item's step, if that passed through this item's open period. */
  public Optional<ItemClock> following(Step step) {
    if (!isReplayed() || step.until.isAfter(today) || step.since.isAfter(step.until)) {
      return Optional.empty();
    }
    long open = open();
    long since = calendar.indexOf(step.since);
    long target = calendar.indexOf(step.until) + (step.ended ? 1 : 0);
    // A history passes in one stride, so only those that stood at its start were level with it.
    boolean level = since <= open && (!step.ended || open <= since + 1);
    return level && target > open
        ? Optional.of(
            (step.ended ? withHistoryEnd(step.until) : withReached(step.until))
                .withAnnounced(step.until))
        : Optional.empty();
  }

  private @Nullable LocalDate mark() {
    return reached == null ? historyEnd : later(historyEnd, reached);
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
