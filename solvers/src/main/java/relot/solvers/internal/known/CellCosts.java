package relot.solvers.internal.known;

import java.util.stream.IntStream;
import relot.model.Costs;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Shortage;
import relot.solvers.internal.CapacityFit;

/**
 * One period's costs between square cells of states, never above those of any state within them.
 *
 * <p>A state is (total made or lost, total remade): a column and a row. Unit costs are charged on
 * these totals, as Σ (P_t − P_t+1)·total_t, so that a move costs only its setups and a coarse cell
 * gives nothing away for free. Capacity is rounded outwards to whole lots. With cells of size 1 and
 * setups fixed the problem is then a network flow, so the best whole plan bounds the MILP.
 */
final class CellCosts {
  private static final int UNLIMITED = 1 << 30;
  private static final double NOISE = 1e-12;
  private static final double HIDDEN_SHARE = 0.002;

  final double makingSetup;
  final double remakingSetup;
  final double bothSetups;
  final boolean losesSales;

  /** How many cells one operation alone can move. */
  final int makingReach;

  final int remakingReach;

  private final Period period;
  private final double scale;
  private final int size;

  private final int demand;
  private final int needed;
  private final int arrived;
  private final int usable;
  private final int mostMade;
  private final boolean allowsBacklog;
  private final double perMade;
  private final double perRemade;
  private final double perHeld;
  private final double perShort;
  private final double perLost;
  private final double returnsHolding;
  private final double sharedTime;
  private final int mostMadeAlone;
  private final int mostTogether;

  CellCosts(WholeData data, int index, int size) {
    Problem problem = data.problem;
    this.period = problem.period(index);
    this.scale = data.scale;
    this.size = size;

    demand = data.demand[index];
    needed = data.needed[index];
    arrived = data.arrived[index];
    usable = data.usable[index];
    mostMade = data.mostMade;
    allowsBacklog = problem.shortage() == Shortage.BACKLOG;
    losesSales = problem.shortage() == Shortage.LOST_SALES;
    Operation making = period.manufacturing();
    Operation remaking = period.remanufacturing();
    makingSetup = making.setupCost();
    remakingSetup = remaking.setupCost();
    bothSetups = Costs.setups(period, Costs.BOTH_SETUPS);
    boolean last = index == problem.horizon() - 1;
    double nextMaking = last ? 0 : problem.period(index + 1).manufacturing().unitCost();
    double nextRemaking = last ? 0 : problem.period(index + 1).remanufacturing().unitCost();
    returnsHolding = period.returnsHoldingCost() / scale;
    perMade = (making.unitCost() - nextMaking) / scale;
    perRemade = (remaking.unitCost() - nextRemaking) / scale - returnsHolding;
    perHeld = period.serviceableHoldingCost() / scale;
    perShort = problem.shortageRate(index) / scale;
    perLost = perShort - making.unitCost() / scale;
    sharedTime = CapacityFit.timeAfter(period, Costs.BOTH_SETUPS);
    mostMadeAlone = roundedUp(CapacityFit.mostMade(period, 0, false));
    mostTogether = unitsIn(sharedTime, Math.min(making.unitTime(), remaking.unitTime()));
    makingReach = cellsFor(mostMadeAlone);
    remakingReach = cellsFor(roundedUp(CapacityFit.mostRemade(period, 0, false)));
  }

  /** Roughly how far below the true cost this period's cells can fall. */
  double looseness() {
    double slope =
        perHeld + Math.abs(perMade) + Math.abs(perRemade) + Math.max(0, losesSales ? -perLost : 0);
    // Where holding is free, cells still hide setups and shortages.
    return size * slope + HIDDEN_SHARE * (bothSetups + perShort);
  }

