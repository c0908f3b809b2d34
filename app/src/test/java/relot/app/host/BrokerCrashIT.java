package relot.app.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import relot.app.testing.RelotProcess;
import relot.app.testing.TestCluster;
import relot.runtime.TopicSetup;
import relot.runtime.cluster.Cluster;
import relot.schemas.Topics;

/**
 * Kafka 4.3 and 4.4, with broker and controller in one process, can hide a committed record after a
 * crash. Before upgrading Kafka, run this with {@code -Drelot.test.crashes=10}.
 */
class BrokerCrashIT {
  private static final int CRASHES = Integer.getInteger("relot.test.crashes", 1);

  @Test
  void aCommittedRecordSurvivesAHaltAndRestart(@TempDir Path directory) throws Exception {
    String port = Integer.toString(Ports.free());
    Cluster cluster = new Cluster("127.0.0.1:" + port);
    List<String> committed = new ArrayList<>();
    for (int life = 0; life <= CRASHES; life++) {
      try (RelotProcess broker = RelotProcess.start(directory, "broker", "--kafka-port", port)) {
        broker.ready();
        new TopicSetup(OptionalInt.of(1), OptionalInt.empty()).ensure(cluster);
        assertReadable(cluster, committed);
        if (life < CRASHES) {
          committed.add("life " + life);
          commitThenKill(cluster, "life " + life, broker);
        } else {
          assertThat(broker.terminate()).isZero();
        }
      }
    }
  }

  private static void commitThenKill(Cluster cluster, String value, RelotProcess broker)
      throws Exception {
    Map<String, Object> properties = cluster.producerProperties();
    // A fresh id each time, since reusing one would finish a transaction that the crash left open.
    properties.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, value);
    KafkaProducer<String, byte[]> producer = new KafkaProducer<>(properties);
    try {
      producer.initTransactions();
      producer.beginTransaction();
      producer
          .send(new ProducerRecord<>(cluster.nameOf(Topics.PLANS), "key", value.getBytes(UTF_8)))
          .get();
      producer.commitTransaction();
      broker.kill();
    } finally {
      producer.close(Duration.ZERO);
    }
  }

  private static void assertReadable(Cluster cluster, List<String> committed) {
    try (KafkaConsumer<String, byte[]> consumer =
        new KafkaConsumer<>(cluster.consumerProperties())) {
      consumer.assign(List.of(new TopicPartition(cluster.nameOf(Topics.PLANS), 0)));
      List<String> read = new ArrayList<>();
      await()
          .pollInSameThread()
          .atMost(TestCluster.PATIENCE)
          .untilAsserted(
              () -> {
                consumer
                    .poll(Duration.ofMillis(100))
                    .forEach(record -> read.add(new String(record.value(), UTF_8)));
                assertThat(read).isEqualTo(committed);
              });
    }
  }
}
