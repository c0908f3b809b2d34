package relot.solvers.internal.sddp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import relot.model.CorePurchase;
import relot.model.Hours;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.line.Changeovers;
import relot.model.line.Line;
import relot.solvers.Cut;
import relot.solvers.internal.Positions;

/**
 * The items that SDDP plans together, and the state that its cuts are a function of. The opening
 * stock's receipts and cores on order are no part of that state, since nothing changes them.
 */
final class Plant {
  /**
   * Where an item's stocks lie in the state.
   *
   * @param underWay for how many periods its lots can be under way
   * @param onOrder and its cores on order
   */
  record Slots(int serviceable, int underWay, int onOrder) {
    int returns() {
      return serviceable + 1;
    }

    /** Where a lot with this lead time goes, or −1 if there is none so long. */
    int ofLots(int leadTime) {
      return leadTime == 0 ? serviceable : leadTime <= underWay ? returns() + leadTime : -1;
    }

    int ofCores(int leadTime) {
      return leadTime == 0 ? returns() : leadTime <= onOrder ? returns() + underWay + leadTime : -1;
    }
  }

  final List<Problem> items;
  final List<Changeovers> periods;
  final List<Slots> slots = new ArrayList<>();
  final int dimension;

  Plant(Line line) {
    items = line.alone(line.horizon());
    periods = IntStream.range(0, line.horizon()).mapToObj(line::changeoversAt).toList();
    int next = 0;
    for (Problem item : items) {
      int onOrder =
          item.periods().stream()
              .map(Period::corePurchase)
              .filter(CorePurchase::isOffered)
              .mapToInt(CorePurchase::leadTime)
              .max()
              .orElse(0);
      slots.add(new Slots(next, item.longestLeadTime(), onOrder));
      next += 2 + item.longestLeadTime() + onOrder;
    }
    dimension = next;
  }

  int horizon() {
    return periods.size();
  }

  Hours hours(int index) {
    return index < horizon() ? periods.get(index).hours : Hours.of(0);
  }

  /** How many periods a stage's outcome lies behind its lots. */
  int outcomeDelay() {
    return -Positions.lastSeen(items.get(0), 0);
  }

  int stages() {
    return horizon() + outcomeDelay();
  }

  List<Stock> openingStocks() {
    return items.stream().map(Problem::openingStock).toList();
  }

  /** Of the stocks that a period opens with. */
  double[] state(int index, List<Stock> stocks) {
    double[] state = new double[dimension];
    for (int item = 0; item < items.size(); item++) {
      Slots own = slots.get(item);
      Stock stock = stocks.get(item);
      Stock opening = items.get(item).openingStock();
      state[own.serviceable()] = stock.serviceable();
      state[own.returns()] = stock.returns();
      int due = Math.max(stock.underWay().size(), opening.underWay().size() - index);
      int ordered = Math.max(stock.coresOnOrder().size(), opening.coresOnOrder().size() - index);
      // What is due later than any lot or order could be counts with the latest.
      for (int ahead = 0; ahead < due; ahead++) {
        state[own.ofLots(Math.min(ahead + 1, own.underWay()))] +=
            stock.arriving(ahead) - opening.arriving(index + ahead);
      }
      for (int ahead = 0; ahead < ordered; ahead++) {
        state[own.ofCores(Math.min(ahead + 1, own.onOrder()))] +=
            stock.coresArriving(ahead) - opening.coresArriving(index + ahead);
      }
    }
    return state;
  }

  /** A stage LP's position, from the stocks as a policy is shown them. */
  double[] position(int index, List<Stock> shown) {
    double[] position = state(index, shown);
    if (outcomeDelay() == 0) {
      addReceipts(index, position);
    }
    return position;
  }

  void addReceipts(int index, double[] state) {
    for (int item = 0; item < items.size(); item++) {
      state[slots.get(item).serviceable()] += items.get(item).openingStock().arriving(index);
    }
  }

  /** A plane in the only item's two stock positions, as a cut of the last stage. */
  Cut inState(Cut plane) {
    Slots own = slots.get(0);
    Stock opening = items.get(0).openingStock();
    double perServiceable = plane.slopes().get(0);
    double perReturn = plane.slopes().get(1);
    var slopes = new Double[dimension];
    Arrays.setAll(
        slopes,
        slot -> slot == own.returns() || slot >= 2 + own.underWay() ? perReturn : perServiceable);
    return new Cut(
        plane.period(),
        plane.intercept()
            + perServiceable * opening.arrivingAfter(horizon() - 1)
            + perReturn * opening.coresArrivingAfter(horizon() - 1),
        List.of(slopes));
  }

  static List<Double> boxed(double[] state) {
    var boxed = new Double[state.length];
    Arrays.setAll(boxed, slot -> state[slot]);
    return List.of(boxed);
  }
}
