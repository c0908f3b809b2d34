package relot.exports.sheets;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.exports.sheets.Ambiguity.Answer;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.sheets.DaySpellings.Day;
import relot.exports.sheets.SheetOptions.DateOrder;
import relot.model.InputException;
import relot.model.text.Words;

/**
 * Reads the dates of a column, or of a header. Days and clock times repeat, so each spelling is
 * parsed once.
 */
public final class DateCells {
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?\\h*(?:([ap])\\.?m\\.?)?\\h*(?:(z|utc|gmt)?([-+]\\d\\d?(?::?\\d\\d)?)?)");
  private static final Pattern SERIAL = Pattern.compile("[2-7]\\d{4}([.,]\\d+)?");
  private static final Pattern EPOCH = Pattern.compile("1\\d{9}(\\d{3})?");
  private static final LocalDateTime SERIAL_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);
  private static final int MOST_REMEMBERED = 100_000;
  private static final int LONGEST = 60;

  /** So many days that each begin a month, or each end one, are no coincidence. */
  private static final int MONTHS_TO_TELL = 3;

  private record Clock(LocalTime time, @Nullable ZoneOffset offset) {}

  /** A time, and whether it rests on the zone because the cell stated none. */
  public record Moment(Instant time, boolean local) {}

  private final Table table;
  private final Consumer<Predicate<String>> allDates;
  private final ZoneId zone;
  private final Optional<ChronoUnit> heading;
  private final Map<String, Day> days = new HashMap<>();
  private final Map<String, Clock> clocks = new HashMap<>();
  private final Set<LocalDate> seen = new HashSet<>();
  private final String words;
  private @Nullable DateOrder order;
  private @Nullable Weeks weeks;
  private boolean isOrderUsed;
  private ChronoUnit finest = ChronoUnit.MONTHS;

  /**
   * @param heading what stands above the dates, which may say that they are weeks or months
   * @param allDates shows each date to a visitor until that answers false
   */
  public DateCells(
      Table table,
      String heading,
      Consumer<Predicate<String>> allDates,
      Optional<DateOrder> order,
      ZoneId zone) {
    this.table = table;
    this.allDates = allDates;
    this.zone = zone;
    this.order = order.orElse(null);
    this.words = heading.toLowerCase(Locale.ROOT);
    this.heading = spanNamedBy(words);
  }

  /** Takes the user's word on which week a number or a day names. */
  public DateCells naming(Optional<Weeks> told) {
    weeks = told.orElse(null);
    return this;
  }

  /** Whether a text is a day, week or month in any order. A serial number does not count. */
  public static boolean isDate(String text) {
    return text.length() <= LONGEST
        && Arrays.stream(DateOrder.values())
            .anyMatch(
                order ->
                    DaySpellings.parse(dayPart(text), Optional.of(ChronoUnit.MONTHS), () -> order)
                        .isPresent());
  }

  /** A cell without its clock time. */
  public static String dayPart(String text) {
    int end = clockStart(text);
    while (end > 0 && end < text.length() && " T,_".indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    return text.substring(0, end);
  }

  /**
   * The time of a row. One with no offset is in the calendar's zone, and a bare day at its start.
   */
  public Moment read(Row row, int column, String text) {
    String dayText = dayPart(text);
    Day day = days.get(dayText);
    if (day == null) {
      Optional<Moment> counted = counted(text);
      if (counted.isPresent()) {
        LocalDate date = LocalDate.ofInstant(counted.get().time(), zone);
        LocalDate meant = noted(row, column, new Day(date, ChronoUnit.DAYS)).first();
        return meant.equals(date) ? counted.get() : local(meant.atStartOfDay());
      }
      day =
          noted(
              row,
              column,
              DaySpellings.parse(dayText, heading, () -> order(row, column))
                  .orElseThrow(() -> notADate(row, column)));
      days.put(dayText, day);
    }
    if (dayText.length() == text.length()) {
      return local(day.first().atStartOfDay());
    }
    if (clocks.size() > MOST_REMEMBERED) {
      clocks.clear();
    }
    Clock clock =
        clocks.computeIfAbsent(text.substring(clockStart(text)), key -> clock(row, column, key));
    LocalDateTime time = day.first().atTime(clock.time());
    ZoneOffset offset = clock.offset();
    return offset == null ? local(time) : new Moment(time.toInstant(offset), false);
  }

  /** Whether a text that has been read is a day, a week or a month. */
  public ChronoUnit spanOf(String text) {
    Day day = days.get(dayPart(text));
    return day == null ? ChronoUnit.DAYS : day.span();
  }

  /** The span that each row stands for: a month if all dates are months, and so on. */
  public ChronoUnit grain() {
    boolean telling =
        heading.equals(Optional.of(ChronoUnit.MONTHS)) || seen.size() >= MONTHS_TO_TELL;
    boolean monthly =
        seen.stream().allMatch(day -> day.getDayOfMonth() == 1)
            || seen.stream().allMatch(day -> day.getDayOfMonth() == day.lengthOfMonth());
    return telling && monthly && finest == ChronoUnit.DAYS ? ChronoUnit.MONTHS : finest;
  }

  /** Whether the dates are months that lie a quarter, a year or some such step apart. */
  public boolean skipMonths() {
    List<YearMonth> months = seen.stream().map(YearMonth::from).distinct().sorted().toList();
    return grain() == ChronoUnit.MONTHS
        && months.size() > MONTHS_TO_TELL
        && IntStream.range(1, months.size())
            .allMatch(at -> months.get(at - 1).until(months.get(at), ChronoUnit.MONTHS) % 3 == 0);
  }

  /** "day before month" and the like, for what any date needed. */
  public Optional<String> format() {
    return Stream.concat(
            Stream.ofNullable(order).map(DateCells::inWords),
            Stream.ofNullable(weeks).map(Weeks::inWords))
        .reduce((one, other) -> one + ", " + other);
  }

  /** The same as a reading keeps it. */
  public Map<String, String> settings() {
    var settings = new LinkedHashMap<String, String>();
    if (order != null && isOrderUsed) {
      settings.put("date_order", Words.lowerCase(order));
    }
    if (weeks != null) {
      settings.put("weeks", Words.lowerCase(weeks));
    }
    return settings;
  }

  private static String inWords(DateOrder order) {
    return switch (order) {
      case DMY -> "day before month";
      case MDY -> "month before day";
      case YMD -> "year first";
    };
  }

  private Moment local(LocalDateTime time) {
    return new Moment(time.atZone(zone).toInstant(), true);
  }

  private Day noted(Row row, int column, Day written) {
    Day day = written.span() == ChronoUnit.MONTHS ? written : inItsWeek(row, column, written);
    finest = day.span().compareTo(finest) < 0 ? day.span() : finest;
    seen.add(day.first());
    return day;
  }

  private Day inItsWeek(Row row, int column, Day written) {
    boolean numbered = written.span() == ChronoUnit.WEEKS;
    if (seen.isEmpty()) {
      Weeks told = weeks != null && weeks.areNumbered() == numbered ? weeks : null;
      weeks =
          numbered
              ? Objects.requireNonNullElseGet(told, this::numbering)
              : namedBy(row, column, written.first(), told);
    }
    if (written.isBeyondIsoWeeks() && weeks != Weeks.WEEKNUM) {
      throw Ambiguity.raised(
          table.error(row, column, ", but that year has no such ISO week."),
          "If week 1 is the one with 1 January, add %s."
              .formatted(Words.setting("weeks", "weeknum")),
          Question.of(
              "How are weeks numbered?", new Answer("Week 1 has 1 January", "weeks", "weeknum")));
    }
    return weeks != null && weeks.areNumbered() == numbered
        ? new Day(weeks.dayIn(written), written.span())
        : written;
  }

  private Weeks numbering() {
    var tried = new HashSet<String>();
    boolean[] beyondIso = {false};
    allDates.accept(
        text -> {
          beyondIso[0] =
              tried.add(text)
                  && DaySpellings.parse(text, heading, () -> DateOrder.YMD)
                      .filter(Day::isBeyondIsoWeeks)
                      .isPresent();
          return !beyondIso[0];
        });
    return beyondIso[0] ? Weeks.WEEKNUM : Weeks.ISO;
  }

  /** Under a bare "Week" a Sunday starts it. Days of sales that are not a week apart name none. */
  private @Nullable Weeks namedBy(Row row, int column, LocalDate day, @Nullable Weeks told) {
    boolean isSunday = day.getDayOfWeek() == DayOfWeek.SUNDAY;
    if (!heading.equals(Optional.of(ChronoUnit.WEEKS))) {
      // One Sunday's sales are no weekly file, and a reading must not keep them as one.
      int fewest = told == null ? 2 : 1;
      return (told != null || isSunday) && daysIfAllOn(row, column, day.getDayOfWeek()) >= fewest
          ? Objects.requireNonNullElse(told, Weeks.ENDING)
          : null;
    }
    if (told != null || words.matches(".*(end|w/e).*")) {
      return Objects.requireNonNullElse(told, Weeks.ENDING);
    }
    return isSunday || words.matches(".*(start|begin|commenc| of|w/c).*") ? Weeks.STARTING : null;
  }

  /** How many dates there are, or 0 if any is on another weekday. */
  private int daysIfAllOn(Row row, int column, DayOfWeek weekday) {
    var weekdays = EnumSet.of(weekday);
    var tried = new HashSet<String>();
    allDates.accept(
        text -> {
          if (tried.add(dayPart(text))) {
            counted(text)
                .map(moment -> LocalDate.ofInstant(moment.time(), zone))
                .or(
                    () ->
                        DaySpellings.parse(dayPart(text), heading, () -> order(row, column))
                            .map(Day::first))
                .ifPresent(day -> weekdays.add(day.getDayOfWeek()));
          }
          return weekdays.size() == 1;
        });
    return weekdays.size() == 1 ? tried.size() : 0;
  }

  private DateOrder order(Row row, int column) {
    isOrderUsed = true;
    if (order == null) {
      order =
          DateOrderSearch.in(allDates, heading.equals(Optional.of(ChronoUnit.MONTHS)))
              .orElseThrow(
                  () ->
                      whichOrder(
                          row,
                          column,
                          ", which is ambiguous: no date in the file shows which part is the day and which the month."));
    }
    return order;
  }

  private InputException whichOrder(Row row, int column, String complaint) {
    return Ambiguity.raised(
        table.error(row, column, complaint),
        "Settle it with %s.".formatted(Words.setting("date_order", "dmy|mdy|ymd")),
        Question.of(
            "How are the dates written?",
            new Answer("Day, month, year", "date_order", "dmy"),
            new Answer("Month, day, year", "date_order", "mdy"),
            new Answer("Year, month, day", "date_order", "ymd")));
  }

  /** A spreadsheet's serial number, or Unix time in seconds or milliseconds. */
  private Optional<Moment> counted(String text) {
    if (SERIAL.matcher(text).matches()) {
      long seconds = Math.round(Double.parseDouble(text.replace(',', '.')) * 86_400);
      return Optional.of(local(SERIAL_ZERO.plusSeconds(seconds)));
    }
    if (EPOCH.matcher(text).matches()) {
      long millis = Long.parseLong(text) * (text.length() > 10 ? 1 : 1000);
      return Optional.of(new Moment(Instant.ofEpochMilli(millis), false));
    }
    return Optional.empty();
  }

  private Clock clock(Row row, int column, String text) {
    Matcher parts = CLOCK.matcher(text);
    if (!parts.matches()) {
      throw notADate(row, column);
    }
    int hour = Integer.parseInt(parts.group(1));
    if (parts.group(5) != null) {
      hour = hour % 12 + (parts.group(5).equalsIgnoreCase("p") ? 12 : 0);
    }
    int second = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
    int nano =
        parts.group(4) == null
            ? 0
            : Integer.parseInt((parts.group(4) + "00000000").substring(0, 9));
    try {
      ZoneOffset stated = parts.group(6) == null ? null : ZoneOffset.UTC;
      return new Clock(
          LocalTime.of(hour, Integer.parseInt(parts.group(2)), second, nano),
          parts.group(7) == null ? stated : ZoneOffset.of(parts.group(7)));
    } catch (DateTimeException e) {
      throw notADate(row, column);
    }
  }

  /** Leaving out the dates that fit only another order would misread the rest. */
  private InputException notADate(Row row, int column) {
    String read =
        order == null ? "" : " Dates in this file are read with the " + inWords(order) + ".";
    String complaint = ". Give a date such as 2026-03-31 or 2026-03-31 08:26." + read;
    return order != null
            && isDate(row.text(column))
            && DaySpellings.parse(
                    dayPart(row.text(column)), heading, () -> Objects.requireNonNull(order))
                .isEmpty()
            && DateOrderSearch.in(allDates, false).filter(fitting -> fitting != order).isPresent()
        ? whichOrder(row, column, complaint)
        : table.error(row, column, complaint);
  }

  private static int clockStart(String text) {
    int start = text.indexOf(':');
    if (start < 0) {
      return text.length();
    }
    while (start > 0 && Character.isDigit(text.charAt(start - 1))) {
      start--;
    }
    return start;
  }

  private static Optional<ChronoUnit> spanNamedBy(String heading) {
    if (heading.matches(".*(week|woche).*|kw|wk|w/[ce]")) {
      return Optional.of(ChronoUnit.WEEKS);
    }
    return heading.matches(".*(month|monat).*|mois")
        ? Optional.of(ChronoUnit.MONTHS)
        : Optional.empty();
  }

  /** The month that a name or a number stands for, or 0. */
  public static int monthOf(String text) {
    return DaySpellings.parse("2020 " + text, Optional.empty(), () -> DateOrder.YMD)
        .filter(day -> day.span() == ChronoUnit.MONTHS)
        .map(day -> day.first().getMonthValue())
        .orElse(0);
  }
}
