package relot.problems;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import relot.model.InputException;
import relot.model.Problem;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;
import relot.model.input.WorkingHours;
import relot.model.text.Words;

/** Reads when a line works, and for how long. */
record CalendarReader(Section root) {
  private static final Set<String> UNLIMITED = Set.of("unlimited", ".inf", "inf", "infinity");
  private static final int FIRST_YEAR = 1970;
  private static final int LAST_YEAR = 2200;

  /** Longer than any shutdown, and shorter than one with a mistyped year. */
  private static final int LONGEST_CLOSURE_DAYS = 300;

  /**
   * @param rolls whether it is planned period after period. If not, daily periods are all alike
   *     unless the file speaks of days
   */
  PeriodCalendar calendar(boolean rolls) {
    Section section = root.section("calendar");

    PeriodCalendar.Unit unit = unit();
    boolean allAlike = unit == PeriodCalendar.Unit.DAY && !rolls && dated().isEmpty();
    List<DaySpan> closed =
        entries(section.find("closed"), PeriodCalendar.MOST_CLOSURES).stream()
            .map(CalendarReader::closure)
            .toList();
    return new PeriodCalendar(
        unit,
        section.find("start").map(CalendarReader::start),
        section.find("zone").map(CalendarReader::zone).orElse(PeriodCalendar.DEFAULT.zone()),
        allAlike ? 7 : workingDays(),
        closed);
  }

  PeriodCalendar.Unit unit() {
    return root.section("calendar")
        .find("period")
        .map(field -> field.choice(PeriodCalendar.Unit.values()))
        .orElse(PeriodCalendar.DEFAULT.unit());
  }

  int workingDays() {
    return root.section("calendar")
        .find("working_days")
        .map(days -> (int) days.whole(1, 7))
        .orElse(PeriodCalendar.USUAL_WORKING_DAYS);
  }

  /** The first key that speaks of days. */
  Optional<Field> dated() {
    Section calendar = root.section("calendar");
    return calendar
        .find("closed")
        .or(() -> root.find("capacity_changes"))
        .or(() -> root.find("ends"))
        .or(() -> calendar.find("working_days"));
  }

  WorkingHours hours(PeriodCalendar calendar) {
    Optional<Section> overtime = root.find("overtime").map(Section::of);
    var hours =
        new WorkingHours(
            root.find("capacity")
                .map(field -> times(field, CalendarReader::amountOrUnlimited, calendar))
                .orElse(WorkingHours.UNLIMITED.capacity()),
            entries(root.find("capacity_changes"), WorkingHours.MOST_CHANGES).stream()
                .map(entry -> change(Section.of(entry), calendar))
                .toList(),
            overtime
                .map(own -> times(own.require("limit", "8"), Field::amount, calendar))
                .orElse(List.of(0.0)),
            overtime
                .map(own -> list(own.require("cost", "60"), Field::amount))
                .orElse(List.of(0.0)));
    if (overtime.isPresent() && root.find("capacity").isEmpty()) {
      throw root.require("overtime", "")
          .error("is time beyond the capacity, but there is none. Add it, such as 'capacity: 75'.");
    }
    return hours;
  }

  /** A plan that is made once has no usual value to fall back on. */
  void requireWholeLists(int horizon, PeriodCalendar.Unit unit) {
    Section overtime = root.section("overtime");
    Stream.of(root.find("capacity"), overtime.find("limit"), overtime.find("cost"))
        .flatMap(Optional::stream)
        .filter(
            field ->
                field.node() instanceof Node.Sequence list && list.items().size() != unit.cycle)
        .forEach(field -> field.perPeriod(horizon));
  }

  /** A list of equal values counts as one value, which days off do not get. */
  private static List<Double> times(
      Field field, Function<Field, Double> read, PeriodCalendar calendar) {
    List<Double> times = list(field, read);
    if (calendar.hasPeriodsOff()
        && times.size() > calendar.workingDays()
        && times.get(0) > 0
        && Set.copyOf(times).size() == 1) {
      throw field.error(
          "lists the same hours for every day, but only %d days a week are worked. Give one value for those, or calendar: {working_days: 7}."
              .formatted(calendar.workingDays()));
    }
    return times;
  }

