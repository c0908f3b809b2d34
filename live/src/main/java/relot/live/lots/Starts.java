package relot.live.lots;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relot.live.facts.Fact;
import relot.live.facts.Fact.Kind;
import relot.live.facts.Fact.PlannedIn;
import relot.model.input.PeriodCalendar;

/** The orders, and the reports that fill none. Each may stand for an assumed lot of its period. */
public final class Starts {
  private final LeadTimes leadTimes;
  private final PeriodCalendar calendar;
  private final NavigableSet<Instant> counts;
  private final NavigableMap<Instant, List<Fact>> byTime = new TreeMap<>();

  Starts(LeadTimes leadTimes, List<Fact> facts) {
    this.leadTimes = leadTimes;
    calendar = leadTimes.template().calendar();
    counts =
        facts.stream()
            .filter(fact -> fact.kind() == Kind.STOCK_COUNT)
            .map(Fact::time)
            .collect(Collectors.toCollection(TreeSet::new));
  }

  void add(Fact start) {
    byTime.computeIfAbsent(start.time(), time -> new ArrayList<>()).add(start);
  }

  /** How many a plan for a period knows of. */
  public int seenIn(long period, Work work) {
    return between(
            calendar.startOf(period), calendar.startOf(period + 1), work, leadTimes.of(work) > 0)
        .mapToInt(Fact::movements)
        .sum();
  }

  /** What was started for the units that were reported as made at once in a period. */
  public double madeIn(long period, Work work) {
    double good =
        between(
                calendar.startOf(period),
                calendar.startOf(period + 1),
                work,
                leadTimes.of(work) > 0)
            .filter(start -> start.isReport() && !start.isSuperseded())
            .mapToDouble(Fact::quantity)
            .sum();
    return LotYield.of(leadTimes.template(), work).startedFor(good);
  }

  /**
   * Whether its period has a start that its plan did not see. An order after a count of the stock
   * is a further lot, if the count has taken this one in.
   */
  public boolean replace(Fact assumed) {
    long period = calendar.indexOf(assumed.day());
    PlannedIn plan =
        Objects.requireNonNullElseGet(
            assumed.plannedIn(),
            () -> new PlannedIn(calendar.startOf(period), calendar.startOf(period + 1), 0));
    Instant counted = assumed.isOutput() ? counts.higher(assumed.time()) : null;
    return between(plan.opensAt(), plan.closesAt(), Work.of(assumed), assumed.isLotOrder())
            .filter(
                start -> counted == null || !start.isLotOrder() || start.time().isBefore(counted))
            .mapToInt(Fact::movements)
            .sum()
        > plan.startsSeen();
  }

  /** Where lots take time, a report is of an earlier one, unless it says that none was made. */
  private Stream<Fact> between(Instant from, Instant before, Work work, boolean takesTime) {
    return byTime.subMap(from, before).values().stream()
        .flatMap(List::stream)
        .filter(
            start ->
                Work.of(start) == work
                    && (!takesTime || start.isLotOrder() || start.quantity() == 0));
  }
}
