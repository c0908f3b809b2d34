package relot.model.input;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import relot.model.Distribution;
import relot.model.InputException;
import relot.model.ItemNames;
import relot.model.Outcome;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.Stock;
import relot.model.Timing;
import relot.model.line.Family;

/**
 * What a problem file says, as plain data. It may leave the item, demand and returns open.
 *
 * @param periods with {@link Distribution#ZERO} for demand or returns that were not given. They
 *     have no hours, and their lead times are the usual ones: {@link DatedTerms} adds what dates
 *     decide
 * @param firstDemand the demand already seen in period 1, under {@link Timing#OBSERVE_FIRST}
 * @param line the line whose capacity it shares with other items
 * @param families those of its line
 * @param study whether a live item's plans come with the study
 * @param afterHorizon where it is not said, a live item, a backtest and a plan from a history
 *     continue
 * @param returnsFromSales as the planner has stated it. Returns that are given come first
 * @param replaces the item whose history and cores it takes over
 * @param ends the last day with any demand
 */
@RecordBuilder
public record Template(
    Optional<String> item,
    Timing timing,
    Shortage shortage,
    List<Period> periods,
    boolean demandGiven,
    boolean returnsGiven,
    OptionalDouble firstDemand,
    OptionalDouble firstReturns,
    Stock openingStock,
    boolean wholeUnits,
    int scenarios,
    long seed,
    PeriodCalendar calendar,
    Production production,
    boolean study,
    Optional<AfterHorizon> afterHorizon,
    OptionalDouble fillRate,
    Optional<String> line,
    WorkingHours hours,
    WorkingLeadTimes workingLeadTimes,
    List<Family> families,
    Optional<String> family,
    Optional<ReturnsFromSales> returnsFromSales,
    Optional<String> replaces,
    Optional<LocalDate> ends)
    implements TemplateBuilder.With {

  public Template {
    item.ifPresent(name -> ItemNames.require("item", name));
    line.ifPresent(name -> ItemNames.require("line", name));
    replaces.ifPresent(name -> ItemNames.require("replaces", name));
    if (replaces.isPresent() && replaces.equals(item)) {
      throw new InputException("%s replaces itself. Name the older item.".formatted(item.get()));
    }
    periods = List.copyOf(periods);
    families = List.copyOf(families);
  }

  /** Empty if it is in none that its line has. */
  public Optional<Family> ownFamily() {
    return families.stream().filter(each -> family.equals(Optional.of(each.name()))).findAny();
  }

  /** Whether it says anything of particular days. */
  public boolean needsDates() {
    return !calendar.closed().isEmpty()
        || !hours.changes().isEmpty()
        || calendar.hasPeriodsOff()
        || ends.isPresent();
  }

  /** Whether its returns follow from its sales by a share and a delay that it states. */
  public boolean statesReturnsFromSales() {
    return returnsFromSales.isPresent() && !returnsGiven;
  }

  public Template withItem(String name) {
    return withItem(Optional.of(name));
  }

  /** Fills in the demand and returns that were left out. Those that were given stay. */
  public Template withLearned(Distribution demand, Distribution returns) {
    List<Period> filled =
        periods.stream()
            .map(
                period ->
                    period.with(
                        demandGiven ? period.demand() : demand,
                        returnsGiven ? period.returns() : returns))
            .toList();
    return with().periods(filled).demandGiven(true).returnsGiven(true).build();
  }

  public Template withFirstPeriod(Outcome seen) {
    return with()
        .firstDemand(OptionalDouble.of(seen.demand()))
        .firstReturns(OptionalDouble.of(seen.returns()))
        .build();
  }

  /**
   * The problem to solve once. The item and demand must be there by now; returns default to none.
   */
  public Problem problem() {
    if (needsDates() && calendar.start().isEmpty()) {
      throw new InputException(
          "the calendar has days off or changed hours, but period 1 has no date. Add calendar: {start: …}, or name a history.");
    }
    DatedTerms dated = DatedTerms.oneOff(this);
    long first = dated.hours().anchor();
    return problemOf(dated.periods(first, periods.size(), dated::listed))
        .withAfterHorizon(
            says(AfterHorizon.CONTINUE)
                ? dated.after(first + periods.size(), 1, dated::listed)
                : List.of());
  }

  /** The same over periods that have their hours already. It stops after them. */
  public Problem problemOf(List<Period> dated) {
    if (item.isEmpty() || !demandGiven) {
      throw new InputException(
          "%s is missing. A plan needs it.".formatted(item.isEmpty() ? "item" : "demand"));
    }
    var resolved = new ArrayList<>(dated);
    if (timing == Timing.OBSERVE_FIRST && !resolved.isEmpty()) {
      resolved.set(0, resolved.get(0).with(firstOutcome()));
    }
    return new Problem(
        item.get(),
        timing,
        shortage,
        resolved,
        openingStock,
        wholeUnits,
        scenarios,
        seed,
        List.of(),
        fillRate);
  }

  public boolean says(AfterHorizon choice) {
    return afterHorizon.equals(Optional.of(choice));
  }

  /** Where {@link #problem} differs from what was written, in words for the user. */
  public List<String> notes() {
    return TemplateNotes.of(this);
  }

  Outcome firstOutcome() {
    Period first = periods.get(0);
    return new Outcome(
        firstDemand.orElseGet(() -> typical(first.demand())),
        firstReturns.orElseGet(() -> typical(first.returns())));
  }

  /** The mean stands in for a draw, so it is rounded as a draw would be. */
  private double typical(Distribution distribution) {
    return wholeUnits && !(distribution instanceof Distribution.Known)
        ? Math.floor(distribution.mean() + 0.5)
        : distribution.mean();
  }
}
