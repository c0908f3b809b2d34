package relot.solvers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import relot.model.Arrivals;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Outcome;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.line.Changeovers;
import relot.model.line.Line;
import relot.model.rules.LotRules;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.Positions;

/**
 * The rule that ERPs use. Once the stock position is below the demand of the lead time and one more
 * period, plus a safety stock, it orders the economic lot or the shortfall. It remakes first, and
 * neither buys nor scraps cores.
 *
 * @param demand of a period, over the last {@link #PERIODS}
 */
public record ReorderPoint(Moments demand) {
  public static final int PERIODS = 13;

  /** For 95% of cycles without a shortage. */
  private static final double SAFETY_FACTOR = 1.645;

  /** The stock position below which it orders. */
  public double level(Period terms) {
    double periods = terms.manufacturing().leadTime() + 1.0;
    return periods * demand.mean() + SAFETY_FACTOR * Math.sqrt(periods) * demand.sd();
  }

  /** Where stock is free to hold, it is the demand of {@link #PERIODS}. */
  public double economicLot(Period terms) {
    double holding = terms.serviceableHoldingCost();
    return holding == 0
        ? PERIODS * demand.mean()
        : Math.sqrt(2 * terms.manufacturing().setupCost() * demand.mean() / holding);
  }

  public Lots decide(Problem problem) {
    return within(problem, problem.period(0));
  }

  /** The items that will run out soonest get the line's time first. */
  public static List<Lots> decide(Line line, List<ReorderPoint> rules) {
    Changeovers shared = line.changeoversAt(0);
    var lots = new ArrayList<>(shared.firmLots());
    Comparator<Integer> byCover =
        Comparator.comparingDouble(
            item -> seen(line.items().get(item)).position() / rules.get(item).demand.mean());
    for (int item : IntStream.range(0, rules.size()).boxed().sorted(byCover).toList()) {
      Problem problem = line.items().get(item);
      var any = new Lots(1, 0);
      lots.set(item, any);
      double room = shared.hours.most() - shared.lineTime(lots) + problem.period(0).lineTime(any);
      lots.set(item, rules.get(item).within(problem, problem.period(0).within(Math.max(0, room))));
    }
    return lots;
  }

  private Lots within(Problem problem, Period terms) {
    Stock stock = seen(problem);
    boolean whole = problem.wholeUnits();
    double shortfall = level(terms) - stock.position();
    double order = shortfall > 1e-9 ? Math.max(shortfall, economicLot(terms)) : 0;
    double cores = Arrivals.usableCores(terms, stock, 0);
    Operation remaking = terms.remanufacturing();
    double wanted = LotRules.atLeast(remaking, order / remaking.yieldRate(), whole);
    double remade = CapacityFit.fit(terms, 0, wanted, cores, whole).remanufacture();
    double rest = Math.max(0, order - remaking.good(remade)) / terms.manufacturing().yieldRate();
    return CapacityFit.fit(
        terms, LotRules.atLeast(terms.manufacturing(), rest, whole), remade, cores, whole);
  }

  private static Stock seen(Problem problem) {
    Period first = problem.period(0);
    return Positions.atDecision(
        problem,
        problem.openingStock(),
        new Outcome(first.demand().mean(), first.returns().mean()));
  }
}
