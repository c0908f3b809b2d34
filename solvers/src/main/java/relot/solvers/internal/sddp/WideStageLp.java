package relot.solvers.internal.sddp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.solvers.internal.sddp.Stage.Row;

/**
 * Any stage LP, by the method of {@link SimplexStageLp}: a warm-started dual simplex in the choices
 * and θ alone, which checks its answer and hands what fails to GLOP.
 *
 * <p>Its rows are each variable's least, each one's most, the stage's own, the line time and the
 * cuts, in that order.
 */
final class WideStageLp implements StageLp {
  private static final int PIVOTS_PER_VARIABLE = 40;

  /** A basis that holds a variable at no limit holds it at so many times the position. */
  private static final double FAR = 1e4;

  private final Stage stage;
  private final CutSet cuts;
  private final List<Row> ownRows;
  private final int size;
  private final int toGo;
  private final int timeRow;
  private final double[] costs;
  private final Linear time;
  private final double timePerUnit;
  private final WideBasis basis;
  private @Nullable WideBasis marked;

  /** Each row's, once it has been needed. */
  private final double[] @Nullable [] coefficients;

  private final double[] least;
  private final double[] most;
  private final double[] tight;
  private final double[] point;
  private final double[] slopes;

  /** The next state if nothing were chosen, and with the choices. */
  private final double[] idle;

  private final double[] next;

  /** The last state that was found to lie above every cut, and its θ. */
  private final double[] cleared;

  private double clearedToGo = Double.NaN;

  /** The cuts' heights from the entries that no choice moves, which seldom change. */
  private final int[] unmoved;

  private final int[] moved;
  private final double[] unmovedHeights;
  private final double[] heights;

  private double[] position;
  private double positionSize;
  private double regularTime;
  private boolean warm;
  private int handedOver;

  WideStageLp(Stage stage, CutSet cuts) {
    this.stage = stage;
    this.cuts = cuts;
    ownRows =
        stage.parts.stream()
            .flatMap(part -> Stream.of(stage.next[part.slots().returns()], part.shortage()))
            .toList();
    toGo = stage.choices.size();
    size = toGo + 1;
    timeRow = 2 * size + ownRows.size();
    costs = new double[size];
    Linear taken = Linear.NONE;
    for (int choice = 0; choice < toGo; choice++) {
      costs[choice] = stage.choices.get(choice).cost();
      taken = taken.plus(choice, stage.choices.get(choice).time());
    }
    costs[toGo] = 1;
    time = taken;
    timePerUnit = Arrays.stream(time.factors).map(Math::abs).max().orElse(0);
    basis = new WideBasis(costs);
    coefficients = new double[timeRow + 1 + cuts.size()][];
    least = new double[size];
    most = new double[size];
    most[toGo] = Double.POSITIVE_INFINITY;
    tight = new double[size];
    point = new double[size];
    int dimension = stage.next.length;
    slopes = new double[dimension];
    position = new double[dimension];
    idle = new double[dimension];
    next = new double[dimension];
    cleared = new double[dimension];
    unmoved = IntStream.range(0, dimension).filter(this::isUnmoved).toArray();
    moved = IntStream.range(0, dimension).filter(slot -> !isUnmoved(slot)).toArray();
    unmovedHeights = cuts.intercept.clone();
    heights = new double[cuts.size()];
  }

  private boolean isUnmoved(int slot) {
    return stage.next[slot].ofChoices().entries.length == 0;
  }

  @Override
  public void mark() {
    marked = warm ? new WideBasis(costs) : null;
    if (marked != null) {
      marked.copy(basis);
    }
  }

  @Override
  public void reset() {
    warm = marked != null;
    clearedToGo = Double.NaN;
    if (marked != null) {
      basis.copy(marked);
    }
  }

  @Override
  public double solve(double[] position, Branch branch) {
    moveTo(position);
    stage.ranges(position, branch, least, most);
    regularTime = stage.regularTime(branch.limits());
    if (!warm || !optimise()) {
      for (int variable = 0; variable < size; variable++) {
        int row = costs[variable] < 0 ? size + variable : variable;
        basis.bound(variable, row, coefficientsOf(row));
      }
      warm = optimise();
      if (!warm) {
        return solveWithGlop(branch);
      }
    }
    readSlopes();
    return objective() + stage.fixedCost(position, branch.limits());
  }

  private void moveTo(double[] position) {
    this.position = position;
    positionSize = 0;
    boolean shifted = false;
    for (int slot = 0; slot < idle.length; slot++) {
      double units = stage.next[slot].fixedAt(position);
      shifted |= units != idle[slot] && isUnmoved(slot);
      idle[slot] = units;
      positionSize += Math.abs(units) + Math.abs(position[slot]);
    }
    if (shifted) {
      clearedToGo = Double.NaN;
      System.arraycopy(cuts.intercept, 0, unmovedHeights, 0, heights.length);
      for (int slot : unmoved) {
        cuts.raise(unmovedHeights, slot, idle[slot]);
      }
    }
  }

  private boolean optimise() {
    for (int slot = 0; slot < size; slot++) {
      tight[slot] = rightHandSide(basis.rows[slot]);
    }
    for (int pivots = 0; pivots < PIVOTS_PER_VARIABLE * size; pivots++) {
      basis.solve(tight, point);
      int row = violatedRow();
      if (row < 0) {
        return (pivots == 0 || basis.isSound()) && isProved();
      }
      int slot = basis.holds(row) ? -1 : basis.enter(row, coefficientsOf(row));
      if (slot < 0) {
        return false;
      }
      tight[slot] = rightHandSide(row);
    }
    return false;
  }

