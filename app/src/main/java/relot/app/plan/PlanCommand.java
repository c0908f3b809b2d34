package relot.app.plan;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import relot.app.cli.ClusterOptions;
import relot.app.cli.FailedItems;
import relot.app.cli.InFile;
import relot.app.cli.LineFlag;
import relot.app.cli.SheetFlags;
import relot.app.cli.Subcommand;
import relot.app.host.PrivateCluster;
import relot.model.InputException;
import relot.model.Problem;
import relot.model.input.ProblemFile;
import relot.model.line.Line;
import relot.model.notes.Note;
import relot.planning.rolling.ProblemResolver;
import relot.planning.rolling.ResolvedItems;
import relot.planning.rolling.ResolvedProblem;
import relot.runtime.run.RunView;
import relot.schemas.Requests;
import relot.schemas.Studies;
import relot.schemas.avro.PolicyChoice;
import relot.schemas.avro.RunOptions;
import relot.schemas.avro.RunRequest;
import relot.solvers.Feasibility;

/** {@code relot plan}. */
@Command(
    name = "plan",
    description = {
      "Recommend what to make and remake now, from a problem file.",
      "Without --bootstrap it starts a private broker and the services, and leaves nothing behind."
          + " With it, it only submits the run and follows it; Ctrl-C cancels the run."
    },
    footer = {"", "Example:  relot plan examples/paper-stationary.yaml"})
public final class PlanCommand extends Subcommand {

  @Parameters(arity = "0..1", paramLabel = "FILE", description = "A problem file, in YAML or JSON.")
  private @Nullable Path file;

  @Option(
      names = "--item",
      paramLabel = "CODE",
      description = "Only this one of FILE's items, or of its history's; repeat it for more.")
  private List<String> items = new ArrayList<>();

  @Mixin private LineFlag lineFlag;

  @Option(names = "--json", description = "Print the result as one JSON document.")
  private boolean json;

  @Option(
      names = "--all-iterations",
      description =
          "Print every iteration of the study, not only the first few and the reported one.")
  private boolean allIterations;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also write the result there: JSON, CSV, xlsx and an HTML report.")
  private @Nullable Path outDirectory;

  @Mixin private RunFlags flags;

  @Mixin private ClusterOptions clusterOptions;

  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      description = "How long to wait for a missing service or a lost broker. Default: 45.")
  private double wait = 45;

  @Option(
      names = "--follow",
      paramLabel = "RUN",
      description = "In place of FILE: show a run on the cluster, waiting for it to end.")
  private @Nullable String follow;

  @Option(
      names = "--cancel",
      paramLabel = "RUN",
      description = "In place of FILE: cancel a run on the cluster.")
  private @Nullable String cancel;

  @Mixin private SheetFlags sheets;

  private final Clock clock = Clock.systemUTC();

  @Override
  public Integer call() {
    if (Stream.of(file, follow, cancel).filter(Objects::nonNull).count() != 1) {
      throw new InputException(
          "Give a problem file, as in: relot plan examples/paper-stationary.yaml. Or give --follow RUN or --cancel RUN in its place.");
    }
    Duration patience = Seconds.of("--wait", wait);
    var output = new PlanOutput(out(), err(), json, allIterations, outDirectory);
    if (file == null) {
      return revisit(Objects.requireNonNull(follow != null ? follow : cancel), patience, output);
    }
    return clusterOptions.named().isPresent()
        ? planOnCluster(file, patience, output)
        : planPrivately(file, output);
  }

  private int revisit(String run, Duration patience, PlanOutput output) {
    Requests.requireRunId(run);
    output.prepare();
    try (var runs = RunFollower.onShared(clusterOptions.connect(), patience, output, clock)) {
      return follow != null ? output.finish(List.of(runs.rejoin(run))) : runs.cancel(run);
    }
  }

  /** Loading Kafka's clients takes as long as reading the problem, so both are done at once. */
  private int planOnCluster(Path file, Duration patience, PlanOutput output) {
    CompletableFuture<RunFollower> connecting =
        CompletableFuture.supplyAsync(
            () -> RunFollower.onShared(clusterOptions.connect(), patience, output, clock));
    try {
      List<List<RunRequest>> requests = requests(file, output);
      return output.finish(connecting.join().submit(requests));
    } finally {
      var unused = connecting.thenAccept(RunFollower::close);
    }
  }

  private int planPrivately(Path file, PlanOutput output) {
    List<List<RunRequest>> requests = requests(file, output);
    if (requests.isEmpty()) {
      return output.finish(List.of());
    }
    output.note("Starting a private Kafka broker and the services.");
    try (var own = PrivateCluster.start(servicesFor(requests.get(0).get(0)));
        var runs = RunFollower.onPrivate(own, output, clock)) {
      return output.finish(runs.submit(requests));
    }
  }

  /** For each run. */
  private List<List<RunRequest>> requests(Path file, PlanOutput output) {
    ResolvedItems resolved =
        ProblemResolver.resolveItems(
            lineFlag.applyTo(ProblemFile.read(file, sheets.options())), items, clock);
    int horizon = resolved.items().get(0).problem().horizon();
    RunOptions options = flags.options(horizon, Requests.DEFAULT_TIME_LIMIT);
    Optional<Line> line = InFile.checked(file, resolved::line);
    if (!resolved.areIndependent()) {
      resolved.requireFeasible();
    }
    output.prepare();
    List<Note> notes = resolved.notes();
    Note.inWords(notes).forEach(output::note);
    if (!resolved.several()) {
      List<Note> own = resolved.items().get(0).notes();
      Note.inWords(own).forEach(output::note);
      Problem problem = flags.applyTo(resolved.items().get(0).problem());
      List<Note> all = Stream.concat(notes.stream(), own.stream()).toList();
      return List.of(
          List.of(
              InFile.checked(file, () -> Requests.oneOff(problem, options, all, clock.instant()))));
    }
    if (line.isPresent()) {
      if (options.getPolicy() == PolicyChoice.SDDP && line.get().isShared()) {
        throw new InputException(
            "--policy sddp plans one item, but these share a line. Leave it out, or add --item CODE.");
      }
      Line usual = Studies.withUsualScenarios(line.get());
      Line sampled = usual.withItems(usual.items().stream().map(flags::applyTo).toList());
      RunOptions ofLine = flags.options(horizon, Studies.usualTimeLimit(usual));
      List<Note> all =
          Stream.concat(
                  notes.stream(), Note.ofSentences(output.remarkOn(resolved.items())).stream())
              .toList();
      return List.of(
          InFile.checked(file, () -> Requests.oneOff(sampled, ofLine, all, clock.instant())));
    }
    FailedItems failed = output.expectItems(Note.inWords(notes));
    output.remarkOn(resolved.items());
    // The paper's study is of one item, or of one line.
    options.setStudy(null);
    var requests = new ArrayList<List<RunRequest>>();
    for (ResolvedProblem item : resolved.items()) {
      Problem problem = flags.applyTo(item.problem());
      failed
          .attempt(
              problem.item(),
              () -> {
                Feasibility.check(problem);
                return List.of(Requests.oneOff(problem, options, item.notes(), clock.instant()));
              })
          .ifPresent(requests::add);
    }
    return requests;
  }

  private static String[] servicesFor(RunRequest request) {
    var view = new RunView(request.getRun());
    view.accept(request);
    return view.steps().stream().map(RunView.Step::service).distinct().toArray(String[]::new);
  }
}
