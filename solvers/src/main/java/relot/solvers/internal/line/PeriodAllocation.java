package relot.solvers.internal.line;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relot.model.Lots;
import relot.model.Period;
import relot.model.Stock;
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
  final double capacity;

  /**
   * What the items start on one path. The line is full if they wanted more, or have nearly all of
   * it.
   */
  record Shares(List<Lots> lots, boolean full) {}

  /**
   * @param extra the most time beyond the capacity that will be asked about
   */
  PeriodAllocation(List<LineItem> items, int index, double capacity, double extra) {
    this.capacity = capacity;
    askers =
        items.parallelStream()
            .map(item -> new Asker(item, index, extra, MOST_REMEMBERED / items.size()))
            .toList();
  }

  Shares decide(Stock[] positions) {
    var wishes = new Wish[positions.length];
    double wanted = 0;
    for (int item = 0; item < wishes.length; item++) {
      wishes[item] = askers.get(item).at(positions[item]);
      wanted += wishes[item].time();
    }
    var lots = new Lots[wishes.length];
    Offers.@Nullable Offer[] chosen =
        wanted <= capacity
            ? new Offers.Offer[wishes.length]
            : Knapsack.solve(Arrays.stream(wishes).map(Wish::offers).toList(), capacity);
    for (int item = 0; item < lots.length; item++) {
      Preference preference = wishes[item].preference;
      Offers.Offer offer = chosen[item];
      lots[item] = preference.withScrap().apply(offer == null ? preference.best() : offer.lots());
    }
    return new Shares(List.of(lots), isFilledBy(wanted));
  }

  /** Of lots that were chosen in another way. */
  Shares given(List<Lots> lots) {
    double time =
        IntStream.range(0, lots.size())
            .mapToDouble(item -> askers.get(item).period.lineTime(lots.get(item)))
            .sum();
    return new Shares(lots, isFilledBy(time));
  }

  private boolean isFilledBy(double time) {
    return time > 0 && time >= CapacityFit.FULL * capacity;
  }

  List<Offers> offers(Stock[] positions) {
    return IntStream.range(0, positions.length)
        .mapToObj(item -> askers.get(item).at(positions[item]).offers())
        .toList();
  }

  /** What the items would save with more time. */
  double gainFrom(double extra, Stock[] positions) {
    if (IntStream.range(0, positions.length)
            .mapToDouble(item -> askers.get(item).at(positions[item]).time())
            .sum()
        <= capacity) {
      return 0;
    }
    List<Offers> wider =
        IntStream.range(0, positions.length)
            .mapToObj(item -> askers.get(item).at(positions[item]).offersWith(extra))
            .toList();
    return Math.max(
        0,
        Knapsack.cost(Knapsack.solve(offers(positions), capacity))
            - Knapsack.cost(Knapsack.solve(wider, capacity + extra)));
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
        wish = new Wish(this, preferences.apply(position), position.returns());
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
    private final double returns;
    private volatile @Nullable Offers offers;

    Wish(Asker asker, Preference preference, double returns) {
      this.asker = asker;
      this.preference = preference;
      this.returns = returns;
    }

    double time() {
      return asker.period.lineTime(preference.best());
    }

    Offers offers() {
      Offers known = offers;
      if (known == null) {
        known = new Offers(asker.period, preference, returns, asker.whole);
        offers = known;
      }
      return known;
    }

    Offers offersWith(double extra) {
      return time() <= asker.period.capacity()
          ? offers()
          : new Offers(
              asker.period.withCapacity(asker.period.capacity() + extra),
              preference,
              returns,
              asker.whole);
    }
  }
}
