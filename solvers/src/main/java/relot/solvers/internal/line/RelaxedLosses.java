package relot.solvers.internal.line;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import relot.model.line.Changeovers;

/**
 * For each item, what the line pays beyond the item's own costs if it runs for some time and is not
 * idle. It comes from the knapsack's linear relaxation.
 */
final class RelaxedLosses implements IntFunction<DoubleUnaryOperator> {
  private final List<Offers> items;
  private final Changeovers shared;
  private final FamilyChoice choice;
  private final IdentityHashMap<Offers, Integer> places = new IdentityHashMap<>();
  private final Concessions concessions;
  private final double price;

  /** By family, what its items gain by running at that price, less its changeover. */
  private final double[] gains;

  RelaxedLosses(List<Offers> items, Changeovers shared) {
    this.items = items;
    this.shared = shared;
    choice = new FamilyChoice(shared, shared.hours, items, Changeovers.NONE);
    List<Offers> askers = choice.byFamily();
    askers.forEach(offers -> places.put(offers, places.size()));
    concessions = new Concessions(askers);
    double excess = concessions.wanted - choice.room();
    price = excess > 0 ? concessions.price(concessions.stepsFor(excess)) : 0;
    gains =
        shared.families.stream()
            .mapToDouble(family -> -family.setupCost() - price * family.setupTime())
            .toArray();
    for (int item = 0; item < items.size(); item++) {
      if (shared.familyOf(item) != Changeovers.NONE) {
        gains[shared.familyOf(item)] += gainOf(item);
      }
    }
  }

  @Override
  public DoubleUnaryOperator apply(int item) {
    int family = shared.familyOf(item);
    double room = choice.room();
    if (choice.isCertain(family)) {
      int place = Objects.requireNonNull(places.get(items.get(item)));
      double idle = concessions.lossOfOthers(place, room);
      return time -> concessions.lossOfOthers(place, room - time) - idle;
    }
    // It pays what its relatives' gains leave of the changeover.
    double changeover = Math.max(0, gainOf(item) - gains[family]);
    double free = room + (gains[family] > 0 ? items.get(item).bestAt(price).time() : 0);
    double idle = concessions.loss(free);
    return time -> changeover + concessions.loss(free - time) - idle;
  }

  private double gainOf(int item) {
    Offers.Offer best = items.get(item).bestAt(price);
    return items.get(item).least.cost() - best.cost() - price * best.time();
  }
}