  private static List<Double> list(Field field, Function<Field, Double> read) {
    List<Field> values =
        field.node() instanceof Node.Sequence ? field.items("in period") : List.of(field);
    if (values.isEmpty() || values.size() > Problem.MAX_PERIODS) {
      throw field.error(
          "has %s. Give one, or a list of up to %d."
              .formatted(Words.count(values.size(), "value"), Problem.MAX_PERIODS));
    }
    return values.stream().map(read).toList();
  }

  private static List<Field> entries(Optional<Field> given, int most) {
    List<Field> entries =
        given
            .map(
                field ->
                    field.node() instanceof Node.Sequence ? field.items("entry") : List.of(field))
            .orElse(List.of());
    if (entries.size() > most) {
      throw given
          .orElseThrow()
          .error(
              "has %,d entries, and the limit is %,d. Remove the oldest."
                  .formatted(entries.size(), most));
    }
    return entries;
  }

  private static DaySpan closure(Field field) {
    List<String> ends = List.of(field.text().split("\\s*/\\s*", -1));
    String wanted = "a date such as 2027-01-01, or the first and last as 2027-08-02/2027-08-15";
    if (ends.size() > 2) {
      throw field.expected(wanted);
    }
    return closure(
        day(field, ends.get(0), wanted),
        day(field, ends.get(ends.size() - 1), wanted),
        field::error);
  }

  /**
   * @param error puts the place before a complaint
   */
  static DaySpan closure(LocalDate first, LocalDate last, Function<String, InputException> error) {
    DaySpan days = span(first, last, error);
    if (days.length() > LONGEST_CLOSURE_DAYS) {
      throw error.apply(
          "closes the line for %,d days. Check its years, or give it in parts of up to %d days."
              .formatted(days.length(), LONGEST_CLOSURE_DAYS));
    }
    if (first.getYear() < FIRST_YEAR || last.getYear() > LAST_YEAR) {
      throw error.apply(
          "is on %s. Give a year from %d to %d.".formatted(days, FIRST_YEAR, LAST_YEAR));
    }
    return days;
  }

  private static WorkingHours.Change change(Section entry, PeriodCalendar calendar) {
    Field last = entry.require("through", "2027-03-14");
    DaySpan days = span(day(entry.require("from", "2027-03-01")), day(last), last::error);
    if (days.days().limit(7).noneMatch(calendar::isWorkingDay)) {
      throw entry
          .place()
          .error(
              "%s holds no working day, so it would change nothing. Give working days, or the further hours as overtime."
                  .formatted(entry.path()));
    }
    return new WorkingHours.Change(days, amountOrUnlimited(entry.require("capacity", "110")));
  }

  private static DaySpan span(
      LocalDate first, LocalDate last, Function<String, InputException> error) {
    if (last.isBefore(first)) {
      throw error.apply(
          "ends on %s, before it begins on %s. Swap the dates.".formatted(last, first));
    }
    return new DaySpan(first, last);
  }

  private static LocalDate start(Field field) {
    String text = field.text();
    return parsed(
        field,
        text.matches("\\d{4}-\\d\\d") ? text + "-01" : text,
        "a date as year-month-day, such as 2026-03-02");
  }

  static LocalDate day(Field field) {
    return day(field, field.text(), "a date as year-month-day, such as 2027-03-01");
  }

  private static LocalDate day(Field field, String text, String wanted) {
    LocalDate day = parsed(field, text, wanted);
    if (day.getYear() < FIRST_YEAR || day.getYear() > LAST_YEAR) {
      throw field.expected("a year from %d to %d".formatted(FIRST_YEAR, LAST_YEAR));
    }
    return day;
  }

  private static LocalDate parsed(Field field, String text, String wanted) {
    try {
      return LocalDate.parse(text);
    } catch (DateTimeException e) {
      throw field.expected(wanted);
    }
  }

  private static ZoneId zone(Field field) {
    try {
      return ZoneId.of(field.text());
    } catch (DateTimeException e) {
      throw field.expected("a time zone, such as Europe/Paris or UTC");
    }
  }

  static double amountOrUnlimited(Field capacity) {
    return UNLIMITED.contains(capacity.word()) ? Double.POSITIVE_INFINITY : capacity.amount();
  }
}
