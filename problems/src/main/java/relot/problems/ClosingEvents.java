package relot.problems;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.fortuna.ical4j.model.Recur;
import net.fortuna.ical4j.model.TemporalAmountAdapter;
import relot.model.InputException;
import relot.model.input.DaySpan;
import relot.model.text.Words;
import relot.problems.CalendarEvent.Property;

/**
 * The days that an iCalendar file's events cover from midnight to midnight, by their own clocks.
 */
final class ClosingEvents {
  private static final Set<String> KNOWN_ZONES = ZoneId.getAvailableZoneIds();
  private static final int YEARS_BACK = 3;
  private static final int YEARS_AHEAD = 5;
  private static final int MOST_RULES = 500;
  private static final int MOST_OCCURRENCES = 20_000;
  private static final Pattern UNTIL = Pattern.compile("(?:^|;)UNTIL=([^;]*)");
  private static final Pattern WITHIN_A_DAY = Pattern.compile("(HOUR|MINUTE|SECOND)LY");
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuuMMdd['T'HHmmss['Z']]")
          .withResolverStyle(ResolverStyle.STRICT);

  /** The most that a clock is ahead of UTC, bar a few islands. */
  private static final int HOURS_AHEAD = 13;

  private final CalendarEvent event;
  private final Optional<ZoneId> zone;

  private ClosingEvents(CalendarEvent event) {
    this.event = event;
    this.zone =
        Stream.of(event.find("DTSTART").flatMap(Property::zone), event.zone())
            .flatMap(Optional::stream)
            .filter(KNOWN_ZONES::contains)
            .findFirst()
            .map(ZoneId::of);
  }

  static List<DaySpan> read(String source, String text, LocalDate today) {
    var years =
        new DaySpan(
            LocalDate.of(today.getYear() - YEARS_BACK, 1, 1),
            LocalDate.of(today.getYear() + YEARS_AHEAD, 12, 31));
    List<CalendarEvent> events = CalendarEvent.allIn(source, text);
    // An occurrence that was moved or cancelled is an event of its own, with its series' id.
    Map<String, List<Property>> replaced = new HashMap<>();
    events.forEach(
        event ->
            event
                .find("RECURRENCE-ID")
                .ifPresent(
                    id ->
                        replaced
                            .computeIfAbsent(event.text("UID"), uid -> new ArrayList<>())
                            .add(id)));
    var closed = new ArrayList<DaySpan>();
    int rules = 0;
    for (CalendarEvent event : events) {
      if (event.text("STATUS").equalsIgnoreCase("CANCELLED")) {
        continue;
      }
      var own = new ClosingEvents(event);
      Optional<DaySpan> first = own.wholeDays();
      if (first.isPresent()) {
        rules += (int) event.all("RRULE").count();
        if (rules > MOST_RULES || closed.size() > MOST_OCCURRENCES) {
          throw new InputException(
              "%s: the calendar has more than %,d repeating events or %,d occurrences. Export only the holidays and shutdowns."
                  .formatted(source, MOST_RULES, MOST_OCCURRENCES));
        }
        closed.addAll(
            own.occurrences(
                first.get(),
                years,
                event.find("RECURRENCE-ID").isPresent()
                    ? List.of()
                    : replaced.getOrDefault(event.text("UID"), List.of())));
      }
    }
    if (closed.isEmpty()) {
      throw new InputException(
          source
              + ": no event in the calendar lasts a whole day. Enter closures as all-day events.");
    }
    return closed;
  }

  /** Of the first occurrence. An event's end is not part of it. */
  private Optional<DaySpan> wholeDays() {
    String begins = event.text("DTSTART");
    LocalDateTime start = time(begins);
    LocalDateTime end = end(start, !begins.contains("T"));
    if (end.isBefore(start)) {
      throw event.error("ends before it begins. Correct its dates.");
    }
    boolean midnights =
        Stream.of(start, end).allMatch(time -> time.toLocalTime().equals(LocalTime.MIDNIGHT));
    if (begins.endsWith("Z")
        && zone.isEmpty()
        && !midnights
        && !end.isBefore(start.plusHours(23))) {
      throw event.error(
          "has its times in UTC, and the file names no time zone. Make it an all-day event.");
    }
    // People end a whole day at 23:59.
    var days =
        new DaySpan(
            start.minusSeconds(1).toLocalDate().plusDays(1),
            end.plusMinutes(1).toLocalDate().minusDays(1));
    return days.length() == 0
        ? Optional.empty()
        : Optional.of(CalendarReader.closure(days.first(), days.last(), event::error));
  }

