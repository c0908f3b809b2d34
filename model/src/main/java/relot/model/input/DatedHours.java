package relot.model.input;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import relot.model.Hours;
import relot.model.Overtime;
import relot.model.Rounds;

/**
 * Working hours on a calendar.
 *
 * @param anchor the period that the first entry of each list belongs to
 * @param once whether a list that is no whole week or year happens once, with its usual value
 *     before and after. If not, it comes round again
 */
public record DatedHours(PeriodCalendar calendar, WorkingHours stated, long anchor, boolean once) {
  public Hours in(long period) {
    List<LocalDate> days = workingDays(period);
    boolean isShut = days.stream().allMatch(calendar::isClosed);
    double listed = valueIn(stated.capacity(), period);
    double capacity =
        days.stream().allMatch(day -> capacityOn(day, period) == listed)
            ? listed
            : sumFrom(LocalDate.MIN, period) / days.size();
    // A single value is for working days, but a list can give a day off its own hours.
    boolean isDayOff = days.isEmpty();
    boolean isClosed = isDayOff ? calendar.isClosed(calendar.firstDay(period)) : isShut;
    double limit = valueIn(stated.overtimeLimit(), period);
    boolean hasOvertime =
        limit > 0 && !isClosed && !(isDayOff && stated.overtimeLimit().size() == 1);
    return new Hours(
        isClosed || (isDayOff && stated.capacity().size() == 1) ? 0 : capacity,
        hasOvertime ? new Overtime(limit, valueIn(stated.overtimeCost(), period)) : Overtime.NONE);
  }

  public List<Hours> from(long first, int count) {
    return LongStream.range(first, first + count).mapToObj(this::in).toList();
  }

  /** Of a line's plan: those of its horizon, and of the periods that it may build ahead for. */
  public List<Hours> ofPlan(long first, int horizon, boolean continues) {
    return from(first, horizon + (continues ? Math.max(horizon, calendar.unit().lookahead) : 0));
  }

  /** The share of its period's capacity that lies on or after a day. */
  public double shareFrom(LocalDate day) {
    long period = calendar.indexOf(day);
    if (calendar.unit() == PeriodCalendar.Unit.DAY) {
      return 1;
    }
    double whole = sumFrom(LocalDate.MIN, period);
    List<LocalDate> days = workingDays(period);
    return whole > 0 && Double.isFinite(whole)
        ? sumFrom(day, period) / whole
        : (double) days.stream().filter(each -> !each.isBefore(day)).count() / days.size();
  }

  /** Without all that happens once. */
  public DatedHours usual() {
    UnaryOperator<List<Double>> lasting = list -> repeats(list) ? list : List.of(usualOf(list));
    return new DatedHours(
        calendar.withClosed(List.of()),
        new WorkingHours(
            lasting.apply(stated.capacity()),
            List.of(),
            lasting.apply(stated.overtimeLimit()),
            lasting.apply(stated.overtimeCost())),
        anchor,
        once);
  }

  /** The same hours, with lists that begin in a later period. */
  public WorkingHours statedFrom(long period) {
    UnaryOperator<List<Double>> moved =
        list ->
            LongStream.range(period, period + list.size())
                .mapToObj(each -> valueIn(list, each))
                .toList();
    return new WorkingHours(
        moved.apply(stated.capacity()),
        stated.changes(),
        moved.apply(stated.overtimeLimit()),
        moved.apply(stated.overtimeCost()));
  }

  /** After how many periods the usual hours come round again. */
  int round() {
    boolean hasDaysOff = calendar.unit() == PeriodCalendar.Unit.DAY && calendar.workingDays() < 7;
    return stated
        .varyingLists()
        .filter(this::repeats)
        .mapToInt(Rounds::shortestIn)
        .reduce(hasDaysOff ? 7 : 1, Rounds::inStep);
  }

  private List<LocalDate> workingDays(long period) {
    return DaySpan.of(calendar, period).days().filter(calendar::isWorkingDay).toList();
  }

  private double sumFrom(LocalDate first, long period) {
    return workingDays(period).stream()
        .filter(day -> !day.isBefore(first))
        .mapToDouble(day -> capacityOn(day, period))
        .sum();
  }

  /** What its period would have, if all its days were like this one. */
  private double capacityOn(LocalDate day, long period) {
    return calendar.isClosed(day)
        ? 0
        : stated.changes().stream()
            .filter(change -> change.days().holds(day))
            .mapToDouble(WorkingHours.Change::capacity)
            .reduce(valueIn(stated.capacity(), period), (earlier, later) -> later);
  }

  private double valueIn(List<Double> list, long period) {
    long position = period - anchor;
    return repeats(list) || (position >= 0 && position < list.size())
        ? list.get(Math.floorMod(position, list.size()))
        : usualOf(list);
  }

  private boolean repeats(List<Double> list) {
    return !once || list.size() == 1 || list.size() == calendar.unit().cycle;
  }

  /** The most frequent value, or the largest of those. */
  private static double usualOf(List<Double> list) {
    return list.stream()
        .collect(Collectors.groupingBy(value -> value, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.<Double, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .orElseThrow()
        .getKey();
  }
}
