package relot.solvers.backtest;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import relot.model.Distribution;
import relot.model.Lots;
import relot.model.Outcome;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.input.Template;
import relot.model.rules.Rollout;
import relot.model.text.Note;
import relot.solvers.Scenarios;
import relot.solvers.rolling.Activity;
import relot.solvers.rolling.Ledger;
import relot.solvers.rolling.PeriodTotals;
import relot.solvers.rolling.ResolvedProblem;
import relot.solvers.rolling.RollingHorizon;

/** One item's periods from {@code first} to {@code last}, planned one at a time as if live. */
final class Replay {
  private final Template template;
  private final PeriodTotals totals;
  private final long first;
  private final long last;
  private final RollingHorizon horizon;

  Replay(Template template, PeriodTotals totals, long first, long last) {
    this.template = template;
    this.totals = totals;
    this.first = first;
    this.last = last;
    this.horizon = new RollingHorizon(template, template.calendar().startIndex().orElse(first));
  }

  /** The periods as they really were. Every policy's lots, and hindsight's, are costed in it. */
  Problem actual() {
    return template
        .withLearned(Distribution.ZERO, Distribution.ZERO)
        .problem()
        .withPeriods(
            LongStream.rangeClosed(first, last)
                .mapToObj(period -> horizon.termsOf(period).with(totals.in(period)))
                .toList());
  }

  /** How many decisions {@link #follow} asks for. */
  int decisions() {
    return Math.toIntExact(last - first + 2 - RollingHorizon.periodsBehindOpen(template.timing()));
  }

  /** The policy sees only problems made from closed periods, and never where the history ends. */
  PolicyReplay follow(Function<Problem, Lots> policy) {
    var ledger = new Ledger(template.timing(), template.shortage(), template.openingStock());
    var lots = new ArrayList<Lots>();
    var forecasts = new ArrayList<Distribution>();
    int behind = RollingHorizon.periodsBehindOpen(template.timing());
    Lots decided = Lots.NONE;
    List<Note> notes = List.of();
    for (long open = first + behind; open <= last + 1; open++) {
      Outcome closed = totals.in(open - 1);
      if (open > first) {
        ledger.close(Activity.NONE.produced(decided).traded(closed, false), Ledger.Scope.ALL);
      }
      ResolvedProblem resolved =
          horizon.whenOpening(open, ledger.position(), closed, totals.before(open));
      Problem problem = resolved.problem();
      decided = policy.apply(problem);
      lots.add(decided);
      forecasts.add(problem.period(Math.min(behind, problem.horizon() - 1)).demand());
      notes = resolved.notes();
    }
    Problem actual = actual();
    List<PeriodResult> periods = Rollout.carryOut(actual, lots, new Scenarios(actual).mean());
    return new PolicyReplay(
        periods, forecasts.subList(0, periods.size()), ledger.position(), decided, notes);
  }
}
