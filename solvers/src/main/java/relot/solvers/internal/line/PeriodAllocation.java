package relot.solvers.internal.line;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import relot.model.Cost;
import relot.model.Hours;
import relot.model.Lots;
import relot.model.Period;
import relot.model.Stock;
import relot.model.line.Changeovers;
import relot.model.rules.LotRules;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.grid.search.Preference;
import relot.solvers.internal.grid.search.YieldingPolicy;

/** Shares out one period's line time, at any positions. Several threads may ask at once. */
final class PeriodAllocation {
  /**
   * An item's offers are remembered at so many positions, which small whole stocks keep meeting.
   */
  private static final int MOST_REMEMBERED = 40_000;

  private final List<Asker> askers;
  private final boolean isNow;
  final Changeovers shared;

  /**
   * What the items start on one path, and their shares of what they pay together. The line is full
   * if they wanted more, or have nearly all of it.
   */
  record Shares(List<Lots> lots, List<Cost> costs, boolean full) {}

  /**
   * @param extra the most time beyond the capacity that will be asked about
   */
  PeriodAllocation(List<LineItem> items, int index, Changeovers shared, double extra) {
    this.shared = shared;
    isNow = index == 0;
    askers =
        items.parallelStream()
            .map(item -> new Asker(item, index, extra, MOST_REMEMBERED / items.size()))
            .toList();
  }

  Shares decide(Stock[] positions) {
    List<Wish> wishes = wishes(positions);
    List<Lots> wanted = wanted(wishes);
    double time = shared.lineTime(wanted);
    List<Lots> lots =
        time <= shared.hours.capacity()
            ? wanted
            : chosen(wishes).offers().stream().map(Offers.Offer::lots).toList();
    var withCores = new Lots[lots.size()];
    Arrays.setAll(withCores, item -> wishes.get(item).preference.withCores().apply(lots.get(item)));
    return new Shares(List.of(withCores), shared.shares(lots), isFilledBy(time));
  }

  /** Of lots that were chosen in another way. */
  Shares given(List<Lots> lots) {
    return new Shares(lots, shared.shares(lots), isFilledBy(shared.lineTime(lots)));
  }

  private boolean isFilledBy(double time) {
    return time > 0 && time >= CapacityFit.FULL * shared.hours.capacity();
  }

  List<Offers> offers(Stock[] positions) {
    return wishes(positions).stream().map(Wish::offers).toList();
  }

  /** What the items would save with more capacity. */
  double gainFrom(double extra, Stock[] positions) {
    return saving(
        positions, shared.hours, shared.hours.withLeft(shared.hours.capacity() + extra), extra);
  }

  /** What the overtime saves them beyond its cost. */
  double gainFromOvertime(Stock[] positions) {
    return saving(positions, Hours.of(shared.hours.capacity()), shared.hours, 0);
  }

  private double saving(Stock[] positions, Hours less, Hours more, double extra) {
    List<Wish> wishes = wishes(positions);
    return shared.lineTime(wanted(wishes)) <= less.capacity()
        ? 0
        : Math.max(0, choice(wishes, less, 0).cost() - choice(wishes, more, extra).cost());
  }

  /**
   * The knapsack is not exact, and nobody is to be told now to book overtime that saves nothing.
   */
  private FamilyChoice.Choice chosen(List<Wish> wishes) {
    FamilyChoice.Choice best = choice(wishes, shared.hours, 0);
    if (!isNow || shared.hours.overtime().limit() == 0) {
      return best;
    }
    FamilyChoice.Choice without = choice(wishes, Hours.of(shared.hours.capacity()), 0);
    return without.cost() <= best.cost()
            && shared.lineTime(shared.firmLots()) <= shared.hours.capacity()
        ? without
        : best;
  }

  private FamilyChoice.Choice choice(List<Wish> wishes, Hours hours, double extra) {
    List<Offers> offers = wishes.stream().map(wish -> wish.offersWith(extra)).toList();
    return new FamilyChoice(shared, hours, offers, Changeovers.NONE).best(0);
  }

  private List<Wish> wishes(Stock[] positions) {
    var wishes = new Wish[positions.length];
    Arrays.setAll(wishes, item -> askers.get(item).at(positions[item]));
    return Arrays.asList(wishes);
  }

  /**
   * What they would start if time were free: a family runs if its items gain more than its
   * changeover costs.
   */
  private List<Lots> wanted(List<Wish> wishes) {
    double[] gains = new double[shared.families.size()];
    for (int item = 0; item < wishes.size(); item++) {
      if (shared.familyOf(item) != Changeovers.NONE) {
        gains[shared.familyOf(item)] += wishes.get(item).gain();
      }
    }
    var lots = new Lots[wishes.size()];
    for (int item = 0; item < lots.length; item++) {
      int family = shared.familyOf(item);
      boolean runs =
          family == Changeovers.NONE || gains[family] > shared.families.get(family).setupCost();
      lots[item] = runs ? wishes.get(item).preference.best() : Lots.NONE;
    }
    return Arrays.asList(lots);
  }

  private static final class Asker {
    private final Period period;
    private final boolean whole;
    private final Function<Stock, Preference> preferences;
    private final Map<Stock, Wish> remembered = new ConcurrentHashMap<>();
    private final int mostRemembered;

    Asker(LineItem item, int index, double extra, int mostRemembered) {
      period = item.problem.period(index);
      whole = item.problem.wholeUnits();
      preferences =
          ((YieldingPolicy) item.grid().policy()).preferences(index, period.capacity() + extra);
      this.mostRemembered = mostRemembered;
    }

    Wish at(Stock position) {
      Wish wish = remembered.get(position);
      if (wish == null) {
        wish = new Wish(this, preferences.apply(position));
        if (remembered.size() < mostRemembered) {
          remembered.put(position, wish);
        }
      }
      return wish;
    }
  }

  /** Its offers are worked out only if the line is too small for everyone. */
  private static final class Wish {
    final Preference preference;
    private final Asker asker;

    private volatile @Nullable Offers offers;

    Wish(Asker asker, Preference preference) {
      this.asker = asker;
      this.preference = preference;
    }

    double time() {
      return asker.period.lineTime(preference.best());
    }

    /** Of its best lots over none. A firm lot leaves no choice. */
    double gain() {
      if (LotRules.firm(asker.period).units() > 0) {
        return Double.POSITIVE_INFINITY;
      }
      Lots best = preference.best();
      return best.units() == 0 ? 0 : preference.costOf(Lots.NONE) - preference.costOf(best);
    }

    Offers offers() {
      Offers known = offers;
      if (known == null) {
        known = new ItemOffers(asker.period, preference, asker.whole).all();
        offers = known;
      }
      return known;
    }

    Offers offersWith(double extra) {
      return extra == 0 || time() <= asker.period.capacity()
          ? offers()
          : new ItemOffers(
                  asker.period.withCapacity(asker.period.capacity() + extra),
                  preference,
                  asker.whole)
              .all();
    }
  }
}
