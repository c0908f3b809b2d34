package relot.benchmarks;

import java.util.function.Consumer;
import relot.model.Problem;
import relot.solvers.Engine;
import relot.solvers.PlanOptions;
import relot.solvers.Planner;
import relot.solvers.Progress;

/** Building all three policies and simulating each on 10,000 paths, in a warm JVM. */
final class OneRecommendation implements Benchmark {
  private static final double TARGET_SECONDS = 0.3;

  @Override
  public void run(Setting setting, Consumer<Row> rows) {
    Problem problem = setting.example("paper-stationary");
    var withOrTools = PlanOptions.DEFAULTS.withEngine(Engine.ORTOOLS);
    double ours = Measure.medianSeconds(10, 11, () -> Planner.recommend(problem));
    double theirs =
        Measure.medianSeconds(1, 3, () -> Planner.recommend(problem, withOrTools, Progress.NONE));
    rows.accept(
        Row.against(
            "One recommendation for `paper-stationary`, warm",
            Row.time(ours),
            Row.time(theirs) + " (`--engine ortools`)",
            "0.3 s",
            ours <= TARGET_SECONDS));
  }
}
