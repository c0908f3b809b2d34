package relot.solvers.internal.line;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import relot.model.line.Line;
import relot.model.notes.Note;
import relot.solvers.Advice;
import relot.solvers.GridSummary;
import relot.solvers.LineAdvice;
import relot.solvers.PolicyName;
import relot.solvers.PolicyReport;
import relot.solvers.Simulation;

/** Where no item is in another's way, the line's figures are the sums of their own. */
final class SeparateItems {
  private SeparateItems() {}

  /**
   * @param advice in the order of the outcome's items
   */
  static LineAdvice summed(
      Line line,
      int paths,
      List<Advice> advice,
      LineOutcome outcome,
      List<LineAdvice.Item> items,
      List<Note> warnings) {
    Function<Function<Advice, PolicyReport>, LineAdvice.Score> score =
        policy -> {
          List<Simulation> each =
              advice.stream().map(policy).map(PolicyReport::simulation).toList();
          return outcome.score(each, errorOfSum(each.stream().mapToDouble(Simulation::stdError)));
        };
    List<Optional<GridSummary>> grids =
        advice.stream()
            .map(own -> own.reports().stream().flatMap(report -> report.grid().stream()).findAny())
            .toList();
    double bound =
        IntStream.range(0, advice.size())
            .mapToDouble(
                item ->
                    grids
                        .get(item)
                        .map(GridSummary::expectedCost)
                        .orElseGet(() -> advice.get(item).chosen().lowerBound().orElse(0)))
            .sum();
    return new LineAdvice(
        score.apply(Advice::chosen),
        score.apply(own -> own.report(PolicyName.MRP)),
        new LineAdvice.Estimate(
            advice.stream().mapToDouble(Advice::saving).sum(),
            errorOfSum(advice.stream().mapToDouble(Advice::savingStdError))),
        bound,
        !line.continues()
            && grids.stream().allMatch(grid -> grid.filter(GridSummary::exact).isPresent()),
        paths,
        outcome.loads,
        outcome.months,
        items,
        warnings);
  }

  private static double errorOfSum(DoubleStream errors) {
    return Math.sqrt(errors.map(error -> error * error).sum());
  }
}
