package relot.benchmarks;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import relot.model.Problem;
import relot.model.Scenario;
import relot.solvers.Engine;
import relot.solvers.KnownDataSolver;
import relot.solvers.Scenarios;
import relot.solvers.Schedule;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Deadline;
import relot.solvers.internal.milp.Milp;
import relot.solvers.internal.milp.Tuning;

/** The study's scenario optima on one thread, against the fastest of many OR-Tools settings. */
final class ScenarioOptima implements Benchmark {
  private static final Duration TIME_LIMIT = Duration.ofMinutes(1);
  private static final int TRIAL_SCENARIOS = 10;

  private record Rival(String name, Tuning tuning) {}

  @Override
  public void run(Setting setting, Consumer<Row> rows) {
    rows.accept(compare(setting.example("paper-stationary"), true));
    rows.accept(compare(setting.example("costly-setups"), false));
  }

  private static Row compare(Problem problem, boolean hasTarget) {
    List<Scenario> scenarios =
        IntStream.range(0, problem.scenarios()).mapToObj(new Scenarios(problem)::draw).toList();
    var solver = new KnownDataSolver(Engine.AUTO, TIME_LIMIT);
    var schedules = new ArrayList<Schedule>();
    double ours =
        Measure.medianSeconds(
            3,
            5,
            () -> {
              schedules.clear();
              scenarios.forEach(scenario -> schedules.add(solver.solve(problem, scenario)));
            });
    Rival fastest = fastest(problem, scenarios.subList(0, TRIAL_SCENARIOS), schedules);
    double theirs = secondsWith(fastest, problem, scenarios, schedules);
    long fallbacks =
        schedules.stream().filter(schedule -> schedule.method() == Schedule.Method.ORTOOLS).count();
    String work =
        "The %d scenario optima of `%s`, one thread".formatted(scenarios.size(), problem.item());
    String measured =
        "%s, %s faster; %d%% fallbacks"
            .formatted(
                Row.time(ours),
                Row.ratio(theirs / ours),
                Math.round(100.0 * fallbacks / scenarios.size()));
    String baseline = Row.time(theirs) + " (" + fastest.name() + ")";
    return hasTarget
        ? Row.against(work, measured, baseline, "20×", theirs / ours >= 20)
        : Row.figure(work, measured, baseline);
  }

  private static Rival fastest(Problem problem, List<Scenario> trial, List<Schedule> expected) {
    record Trial(Rival rival, double seconds) {}
    var rivals = new ArrayList<Rival>();
    secondsWith(new Rival("warm-up", Tuning.SCIP_LEAN), problem, trial, expected);
    for (int window : new int[] {0, 3, 4, 5, 8}) {
      String model = window == 0 ? "textbook model" : "inequalities over " + window + " periods";
      rivals.add(new Rival("tuned SCIP, " + model, Tuning.SCIP_LEAN.withWindow(window)));
      if (window <= 3) {
        rivals.add(new Rival("SCIP, " + model, Tuning.SCIP_THOROUGH.withWindow(window)));
        rivals.add(new Rival("CBC, " + model, new Tuning("CBC", "", true, window)));
        rivals.add(
            new Rival(
                "HiGHS, " + model,
                new Tuning("HIGHS", "output_flag=false\nlog_to_console=false", true, window)));
      }
    }
    return rivals.stream()
        .map(rival -> new Trial(rival, secondsWith(rival, problem, trial, expected)))
        .min(Comparator.comparingDouble(Trial::seconds))
        .orElseThrow()
        .rival();
  }

  private static double secondsWith(
      Rival rival, Problem problem, List<Scenario> scenarios, List<Schedule> expected) {
    return Measure.seconds(
        () -> {
          for (int index = 0; index < scenarios.size(); index++) {
            try (var milp = new Milp(problem, scenarios.get(index), rival.tuning())) {
              double optimum = milp.solve(Deadline.after(TIME_LIMIT), new Cancellation()).bound();
              if (Math.abs(optimum - expected.get(index).cost()) > 1e-4 * optimum) {
                throw new IllegalStateException(
                    "%s finds %s in scenario %d, but relot finds %s."
                        .formatted(rival.name(), optimum, index, expected.get(index).cost()));
              }
            }
          }
        });
  }
}
