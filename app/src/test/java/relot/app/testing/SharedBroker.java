package relot.app.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.utils.AppInfoParser;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;
import relot.app.host.EmbeddedBroker;

/**
 * The one broker of a test run: a container where a Docker engine answers, and the embedded broker
 * elsewhere. {@code -Drelot.test.broker=embedded} or {@code =docker} settles the choice.
 */
record SharedBroker(String address, AutoCloseable stop) implements AutoCloseable {
  static SharedBroker of(ExtensionContext context) {
    return context
        .getRoot()
        .getStore(ExtensionContext.Namespace.GLOBAL)
        .getOrComputeIfAbsent(
            SharedBroker.class, key -> useDocker() ? container() : embedded(), SharedBroker.class);
  }

  private static boolean useDocker() {
    String choice = System.getProperty("relot.test.broker", "");
    return choice.isEmpty()
        ? DockerClientFactory.instance().isDockerAvailable()
        : choice.equals("docker");
  }

  private static SharedBroker container() {
    KafkaContainer kafka =
        new KafkaContainer("apache/kafka:" + AppInfoParser.getVersion())
            .withEnv("KAFKA_AUTO_CREATE_TOPICS_ENABLE", "false");
    kafka.start();
    return new SharedBroker(kafka.getBootstrapServers(), kafka);
  }

  private static SharedBroker embedded() {
    try {
      Path data = Files.createTempDirectory("relot-test-broker-");
      EmbeddedBroker broker = EmbeddedBroker.startThrowaway(data);
      return new SharedBroker(
          broker.address(),
          () -> {
            broker.close();
            Utils.delete(data.toFile());
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws Exception {
    stop.close();
  }
}
