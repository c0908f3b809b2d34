package relot.planning.rolling;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import relot.model.Distribution;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.Timing;
import relot.model.input.Template;
import relot.planning.forecast.SalesLink;
import relot.planning.history.Quantities;

/** Gives a problem of stated demand the returns that follow from it. Nothing was sold before it. */
final class OneOffReturns {
  private OneOffReturns() {}

  static Optional<SalesLink> linkOf(Template template) {
    return template.statesReturnsFromSales()
        ? new Learning(
                ItemPast.none(template.calendar()),
                template.calendar(),
                template.wholeUnits(),
                template.returnsFromSales(),
                Optional.empty())
            .link()
        : Optional.empty();
  }

  static Problem addedTo(Problem problem, SalesLink link) {
    // Under observe_first, period 1 has been seen.
    int seen = problem.timing() == Timing.OBSERVE_FIRST ? 1 : 0;
    List<Period> after = problem.afterHorizon();
    List<Period> periods =
        following(
            problem.periods(),
            seen,
            link,
            period -> period < 0 ? 0 : problem.period((int) period).demand().mean());
    List<Period> later =
        following(
            after,
            0,
            link,
            period -> after.get(Math.floorMod(period, after.size())).demand().mean());
    return problem.shortage() == Shortage.FORBIDDEN
        ? atMeans(problem, periods, later)
        : problem.withPeriods(periods).withAfterHorizon(later);
  }

  static Problem atMeans(Problem problem, List<Period> periods, List<Period> after) {
    return problem
        .withPeriods(atMeans(periods, problem.wholeUnits()))
        .withAfterHorizon(atMeans(after, problem.wholeUnits()));
  }

  /** Whole units come once the means have added up to them. */
  private static List<Period> atMeans(List<Period> periods, boolean wholeUnits) {
    var known = new ArrayList<Period>();
    double owed = 0;
    for (Period period : periods) {
      owed += period.returns().mean();
      double come = wholeUnits ? Math.floor(Quantities.tidy(owed)) : owed;
      owed -= come;
      known.add(period.with(period.demand(), new Distribution.Known(come)));
    }
    return known;
  }

  private static List<Period> following(
      List<Period> periods, int from, SalesLink link, LongToDoubleFunction sales) {
    return IntStream.range(0, periods.size())
        .mapToObj(
            index -> {
              Period period = periods.get(index);
              return index < from ? period : period.with(period.demand(), link.at(index, sales));
            })
        .toList();
  }
}
