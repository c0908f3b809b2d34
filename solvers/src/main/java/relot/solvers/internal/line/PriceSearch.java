package relot.solvers.internal.line;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import relot.model.Overtime;
import relot.model.line.Line;
import relot.solvers.internal.Deadline;
import relot.solvers.internal.milp.OrTools;

/**
 * Finds prices for each period's line time at which the items, each solved alone, want no more than
 * there is on average. Their costs at any prices, less the capacity's worth, bound the line's cost
 * from below. That bound is raised by cutting planes, within a box around the best prices so far.
 */
final class PriceSearch {
  private static final int MOST_ROUNDS = 30;

  /** It ends when the planes promise less than this share of the avoidable cost. */
  private static final double TOLERANCE = 1e-3;

  /** Items share their planes in so many groups, which keeps the linear programme small. */
  private static final int MOST_GROUPS = 40;

  private final List<LineItem> items;
  private final Line line;
  private final double[] capacity;
  private final int paths;
  private final int groups;

  /**
   * What the items' solves at some prices came to, by group. The last of a usage is its avoidable
   * cost.
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared or changed
  private record Trial(
      double[] prices, double[] costs, double[][] usage, double bound, boolean exact) {}

  /**
   * @param exact whether the items were solved exactly, so that no policy costs less than the bound
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared or changed
  record Result(double[] prices, double bound, boolean exact) {}

  /** The items must have been solved at no price. */
  PriceSearch(List<LineItem> items, Line line, int paths) {
    this.items = items;
    this.line = line;
    capacity =
        IntStream.range(0, items.get(0).problem.horizon())
            .mapToDouble(index -> line.hoursAt(index).capacity())
            .toArray();
    this.paths = paths;
    groups = Math.min(MOST_GROUPS, items.size());
  }

  /** Leaves the items solved at the best prices, and reports the best after each round. */
  Result run(Consumer<Result> afterRound, Deadline deadline) {
    Trial best = measure(new double[capacity.length]);
    afterRound.accept(resultOf(best));
    Trial free = best;
    if (IntStream.range(0, capacity.length)
        .allMatch(index -> total(free, index) <= capacity[index])) {
      return resultOf(best);
    }
    double time =
        IntStream.range(0, capacity.length).mapToDouble(index -> total(free, index)).sum();
    double avoidable =
        Math.max(total(free, capacity.length), 1e-6 * Math.max(1, Math.abs(free.bound)));
    Trial last = best;
    try (var planes = new Planes(free, avoidable / time, avoidable)) {
      double reach = 0.25;
      for (int round = 1; round < MOST_ROUNDS && !deadline.hasPassed(); round++) {
        planes.add(last);
        double[] prices = planes.bestNear(best.prices, reach);
        double promised = planes.bound() - best.bound;
        if (promised <= TOLERANCE * (avoidable + best.bound - free.bound) * Math.min(1, reach)) {
          break;
        }
        solveAt(prices);
        last = measure(prices);
        double gained = last.bound - best.bound;
        reach *= gained > promised / 2 ? 2.5 : gained < 0 ? 0.6 : 1;
        best = gained > 0 ? last : best;
        afterRound.accept(resultOf(best));
      }
    }
    if (last.bound != best.bound) {
      solveAt(best.prices);
    }
    return resultOf(best);
  }

  /** Of all the line's time. An unlimited period has no price. */
  static double worth(double[] prices, Line line) {
    return IntStream.range(0, prices.length)
        .mapToDouble(index -> line.hoursAt(index).worthAt(prices[index]))
        .sum();
  }

  private static Result resultOf(Trial trial) {
    return new Result(trial.prices, trial.bound, trial.exact);
  }

  private static double total(Trial trial, int index) {
    return Arrays.stream(trial.usage).mapToDouble(usage -> usage[index]).sum();
  }

  private void solveAt(double[] prices) {
    items.parallelStream().forEach(item -> item.solve(prices, index -> Optional.empty(), 0));
  }

