package relot.solvers.backtest;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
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
import relot.solvers.rolling.Learning;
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

  /** A policy sees only problems made from closed periods, and never where the history ends. */
  List<PolicyReplay> follow(List<Function<Problem, Lots>> policies) {
    Trade trade = source.get();
    List<Follower> followers = policies.stream().map(Follower::new).toList();
    for (long open = first + RollingHorizon.periodsBehindOpen(template.timing());
        open <= last + 1;
        open++) {
      Learning learning = horizon.learn(trade.before(open));
      for (Follower follower : followers) {
        follower.decide(open, trade.in(open - 1), learning);
      }
    }
    Problem actual = actual();
    return followers.stream()
        .map(follower -> follower.result(actual, trade.notes(last + 1)))
        .toList();
  }

  private final class Follower {
    private final Function<Problem, Lots> policy;
    private final Ledger ledger = new Ledger(template);
    private final List<Lots> lots = new ArrayList<>();
    private final List<Distribution> forecasts = new ArrayList<>();
    private Lots decided = Lots.NONE;
    private List<Note> notes = List.of();

    Follower(Function<Problem, Lots> policy) {
      this.policy = policy;
    }

    void decide(long open, Outcome closed, Learning learning) {
      if (open > first) {
        ledger.close(decided, closed);
      }
      ResolvedProblem resolved = horizon.whenOpening(open, ledger.position(), closed, learning);
      Problem problem = resolved.problem();
      decided = policy.apply(problem);
      lots.add(decided);
      int behind = RollingHorizon.periodsBehindOpen(template.timing());
      forecasts.add(problem.period(Math.min(behind, problem.horizon() - 1)).demand());
      notes = resolved.notes();
    }

    PolicyReplay result(Problem actual, List<Note> ofTheTrade) {
      List<PeriodResult> periods = Rollout.carryOut(actual, lots, new Scenarios(actual).mean());
      return new PolicyReplay(
          periods,
          new AvoidableCost(actual).ofEach(periods),
          forecasts.subList(0, periods.size()),
          ledger.position(),
          decided,
          Stream.concat(notes.stream(), ofTheTrade.stream()).toList());
    }
  }
}
