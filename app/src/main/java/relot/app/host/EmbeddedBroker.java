package relot.app.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import relot.model.InputException;
import relot.runtime.DataDirectory;
import relot.runtime.DirectoryLock;
import relot.runtime.cluster.ClusterErrors;
import relot.runtime.cluster.OperationalException;

/** A real Kafka broker and its controller in this process, listening on loopback. */
public final class EmbeddedBroker implements AutoCloseable {
  /** Not one of Kafka's own properties: the brokers of one cluster must be formatted alike. */
  private static final String CLUSTER_ID = "cluster.id";

  private static final Map<String, String> ONE_SMALL_NODE =
      Map.ofEntries(
          entry("process.roles", "broker,controller"),
          entry("node.id", "1"),
          entry("controller.listener.names", "CONTROLLER"),
          entry("auto.create.topics.enable", "false"),
          // With no replica, a power cut could otherwise keep a part of a transaction, such as an
          // offset without its state.
          entry("log.flush.interval.messages", "1"),
          // A transaction waits for the one before it to be flushed, by default in steps of 20 ms.
          entry("add.partitions.to.txn.retry.backoff.ms", "2"),
          // Each partition of an internal topic, and the wait for more members, slows the start.
          entry("offsets.topic.num.partitions", "1"),
          entry("offsets.topic.replication.factor", "1"),
          entry("transaction.state.log.num.partitions", "1"),
          entry("transaction.state.log.replication.factor", "1"),
          entry("transaction.state.log.min.isr", "1"),
          entry("group.initial.rebalance.delay.ms", "0"),
          // After a crash these set how long the old registration and open transactions linger.
          entry("broker.heartbeat.interval.ms", "1000"),
          entry("broker.session.timeout.ms", "6000"),
          entry("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000"),
          // The defaults take 128 MB of heap for the cleaner, and segments too big ever to expire.
          entry("log.cleaner.dedupe.buffer.size", "16777216"),
          entry("log.segment.bytes", "134217728"),
          entry("offsets.topic.segment.bytes", "16777216"),
          entry("transaction.state.log.segment.bytes", "16777216"),
          entry("num.network.threads", "2"),
          entry("num.io.threads", "4"),
          entry("background.threads", "2"));

  /**
   * With no successor there is nothing to hand over, compact or flush, and a stall need not fence
   * it.
   */
  private static final Map<String, String> THROWAWAY =
      Map.of(
          "controlled.shutdown.enable",
          "false",
          "log.cleaner.enable",
          "false",
          "log.flush.interval.messages",
          Long.toString(Long.MAX_VALUE),
          "broker.session.timeout.ms",
          "600000");

  private final KafkaRaftServer server;
  private final DirectoryLock lock;
  private final int port;

  private EmbeddedBroker(KafkaRaftServer server, DirectoryLock lock, int port) {
    this.server = server;
    this.lock = lock;
    this.port = port;
  }

  /**
   * Returns once the broker serves clients.
   *
   * @param port 0 for any free port
   * @param overrides broker properties to use in place of relot's
   */
  public static EmbeddedBroker start(Path data, int port, Map<String, String> overrides) {
    DataDirectory opened = DataDirectory.open(data);
    Path directory = opened.broker();
    if (directory.toString().contains(",")) {
      throw new InputException(
          "Kafka cannot keep its log in %s, since the path has a comma. Give another --data directory."
              .formatted(directory));
    }
    DirectoryLock lock =
        DirectoryLock.tryTake(directory)
            .orElseThrow(
                () ->
                    new OperationalException(
                        "Another relot process runs a broker in %s. Stop it, or give another --data directory."
                            .formatted(data)));
    try {
      int chosen = port == 0 ? Ports.free() : port;
      Ports.requireFree(Ports.LOOPBACK, chosen, "--kafka-port");
      opened.claim();
      Path log = directory.resolve("log");
      KafkaConfig config = config(log, chosen, overrides);
      if (!Files.exists(log.resolve("meta.properties"))) {
        format(log, config, overrides.getOrDefault(CLUSTER_ID, Uuid.randomUuid().toString()));
      }
      return new EmbeddedBroker(run(config), lock, chosen);
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** On any free port, for a broker that will never be restarted. */
  public static EmbeddedBroker startThrowaway(Path data) {
    return start(data, 0, THROWAWAY);
  }

  public String address() {
    return Ports.LOOPBACK + ":" + port;
  }

  private static KafkaConfig config(Path log, int port, Map<String, String> overrides) {
    String controller = Ports.LOOPBACK + ":" + Ports.free();
    Map<String, String> all = new HashMap<>(ONE_SMALL_NODE);
    all.put(
        "listeners",
        "PLAINTEXT://%s:%d,CONTROLLER://%s".formatted(Ports.LOOPBACK, port, controller));
    all.put("controller.quorum.voters", "1@" + controller);
    all.putAll(overrides);
    all.put("log.dirs", log.toString());
    try {
      return new KafkaConfig(all, false);
    } catch (ConfigException | IllegalArgumentException e) {
      throw new InputException("Kafka refuses --broker-config: " + e.getMessage(), e);
    }
  }

  private static void format(Path log, KafkaConfig config, String clusterId) {
    try {
      new Formatter()
          .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
          .setNodeId(config.nodeId())
          .setClusterId(clusterId)
          .addDirectory(log.toString())
          .setMetadataLogDirectory(log.toString())
          .setControllerListenerName("CONTROLLER")
          .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
          .run();
    } catch (Exception e) {
      throw new OperationalException("Cannot set up the broker's log in " + log + ": " + e, e);
    }
  }

  private static KafkaRaftServer run(KafkaConfig config) {
    try {
      KafkaRaftServer server = new KafkaRaftServer(config, Time.SYSTEM);
      try {
        server.startup();
      } catch (RuntimeException e) {
        server.shutdown();
        throw e;
      }
      return server;
    } catch (RuntimeException e) {

      throw new OperationalException(
          "The broker could not start (%s). Add --debug to see its log."
              .formatted(ClusterErrors.rootOf(e)),
          e);
    }
  }

  @Override
  public void close() {
    try (lock) {
      server.shutdown();
      server.awaitShutdown();
    }
  }
}
