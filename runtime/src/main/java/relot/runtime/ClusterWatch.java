package relot.runtime;

import static java.util.concurrent.TimeUnit.SECONDS;
import static java.util.stream.Collectors.toMap;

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
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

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
  private final Map<String, MultiGauge> lags = new HashMap<>();
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "cluster-watch"));
  private volatile Health health = Health.UP;

  @SuppressWarnings("FutureReturnValueIgnored") // look() reports its own failures
  public ClusterWatch(Cluster cluster, List<String> services, Monitor monitor) {
    this.cluster = cluster;
    this.admin = Admin.create(cluster.adminProperties());
    for (String service : services) {
      lags.put(
          service,
          MultiGauge.builder("relot.lag")
              .description("Offsets on a topic that the service's group has yet to commit")
              .register(monitor.metricsFor(service)));
    }
    monitor.watch("kafka", () -> health);
    timer.scheduleWithFixedDelay(this::look, 0, INTERVAL_SECONDS, SECONDS);
  }

  private void look() {
    try {
      admin.describeCluster(new DescribeClusterOptions().timeoutMs(TIMEOUT_MS)).nodes().get();
      report(Health.UP);
      for (Map.Entry<String, MultiGauge> service : lags.entrySet()) {
        measureLag(cluster.group(service.getKey()), service.getValue());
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

  private void measureLag(String group, MultiGauge gauge) throws InterruptedException {
    try {
      Map<TopicPartition, OffsetAndMetadata> committed =
          admin
              .listConsumerGroupOffsets(
                  group, new ListConsumerGroupOffsetsOptions().timeoutMs(TIMEOUT_MS))
              .partitionsToOffsetAndMetadata()
              .get();
      var ends =
          admin
              .listOffsets(
                  committed.keySet().stream().collect(toMap(p -> p, p -> OffsetSpec.latest())),
                  new ListOffsetsOptions().timeoutMs(TIMEOUT_MS))
              .all()
              .get();
      Map<String, Long> byTopic = new HashMap<>();
      ends.forEach(
          (partition, end) -> {
            OffsetAndMetadata done = committed.get(partition);
            long lag = done == null ? 0 : Math.max(0, end.offset() - done.offset());
            byTopic.merge(partition.topic(), lag, Long::sum);
          });
      gauge.register(
          byTopic.entrySet().stream()
              .map(lag -> MultiGauge.Row.of(Tags.of("topic", lag.getKey()), lag.getValue()))
              .toList(),
          true);
    } catch (ExecutionException e) {
      LOG.debug("The lag of {} is unknown for now.", group, e);
    }
  }

  @Override
  public void close() {
    timer.shutdownNow();
    admin.close(Duration.ZERO);
  }
}
