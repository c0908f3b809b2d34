package relot.app.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import relot.app.testing.RelotProcess;
import relot.app.testing.TestCluster;
import relot.app.testing.Workshop;
import relot.runtime.ServiceHost;
import relot.runtime.TopicCheck;

class KafkaConfigIT {
  private static final List<String> HARMFUL =
      List.of(
          "auto.offset.reset=latest",
          "consumer.auto.offset.reset=latest",
          "main.consumer.auto.offset.reset=latest",
          "restore.consumer.isolation.level=read_uncommitted",
          "acks=1",
          "producer.acks=0",
          "retries=0",
          "producer.max.in.flight.requests.per.connection=9",
          "enable.idempotence=false",
          "processing.guarantee=at_least_once",
          "commit.interval.ms=30000",
          "group.protocol=consumer",
          "consumer.group.id=theirs",
          "partitioner.ignore.keys=true",
          "topic.cleanup.policy=delete");

  @RegisterExtension final TestCluster kafka = new TestCluster();
  @TempDir Path directory;

  @Test
  void propertiesThatWouldBreakTheGuaranteesAreIgnoredWithAWarning() throws Exception {
    var workshop = new Workshop(kafka.cluster());
    workshop.register(10, "reported");
    workshop.move("made", 14, "manufactured", 3);
    Path file =
        Files.writeString(
            directory.resolve("client.properties"),
            String.join("\n", HARMFUL) + "\nisolation.level=read_committed\nlinger.ms=1\n");

    try (var up =
        RelotProcess.start(directory, kafka.withCluster("up", "--port=0", "--kafka-config=" + file))
            .ready()) {
      workshop.awaitPlans(10, 3);
      assertThat(workshop.gap1()).isPositive();

      List<String> keys =
          HARMFUL.stream().map(line -> line.substring(0, line.indexOf('='))).sorted().toList();
      assertThat(up.output())
          .contains("Ignoring " + String.join(", ", keys) + " in --kafka-config");
    }
    assertThat(TopicCheck.warnings(kafka.cluster(), ServiceHost.available())).isEmpty();
  }
}
