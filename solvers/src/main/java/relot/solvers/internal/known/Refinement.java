package relot.solvers.internal.known;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import relot.model.Lots;

/**
 * The surviving cells of every period at one cell size, and the passes that thin and halve them.
 */
final class Refinement {
  private static final int FIRST_CELLS_A_SIDE = 4;
  private static final int WORTH_TRIMMING = 4096;

  private final WholeData data;
  private final SearchBudget budget;
  private final CellCosts[] costs;
  private final Frontier.Room room = new Frontier.Room();

  /** The origin, then the cells that each period closes in. */
  private final Cells[] layers;

  private int size;

  Refinement(WholeData data, SearchBudget budget) {
    this.data = data;
    this.budget = budget;
    costs = new CellCosts[data.horizon()];
    layers = new Cells[data.horizon() + 1];
    size =
        Integer.highestOneBit(Math.max(data.mostMade, data.mostRemade()) / FIRST_CELLS_A_SIDE + 1)
            * 2;
    layers[0] = Cells.origin();
    for (int period = 0; period < data.horizon(); period++) {
      layers[period + 1] = Cells.all(data.usable[period] / size + 1, data.mostMade / size + 1);
    }
  }

  boolean isFinest() {
    return size == 1;
  }

  /** Roughly how far the bound at this size can lie below the optimum, on a line with room. */
  double looseness() {
    return Arrays.stream(costs).mapToDouble(CellCosts::looseness).sum();
  }

  /** How much further it can lie below, on a line that is always full. */
  double crowding() {
    return Arrays.stream(costs).mapToDouble(CellCosts::crowding).sum();
  }

  /**
   * Splits every cell in four and works forwards, keeping those that can lead to a plan within the
   * limit.
   *
   * @return the least cost over the cells kept; infinite if there are none
   */
  double halve(double limit) throws SearchBudget.Exhausted {
    size /= 2;
    long kept = 0;
    for (int period = 0; period < data.horizon(); period++) {
      costs[period] = new CellCosts(data, period, size);
      var before = Frontier.before(layers[period], layers[period + 1], costs[period], room);
      layers[period + 1] = split(layers[period + 1], before, costs[period], limit);
      kept += layers[period + 1].count;
      budget.spend(before.work(), kept);
    }
    Cells last = layers[data.horizon()];
    return last.count == 0 ? Double.POSITIVE_INFINITY : last.soFar[cheapestEnd()];
  }

  private Cells split(Cells parents, Frontier before, CellCosts period, double limit)
      throws SearchBudget.Exhausted {
    var children = new Cells(2 * parents.count);
    for (int start = 0, end; start < parents.count; start = end) {
      end = parents.endOfRow(start);
      for (int row = 2 * parents.row[start]; row <= 2 * parents.row[start] + 1; row++) {
        for (int child = 2 * start; child < 2 * end; child++) {
          int column = 2 * parents.column[child >> 1] + (child & 1);
          double closing = period.closing(row, column);
          if (closing == Double.POSITIVE_INFINITY) {
            continue;
          }
          double toGo = parents.toGo[child >> 1];
          double reached = before.cheapest(row, column, limit - closing - toGo);
          if (reached != Double.POSITIVE_INFINITY) {
            children.add(row, column, closing, reached + closing, toGo);
          }
        }
      }
      budget.checkAhead(before.work());
    }
    if (children.row.length > WORTH_TRIMMING) {
      children.resize(children.count);
    }
    return children;
  }

  /** Works backwards, keeping the cells that lie on some plan within the limit. */
  void thin(double limit) throws SearchBudget.Exhausted {
    Cells last = layers[data.horizon()];
    Arrays.fill(last.toGo, 0);
    last.keepWithin(limit);
    for (int period = data.horizon() - 1; period > 0; period--) {
      var after = Frontier.after(layers[period + 1], layers[period], costs[period], room);
      Cells cells = layers[period];
      for (int cell = 0; cell < cells.count; cell++) {
        cells.toGo[cell] =
            after.cheapest(cells.row[cell], cells.column[cell], limit - cells.soFar[cell]);
      }
      cells.keepWithin(Math.min(limit, Double.MAX_VALUE));
      budget.spend(after.work(), 0);
    }
  }

  /** The cheapest plan at the finest size. Among ties it takes lots that fit the true capacity. */
  List<Lots> plan(double tolerance) {
    var plan = new ArrayDeque<Lots>();
    int to = cheapestEnd();
    for (int period = data.horizon() - 1; period >= 0; period--) {
      Cells before = layers[period];
      int row = layers[period + 1].row[to];
      int column = layers[period + 1].column[to];
      boolean closesEmpty = costs[period].canCloseEmpty(row, column);
      double best = Double.POSITIVE_INFINITY;
      Lots chosen = Lots.NONE;
      for (int from = 0; from < before.count; from++) {
        int rows = row - before.row[from];
        int columns = column - before.column[from];
        double cost = before.soFar[from] + costs[period].move(rows, columns, closesEmpty);
        if (cost < best) {
          Lots lots = costs[period].lots(rows, columns, closesEmpty);
          cost += costs[period].fits(lots) ? 0 : tolerance;
          if (cost < best) {
            best = cost;
            chosen = lots;
            to = from;
          }
        }
      }
      plan.addFirst(chosen);
    }
    return List.copyOf(plan);
  }

  private int cheapestEnd() {
    Cells last = layers[data.horizon()];
    int cheapest = 0;
    for (int cell = 1; cell < last.count; cell++) {
      if (last.soFar[cell] < last.soFar[cheapest]) {
        cheapest = cell;
      }
    }
    return cheapest;
  }
}
