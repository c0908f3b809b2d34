package relot.model.input;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import relot.model.Hours;
import relot.model.Overtime;
import relot.model.Rounds;

/**
 * Working hours on a calendar.
 *
 * @param anchor the period that the first entry of each list belongs to
 * @param once whether a list that is no whole week or year, once or over again, happens once, with
 *     its usual value before and after. If not, it comes round again
 */
public record DatedHours(PeriodCalendar calendar, WorkingHours stated, long anchor, boolean once) {
  public Hours in(long period) {
    List<LocalDate> days = workingDays(period);
    if (days.isEmpty() ? calendar.isClosed(calendar.firstDay(period)) : !isWorked(period)) {
      return Hours.of(0);
    }
    double listed = listedCapacity(period);
    double limit = listedOvertime(period) * openForOvertime(period);
    return new Hours(
        days.stream().allMatch(day -> capacityOn(day, listed) == listed)
            ? listed
            : sumFrom(LocalDate.MIN, period) / days.size(),
        limit > 0 ? new Overtime(limit, listedCost(period)) : Overtime.NONE);
  }

  /** Whether any of its days is open. */
  public boolean isWorked(long period) {
    return DaySpan.of(calendar, period).days().anyMatch(calendar::isOpen);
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
    BiFunction<List<Double>, Double, List<Double>> lasting =
        (list, usual) -> repeats(list) ? list : List.of(usual);
    return new DatedHours(
        calendar.withClosed(List.of()),
        new WorkingHours(
            lasting.apply(stated.capacity(), usualAboveZero(stated.capacity())),
            List.of(),
            lasting.apply(stated.overtimeLimit(), usualOf(stated.overtimeLimit())),
            lasting.apply(stated.overtimeCost(), usualAboveZero(stated.overtimeCost()))),
        anchor,
        once);
  }

  /** The same hours, with lists that begin in another period. */
  public WorkingHours statedFrom(long period) {
    BiFunction<List<Double>, LongFunction<Double>, List<Double>> moved =
        (list, listed) -> {
          long size = list.size() + (repeats(list) ? 0 : Math.max(0, anchor - period));
          // One that has grown to a whole cycle would come round again.
          size += !repeats(list) && size == calendar.unit().cycle ? 1 : 0;
          return list.size() == 1
              ? list
              : LongStream.range(period, period + size).mapToObj(listed).toList();
        };
    return new WorkingHours(
        moved.apply(stated.capacity(), this::listedCapacity),
        stated.changes(),
        moved.apply(stated.overtimeLimit(), this::listedOvertime),
        moved.apply(stated.overtimeCost(), this::listedCost));
  }

  /** After how many periods the usual hours come round again. */
  int round() {

    return stated
        .varyingLists()
        .filter(this::repeats)
        .mapToInt(Rounds::shortestIn)
        .reduce(calendar.hasPeriodsOff() ? 7 : 1, Rounds::inStep);
  }

  /** Overtime is worked on each week's first day off, so closing that day takes it away. */
  private double openForOvertime(long period) {
    return DaySpan.of(calendar, period)
        .days()
        .filter(day -> day.getDayOfWeek().getValue() == calendar.workingDays() + 1)
        .mapToInt(day -> calendar.isClosed(day) ? 0 : 1)
        .average()
        .orElse(1);
  }

  private List<LocalDate> workingDays(long period) {
    return DaySpan.of(calendar, period).days().filter(calendar::isWorkingDay).toList();
  }

  private double sumFrom(LocalDate first, long period) {
    double listed = listedCapacity(period);
    return workingDays(period).stream()
        .filter(day -> !day.isBefore(first))
        .mapToDouble(day -> capacityOn(day, listed))
        .sum();
  }

  /** What its period would have, if all its days were like this one. */
  private double capacityOn(LocalDate day, double listed) {
    return calendar.isClosed(day)
        ? 0
        : stated.changes().stream()
            .filter(change -> change.days().holds(day))
            .mapToDouble(WorkingHours.Change::capacity)
            .reduce(listed, (earlier, later) -> later);
  }

  private double listedCapacity(long period) {
    return entryFor(period, stated.capacity())
        .orElseGet(() -> workingDays(period).isEmpty() ? 0 : usualAboveZero(stated.capacity()));
  }

  private double listedOvertime(long period) {
    return entryFor(period, stated.overtimeLimit())
        .orElseGet(() -> workingDays(period).isEmpty() ? 0 : usualOf(stated.overtimeLimit()));
  }

  private double listedCost(long period) {
    return entryFor(period, stated.overtimeCost())
        .orElseGet(() -> usualAboveZero(stated.overtimeCost()));
  }

  /** Only a list that reaches a day off can give it hours. */
  private Optional<Double> entryFor(long period, List<Double> list) {
    long position = period - anchor;
    return list.size() > 1 && (repeats(list) || (position >= 0 && position < list.size()))
        ? Optional.of(list.get(Math.floorMod(position, list.size())))
        : Optional.empty();
  }

  private boolean repeats(List<Double> list) {
    int cycle = calendar.unit().cycle;
    return !once || (list.size() % cycle == 0 && cycle % Rounds.shortestIn(list) == 0);
  }

  /** A line does not stay shut, nor its overtime free, however many zeros a list has. */
  private static double usualAboveZero(List<Double> list) {
    return usualOf(list.stream().filter(value -> value > 0).toList());
  }

  /** The most frequent value, or the largest of those. */
  private static double usualOf(List<Double> list) {
    return list.size() == 1
        ? list.get(0)
        : list.stream()
            .collect(Collectors.groupingBy(value -> value, Collectors.counting()))
            .entrySet()
            .stream()
            .max(
                Map.Entry.<Double, Long>comparingByValue()
                    .thenComparing(Map.Entry.comparingByKey()))
            .map(Map.Entry::getKey)
            .orElse(0.0);
  }
}
