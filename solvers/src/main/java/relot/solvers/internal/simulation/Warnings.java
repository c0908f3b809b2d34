package relot.solvers.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.Timing;
import relot.model.notes.Note;
import relot.model.notes.Periods;
import relot.model.rules.LotRules;
import relot.model.rules.Rule;
import relot.model.text.Words;
import relot.solvers.PeriodOutlook;
import relot.solvers.PolicyReport;
import relot.solvers.Schedule;
import relot.solvers.Simulation;
import relot.solvers.internal.Draws;
import relot.solvers.internal.Reach;
import relot.solvers.internal.ShortagePenalty;
import relot.solvers.internal.grid.terminal.RepeatingTail;

/** What a planner should know before acting on a recommendation. */
public final class Warnings {
  private static final double LIKELY = 0.1;
  private static final double SELDOM_SERVED = 0.5;
  private static final double MOST_SETUPS_IF_CUT = 2.5;
  private static final double CUT_SHORT = 1.2;

  private Warnings() {}

  public static List<Note> about(
      Problem problem, PolicyReport recommended, double fillRateInReach, boolean staysInRange) {
    Simulation simulation = recommended.simulation();
    List<PeriodOutlook> periods = simulation.periods();
    var warnings = new ArrayList<Note>();
    List<Integer> unreachable =
        IntStream.range(0, Reach.firstByMaking(problem))
            .filter(
                index ->
                    periods.get(index).shortageChance() >= LIKELY
                        && !remakingCouldServe(problem, periods, index))
            .boxed()
            .toList();
    if (!unreachable.isEmpty()) {
      warnings.add(
          likelyIn(
              Note.Kind.OUT_OF_REACH, unreachable, index -> periods.get(index).shortageChance()));
    }
    List<Integer> tight =
        IntStream.range(0, periods.size())
            .filter(index -> periods.get(index).fullLineChance() >= LIKELY)
            .boxed()
            .toList();
    if (!tight.isEmpty()) {
      warnings.add(
          likelyIn(Note.Kind.TIGHT_CAPACITY, tight, index -> periods.get(index).fullLineChance()));
    } else if (fillRateInReach < SELDOM_SERVED && !isDying(problem)) {
      warnings.add(Note.Kind.CHEAP_SHORTAGE.of(Math.round(100 * simulation.fillRate())));
    }
    if (problem.shortage() == Shortage.FORBIDDEN && simulation.split().shortage() > 0) {
      warnings.add(Note.Kind.FORBIDDEN_SHORTAGE.of());
    }
    if (problem.shortage() == Shortage.FORBIDDEN && Rule.YIELD.isIn(problem)) {
      warnings.add(Note.Kind.YIELD_AT_MEAN.of());
    }
    int lead = problem.period(0).manufacturing().leadTime();
    if (lead >= problem.horizon()) {
      warnings.add(
          Note.Kind.LEAD_TIME_PAST_HORIZON.of(
              Words.count(lead, "period"),
              problem.continues()
                  ? "bookings and forecasts for the period that a new lot serves go unseen"
                  : "no new units can arrive before the plant closes"));
    }
    firmLotCut(problem, 0, recommended.decision()).ifPresent(warnings::add);
    if (!staysInRange) {
      warnings.add(Note.Kind.BEYOND_GRID.of());
    }
    return warnings;
  }

  public static List<Note> about(Problem problem, Schedule schedule) {
    var warnings = new ArrayList<Note>();
    boolean remakes = schedule.lots().stream().anyMatch(lots -> lots.remanufacture() > 0);
    List<Integer> unreachable =
        IntStream.range(
                0,
                Math.min(
                    Reach.firstByMaking(problem),
                    remakes ? Reach.firstByRemaking(problem) : problem.horizon()))
            .filter(index -> schedule.periods().get(index).unmet() > 0)
            .boxed()
            .toList();
    if (!unreachable.isEmpty()) {
      warnings.add(likelyIn(Note.Kind.OUT_OF_REACH, unreachable, index -> 1));
    }
    IntStream.range(0, problem.horizon())
        .forEach(
            index ->
                firmLotCut(problem, index, schedule.periods().get(index).lots())
                    .ifPresent(warnings::add));
    if (Rule.YIELD.isIn(problem)) {
      warnings.add(Note.Kind.YIELD_AT_MEAN.of());
    }
    return warnings;
  }

  private static Optional<Note> firmLotCut(Problem problem, int index, Lots lots) {
    double firm = LotRules.firm(problem.period(index)).remanufacture();
    return lots.remanufacture() < firm * (1 - 1e-9)
        ? Optional.of(
            Note.Kind.FIRM_LOT_CUT.of(firm, new Periods(List.of(index)), lots.remanufacture()))
        : Optional.empty();
  }

  /**
   * Only a lot that is not followed by a second and third within the horizon can be cut short.
   *
   * @param decide gives the best lots for a problem
   */
  public static Optional<Note> ofTheHorizon(
      Problem problem, PolicyReport recommended, Function<Problem, Lots> decide) {
    double setups =
        recommended.simulation().periods().stream()
            .mapToDouble(PeriodOutlook::manufacturingSetupChance)
            .sum();
    // Under observe_first, period 1 is what was seen, and says little of those to come.
    int seen = problem.timing() == Timing.OBSERVE_FIRST && !problem.isKnown() ? 1 : 0;
    if (problem.continues() || setups > MOST_SETUPS_IF_CUT) {
      return Optional.empty();
    }
    Problem goingOn = problem.withAfterHorizon(problem.periods().subList(seen, problem.horizon()));
    if (RepeatingTail.of(ShortagePenalty.applyTo(goingOn), new Draws(goingOn))
        .flatMap(tail -> tail.unsteady)
        .isPresent()) {
      return Optional.empty();
    }
    double lot = recommended.decision().units();
    double better = decide.apply(goingOn).units();
    return better > CUT_SHORT * lot
        ? Optional.of(
            Note.Kind.LOT_CUT_SHORT.of(Words.count(problem.horizon(), "period"), better, lot))
        : Optional.empty();
  }

  /**
   * Whether a remade lot could arrive in time, and returns are usually left over when it would
   * start.
   */
  private static boolean remakingCouldServe(
      Problem problem, List<PeriodOutlook> periods, int index) {
    int start = index - problem.period(0).remanufacturing().leadTime();
    return index >= Reach.firstByRemaking(problem)
        && periods.get(start).returns().median()
            >= 1
                + (problem.timing() == Timing.DECIDE_FIRST
                    ? problem.period(start).returns().mean()
                    : 0);
  }

  private static Note likelyIn(
      Note.Kind kind, List<Integer> indexes, ToDoubleFunction<Integer> chance) {
    return kind.of(
        new Periods(indexes),
        Math.round(100 * indexes.stream().mapToDouble(chance).max().orElseThrow()));
  }

  /** Where not one whole unit is expected, holding none is no sign of a wrong cost. */
  private static boolean isDying(Problem problem) {
    return problem.wholeUnits()
        && problem.periods().stream().mapToDouble(period -> period.demand().mean()).sum() < 1;
  }
}
