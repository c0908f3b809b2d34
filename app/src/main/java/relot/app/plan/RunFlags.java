package relot.app.plan;

import java.time.Duration;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import relot.model.InputException;
import relot.model.Problem;
import relot.schemas.Requests;
import relot.schemas.avro.EngineChoice;
import relot.schemas.avro.PolicyChoice;
import relot.schemas.avro.RunOptions;
import relot.schemas.avro.StudySettings;
import relot.solvers.Engine;
import relot.solvers.PlanOptions;
import relot.solvers.StudyOptions;

/**
 * The options of {@code plan} that say how the run is carried out. No field has an Avro type, since
 * every command makes an instance and would pay for loading Avro.
 */
final class RunFlags {
  enum Candidates {
    AUTO,
    SDDP,
    GRID
  }

  @Option(names = "--no-study", description = "Only recommend; skip the paper's study.")
  private boolean noStudy;

  @Option(
      names = "--policy",
      paramLabel = "auto|sddp|grid",
      description = "The policy to recommend. auto, the default, takes the cheaper.")
  private Candidates policy = Candidates.AUTO;

  @Option(
      names = "--scenarios",
      paramLabel = "N",
      description =
          "How many scenarios the study draws. Default: the file's, or 300, or fewer on a large line.")
  private @Nullable Integer scenarios;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of all random draws. Default: the file's, or 1.")
  private @Nullable Long seed;

  @Option(
      names = "--paths",
      paramLabel = "N",
      description =
          "How many fresh paths the policies are simulated on. Default: 10000, or 2500 above 104 periods.")
  private @Nullable Integer paths;

  @Option(
      names = "--engine",
      paramLabel = "auto|ortools",
      description = "ortools skips the fast solvers, for comparison. Default: auto.")
  private Engine engine = Engine.AUTO;

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description = "The study's SDDP iterations. Default: 40.")
  private int iterations = StudyOptions.DEFAULTS.iterations();

  @Option(
      names = "--forward-paths",
      paramLabel = "N",
      description = "Scenarios run forward in each of them. Default: 20.")
  private int forwardPaths = StudyOptions.DEFAULTS.forwardPaths();

  @Option(
      names = "--stop-when-converged",
      description = "End the study's SDDP at its first converged iteration.")
  private boolean stopWhenConverged;

  @Option(
      names = "--independent-draws",
      description = "Draw each period of a forward path on its own, so that the bounds meet.")
  private boolean independentDraws;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "The limit on each scenario's solve. Default: 60, or 2 on a large line.")
  private @Nullable Double timeLimit;

  @Option(
      names = "--deadline",
      paramLabel = "SECONDS",
      description = "Give the study up if it is unfinished after this. Default: 86400, a day.")
  private double deadline = (double) Requests.DEFAULT_DEADLINE.toSeconds();

  /** The problem under these flags' scenarios and seed. */
  Problem applyTo(Problem problem) {
    return asFlags(
        () ->
            problem
                .withScenarios(Objects.requireNonNullElse(scenarios, problem.scenarios()))
                .withSeed(Objects.requireNonNullElse(seed, problem.seed())));
  }

  /** Checked by the solvers' own rules, so that a bad value never gets as far as a broker. */
  RunOptions options(int horizon, Duration usualTimeLimit) {
    int count = Objects.requireNonNullElse(paths, Requests.usualPaths(horizon));
    PlanOptions plan = asFlags(() -> PlanOptions.DEFAULTS.withPaths(count).withEngine(engine));
    StudyOptions study =
        asFlags(
            () -> new StudyOptions(iterations, forwardPaths, stopWhenConverged, independentDraws));
    var settings =
        new StudySettings(
            study.iterations(),
            study.forwardPaths(),
            study.stopWhenConverged(),
            study.independentDraws(),
            (timeLimit == null ? usualTimeLimit : Seconds.of("--time-limit", timeLimit)).toMillis(),
            Seconds.of("--deadline", deadline).toMillis());
    return new RunOptions(
        PolicyChoice.valueOf(policy.name()),
        plan.paths(),
        EngineChoice.valueOf(engine.name()),
        noStudy ? null : settings);
  }

  /** The solvers' messages start with the setting's name, which is the flag's. */
  private static <T> T asFlags(Supplier<T> checked) {
    try {
      return checked.get();
    } catch (InputException e) {
      throw new InputException("--" + e.getMessage(), e);
    }
  }
}
