package relot.model.input;

import io.soabase.recordbuilder.core.RecordBuilder;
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

/**
 * What a problem file says, as plain data. It may leave the item, demand and returns open.
 *
 * @param periods with {@link Distribution#ZERO} for demand or returns that were not given
 * @param firstDemand the demand already seen in period 1, under {@link Timing#OBSERVE_FIRST}
 * @param line the line whose capacity it shares with other items
 * @param study whether a live item's plans come with the study
 * @param afterHorizon where it is not said, a live item, a backtest and a plan from a history
 *     continue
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
    Optional<String> line)
    implements TemplateBuilder.With {

  public Template {
    item.ifPresent(name -> ItemNames.require("item", name));
    line.ifPresent(name -> ItemNames.require("line", name));
    periods = List.copyOf(periods);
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

  /** The problem to solve. The item and demand must be there by now; returns default to none. */
  public Problem problem() {
    if (item.isEmpty() || !demandGiven) {
      throw new InputException(
          "%s is missing. A plan needs it.".formatted(item.isEmpty() ? "item" : "demand"));
    }
    var resolved = new ArrayList<>(periods);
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
            fillRate)
        .withAfterHorizon(says(AfterHorizon.CONTINUE) ? periods : List.of());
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
