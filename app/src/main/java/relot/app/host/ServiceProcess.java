package relot.app.host;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import relot.runtime.ClusterWatch;
import relot.runtime.Health;
import relot.runtime.Monitor;
import relot.runtime.MonitorServer;
import relot.runtime.Service;
import relot.runtime.ServiceHost;
import relot.runtime.Settings;
import relot.runtime.TopicCheck;
import relot.runtime.TopicSetup;
import relot.runtime.cluster.Cluster;
import relot.runtime.cluster.OperationalException;
import relot.runtime.cluster.SchemaRegistry;

/** Some services as an operator runs them: with topics set up, health, metrics and a clean stop. */
final class ServiceProcess {
  private static final Logger LOG = LoggerFactory.getLogger(ServiceProcess.class);
  // Services are often started together with their broker.
  private static final Duration BROKER_PATIENCE = Duration.ofSeconds(60);

  private ServiceProcess() {}

  static void run(
      Foreground foreground,
      List<Service> services,
      Settings settings,
      TopicSetup setup,
      Runnable onReady)
      throws InterruptedException {
    settings.cluster().ignoredProperties().ifPresent(LOG::warn);
    Optional<TopicSetup.Layout> topics = awaitTopics(foreground, settings.cluster(), setup);
    if (topics.isEmpty() || !awaitRegistry(foreground, settings.cluster())) {
      return;
    }
    topics.get().warnings().forEach(LOG::warn);
    TopicCheck.warnings(settings.cluster(), services).forEach(LOG::warn);
    Monitor monitor = new Monitor();
    settings
        .cluster()
        .registry()
        .ifPresent(
            registry ->
                monitor.watch(
                    "schema-registry",
                    () -> registry.trouble().map(Health::waiting).orElse(Health.UP)));
    measureJvm(monitor.metricsFor(services.size() == 1 ? services.get(0).name() : "all"));
    boolean hasOwnServer = services.stream().anyMatch(Service::servesHttp);
    try (ServiceHost unusedHost = ServiceHost.start(services, settings, topics.get(), monitor);
        ClusterWatch unusedWatch = new ClusterWatch(settings.cluster(), services, monitor);
        MonitorServer unusedServer =
            hasOwnServer ? null : new MonitorServer(settings.http(), monitor)) {
      foreground.run(monitor::health, onReady);
    }
  }

  /** Empty when told to stop while waiting. */
  private static Optional<TopicSetup.Layout> awaitTopics(
      Foreground foreground, Cluster cluster, TopicSetup setup) throws InterruptedException {
    Instant deadline = Instant.now().plus(BROKER_PATIENCE);
    boolean told = false;
    while (!foreground.isStopping()) {
      try {
        return Optional.of(setup.ensure(cluster));
      } catch (OperationalException e) {
        if (!Cluster.isUnreachable(e) || Instant.now().isAfter(deadline)) {
          throw e;
        }
        if (!told) {
          LOG.warn("{} Trying for up to {} s.", e.getMessage(), BROKER_PATIENCE.toSeconds());
          told = true;
        }
        Thread.sleep(500);
      }
    }
    return Optional.empty();
  }

  /** False when told to stop while waiting. Records wait on their topics meanwhile. */
  private static boolean awaitRegistry(Foreground foreground, Cluster cluster)
      throws InterruptedException {
    for (boolean told = false; !foreground.isStopping(); told = true) {
      try {
        cluster.registry().ifPresent(registry -> registry.registerAll(cluster));
        return true;
      } catch (OperationalException e) {
        if (!SchemaRegistry.isAway(e)) {
          throw e;
        }
        if (!told) {
          LOG.warn("{} Waiting for it.", e.getMessage());
        }
        Thread.sleep(1000);
      }
    }
    return false;
  }

  private static void measureJvm(MeterRegistry metrics) {
    new JvmMemoryMetrics().bindTo(metrics);
    new JvmThreadMetrics().bindTo(metrics);
    new ProcessorMetrics().bindTo(metrics);
    new UptimeMetrics().bindTo(metrics);
  }
}
