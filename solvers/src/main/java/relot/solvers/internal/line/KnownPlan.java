package relot.solvers.internal.line;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import relot.model.Lots;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.line.Changeovers;
import relot.model.line.Line;
import relot.model.line.SharedHours;
import relot.model.rules.Rollout;
import relot.solvers.Scenarios;

/**
 * Lots for each of a line's items and periods, and what comes of them where all is known.
 *
 * @param items the line's, each as it would be alone
 * @param results without what the items pay together
 */
record KnownPlan(Line line, List<Problem> items, List<List<PeriodResult>> results) {
  private static final double NOISE = 1e-9;

  static KnownPlan of(Line line, List<Problem> items, List<List<Lots>> lots) {
    return new KnownPlan(
        line,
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
    return new KnownPlan(line, items, changed);
  }

  List<Lots> lots(int item) {
    return results.get(item).stream().map(PeriodResult::lots).toList();
  }

  double cost() {
    return line.charged(results).stream().mapToDouble(own -> Rollout.cost(own).total()).sum();
  }

  boolean fits() {
    return IntStream.range(0, line.horizon())
        .allMatch(
            index ->
                line.changeoversAt(index).lineTime(lotsIn(index, item -> true))
                    <= line.hoursAt(index).most() * (1 + NOISE));
  }

  /** The line as some of its items find it, beside the others' lots. */
  Line leftFor(List<Integer> some, List<Problem> problems) {
    Set<Integer> chosen = Set.copyOf(some);
    var left = new ArrayList<SharedHours>();
    for (int index = 0; index < line.horizon(); index++) {
      Changeovers shared = line.changeoversAt(index);
      List<Lots> others = lotsIn(index, item -> !chosen.contains(item));
      var changedOver = new HashSet<>(line.periodAt(index).changedOver());
      shared.neededBy(others).forEach(family -> changedOver.add(family.name()));
      left.add(
          new SharedHours(
              shared.hours.withLeft(shared.hours.capacity() - shared.lineTime(others)),
              changedOver));
    }
    return Line.fitting(line.name(), left, problems, line.families());
  }

  private List<Lots> lotsIn(int index, IntPredicate counts) {
    return IntStream.range(0, items.size())
        .mapToObj(item -> counts.test(item) ? results.get(item).get(index).lots() : Lots.NONE)
        .toList();
  }

  /** Whether it fits the line, and falls less short than another or else costs less. */
  boolean beats(KnownPlan other) {
    double shortfall = shortfall();
    double others = other.shortfall();
    return fits()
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