  /** The worst of the bounds and the stage's rows, and only then a cut. */
  private int violatedRow() {
    double scale = positionSize;
    for (int choice = 0; choice < toGo; choice++) {
      scale += Math.abs(point[choice]);
    }
    double slack = SimplexStageLp.FEASIBILITY * scale;
    double worst = slack;
    int violated = -1;
    for (int choice = 0; choice < toGo; choice++) {
      double below = least[choice] - point[choice];
      double above = point[choice] - most[choice];
      if (below > worst || above > worst) {
        worst = Math.max(below, above);
        violated = below > above ? choice : size + choice;
      }
    }
    for (int row = 0; row < ownRows.size(); row++) {
      double below = -ownRows.get(row).at(position, point);
      if (below > worst) {
        worst = below;
        violated = 2 * size + row;
      }
    }
    if (time.addedTo(-regularTime, point) > worst * timePerUnit) {
      return timeRow;
    }
    return violated >= 0 ? violated : violatedCut(slack);
  }

  private int violatedCut(double slack) {
    double scale = Math.abs(point[toGo]);
    for (double side : tight) {
      scale += Math.abs(side);
    }
    double floor = point[toGo] + SimplexStageLp.FEASIBILITY * scale;
    double distance = 0;
    for (int slot : moved) {
      next[slot] = stage.next[slot].ofChoices().addedTo(idle[slot], point);
      distance += Math.abs(next[slot] - cleared[slot]);
    }
    // Outcomes that order up to the same stock need no second look at the cuts.
    if (distance <= slack / 1024 && floor >= clearedToGo) {
      return -1;
    }
    System.arraycopy(unmovedHeights, 0, heights, 0, heights.length);
    for (int slot : moved) {
      cuts.raise(heights, slot, next[slot]);
    }
    int highest = -1;
    for (int cut = 0; cut < heights.length; cut++) {
      if (heights[cut] > floor) {
        floor = heights[cut];
        highest = cut;
      }
    }
    if (floor < 0) {
      return toGo;
    }
    if (highest >= 0) {
      return timeRow + 1 + highest;
    }
    System.arraycopy(next, 0, cleared, 0, next.length);
    clearedToGo = point[toGo];
    return -1;
  }

  private double[] coefficientsOf(int row) {
    double[] own = coefficients[row];
    if (own != null) {
      return own;
    }
    own = new double[size];
    if (row < 2 * size) {
      own[row % size] = row < size ? 1 : -1;
    } else if (row < timeRow) {
      ownRows.get(row - 2 * size).ofChoices().spread(1, own);
    } else if (row == timeRow) {
      time.spread(-1, own);
    } else {
      own[toGo] = 1;
      for (int slot : moved) {
        stage.next[slot].ofChoices().spread(-cuts.slopes[slot][row - timeRow - 1], own);
      }
    }
    coefficients[row] = own;
    return own;
  }

  private double rightHandSide(int row) {
    if (row < size) {
      return least[row];
    } else if (row < 2 * size) {
      return isFar(row) ? -FAR * (1 + positionSize + least[row - size]) : -most[row - size];
    } else if (row < timeRow) {
      return -ownRows.get(row - 2 * size).fixedAt(position);
    }
    return row == timeRow ? -regularTime : cuts.height(row - timeRow - 1, idle);
  }

  private boolean isFar(int row) {
    return row >= size && row < 2 * size && most[row - size] == Double.POSITIVE_INFINITY;
  }

  private double objective() {
    double value = 0;
    for (int variable = 0; variable < size; variable++) {
      value += costs[variable] * point[variable];
    }
    return value;
  }

  /** Whether the primal and dual values agree, on rows that all exist. */
  private boolean isProved() {
    double dual = 0;
    double scale = 0;
    for (int slot = 0; slot < size; slot++) {
      if (isFar(basis.rows[slot])) {
        return false;
      }
      dual += basis.duals[slot] * tight[slot];
      scale += Math.abs(basis.duals[slot] * tight[slot]) + Math.abs(costs[slot] * point[slot]);
    }
    return Math.abs(objective() - dual) <= SimplexStageLp.DUALITY_GAP * scale;
  }

  private void readSlopes() {
    System.arraycopy(stage.holding, 0, slopes, 0, slopes.length);
    for (int held = 0; held < size; held++) {
      int row = basis.rows[held];
      double dual = basis.duals[held];
      if (row > timeRow) {
        for (int slot = 0; slot < slopes.length; slot++) {
          stage.next[slot].ofPosition().spread(dual * cuts.slopes[slot][row - timeRow - 1], slopes);
        }
      } else if (row >= 2 * size && row < timeRow) {
        ownRows.get(row - 2 * size).ofPosition().spread(-dual, slopes);
      }
    }
  }

  /** A new solver each time, so that its ties do not depend on earlier solves. */
  private double solveWithGlop(Branch branch) {
    handedOver++;
    try (var glop = new GlopStageLp(stage, cuts)) {
      double value = glop.solve(position, branch);
      Arrays.setAll(point, choice -> choice < toGo ? glop.chosen(choice) : 0);
      Arrays.setAll(slopes, glop::slope);
      return value;
    }
  }

  /** How many solves so far had to be handed to GLOP. */
  int handedOver() {
    return handedOver;
  }

  @Override
  public double chosen(int choice) {
    return point[choice];
  }

  @Override
  public double slope(int slot) {
    return slopes[slot];
  }

  @Override
  public void close() {}
}
