package relot.app.plan;

import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import relot.app.host.PrivateCluster;
import relot.app.text.Figures;
import relot.model.InputException;
import relot.runtime.Cluster;
import relot.runtime.Health;
import relot.runtime.OperationalException;
import relot.runtime.run.RunClient;
import relot.runtime.run.RunRecords;
import relot.runtime.run.RunView;
import relot.runtime.topic.Message;
import relot.runtime.topic.TopicReader;
import relot.schemas.Topics;
import relot.schemas.avro.Failure;
import relot.schemas.avro.RunRequest;

/** Submits, follows or cancels one run on a cluster, for the {@code plan} command. */
final class RunFollower implements AutoCloseable {
  private static final String COMMAND = "plan";
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration CANCEL_TIMEOUT = Duration.ofSeconds(5);

  private final Cluster cluster;
  private final @Nullable PrivateCluster own;
  private final Duration patience;
  private final PlanOutput output;
  private final TopicReader reader;
  private final RunClient client;

  private RunFollower(
      Cluster cluster,
      @Nullable PrivateCluster own,
      Duration patience,
      PlanOutput output,
      Clock clock) {
    this.cluster = cluster;
    this.own = own;
    this.patience = patience;
    this.output = output;
    this.reader = cluster.explained(() -> new TopicReader(cluster, RunRecords.TOPICS));
    this.client = new RunClient(cluster, clock);
  }

  /** On a cluster that outlives this process, where a service or the broker may be missing. */
  static RunFollower onShared(Cluster cluster, Duration patience, PlanOutput output, Clock clock) {
    return new RunFollower(cluster, null, patience, output, clock);
  }

  static RunFollower onPrivate(PrivateCluster own, PlanOutput output, Clock clock) {
    return new RunFollower(own.cluster(), own, Duration.ZERO, output, clock);
  }

  /** Returns once the run has ended. On a shared cluster, the process's exit cancels it. */
  RunView submit(RunRequest request) {
    var onExit = new Thread(() -> cancelOnExit(request), "cancel-run");
    if (own == null) {
      Runtime.getRuntime().addShutdownHook(onExit);
    }
    try {
      return cluster.explained(() -> submitAndFollow(request));
    } finally {
      removeHook(onExit);
    }
  }

  /** Follows a run that was submitted earlier. Leaving does not cancel it. */
  RunView rejoin(String run) {
    RunView view = cluster.explained(() -> find(run));
    Optional<StallDetector.Trouble> missing = cluster.explained(() -> follow(view));
    if (missing.isPresent()) {
      throw new OperationalException(gaveUp(missing.get()));
    }
    return view;
  }

  int cancel(String run) {
    RunView view = cluster.explained(() -> find(run));
    boolean running = view.status() == RunView.Status.RUNNING;
    if (running) {
      cluster.explained(() -> cancel(view, "The run was cancelled."));
    }
    output.cancelled(run, running);
    return 0;
  }

  @Override
  public void close() {
    reader.close();
    client.close();
  }

  private RunView submitAndFollow(RunRequest request) {
    reader.seekToEnd();
    client.submit(request);
    output.note("Run " + request.getRun() + ".");
    var view = new RunView(request.getRun());
    view.accept(request);
    follow(view).ifPresent(missing -> giveUp(view, missing));
    return view;
  }

  private RunView find(String run) {
    var view = new RunView(run);
    reader.catchUp(message -> take(message, view));
    if (view.item().isEmpty()) {
      throw new InputException(
          "The cluster at %s has no run %s. Runs are kept for %d days; relot watch requests --once lists them."
              .formatted(cluster, run, Topics.RUN_RETENTION.toDays()));
    }
    return view;
  }

  /** Returns when the run ends, or with the services that have been missing for too long. */
  private Optional<StallDetector.Trouble> follow(RunView view) {
    try (var stalls = new StallDetector(cluster, output::note)) {
      while (view.status() == RunView.Status.RUNNING || view.awaitsPlan()) {
        boolean heard = false;
        for (Message message : reader.poll(POLL)) {
          heard |= take(message, view);
        }
        output.progress(view);
        if (own != null) {
          requireHealthy(own.health());
          continue;
        }
        Optional<StallDetector.Trouble> trouble = stalls.look(heard, awaited(view));
        if (trouble.isPresent() && trouble.get().hasLasted(patience)) {
          return Optional.of(requireBroker(trouble.get(), view));
        }
      }
      return Optional.empty();
    } finally {
      output.clearProgress();
    }
  }

  private static void requireHealthy(Health health) {
    if (health.status() == Health.Status.FAILED) {
      throw new OperationalException("The run stopped, because of " + health.detail());
    }
  }

  private StallDetector.Trouble requireBroker(StallDetector.Trouble trouble, RunView view) {
    if (trouble.services().isEmpty()) {
      throw new OperationalException(
          "%s The run goes on once the broker is back; to see it, use: relot plan --follow %s"
              .formatted(gaveUp(trouble), view.run()));
    }
    return trouble;
  }

  private void giveUp(RunView view, StallDetector.Trouble missing) {
    view.accept(cancel(view, gaveUp(missing) + " The run was cancelled."));
  }

  private String gaveUp(StallDetector.Trouble trouble) {
    return "%s Gave up after %s seconds (--wait)."
        .formatted(trouble.sentence(), Figures.quantity(patience.toMillis() / 1000.0));
  }

  private static Set<String> awaited(RunView view) {
    // Once the study has failed, only the first step, the recommendation, can still finish.
    return view.steps().stream()
        .limit(view.failure().isPresent() ? 1 : Long.MAX_VALUE)
        .filter(step -> !step.finished())
        .map(RunView.Step::service)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** Keys spare decoding other runs' records, except that a live item's are keyed by the item. */
  private static boolean take(Message message, RunView view) {
    String key = Objects.requireNonNullElse(message.key(), "");
    boolean byItem =
        message.topic().equals(Topics.REQUESTS) || message.topic().equals(Topics.PLANS);
    return (byItem || key.contains(view.run())) && message.value().map(view::accept).orElse(false);
  }

  private Failure cancel(RunView view, String reason) {
    return client.cancel(view.run(), view.item().orElse(null), COMMAND, reason);
  }

  private void cancelOnExit(RunRequest request) {
    String run = request.getRun();
    try {
      CompletableFuture.runAsync(() -> client.cancel(run, request.getProblem().getItem(), COMMAND))
          .orTimeout(CANCEL_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
          .join();
      output.note("Cancelled run " + run + ".");
    } catch (RuntimeException e) {
      output.note("The run could not be cancelled. Later, try: relot plan --cancel " + run);
    }
  }

  private static void removeHook(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException exiting) {
      // The hook is running, and needs the client until it is done.
      try {
        hook.join();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
