package relot.solvers.internal.grid.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import relot.model.Outcome;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.Stock;
import relot.model.notes.Note;
import relot.model.rules.Rule;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.Draws;

/** The periods after a horizon, as a problem of their own that comes round again. */
public final class RepeatingTail {
  /** Where no steady state exists, a plan looks about so many periods past its horizon. */
  private static final int EXTENSION = 52;

  /** Demand that takes more of the line than this leaves a random backlog no time to clear. */
  private static final double FULL = 0.995;

  /**
   * Its period 0 is an idle one with no trade, since under {@code observe_first} a problem's first
   * period cannot be random. The round is its periods from 1 on.
   */
  public final Problem problem;

  public final Draws draws;
  public final int length;

  /** Of one period. */
  public final Outcome mean;

  /** Why stocks never settle, if they do not. */
  public final Optional<Note> unsteady;

  private RepeatingTail(Problem whole, Draws ofWhole) {
    List<Period> later = whole.afterHorizon();
    List<Period> round = later.subList(0, Math.min(later.size(), Problem.MAX_PERIODS - 1));
    length = round.size();
    var periods = new ArrayList<>(round);
    periods.add(0, round.get(0).with(new Outcome(0, 0)).within(0));
    problem = whole.withPeriods(periods).withOpeningStock(Stock.EMPTY);
    draws = ofWhole.of(problem);
    mean =
        new Outcome(
            average(index -> draws.demand(index).mean()),
            average(index -> draws.returns(index).mean()));
    unsteady = whyUnsteady().map(kind -> kind.of(extension()));
  }

  public static Optional<RepeatingTail> of(Problem whole, Draws draws) {
    return whole.continues() ? Optional.of(new RepeatingTail(whole, draws)) : Optional.empty();
  }

  /** Whole rounds, in periods. */
  public int extension() {
    return length * roundsIn(EXTENSION);
  }

  public int roundsIn(int periods) {
    return (periods + length - 1) / length;
  }

  /** The index in {@link #problem} of a step, counted from 0. */
  public int indexAt(int step) {
    return 1 + step % length;
  }

  /** Over the round. */
  public double average(IntToDoubleFunction ofIndex) {
    return IntStream.rangeClosed(1, length).mapToDouble(ofIndex).average().orElseThrow();
  }

  /** The same with the round repeated, for a method that needs a longer problem to learn from. */
  public Problem repeated(int rounds) {
    var periods = new ArrayList<>(List.of(problem.period(0)));
    IntStream.range(0, rounds * length).forEach(step -> periods.add(problem.period(indexAt(step))));
    return problem.withPeriods(periods);
  }

  private Optional<Note.Kind> whyUnsteady() {
    double full = draws.isCertain() ? 1 + 1e-9 : FULL;
    double mostOutput = average(index -> mostOutput(problem.period(index)));
    if (problem.shortage() == Shortage.BACKLOG && mean.demand() > full * mostOutput) {
      return Optional.of(Note.Kind.DEMAND_OUTGROWS_LINE);
    }
    double mostRemade =
        average(index -> CapacityFit.mostRemade(problem.period(index), 0, problem.wholeUnits()));
    double yieldRate = average(index -> problem.period(index).remanufacturing().yieldRate());
    if (mean.returns() > full * Math.min(mean.demand() / yieldRate, mostRemade)
        && !Rule.DISPOSAL.isIn(problem)
        && average(index -> problem.period(index).returnsHoldingCost()) > 0) {
      return Optional.of(Note.Kind.RETURNS_PILE_UP);
    }
    boolean wantsStock =
        !draws.isCertain()
            || average(index -> problem.period(index).manufacturing().setupCost()) > 0;
    return mean.demand() > 0
            && wantsStock
            && average(index -> problem.period(index).serviceableHoldingCost()) == 0
        ? Optional.of(Note.Kind.STOCK_IS_FREE)
        : Optional.empty();
  }

  /** On average, by making alone, by remaking every period, or by remaking now and then. */
  private double mostOutput(Period period) {
    boolean whole = problem.wholeUnits();
    double made = period.manufacturing().good(CapacityFit.mostMade(period, 0, whole));
    double mostRemade = CapacityFit.mostRemade(period, 0, whole);
    double remade =
        Math.min(
            mean.returns() + average(index -> problem.period(index).corePurchase().limit()),
            mostRemade);
    if (remade == 0 || Double.isInfinite(made + remade)) {
      return made + remade;
    }
    return Math.max(
        made,
        period.remanufacturing().good(remade)
            + Math.max(
                period.manufacturing().good(CapacityFit.mostMade(period, remade, whole)),
                (1 - remade / mostRemade) * made));
  }
}
