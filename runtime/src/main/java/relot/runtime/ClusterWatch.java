package relot.runtime;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import relot.runtime.cluster.Cluster;

/**
 * Asks the cluster every few seconds whether it answers, and how far each service's group lags.
 * Kafka's clients retry in silence, so without this a service with no broker would look healthy.
 */
public final class ClusterWatch implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ClusterWatch.class);
  private static final int INTERVAL_SECONDS = 3;
  private static final int TIMEOUT_MS = 8_000;

  private final Cluster cluster;
  private final Admin admin;
  private final Map<Service, MultiGauge> lags = new HashMap<>();
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "cluster-watch"));
  private volatile Health health = Health.UP;

  @SuppressWarnings("FutureReturnValueIgnored") // look() reports its own failures
  public ClusterWatch(Cluster cluster, List<Service> services, Monitor monitor) {
    this.cluster = cluster;
    Map<String, Object> properties = cluster.adminProperties();
    properties.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, TIMEOUT_MS);
    properties.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, TIMEOUT_MS);
    this.admin = Admin.create(properties);
    for (Service service : services) {
      lags.put(
          service,
          MultiGauge.builder("relot.lag")
              .description("Offsets on a topic that the service's group has yet to commit")
              .register(monitor.metricsFor(service.name())));
    }
    monitor.watch("kafka", () -> health);
    timer.scheduleWithFixedDelay(this::look, 0, INTERVAL_SECONDS, SECONDS);
  }

  private void look() {
    try {
      admin.describeCluster().nodes().get();
      report(Health.UP);
      for (Map.Entry<Service, MultiGauge> service : lags.entrySet()) {
        measureLag(service.getKey(), service.getValue());
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException | RuntimeException e) {
      report(Health.waiting(String.valueOf(cluster.explain(e).getMessage())));
    }
  }

  private void report(Health now) {
    if (now.isUp() && !health.isUp()) {
      LOG.info("Kafka at {} answers again.", cluster);
    } else if (!now.equals(health) && !timer.isShutdown()) {
      LOG.warn("{} Still trying.", now.detail());
    }
    health = now;
  }

  private void measureLag(Service service, MultiGauge gauge) throws InterruptedException {
    Map<String, Long> lags = new HashMap<>();
    try {
      for (String group : service.groups()) {
        lags.putAll(GroupLag.byTopic(admin, cluster.group(group)));
      }
    } catch (ExecutionException e) {
      LOG.debug("The lag of {} is unknown for now.", service.name(), e);
      return;
    }
    gauge.register(
        lags.entrySet().stream()
            .map(lag -> MultiGauge.Row.of(topicTag(lag.getKey()), lag.getValue()))
            .toList(),
        true);
  }

  /** Without the prefix, as in the services' own meters. */
  private Tags topicTag(String topic) {
    boolean ours = topic.startsWith(cluster.prefix());
    return Tags.of("topic", ours ? topic.substring(cluster.prefix().length()) : topic);
  }

  @Override
  public void close() {
    timer.shutdownNow();
    admin.close(Duration.ZERO);
  }
}