  private Trial measure(double[] prices) {
    List<double[]> each = items.parallelStream().map(item -> item.usage(paths)).toList();
    double[] costs = new double[groups];
    double[][] usage = new double[groups][capacity.length + 1];
    for (int item = 0; item < items.size(); item++) {
      costs[item % groups] += items.get(item).grid().summary().expectedCost();
      for (int index = 0; index <= capacity.length; index++) {
        usage[item % groups][index] += each.get(item)[index];
      }
    }

    return new Trial(
        prices,
        costs,
        usage,
        Arrays.stream(costs).sum() - worth(prices, line),
        items.stream().allMatch(item -> item.grid().summary().exact()));
  }

  /** The linear programme over the trials so far, in units that bring its figures near 1. */
  private final class Planes implements AutoCloseable {
    private final MPSolver solver = OrTools.open("GLOP");
    private final Trial free;
    private final double priceUnit;
    private final double costUnit;
    private final MPVariable[] prices;

    /** Above the group's cost at no price. */
    private final MPVariable[] costs;

    private boolean solved;

    Planes(Trial free, double priceUnit, double costUnit) {
      this.free = free;
      this.priceUnit = priceUnit;
      this.costUnit = costUnit;
      prices = solver.makeNumVarArray(capacity.length, 0, 0);
      costs = solver.makeNumVarArray(groups, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      Arrays.stream(costs).forEach(cost -> solver.objective().setCoefficient(cost, 1));
      for (int index = 0; index < capacity.length; index++) {
        if (isPriced(index)) {
          solver.objective().setCoefficient(prices[index], -capacity[index] * priceUnit / costUnit);
          addOvertime(index);
        }
      }
      solver.objective().setMaximization();
    }

    /** Each hour of it earns what the price exceeds its cost by. */
    private void addOvertime(int index) {
      Overtime overtime = line.hoursAt(index).overtime();
      if (overtime.limit() > 0) {
        MPVariable excess = solver.makeNumVar(0, Double.POSITIVE_INFINITY, "");
        solver.objective().setCoefficient(excess, -overtime.limit() * priceUnit / costUnit);
        MPConstraint above =
            solver.makeConstraint(Double.NEGATIVE_INFINITY, overtime.cost() / priceUnit);
        above.setCoefficient(prices[index], 1);
        above.setCoefficient(excess, -1);
      }
    }

    void add(Trial trial) {
      for (int group = 0; group < groups; group++) {
        double atNoPrice = trial.costs[group] - free.costs[group];
        MPConstraint plane = solver.makeConstraint();
        plane.setCoefficient(costs[group], 1);
        for (int index = 0; index < capacity.length; index++) {
          atNoPrice -= trial.usage[group][index] * trial.prices[index];
          plane.setCoefficient(prices[index], -trial.usage[group][index] * priceUnit / costUnit);
        }
        plane.setBounds(Double.NEGATIVE_INFINITY, atNoPrice / costUnit);
      }
    }

    double[] bestNear(double[] centre, double reach) {
      for (int index = 0; index < capacity.length; index++) {
        if (isPriced(index)) {
          prices[index].setBounds(
              Math.max(0, centre[index] / priceUnit - reach), centre[index] / priceUnit + reach);
        }
      }
      solved = solver.solve() == MPSolver.ResultStatus.OPTIMAL;
      return solved
          ? Arrays.stream(prices)
              .mapToDouble(price -> Math.max(0, price.solutionValue()) * priceUnit)
              .toArray()
          : centre;
    }

    /** What the last prices promise. A programme that fails promises nothing. */
    double bound() {
      return solved ? free.bound + solver.objective().value() * costUnit : Double.NEGATIVE_INFINITY;
    }

    private boolean isPriced(int index) {
      return line.hoursAt(index).most() > 0 && Double.isFinite(capacity[index]);
    }

    @Override
    public void close() {
      solver.delete();
    }
  }
}
