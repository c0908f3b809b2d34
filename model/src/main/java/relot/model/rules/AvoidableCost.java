package relot.model.rules;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import relot.model.Cost;
import relot.model.Outcome;
import relot.model.Period;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.Shortage;

/**
 * What a plan can change: setups, overtime, holding, shortage, disposal, and what it pays above the
 * lowest unit costs. Every unit sold must be made some time, so stock left at the end is neither a
 * gain nor a loss, and a lost sale counts net of the unit cost that it saved.
 */
public final class AvoidableCost {
  private final Problem problem;

  /** Of a good unit that takes no return: a new one, or a bought core that is remade. */
  private final double making;

  /** Of a good unit from a return, with those that fail made good in that way. */
  private final double remaking;

  public AvoidableCost(Problem problem) {
    this.problem = problem;
    double price =
        least(
            period ->
                period.corePurchase().isOffered()
                    ? period.corePurchase().unitCost()
                    : Double.POSITIVE_INFINITY);
    making =
        least(
            period ->
                Math.min(
                    period.manufacturing().costOfAGoodUnit(),
                    (price + period.remanufacturing().unitCost())
                        / period.remanufacturing().yieldRate()));
    remaking =
        Math.min(making, least(period -> period.remanufacturing().unitCost() + failing(period)));
  }

  public double of(int index, PeriodResult result) {
    Period period = problem.period(index);
    Cost cost = result.cost();
    double shortage =
        problem.shortage() == Shortage.LOST_SALES
            ? cost.shortage() - making * result.unmet()
            : period.shortageCost() * Math.max(0, -result.closing().serviceable());
    double dearer =
        cost.production()
            - making * period.manufacturing().good(result.lots().manufacture())
            - (remaking - failing(period)) * result.lots().remanufacture()
            + (cost.purchases() - (making - remaking) * result.lots().buy());
    return cost.setups() + cost.overtime() + cost.holding() + shortage + dearer;
  }

  public List<Double> ofEach(List<PeriodResult> periods) {
    return IntStream.range(0, periods.size())
        .mapToObj(index -> of(index, periods.get(index)))
        .toList();
  }

  /** What the lowest unit costs come to, where these returns are all remade to meet this demand. */
  public double unavoidable(Outcome trade) {
    return making * trade.demand() - (making - remaking) * trade.returns();
  }

  private double failing(Period period) {
    return making * (1 - period.remanufacturing().yieldRate());
  }

  private double least(ToDoubleFunction<Period> unitCost) {
    return problem.periods().stream().mapToDouble(unitCost).min().orElseThrow();
  }
}