  private LocalDateTime end(LocalDateTime start, boolean allDay) {
    LocalDateTime end = start;
    if (event.find("DTEND").isPresent()) {
      end = time(event.text("DTEND"));
    } else if (event.find("DURATION").isPresent()) {
      try {
        end = start.plus(TemporalAmountAdapter.parse(event.text("DURATION")).getDuration());
      } catch (DateTimeException | ArithmeticException e) {
        throw event.error(
            "has the duration %s. Give one such as P2D."
                .formatted(Words.quoted(event.text("DURATION"))));
      }
    }
    // Some programs end an all-day event on the day it begins.
    return allDay && end.equals(start) ? start.plusDays(1) : end;
  }

  private List<DaySpan> occurrences(DaySpan first, DaySpan years, List<Property> replaced) {
    LocalDateTime start = time(event.text("DTSTART"));
    var starts = new HashSet<LocalDate>(Set.of(start.toLocalDate()));
    event.all("RRULE").forEach(rule -> starts.addAll(repeats(rule.value(), start, years)));
    starts.addAll(days(event.all("RDATE"), start));
    starts.removeAll(days(Stream.concat(event.all("EXDATE"), replaced.stream()), start));
    return starts.stream()
        .map(day -> ChronoUnit.DAYS.between(start.toLocalDate(), day))
        .map(
            later ->
                CalendarReader.closure(
                    first.first().plusDays(later), first.last().plusDays(later), event::error))
        .toList();
  }

  private List<LocalDate> repeats(String written, LocalDateTime start, DaySpan years) {
    String rule = written.toUpperCase(Locale.ROOT);
    if (WITHIN_A_DAY.matcher(rule).find()) {
      throw event.error("repeats within a day. Let it repeat by the day, week, month or year.");
    }
    Matcher until = UNTIL.matcher(rule);
    DaySpan searched = until.find() ? years.upTo(lastStart(until.group(1), start)) : years;
    if (searched.length() == 0) {
      return List.of();
    }
    try {
      // Outlook adds the time of day to some rules.
      String days = until.replaceAll("").replaceAll(";BY(HOUR|MINUTE|SECOND)=[^;]*|^;", "");
      return new Recur<LocalDate>(days)
          .getDates(start.toLocalDate(), searched.first(), searched.last());
    } catch (RuntimeException e) { // The library has no one exception for a bad rule.
      throw event.error(
          "repeats by the rule %s, which cannot be read. Give one such as FREQ=YEARLY."
              .formatted(Words.quoted(written)));
    }
  }

  private List<LocalDate> days(Stream<Property> lists, LocalDateTime start) {
    return lists
        .flatMap(list -> Stream.of(list.value().split(",", -1)))
        .map(text -> text.endsWith("Z") ? lastStart(text, start) : time(text).toLocalDate())
        .toList();
  }

  /**
   * The last day on which an occurrence can start at or before a time. Outlook gives such times in
   * UTC beside zones of its own naming, but as the very start of an occurrence.
   */
  private LocalDate lastStart(String text, LocalDateTime start) {
    if (!text.contains("T")) {
      return time(text).toLocalDate();
    }
    boolean unplaced = text.endsWith("Z") && zone.isEmpty() && !text.endsWith("59Z");
    return time(text)
        .plusHours(unplaced ? HOURS_AHEAD : 0)
        .minusSeconds(start.toLocalTime().toSecondOfDay())
        .toLocalDate();
  }

  private LocalDateTime time(String text) {
    try {
      TemporalAccessor read = TIME.parseBest(text, LocalDateTime::from, LocalDate::from);
      LocalDateTime time =
          read instanceof LocalDate day ? day.atStartOfDay() : (LocalDateTime) read;
      return text.endsWith("Z")
          ? LocalDateTime.ofInstant(time.toInstant(ZoneOffset.UTC), zone.orElse(ZoneOffset.UTC))
          : time;
    } catch (DateTimeException e) {
      throw event.error(
          "has the date %s. Give one such as 20270101 or 20270101T060000."
              .formatted(Words.quoted(text)));
    }
  }
}
