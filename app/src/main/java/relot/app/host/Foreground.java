package relot.app.host;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import relot.app.cli.Errors;
import relot.app.cli.Logging;
import relot.runtime.Health;
import relot.runtime.cluster.OperationalException;

/**
 * The life of a long-running command: it logs, and runs until it is told to stop or a service
 * fails.
 *
 * <p>Signals are caught, rather than left to a shutdown hook, so that a clean stop exits with 0.
 */
final class Foreground {
  private static final Logger LOG = LoggerFactory.getLogger(Foreground.class);
  private static final Duration LOOK_INTERVAL = Duration.ofMillis(100);
  // Within the 30 s that Kubernetes and docker-compose.yml allow before they kill.
  private static final Duration STOP_DEADLINE = Duration.ofSeconds(25);

  private final CountDownLatch stop = new CountDownLatch(1);

  Foreground() {
    Logging.showServiceLogs();
    for (String name : List.of("TERM", "INT")) {
      onSignal(name, this::requestStop);
    }
  }

  /** By reflection, as javac's warning on {@code sun.misc.Signal} cannot be suppressed. */
  private static void onSignal(String name, Runnable action) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      MethodHandle run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
              .bindTo(action);
      signal
          .getMethod("handle", signal, handler)
          .invoke(
              null,
              signal.getConstructor(String.class).newInstance(name),
              MethodHandleProxies.asInterfaceInstance(
                  handler, MethodHandles.dropArguments(run, 0, signal)));
    } catch (ReflectiveOperationException e) {
      LOG.warn("This JVM will not pass on SIG{}, so it will stop relot abruptly.", name, e);
    }
  }

  boolean isStopping() {
    return stop.getCount() == 0;
  }

  /** Blocks until a signal, and calls {@code onReady} the first time that all is up. */
  void run(Supplier<Health> health, Runnable onReady) throws InterruptedException {
    boolean ready = false;
    while (!isStopping()) {
      Health now = health.get();
      if (now.status() == Health.Status.FAILED) {
        throw new OperationalException("Stopped, because of " + now.detail());
      }
      if (now.isUp() && !ready) {
        ready = true;
        onReady.run();
      }
      if (stop.await(LOOK_INTERVAL.toMillis(), MILLISECONDS)) {
        return;
      }
    }
  }

  /** Runs on a daemon thread of its own, which the process's exit ends. */
  private void requestStop() {
    if (!isStopping()) {
      LOG.info("Stopping. A second signal stops at once.");
      stop.countDown();
      try {
        Thread.sleep(STOP_DEADLINE.toMillis());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
    LOG.warn("Stopped without waiting. Unfinished work will be redone.");
    Runtime.getRuntime().halt(Errors.FAILED);
  }
}
