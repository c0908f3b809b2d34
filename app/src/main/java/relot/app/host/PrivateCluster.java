package relot.app.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.utils.Utils;
import relot.runtime.Health;
import relot.runtime.HttpSettings;
import relot.runtime.Monitor;
import relot.runtime.ServiceHost;
import relot.runtime.Settings;
import relot.runtime.TopicSetup;
import relot.runtime.cluster.Cluster;
import relot.runtime.cluster.OperationalException;

/**
 * A broker and some services in this process, on free ports and in a temporary directory. Closing
 * it leaves nothing behind, and neither does Ctrl-C.
 */
public final class PrivateCluster implements AutoCloseable {
  private final Monitor monitor = new Monitor();
  private final Deque<AutoCloseable> started = new ArrayDeque<>();
  private final Thread onExit = new Thread(this::stop, "private-cluster-exit");
  private final Cluster cluster;
  private volatile boolean stopping;

  private PrivateCluster(List<String> services) {
    Runtime.getRuntime().addShutdownHook(onExit);
    try {
      cluster = startAll(services);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Returns once the topics exist. Records sent now wait for the services to join their groups. */
  public static PrivateCluster start(String... services) {
    return new PrivateCluster(List.of(services));
  }

  public Cluster cluster() {
    return cluster;
  }

  /** That of the service which is doing worst. */
  public Health health() {
    Health health = monitor.health();
    // Services that Ctrl-C has stopped have not failed.
    return stopping ? Health.waiting("stopping") : health;
  }

  private synchronized Cluster startAll(List<String> services) {
    Path data = temporaryDirectory();
    started.push(() -> Utils.delete(data.toFile()));
    EmbeddedBroker broker = EmbeddedBroker.startThrowaway(data);
    started.push(broker);
    // Joining and leaving a group both wait for the fetch in flight, and this cluster never idles.
    Map<String, String> shortFetches = Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "100");
    Cluster own =
        new Cluster(broker.address(), Cluster.DEFAULT_PREFIX, shortFetches, Optional.empty());
    TopicSetup.Layout topics = new TopicSetup(OptionalInt.of(1), OptionalInt.of(1)).ensure(own);
    int cores = Runtime.getRuntime().availableProcessors();
    Settings settings = new Settings(own, cores, data, HttpSettings.loopback(0));
    started.push(ServiceHost.start(ServiceHost.named(services), settings, topics, monitor));
    return own;
  }

  private static Path temporaryDirectory() {
    try {
      return Files.createTempDirectory("relot-");
    } catch (IOException e) {
      throw new OperationalException(
          "Cannot make a temporary directory for the broker (%s). Set TMPDIR to a directory that you can write to."
              .formatted(e),
          e);
    }
  }

  private synchronized void stop() {
    stopping = true;
    while (!started.isEmpty()) {
      Utils.closeQuietly(started.pop(), "part of the private cluster");
    }
  }

  @Override
  public void close() {
    stop();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException exiting) {
      // The hook is running, and finds nothing left to stop.
    }
  }
}
