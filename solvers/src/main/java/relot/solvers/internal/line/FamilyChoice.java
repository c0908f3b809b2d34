package relot.solvers.internal.line;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import relot.model.Hours;
import relot.model.Lazy;
import relot.model.line.Changeovers;
import relot.solvers.internal.line.Offers.Offer;

/**
 * Chooses the families that run in a period, and with them one offer of each item.
 *
 * <p>On a small line, every set of the families that could pay for their changeovers is tried.
 * Otherwise each family's items are combined into one curve of cost against time, and a knapsack
 * picks among those. A second one then shares the time among the items of the families that run.
 */
final class FamilyChoice {
  private static final int FEW_FAMILIES = 3;

  /** A curve of few items is too coarse to choose by, since it lacks their smaller lots. */
  private static final int FEW_ITEMS = 8;

  private final Changeovers shared;
  private final Hours hours;
  private final List<Offers> items;

  /** Those that have a firm lot. */
  private final BitSet certain = new BitSet();

  /** The others that would run if time were free. */
  private final List<Integer> wanting = new ArrayList<>();

  private final List<Offers> overtime;
  private final Lazy<List<Offers>> curves = new Lazy<>(this::curvesOfTheWanting);

  /** The items' offers, and what they cost with their changeovers and overtime. */
  record Choice(List<Offer> offers, double cost) {}

  /**
   * @param paid a family that runs whatever is chosen, or {@link Changeovers#NONE}
   */
  FamilyChoice(Changeovers shared, Hours hours, List<Offers> items, int paid) {
    this.shared = shared;
    this.hours = hours;
    this.items = items;
    overtime = hours.overtime().limit() > 0 ? List.of(Offers.of(hours.overtime())) : List.of();
    double[] gains = new double[shared.families.size()];
    for (int item = 0; item < items.size(); item++) {
      int family = shared.familyOf(item);
      Offers own = items.get(item);
      if (family != Changeovers.NONE) {
        gains[family] += own.least.cost() - own.last().cost();
        certain.set(family, certain.get(family) || family == paid || own.least.lots().units() > 0);
      }
    }
    for (int family = 0; family < gains.length; family++) {
      if (!certain.get(family) && gains[family] > shared.families.get(family).setupCost()) {
        wanting.add(family);
      }
    }
  }

  /**
   * @param taken line time that is gone already, or further time if negative. If the firm lots do
   *     not fit beside it, they are chosen all the same
   */
  Choice best(double taken) {
    if (wanting.size() > (items.size() <= FEW_ITEMS ? FEW_FAMILIES : 1)) {
      Offer[] picked =
          Knapsack.solve(byFamily(), Math.max(leastOf(askers(certain)), room(certain, taken)));

      return with(at -> picked[at].lots().equals(Concessions.RUNNING), taken);
    }
    Choice best = with(at -> false, taken);
    for (int set = 1; set < 1 << wanting.size(); set++) {
      int chosen = set;
      Choice other = with(at -> (chosen >> at & 1) == 1, taken);
      best = other.cost < best.cost ? other : best;
    }
    return best;
  }

  /** The curve of each family that may or may not run, and then all that needs no such choice. */
  List<Offers> byFamily() {
    var all = new ArrayList<>(curves.get());
    all.addAll(askers(certain));
    return all;
  }

  /** What {@link #byFamily} has to share. */
  double room() {
    return room(certain, 0);
  }

  boolean isCertain(int family) {
    return family == Changeovers.NONE || certain.get(family);
  }

  private List<Offers> curvesOfTheWanting() {
    return wanting.stream()
        .map(
            family ->
                new Concessions(
                        IntStream.range(0, items.size())
                            .filter(item -> shared.familyOf(item) == family)
                            .mapToObj(items::get)
                            .toList())
                    .after(shared.families.get(family)))
        .toList();
  }

  /**
   * @param runs by a family's place among those that want to
   */
  private Choice with(IntPredicate runs, double taken) {
    var running = (BitSet) certain.clone();
    IntStream.range(0, wanting.size()).filter(runs).forEach(at -> running.set(wanting.get(at)));
    List<Offers> askers = askers(running);
    double least = leastOf(askers);
    double room = room(running, taken);
    if (room < least && !running.equals(certain)) {
      return new Choice(List.of(), Double.POSITIVE_INFINITY);
    }
    Offer[] picked = Knapsack.solve(askers, Math.max(least, room));
    var offers = new ArrayList<Offer>(items.size());
    double time = taken;
    double cost = 0;
    for (int item = 0, at = 0; item < items.size(); item++) {
      Offer offer = mayRun(item, running) ? picked[at++] : items.get(item).least;
      offers.add(offer);
      time += offer.time();
      cost += offer.cost();
    }
    for (int family = running.nextSetBit(0); family >= 0; family = running.nextSetBit(family + 1)) {
      time += shared.families.get(family).setupTime();
      cost += shared.families.get(family).setupCost();
    }
    return new Choice(offers, cost + hours.costOf(Math.min(time, hours.most())));
  }

  private List<Offers> askers(BitSet running) {
    var askers = new ArrayList<Offers>(items.size() + 1);
    for (int item = 0; item < items.size(); item++) {
      if (mayRun(item, running)) {
        askers.add(items.get(item));
      }
    }
    askers.addAll(overtime);
    return askers;
  }

  private boolean mayRun(int item, BitSet running) {
    return shared.familyOf(item) == Changeovers.NONE || running.get(shared.familyOf(item));
  }

  private double room(BitSet running, double taken) {
    return hours.most()
        - taken
        - running.stream().mapToDouble(family -> shared.families.get(family).setupTime()).sum();
  }

  private static double leastOf(List<Offers> askers) {
    return askers.stream().mapToDouble(offers -> offers.get(0).time()).sum();
  }
}
