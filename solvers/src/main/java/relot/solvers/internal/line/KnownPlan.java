package relot.solvers.internal.line;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import relot.model.Lots;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.line.Line;
import relot.model.rules.Rollout;
import relot.solvers.Scenarios;

/** Lots for each of a line's items and periods, and what comes of them where all is known. */
record KnownPlan(List<Problem> items, List<List<PeriodResult>> results) {
  private static final double NOISE = 1e-9;

  static KnownPlan of(List<Problem> items, List<List<Lots>> lots) {
    return new KnownPlan(
        items,
        IntStream.range(0, items.size())
            .mapToObj(item -> carryOut(items.get(item), lots.get(item)))
            .toList());
  }

  /** With other lots for some items. */
  KnownPlan with(List<Integer> some, List<List<Lots>> lots) {
    var changed = new ArrayList<>(results);
    for (int at = 0; at < some.size(); at++) {
      changed.set(some.get(at), carryOut(items.get(some.get(at)), lots.get(at)));
    }
    return new KnownPlan(items, changed);
  }

  List<Lots> lots(int item) {
    return results.get(item).stream().map(PeriodResult::lots).toList();
  }

  double cost(int item) {
    return Rollout.cost(results.get(item)).total();
  }

  double cost() {
    return IntStream.range(0, items.size()).mapToDouble(this::cost).sum();
  }

  double time(int item, int index) {
    return items.get(item).period(index).lineTime(results.get(item).get(index).lots());
  }

  double load(int index) {
    return IntStream.range(0, items.size()).mapToDouble(item -> time(item, index)).sum();
  }

  boolean fits(Line line) {
    return IntStream.range(0, line.horizon())
        .allMatch(index -> load(index) <= line.capacityAt(index) * (1 + NOISE));
  }

  /** Whether it fits the line, and falls less short than another or else costs less. */
  boolean beats(KnownPlan other, Line line) {
    double shortfall = shortfall();
    double others = other.shortfall();
    return fits(line)
        && (shortfall < others * (1 - NOISE)
            || (shortfall <= others && cost() < other.cost() * (1 - NOISE)));
  }

  /** The backlog of an item that allows none, at a period's close. */
  double shortfall(int item, int index) {
    Problem problem = items.get(item);
    double backlog = -results.get(item).get(index).closing().serviceable();
    return problem.shortage() == Shortage.FORBIDDEN
            && backlog > 1e-6 * Math.max(1, problem.period(index).demand().mean())
        ? backlog
        : 0;
  }

  double shortfall() {
    return IntStream.range(0, items.size())
        .mapToDouble(
            item ->
                IntStream.range(0, results.get(item).size())
                    .mapToDouble(index -> shortfall(item, index))
                    .sum())
        .sum();
  }

  private static List<PeriodResult> carryOut(Problem item, List<Lots> lots) {
    return Rollout.carryOut(item, lots, new Scenarios(item).mean());
  }
}
