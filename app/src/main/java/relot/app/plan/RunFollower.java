package relot.app.plan;

import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relot.app.host.PrivateCluster;
import relot.app.text.Figures;
import relot.model.InputException;
import relot.runtime.Health;
import relot.runtime.cluster.Cluster;
import relot.runtime.cluster.OperationalException;
import relot.runtime.run.RunClient;
import relot.runtime.run.RunRecords;
import relot.runtime.run.RunView;
import relot.runtime.topic.Message;
import relot.runtime.topic.TopicReader;
import relot.schemas.Topics;
import relot.schemas.avro.Failure;
import relot.schemas.avro.RunRequest;

/** Submits, follows or cancels runs on a cluster, for the {@code plan} command. */
final class RunFollower implements AutoCloseable {
  private static final String COMMAND = "plan";
  private static final Duration POLL = Duration.ofMillis(100);

  /** Enough to keep the services busy, and few enough not to hold up live plans for long. */
  private static final int MOST_AT_ONCE = 32;

  private static final Duration CANCEL_TIMEOUT = Duration.ofSeconds(5);

  private final Cluster cluster;
  private final @Nullable PrivateCluster own;
  private final Duration patience;
  private final PlanOutput output;
  private final TopicReader reader;
  private final RunClient client;

  /** The runs that are under way. */
  private final Map<String, RunView> open = new ConcurrentHashMap<>();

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

  /** Returns once the runs have ended. On a shared cluster, the process's exit cancels them. */
  List<RunView> submit(List<List<RunRequest>> requests) {
    var onExit =
        new Thread(() -> List.copyOf(open.values()).forEach(this::cancelOnExit), "cancel-run");
    if (own == null) {
      Runtime.getRuntime().addShutdownHook(onExit);
    }

    try {
      return cluster.explained(() -> submitAndFollow(requests));
    } finally {
      removeHook(onExit);
    }
  }

  /** Follows a run that was submitted earlier. Leaving does not cancel it. */
  RunView rejoin(String run) {
    RunView view = cluster.explained(() -> find(run));
    open.put(run, view);
    Optional<StallDetector.Trouble> missing =
        cluster.explained(() -> follow(List.of(view), Collections.emptyIterator()));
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

  private List<RunView> submitAndFollow(List<List<RunRequest>> requests) {
    reader.seekToEnd();
    List<RunView> views = requests.stream().map(run -> new RunView(run.get(0).getRun())).toList();
    Iterator<Runnable> waiting =
        IntStream.range(0, views.size())
            .<Runnable>mapToObj(
                at -> () -> start(requests.get(at), views.get(at), views.size() == 1))
            .iterator();
    follow(views, waiting)
        .ifPresent(missing -> open.values().forEach(view -> giveUp(view, missing)));
    return views.stream().filter(view -> view.asked().isPresent()).toList();
  }

  private void start(List<RunRequest> requests, RunView view, boolean alone) {
    view.accept(requests.get(0));
    open.put(view.run(), view);
    client.submit(requests);
    if (alone) {
      output.note("Run " + view.run() + ".");
    }
  }

  private RunView find(String run) {
    var view = new RunView(run);
    reader.catchUp(message -> take(message, List.of(view)));
    if (view.item().isEmpty()) {
      throw new InputException(
          "The cluster at %s has no run %s. Runs are kept for %d days; relot watch requests --once lists them."
              .formatted(cluster, run, Topics.RUN_RETENTION.toDays()));
    }
    return view;
  }

  /** Returns when the runs have ended, or with the services that have been missing for too long. */
  private Optional<StallDetector.Trouble> follow(List<RunView> views, Iterator<Runnable> waiting) {
    try (var stalls = new StallDetector(cluster, output::note)) {
      while (keepsBusy(waiting)) {
        boolean heard = false;
        for (Message message : reader.poll(POLL)) {
          heard |= take(message, open.values());
        }
        output.progress(views);
        RunView view = open.values().iterator().next();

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

  /** Starts waiting runs in place of those that have ended. Answers whether any is under way. */
  private boolean keepsBusy(Iterator<Runnable> waiting) {
    open.values().removeIf(view -> view.status() != RunView.Status.RUNNING && !view.awaitsPlan());
    while (open.size() < MOST_AT_ONCE && waiting.hasNext()) {
      waiting.next().run();
    }
    return !open.isEmpty();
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
  private static boolean take(Message message, Collection<RunView> views) {
    String key = Objects.requireNonNullElse(message.key(), "");
    boolean byItem =
        List.of(Topics.REQUESTS, Topics.PLANS, Topics.LINE_PLANS).contains(message.topic());
    List<RunView> concerned =
        views.stream().filter(view -> byItem || key.contains(view.run())).toList();
    return !concerned.isEmpty()
        && message
            .value()
            .filter(record -> concerned.stream().anyMatch(view -> view.accept(record)))
            .isPresent();
  }

  private Failure cancel(RunView view, String reason) {
    return client.cancel(view.run(), view.item().orElse(null), COMMAND, reason);
  }

  private void cancelOnExit(RunView view) {
    String run = view.run();
    try {
      CompletableFuture.runAsync(() -> client.cancel(run, view.item().orElse(null), COMMAND))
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
