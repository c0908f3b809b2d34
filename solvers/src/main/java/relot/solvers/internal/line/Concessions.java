package relot.solvers.internal.line;

import java.util.Arrays;
import java.util.List;
import relot.model.Lots;
import relot.model.line.Family;

/**
 * The steps by which items can give up line time, cheapest for each unit of time first. Taken in
 * this order, the last one in part, they solve the knapsack's linear relaxation.
 */
final class Concessions {
  /** Stands for a family's lots in its offers. */
  static final Lots RUNNING = new Lots(1, 0);

  private final List<Offers> items;
  private final int[] itemOf;

  /** Of all the steps before each. */
  private final double[] time;

  private final double[] cost;

  /** Where each item's steps stand in the order. */
  private final int[][] places;

  /** What all the items' last offers take. */
  final double wanted;

  Concessions(List<Offers> items) {
    this.items = items;
    long[] order = new long[items.stream().mapToInt(offers -> offers.hull.length - 1).sum()];
    int count = 0;
    double all = 0;
    places = new int[items.size()][];
    for (int item = 0; item < items.size(); item++) {
      Offers offers = items.get(item);
      all += offers.last().time();
      places[item] = new int[offers.hull.length - 1];
      for (int step = 0; step < places[item].length; step++) {
        // Positive floats sort as their bits do.
        order[count++] =
            (long)
                        Float.floatToIntBits(
                            (float) offers.slope(offers.hull[step], offers.hull[step + 1]))
                    << Integer.SIZE
                | item;
      }
    }
    wanted = all;
    Arrays.sort(order);
    itemOf = new int[count];
    time = new double[count + 1];
    cost = new double[count + 1];
    int[] taken = new int[items.size()];
    for (int place = 0; place < count; place++) {
      int item = (int) order[place];
      Offers offers = items.get(item);
      Offers.Offer from = offers.get(offers.hull[taken[item]]);
      Offers.Offer to = offers.get(offers.hull[taken[item] + 1]);
      itemOf[place] = item;
      places[item][taken[item]++] = place;
      time[place + 1] = time[place] + from.time() - to.time();
      cost[place + 1] = cost[place] + to.cost() - from.cost();
    }
  }

  /** The fewest steps that give up so much time, or all of them. */
  int stepsFor(double excess) {
    int found = Arrays.binarySearch(time, excess);
    return Math.min(itemOf.length, found < 0 ? -found - 1 : found);
  }

  /** Each item's offer after so many steps. */
  int[] choicesAfter(int steps) {
    int[] taken = new int[items.size()];
    for (int place = 0; place < steps; place++) {
      taken[itemOf[place]]++;
    }
    Arrays.setAll(taken, item -> items.get(item).hull[taken[item]]);
    return taken;
  }

  /** For each unit of time, in the last of so many steps. */
  double price(int steps) {
    double given = steps == 0 ? 0 : time[steps] - time[steps - 1];
    return given > 0 ? (cost[steps] - cost[steps - 1]) / given : 0;
  }

  /** What all but one item lose by keeping within some time. */
  double lossOfOthers(int item, double room) {
    Offers own = items.get(item);
    Offers.Offer best = own.last();
    double excess = wanted - best.time() - room;
    if (excess <= 0) {
      return 0;
    }
    int skipped = 0;
    while (skipped < places[item].length
        && time[places[item][skipped]] < excess + best.time() - own.get(own.hull[skipped]).time()) {
      skipped++;
    }
    Offers.Offer reached = own.get(own.hull[skipped]);
    double total = Math.min(time[itemOf.length], excess + best.time() - reached.time());
    int steps = stepsFor(total);
    return cost[steps] - price(steps) * (time[steps] - total) - (reached.cost() - best.cost());
  }

  /** What all the items lose by keeping within some time. */
  double loss(double room) {
    double excess = Math.min(time[itemOf.length], wanted - room);
    int steps = stepsFor(excess);
    return excess <= 0 ? 0 : cost[steps] - price(steps) * (time[steps] - excess);
  }

  /** The items as one that runs after a changeover, or not at all. */
  Offers after(Family family) {
    double best = items.stream().mapToDouble(offers -> offers.last().cost()).sum();
    var together =
        new Offers.Builder(
            new Offers.Offer(
                0, items.stream().mapToDouble(offers -> offers.least.cost()).sum(), Lots.NONE));
    for (int steps = itemOf.length - 1; steps >= 0; steps--) {
      together.add(
          new Offers.Offer(
              family.setupTime() + wanted - time[steps],
              family.setupCost() + best + cost[steps],
              RUNNING));
    }
    return together.build((offer, spare) -> offer);
  }
}
