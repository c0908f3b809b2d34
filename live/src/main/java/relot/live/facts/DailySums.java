package relot.live.facts;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import relot.live.facts.Fact.Kind;
import relot.live.facts.Fact.Origin;
import relot.planning.history.Quantities;

/** Shortens one period's facts to those that a stock and a plan depend on. */
public final class DailySums {
  private record Like(LocalDate day, Kind kind, Origin origin) {}

  private DailySums() {}

  /**
   * Only a day's last count of each stock matters. No sum reaches across one, nor reports across an
   * order.
   */
  public static List<Fact> of(List<Fact> period, ZoneId zone) {
    List<Fact> inOrder = withOneForecast(period.stream().sorted(Fact.order(zone)).toList());
    var lastCounts = new HashMap<Like, Integer>();
    for (int at = 0; at < inOrder.size(); at++) {
      if (inOrder.get(at).isCount()) {
        lastCounts.put(likeOf(inOrder.get(at)), at);
      }
    }
    var summed = new ArrayList<Fact>();
    var growing = new HashMap<Like, Integer>();
    for (int at = 0; at < inOrder.size(); at++) {
      Fact fact = inOrder.get(at);
      Integer sum = growing.get(likeOf(fact));
      if (fact.isCount()) {
        if (lastCounts.getOrDefault(likeOf(fact), -1) == at) {
          summed.add(nameless(fact));
          growing.clear();
        }
      } else if (standsAlone(fact)) {
        summed.add(fact);
        growing
            .keySet()
            .removeIf(
                other ->
                    fact.isLotOrder() && other.kind != Kind.DEMAND && other.kind != Kind.RETURN);
      } else if (sum == null) {
        growing.put(likeOf(fact), summed.size());
        summed.add(nameless(fact));
      } else {
        summed.set(sum, plus(summed.get(sum), fact));
      }
    }
    return summed;
  }

  private static boolean standsAlone(Fact fact) {
    return fact.isAssumed()
        || fact.releases()
        || fact.kind() == Kind.ORDER
        || fact.kind() == Kind.OUT_OF_STOCK
        || fact.kind() == Kind.TRUE_DEMAND
        || fact.finishes()
        || !fact.lot().isEmpty();
  }

  /** The newest stands. If that is a sheet's line, the period's lines from sheets add up. */
  private static List<Fact> withOneForecast(List<Fact> facts) {
    Optional<Fact> newest =
        facts.stream()
            .filter(Fact::isForecast)
            .max(
                Comparator.comparing(
                    Fact::sentAt, Comparator.nullsFirst(Comparator.naturalOrder())));
    return facts.stream()
        .filter(
            fact ->
                !fact.isForecast()
                    || newest
                        .filter(
                            last ->
                                last.isHistory()
                                    ? fact.isHistory()
                                    : last.equals(fact) && !EditIds.isNoForecast(last.id()))
                        .isPresent())
        .toList();
  }

  private static Fact nameless(Fact fact) {
    return fact.with().id("").sentAt(null).by("").build();
  }

  private static Fact plus(Fact sum, Fact later) {
    return sum.with()
        .quantity(Quantities.tidy(sum.quantity() + later.quantity()))
        .movements(sum.movements() + later.movements())
        .largest(Math.max(sum.largest(), later.largest()))
        .build();
  }

  private static Like likeOf(Fact fact) {
    return new Like(fact.day(), fact.kind(), fact.origin());
  }
}
