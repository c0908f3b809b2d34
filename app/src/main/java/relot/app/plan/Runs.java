package relot.app.plan;

import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.common.KafkaException;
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
import relot.schemas.avro.RunRequest;

/**
 * Submits, follows and cancels runs on one cluster, for the {@code plan} command.
 *
 * @param health that of the services in this process, if there are any
 * @param patience how long a service or the broker may be missing
 */
record Runs(
    Cluster cluster, Supplier<Health> health, Duration patience, PlanOutput output, Clock clock) {
  private static final String COMMAND = "plan";
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration CANCEL_TIMEOUT = Duration.ofSeconds(5);

  /**
   * Returns once the run has ended.
   *
   * @param shared whether the cluster outlives this process, so that a run must not be left behind
   */
  RunView submit(RunRequest request, boolean shared) {
    var view = new RunView(request.getRun());
    try (var reader = new TopicReader(cluster, RunRecords.TOPICS);
        var client = new RunClient(cluster, clock)) {
      reader.seekToEnd();
      var onExit = new Thread(() -> cancelOnExit(client, view.run()), "cancel-run");
      if (shared) {
        Runtime.getRuntime().addShutdownHook(onExit);
      }
      try {
        client.submit(request);
        view.accept(request);
        output.note("Run " + view.run() + ".");
        follow(reader, view, shared).ifPresent(missing -> giveUp(client, view, missing));
        return view;
      } finally {
        removeHook(onExit);
      }
    } catch (KafkaException e) {
      throw cluster.explain(e);
    }
  }

  /** Follows a run that was submitted earlier. Leaving does not cancel it. */
  RunView rejoin(String run) {
    try (var reader = new TopicReader(cluster, RunRecords.TOPICS)) {
      RunView view = find(reader, run);
      Optional<Lookout.Trouble> missing = follow(reader, view, true);
      if (missing.isPresent()) {
        throw new OperationalException(gaveUp(missing.get()));
      }
      return view;
    } catch (KafkaException e) {
      throw cluster.explain(e);
    }
  }

  int cancel(String run) {
    try (var reader = new TopicReader(cluster, RunRecords.TOPICS);
        var client = new RunClient(cluster, clock)) {
      boolean running = find(reader, run).status() == RunView.Status.RUNNING;
      if (running) {
        client.cancel(run, COMMAND);
      }
      output.cancelled(run, running);
      return 0;
    } catch (KafkaException e) {
      throw cluster.explain(e);
    }
  }

  private RunView find(TopicReader reader, String run) {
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
  private Optional<Lookout.Trouble> follow(TopicReader reader, RunView view, boolean shared) {
    try (var lookout = new Lookout(cluster, output::note)) {
      while (view.status() == RunView.Status.RUNNING) {
        boolean heard = false;
        for (Message message : reader.poll(POLL)) {
          heard |= take(message, view);
        }
        output.progress(view);
        Health own = health.get();
        if (own.status() == Health.Status.FAILED) {
          throw new OperationalException("The run stopped, because of " + own.detail());
        }
        Optional<Lookout.Trouble> trouble =
            shared ? lookout.look(heard, awaited(view)) : Optional.empty();
        if (trouble.isPresent() && trouble.get().hasLasted(patience)) {
          return Optional.of(requireBroker(trouble.get(), view));
        }
      }
      return Optional.empty();
    } finally {
      output.clearProgress();
    }
  }

  private Lookout.Trouble requireBroker(Lookout.Trouble trouble, RunView view) {
    if (trouble.services().isEmpty()) {
      throw new OperationalException(
          "%s The run goes on once the broker is back; to see it, use: relot plan --follow %s"
              .formatted(gaveUp(trouble), view.run()));
    }
    return trouble;
  }

  private void giveUp(RunClient client, RunView view, Lookout.Trouble missing) {
    view.accept(client.cancel(view.run(), COMMAND, gaveUp(missing) + " The run was cancelled."));
  }

  private String gaveUp(Lookout.Trouble trouble) {
    return "%s Gave up after %s seconds (--wait)."
        .formatted(trouble.sentence(), Figures.quantity(patience.toMillis() / 1000.0));
  }

  private static Set<String> awaited(RunView view) {
    return view.steps().stream()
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

  private void cancelOnExit(RunClient client, String run) {
    try {
      CompletableFuture.runAsync(() -> client.cancel(run, COMMAND))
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
