package relot.solvers.internal.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Picks one offer of each item, at the least cost that fits in the capacity.
 *
 * <p>The linear relaxation gives a choice that fits, and a price for time. Any other choice costs
 * its offers' excess at that price plus the price of the time that it leaves idle, so only offers
 * with little excess need be combined. That is exact unless two of them fall in one cell of time.
 */
final class Knapsack {
  /**
   * Of the combinations that take about the same time, only the best is kept: one in each of so
   * many cells.
   */
  private static final int CELLS = 96;

  /** It stops once no more than this share of what the items lose could still be saved. */
  private static final double TOLERANCE = 1e-3;

  private static final double NOISE = 1e-13;

  /** Changes to the relaxation's choice, as the last of them and the sums of all. */
  private record Changes(
      double time, double excess, int item, int offer, @Nullable Changes earlier) {}

  private Knapsack() {}

  /** The items' first offers must fit together. */
  static Offers.Offer[] solve(List<Offers> items, double capacity) {
    if (items.stream().mapToDouble(offers -> offers.last().time()).sum() <= capacity) {
      return items.stream().map(Offers::last).toArray(Offers.Offer[]::new);
    }
    double room = capacity * (1 + NOISE);
    var concessions = new Concessions(items);
    int steps = concessions.stepsFor(concessions.wanted - room);
    int[] choices = concessions.choicesAfter(steps);
    var chosen = new Offers.Offer[choices.length];
    double spare = room;
    double lost = 0;
    for (int item = 0; item < choices.length; item++) {
      Offers offers = items.get(item);
      chosen[item] = offers.get(choices[item]);
      spare -= chosen[item].time();
      lost += chosen[item].cost() - offers.last().cost();
    }
    Changes best = improve(items, choices, concessions.price(steps), spare, TOLERANCE * lost);
    Offers.Offer[] changed = chosen.clone();
    for (Changes change = best; change.earlier != null; change = change.earlier) {
      changed[change.item] = items.get(change.item).get(change.offer);
    }
    // Topped up, the relaxation's choice may win after all, as where a large item could spare a
    // small one a little.
    topUp(items, chosen, spare - 2 * NOISE * capacity);
    if (best.earlier == null) {
      return chosen;
    }
    topUp(items, changed, spare - best.time - 2 * NOISE * capacity);
    return cost(changed) < cost(chosen) ? changed : chosen;
  }

  static double cost(Offers.Offer[] chosen) {
    return Arrays.stream(chosen).mapToDouble(Offers.Offer::cost).sum();
  }

  private static Changes improve(
      List<Offers> items, int[] choices, double price, double spare, double tolerance) {
    Changes best = new Changes(0, 0, -1, -1, null);
    double gap = price * spare;
    double reach =
        1.5 * items.stream().mapToDouble(offers -> offers.last().time()).max().orElseThrow();
    @Nullable Changes[] cells = new Changes[CELLS];
    List<Changes> kept = List.of(best);
    for (int item = 0; item < choices.length && gap > tolerance; item++) {
      Offers offers = items.get(item);
      Offers.Offer current = offers.get(choices[item]);
      boolean changed = false;
      for (int at = 0; at < offers.size(); at++) {
        double time = offers.get(at).time() - current.time();
        double excess = offers.get(at).cost() - current.cost() + price * time;
        for (int from = 0; at != choices[item] && excess < gap && from < kept.size(); from++) {
          Changes earlier = kept.get(from);
          double allTime = earlier.time + time;
          double allExcess = earlier.excess + excess;
          int cell =
              Math.max(
                  0, Math.min(CELLS - 1, (int) (CELLS * (0.5 + (allTime - spare) / (2 * reach)))));
          Changes rival = cells[cell];
          if (allExcess < gap && (rival == null || allExcess < rival.excess)) {
            cells[cell] = new Changes(allTime, allExcess, item, at, earlier);
            changed = true;
          }
          if (allTime <= spare && allExcess + price * (spare - allTime) < gap) {
            gap = allExcess + price * (spare - allTime);
            best = new Changes(allTime, allExcess, item, at, earlier);
          }
        }
      }
      kept = changed ? worthKeeping(cells, price, gap, kept.get(0)) : kept;
    }
    return best;
  }

  /** After no change at all, those that none beats in both time and cost. */
  private static List<Changes> worthKeeping(
      @Nullable Changes[] cells, double price, double gap, Changes none) {
    var kept = new ArrayList<>(List.of(none));
    double least = Double.POSITIVE_INFINITY;
    for (Changes changes : cells) {
      if (changes != null
          && changes.excess < gap
          && changes.excess - price * changes.time < least) {
        kept.add(changes);
        least = changes.excess - price * changes.time;
      }
    }
    return kept;
  }

  /**
   * Offers are some way apart in size, so what they leave goes to the item that gains most by it.
   */
  private static void topUp(List<Offers> items, Offers.Offer[] chosen, double spare) {
    int winner = 0;
    Offers.Offer larger = chosen[0];
    for (int item = 0; item < chosen.length && spare > 0; item++) {
      Offers offers = items.get(item);
      if (chosen[item].time() > 0 && chosen[item].time() < offers.last().time()) {
        Offers.Offer other = offers.enlarged(chosen[item], spare);
        if (chosen[item].cost() - other.cost() > chosen[winner].cost() - larger.cost()) {
          winner = item;
          larger = other;
        }
      }
    }
    chosen[winner] = larger;
  }
}
