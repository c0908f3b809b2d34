package relot.live.plan;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import relot.live.facts.Fact;
import relot.live.facts.Fact.Kind;
import relot.live.facts.Facts;
import relot.live.stock.StockAccount;
import relot.model.input.DaySpan;
import relot.planning.history.SalesLimits;

/** What an item's facts say of the days on which it could not be sold. */
public final class StockOuts {
  private StockOuts() {}

  /** A replay's ledger rests on lots that nobody made, so there only what was seen counts. */
  public static SalesLimits at(Snapshot now) {
    var inStock = new TreeMap<LocalDate, Boolean>();
    if (now.present()) {
      for (StockAccount.Step step : now.stock().steps()) {
        // A count that opens its day is also the stock that the day before ended with.
        if (step.isStockCount() && !inStock.containsKey(step.day())) {
          inStock.put(step.day().minusDays(1), step.after().serviceable() > 0);
        }
        if (step.before().serviceable() != step.after().serviceable() || step.isStockCount()) {
          inStock.put(step.day(), step.after().serviceable() > 0);
        }
      }
    }
    List<Fact> entries = now.history().entries();
    entries.stream()
        .filter(
            fact ->
                fact.kind() == Kind.IN_STOCK || (fact.kind() == Kind.STOCK_COUNT && !now.present()))
        .forEach(seen -> inStock.put(seen.day(), seen.quantity() > 0));
    var trueDemand = new HashMap<Long, Double>();
    entries.stream()
        .filter(fact -> fact.kind() == Kind.TRUE_DEMAND)
        .sorted(
            Comparator.comparing(Fact::sentAt, Comparator.nullsFirst(Comparator.naturalOrder())))
        .forEach(said -> trueDemand.put(now.calendar().indexOf(said.day()), said.quantity()));
    return new SalesLimits(stated(now.history().facts()), inStock, trueDemand);
  }

  /** By lists and by movements. */
  public static List<DaySpan> stated(Facts facts) {
    return DaySpan.merged(
        Stream.concat(
                facts.statements().stream().flatMap(each -> each.outOfStock().stream()),
                facts.movements().stream()
                    .filter(fact -> fact.kind() == Kind.OUT_OF_STOCK)
                    .map(
                        said ->
                            new DaySpan(
                                said.day(), said.day().plusDays((long) said.quantity() - 1))))
            .toList());
  }
}
