package relot.runtime;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import relot.runtime.cluster.Cluster;
import relot.runtime.cluster.ClusterErrors;
import relot.runtime.cluster.OperationalException;
import relot.schemas.Failures;

/**
 * One copy of a {@link StreamsService}. After a fault of Kafka's, or when partitions were added, it
 * starts afresh from its last commit.
 */
final class RunningStreams implements Service.Running {
  private static final Logger LOG = LoggerFactory.getLogger(RunningStreams.class);
  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(8);
  private static final Duration RESTART_PAUSE = Duration.ofSeconds(1);

  private final StreamsService service;
  private final ServiceContext context;
  private final BlockingQueue<Throwable> faults = new LinkedBlockingQueue<>();
  private final Thread supervisor;
  private StateTopics.Shape shape;
  private volatile KafkaStreams streams;
  private volatile Health whenStopped = Health.waiting("starting afresh");

  RunningStreams(StreamsService service, ServiceContext context) {
    this.service = service;
    this.context = context;
    this.shape = fit();
    this.streams = open(service, context, shape, faults);
    this.supervisor = new Thread(this::supervise, service.name() + "-supervisor");
    supervisor.start();
  }

  @Override
  public Health health() {
    return switch (streams.state()) {
      case RUNNING -> Health.UP;
      case CREATED, REBALANCING -> Health.waiting("joining its group and restoring state");
      default -> whenStopped;
    };
  }

  @Override
  public void close() {
    supervisor.interrupt();
    try {
      supervisor.join(CLOSE_TIMEOUT.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    streams.close(
        CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
            .withTimeout(CLOSE_TIMEOUT));
    whenStopped = Health.failed("stopped");
  }

  private void supervise() {
    try {
      while (true) {
        restartAfter(faults.take());
      }
    } catch (InterruptedException | InterruptException closing) {
      Thread.currentThread().interrupt();
    } catch (OperationalException e) {
      whenStopped = Health.failed(String.valueOf(e.getMessage()));
    } catch (RuntimeException | Error e) {
      whenStopped = Health.failed(e.toString());
    }
  }

  private void restartAfter(Throwable fault) throws InterruptedException {
    // The handler has begun the shutdown, and the state directory is locked until it ends.
    while (!streams.state().hasCompletedShutdown()) {
      Thread.sleep(RESTART_PAUSE.toMillis() / 10);
    }
    faults.clear();
    StateTopics.Shape before = shape;
    shape = fitOnceReachable();
    if (!shape.equals(before)) {
      LOG.info("{} starts afresh, with {} partitions.", service.name(), shape.partitions());
    } else if (ClusterErrors.isPassing(fault)) {
      LOG.warn(
          "{} starts afresh from its last commit. {}",
          service.name(),
          context.cluster().explain(fault).getMessage());
    } else {
      throw new OperationalException(Failures.messageOf(ClusterErrors.rootOf(fault)), fault);
    }
    streams = open(service, context, shape, faults);
  }

  private StateTopics.Shape fitOnceReachable() throws InterruptedException {
    while (true) {
      Thread.sleep(RESTART_PAUSE.toMillis());
      try {
        return fit();
      } catch (OperationalException e) {
        if (!Cluster.isUnreachable(e)) {
          throw e;
        }
      }
    }
  }

  private StateTopics.Shape fit() {
    return service.stateTopics().fit(context.cluster(), context.replication());
  }

  private static KafkaStreams open(
      StreamsService service,
      ServiceContext context,
      StateTopics.Shape shape,
      Queue<Throwable> faults) {
    Cluster cluster = context.cluster();
    var offsets =
        new SavedOffsets(
            cluster,
            cluster.group(service.name()),
            List.of(service.stateTopics().firstChangelog(cluster)));
    var properties = new Properties();
    properties.putAll(service.properties(context));
    var opened =
        new KafkaStreams(
            service.topology(context, shape),
            properties,
            new Clients(offsets),
            new ClockTime(context.clock()));
    opened.setUncaughtExceptionHandler(
        error -> {
          faults.add(error);
          return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
    opened.start();
    return opened;
  }

  private record Clients(SavedOffsets offsets) implements KafkaClientSupplier {
    @Override
    public Admin getAdmin(Map<String, Object> config) {
      return Admin.create(config);
    }

    @Override
    public KafkaProducer<byte[], byte[]> getProducer(Map<String, Object> config) {
      return offsets.producer(config, Serdes.ByteArray());
    }

    @Override
    public KafkaConsumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
      return offsets.consumer(config, Serdes.ByteArray());
    }

    @Override
    public KafkaConsumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
      return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public KafkaConsumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
      return getRestoreConsumer(config);
    }
  }
}