  /** The least cost of closing the period in a cell; infinite if no state in it is allowed. */
  double closing(int row, int column) {
    int leastMade = column * size;
    int leastRemade = row * size;
    int topMade = Math.min(leastMade + size - 1, mostMade);
    int topRemade = Math.min(leastRemade + size - 1, usable);
    int least = allowsBacklog ? leastMade + leastRemade : Math.max(leastMade + leastRemade, needed);
    int most = topMade + topRemade;
    if (topMade < leastMade || topRemade < leastRemade || most < least) {
      return Double.POSITIVE_INFINITY;
    }
    // The cost is convex in total supply. It bends where the cheaper source runs out, and at zero
    // stock.
    boolean remakeFirst = perRemade < perMade;
    int bend = remakeFirst ? leastMade + topRemade : topMade + leastRemade;
    double before = Math.min(perMade, perRemade);
    double after = Math.max(perMade, perRemade);
    int supply = least;
    while (supply < most
        && (supply < bend ? before : after) + (supply < needed ? -perShort : perHeld) < 0) {
      supply =
          Math.min(most, Math.min(supply < bend ? bend : most, supply < needed ? needed : most));
    }
    int remade =
        remakeFirst
            ? Math.min(topRemade, supply - leastMade)
            : Math.max(leastRemade, supply - topMade);
    return perMade * (supply - remade)
        + perRemade * remade
        + returnsHolding * arrived
        + (supply < needed ? perShort * (needed - supply) : perHeld * (supply - needed));
  }

  /** Whether a cell holds a state with no stock, the only kind that a lost sale can lead to. */
  boolean canCloseEmpty(int row, int column) {
    return losesSales && (long) (row + column) * size <= needed;
  }

  /** How many columns a move can cross while it also crosses this many rows. */
  int makingReachBeside(int rows) {
    return cellsFor(mostMadeBeside(rows));
  }

  /** Whether each more row that a move crosses takes one column from it, up to so many rows. */
  boolean reachesATriangle(int mostRows) {
    int side = makingReachBeside(1) + 1;
    return IntStream.rangeClosed(1, Math.min(mostRows, side))
        .allMatch(rows -> (rows <= remakingReach ? makingReachBeside(rows) : 0) == side - rows);
  }

  /** Roughly the setups that cells save by reaching further than a full line does. */
  double crowding() {
    return bothSetups * Math.min(1, (size - 1.0) / Math.max(1, mostMadeAlone));
  }

  /** The least cost of moving so many cells; infinite if the line cannot. */
  double move(int rows, int columns, boolean closesEmpty) {
    if (rows < 0 || columns < 0 || rows > remakingReach) {
      return Double.POSITIVE_INFINITY;
    }
    return (rows > 0 ? remakingSetup : 0)
        + Math.min(
            losing(columns, 0, closesEmpty),
            makingSetup + losing(columns, mostMadeBeside(rows), closesEmpty));
  }

  /** A quick bound below {@link #move} for the moves that lose a sale. */
  double leastLosingMove(int rows, int columns) {
    double lost =
        perLost < 0 ? perLost * demand : Math.min(makingSetup, perLost * leastUnits(columns));
    return rows > 0 ? remakingSetup + lost : lost;
  }

  /** The lots behind a move between cells of size 1. */
  Lots lots(int rows, int columns, boolean closesEmpty) {
    int most = mostMadeBeside(rows);
    boolean makes =
        makingSetup + losing(columns, most, closesEmpty) < losing(columns, 0, closesEmpty);
    return new Lots(makes ? Math.min(columns, most) / scale : 0, rows / scale);
  }

  boolean fits(Lots lots) {
    return CapacityFit.fits(period, lots);
  }

  /** The cost of the sales that are lost when at most {@code made} of a move is manufactured. */
  private double losing(int columns, int made, boolean closesEmpty) {
    int leastLost = Math.max(0, leastUnits(columns) - made);
    int mostLost = closesEmpty ? Math.min(demand, (columns + 1) * size - 1) : 0;
    if (leastLost > mostLost) {
      return Double.POSITIVE_INFINITY;
    }
    return perLost * (perLost < 0 ? mostLost : leastLost);
  }

  /**
   * A staircase just outside the shared capacity, which is exact when both unit times are equal.
   */
  private int mostMadeBeside(int rows) {
    if (rows == 0) {
      return mostMadeAlone;
    }
    int remade = leastUnits(rows);
    double time = sharedTime - period.remanufacturing().unitTime() * (remade - 1) / scale;
    return Math.max(
        0, Math.min(unitsIn(time, period.manufacturing().unitTime()), mostTogether - remade));
  }

  private int leastUnits(int cells) {
    return cells == 0 ? 0 : (cells - 1) * size + 1;
  }

  private int cellsFor(int units) {
    return (units + size - 1) / size;
  }

  private int unitsIn(double time, double unitTime) {
    if (time < 0) {
      return 0;
    }
    return unitTime == 0 ? UNLIMITED : roundedUp(time / unitTime);
  }

  private int roundedUp(double quantity) {
    return (int) Math.min(UNLIMITED, Math.ceil(quantity * scale * (1 - NOISE)));
  }
}
