package relot.app.host;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import relot.app.cli.ClusterOptions;
import relot.app.cli.PropertiesFile;

/** The options of the embedded broker. */
final class BrokerOptions {
  @Option(
      names = "--kafka-port",
      paramLabel = "N",
      defaultValue = "${env:RELOT_KAFKA_PORT:-" + ClusterOptions.DEFAULT_KAFKA_PORT + "}",
      description =
          "The broker's port on loopback; 0 for any free one. Default: 9092. [RELOT_KAFKA_PORT]")
  private int port = ClusterOptions.DEFAULT_KAFKA_PORT;

  @Option(
      names = "--broker-config",
      paramLabel = "FILE",
      defaultValue = "${env:RELOT_BROKER_CONFIG}",
      description = "Kafka broker properties to use in place of relot's. [RELOT_BROKER_CONFIG]")
  private @Nullable String config;

  EmbeddedBroker start(Path data) {
    return EmbeddedBroker.start(
        data, Ports.checked(port, "--kafka-port"), PropertiesFile.read(config, "--broker-config"));
  }
}
