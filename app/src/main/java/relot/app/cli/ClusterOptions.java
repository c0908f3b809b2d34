package relot.app.cli;

import java.io.PrintWriter;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import relot.model.InputException;
import relot.runtime.TopicSetup;
import relot.runtime.cluster.Cluster;
import relot.runtime.cluster.SchemaRegistry;
import relot.schemas.People;

/** The options that name a Kafka cluster. */
public final class ClusterOptions {
  /** Where {@code relot up} and {@code relot broker} listen unless told otherwise. */
  public static final int DEFAULT_KAFKA_PORT = 9092;

  @Option(
      names = "--bootstrap",
      paramLabel = "HOST:PORT",
      defaultValue = "${env:RELOT_BOOTSTRAP}",
      description = "The Kafka cluster's brokers, separated by commas. [RELOT_BOOTSTRAP]")
  private @Nullable String bootstrap;

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      defaultValue = "${env:RELOT_KAFKA_CONFIG}",
      description = "Kafka client properties, such as TLS and SASL. [RELOT_KAFKA_CONFIG]")
  private @Nullable String kafkaConfig;

  @Option(
      names = "--prefix",
      paramLabel = "TEXT",
      defaultValue = "${env:RELOT_PREFIX:-" + Cluster.DEFAULT_PREFIX + "}",
      description =
          "What the names of topics and groups start with. Default: relot. [RELOT_PREFIX]")
  private String prefix = Cluster.DEFAULT_PREFIX;

  @Option(
      names = "--schema-registry",
      paramLabel = "URL",
      description =
          "A schema registry with Confluent's API, if you have one. [RELOT_SCHEMA_REGISTRY]")
  private @Nullable String schemaRegistry;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /** The cluster that the user named, if any. Nothing is contacted. */
  public Optional<Cluster> named() {
    Map<String, String> properties = PropertiesFile.read(kafkaConfig, "--kafka-config");
    String brokers =
        bootstrap == null || bootstrap.isBlank()
            ? properties.get(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG)
            : bootstrap;
    String checkedPrefix = prefix();
    if (brokers == null && !properties.keySet().stream().allMatch(SchemaRegistry::isSetting)) {
      throw new InputException(
          kafkaConfig
              + " names no cluster. Add --bootstrap HOST:PORT, or bootstrap.servers to it.");
    }
    return Optional.ofNullable(brokers)
        .map(b -> new Cluster(checked(b), checkedPrefix, properties, registry(properties)));
  }

  /** The named cluster, or else the one that {@code relot up} starts. Nothing is contacted. */
  public Cluster namedOrLocal() {
    String port = System.getenv().getOrDefault("RELOT_KAFKA_PORT", "" + DEFAULT_KAFKA_PORT);
    return named().orElseGet(() -> at(checked("127.0.0.1:" + port)));
  }

  /** A broker of this process, with the chosen prefix. */
  public Cluster at(String address) {
    return new Cluster(
        address, prefix(), Map.of(), registry(PropertiesFile.read(kafkaConfig, "--kafka-config")));
  }

  /** The named or local cluster, once it has answered and holds relot's topics. */
  public Cluster connect() {
    Cluster cluster = namedOrLocal();

    PrintWriter err = command.commandLine().getErr();
    cluster.ignoredProperties().ifPresent(err::println);
    TopicSetup.DEFAULTS.ensure(cluster).warnings().forEach(err::println);
    return cluster;
  }

  /** Who a command's changes are recorded as made by. */
  public static String user() {
    return People.nameOf(System.getenv().getOrDefault("RELOT_USER", ""))
        .orElse(System.getProperty("user.name"));
  }

  /** Its variable is read here, since picocli's messages would quote a password in it. */
  private Optional<SchemaRegistry> registry(Map<String, String> properties) {
    return Optional.ofNullable(
            schemaRegistry == null ? System.getenv("RELOT_SCHEMA_REGISTRY") : schemaRegistry)
        .filter(url -> !url.isBlank())
        .map(url -> new SchemaRegistry(url, properties));
  }

  private String prefix() {
    if (!prefix.matches("[A-Za-z0-9._-]{0,100}")) {
      throw new InputException(
          "--prefix '%s' cannot start a topic's name. Use up to 100 letters, digits, '.', '_' or '-'."
              .formatted(prefix));
    }
    return prefix;
  }

  private static String checked(String brokers) {
    for (String broker : brokers.split(",", -1)) {
      String address = broker.strip();
      if (!address.matches(".+:\\d{1,5}")
          || Utils.getHost(address) == null
          || Utils.getPort(address) > 65_535) {
        throw new InputException(
            "--bootstrap '%s' is not a broker's address. Give HOST:PORT, such as localhost:9092."
                .formatted(address));
      }
    }
    return brokers;
  }
}
