package relot.solvers.internal.grid.lattice;

import java.util.List;
import java.util.stream.DoubleStream;
import relot.model.Problem;
import relot.model.Sampler.Atom;
import relot.solvers.internal.Decimals;

/** Picks a lattice step: as fine as is needed, if a budget of work and memory allows. */
public final class StepSizes {
  /** About 130 MB of tables, and half of that for a plant that goes on. */
  private static final double MOST_STATES = 8e6;

  private static final double MOST_COLUMNS = 4000;

  // Work is counted in rough nanoseconds, never timed, so every machine picks the same step.
  private static final double PER_STATE = 25;
  private static final double PER_FRAMED_STATE = 8;
  private static final double PER_TAP = 0.2;
  private static final double PER_EDGE_STEP = 4;
  private static final int NARROWEST_VECTOR = 16;
  private static final double GROWTH = 1.05;

  private static final double COARSER = 3;

  /** A period with so few gets the finest step, even if a coarser one would do. */
  private static final int FEW_STATES = 400;

  private static final int OUTCOMES_LOOKED_AT = 64;

  private final Problem problem;
  private final List<Assumptions> assumed;
  private final double finest;
  private final double enough;

  /** What all outcomes are multiples of, or 0. A step that divides it loses nothing to sharing. */
  private final double divisor;

  public StepSizes(Problem problem, List<Assumptions> assumed, Effort effort) {
    this.problem = problem;
    this.assumed = assumed;
    this.finest = effort.finest();
    this.enough = effort.enough();
    DoubleStream outcomes =
        assumed.stream()
            .flatMap(period -> List.of(period.demand(), period.returns()).stream())
            .flatMap(atoms -> atoms.stream().limit(OUTCOMES_LOOKED_AT))
            .mapToDouble(Atom::value);
    divisor =
        Decimals.commonDivisor(
            DoubleStream.concat(
                    outcomes,
                    DoubleStream.of(
                        problem.openingStock().position(), problem.openingStock().returns()))
                .toArray());
  }

  /**
   * The step for these windows.
   *
   * @param timesIfExact how many times the work is spent if that reaches step 1
   * @param edgeWork steps along the capacity edge for each state, times the step it was counted at
   */
  public double fine(List<Window> windows, double work, double timesIfExact, double edgeWork) {
    boolean few =
        finest > 0
            && enough > 0
            && windows.stream()
                .allMatch(window -> Lattice.over(window, finest).states() <= FEW_STATES);
    boolean exact =
        finest == 1 && enough <= 1 && affordable(windows, 1, timesIfExact * work, edgeWork);
    return few || exact ? finest : within(windows, enough, work, edgeWork);
  }

  /** For finding the stocks that matter. */
  public double coarse(List<Window> windows, double work) {
    return within(windows, COARSER * enough, work, 0);
  }

  private double within(List<Window> windows, double wanted, double work, double edgeWork) {
    double widest =
        windows.stream()
            .mapToDouble(window -> Math.max(window.serviceableSpan(), window.returnsSpan()))
            .max()
            .orElseThrow();
    if (widest < 1e-9) {
      return 1;
    }
    double least = Math.max(Math.max(finest, wanted), widest / MOST_COLUMNS);
    while (least < widest && !affordable(windows, least, work, edgeWork)) {
      least *= GROWTH;
    }
    return tidy(least);
  }

  private boolean affordable(List<Window> windows, double step, double work, double edgeWork) {
    return work(windows, step, edgeWork) <= work;
  }

  /** Infinite if the tables would not fit. */
  public double work(List<Window> windows, double step, double edgeWork) {
    double states = 0;
    double needed = 0;

    for (int index = 0; index < assumed.size(); index++) {
      Lattice lattice = Lattice.over(windows.get(index), step);
      double demandTaps = Math.min(taps(assumed.get(index).demand(), step), lattice.columns());
      double returnsTaps = Math.min(taps(assumed.get(index).returns(), step), lattice.rows());
      double narrow = 1 + (double) NARROWEST_VECTOR / lattice.rows();
      states += lattice.states();
      needed +=
          lattice.states()
              * (PER_STATE
                  + PER_TAP * (demandTaps * narrow + returnsTaps)
                  + PER_EDGE_STEP * edgeWork / step);
      var frame = SearchFrame.of(problem.period(index), lattice, problem.wholeUnits());
      if (!frame.isPlain()) {
        double framed = frame.lattice().states();
        states += framed - lattice.states();
        needed += PER_STATE * (framed - lattice.states()) + PER_FRAMED_STATE * framed;
      }
    }
    return states <= MOST_STATES / (problem.continues() ? 2 : 1)
        ? needed
        : Double.POSITIVE_INFINITY;
  }

  private static double taps(List<Atom> atoms, double step) {
    return Math.min(
        2.0 * atoms.size(),
        (atoms.get(atoms.size() - 1).value() - atoms.get(0).value()) / step + 2);
  }

  /** The next step up that divides the outcomes, or failing that a round number. */
  private double tidy(double least) {
    for (long parts = (long) Math.min(divisor / least, MOST_COLUMNS);
        parts > 0 && divisor / parts < 2 * least;
        parts--) {
      if (finest == 0 || Decimals.isWhole(divisor / parts / finest)) {
        return divisor / parts;
      }
    }
    double digit = Math.pow(10, Math.floor(Math.log10(least)) - 1);
    double unit = finest == 0 || digit >= 1 ? digit : least > 1 ? 1 : finest;
    return Math.ceil(least / unit - 1e-9) * unit;
  }
}
