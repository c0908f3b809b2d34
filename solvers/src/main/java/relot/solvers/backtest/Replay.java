package relot.solvers.backtest;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import relot.model.Distribution;
import relot.model.Lots;
import relot.model.Outcome;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.input.Template;
import relot.model.rules.AvoidableCost;
import relot.model.rules.Rollout;
import relot.model.text.Note;
import relot.solvers.Scenarios;
import relot.solvers.rolling.Ledger;
import relot.solvers.rolling.OwnForecasts;
import relot.solvers.rolling.ResolvedProblem;
import relot.solvers.rolling.RollingHorizon;
import relot.solvers.rolling.Trade;

/** One item's periods from {@code first} to {@code last}, planned one at a time as if live. */
final class Replay {
  private final Template template;

  /** Asked when a solve starts, so that items that wait for a thread take no memory. */
  private final Supplier<Trade> source;

  private final long first;
  private final long last;
  private final RollingHorizon horizon;

  Replay(Template template, Supplier<Trade> source, OwnForecasts own, long first, long last) {
    this.template = template;
    this.source = source;
    this.first = first;
    this.last = last;
    this.horizon =
        new RollingHorizon(template, template.calendar().startIndex().orElse(first), own);
  }

  /** The periods as they really were. Every policy's lots, and hindsight's, are costed in it. */
  Problem actual() {
    Trade trade = source.get();
    return template
        .withLearned(Distribution.ZERO, Distribution.ZERO)
        .problem()
        .withAfterHorizon(List.of())
        .withPeriods(
            LongStream.rangeClosed(first, last)
                .mapToObj(period -> horizon.termsOf(period).with(trade.in(period)))
                .toList());
  }

  /** How many decisions {@link #follow} asks for. */
  int decisions() {
    return Math.toIntExact(last - first + 2 - RollingHorizon.periodsBehindOpen(template.timing()));
  }

  /** The policy sees only problems made from closed periods, and never where the history ends. */
  PolicyReplay follow(Function<Problem, Lots> policy) {
    Trade trade = source.get();
    var ledger = new Ledger(template);
    var lots = new ArrayList<Lots>();
    var forecasts = new ArrayList<Distribution>();
    int behind = RollingHorizon.periodsBehindOpen(template.timing());
    Lots decided = Lots.NONE;
    var notes = new ArrayList<Note>();
    for (long open = first + behind; open <= last + 1; open++) {
      Outcome closed = trade.in(open - 1);
      if (open > first) {
        ledger.close(decided, closed);
      }
      ResolvedProblem resolved =
          horizon.whenOpening(open, ledger.position(), closed, trade.before(open));
      Problem problem = resolved.problem();
      decided = policy.apply(problem);
      lots.add(decided);
      forecasts.add(problem.period(Math.min(behind, problem.horizon() - 1)).demand());
      if (open > last) {
        notes.addAll(resolved.notes());
        notes.addAll(trade.notes(open));
      }
    }
    Problem actual = actual();
    List<PeriodResult> periods = Rollout.carryOut(actual, lots, new Scenarios(actual).mean());
    return new PolicyReplay(
        periods,
        new AvoidableCost(actual).ofEach(periods),
        forecasts.subList(0, periods.size()),
        ledger.position(),
        decided,
        notes);
  }
}
