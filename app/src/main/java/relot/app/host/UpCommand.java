package relot.app.host;

import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import relot.app.cli.ClusterOptions;
import relot.app.cli.Subcommand;
import relot.runtime.HttpSettings;
import relot.runtime.Service;
import relot.runtime.ServiceHost;
import relot.runtime.Settings;
import relot.runtime.TopicSetup;
import relot.runtime.cluster.Cluster;

/** {@code relot up}. */
@Command(
    name = "up",
    description = {
      "Start relot, with its dashboard.",
      "It runs a Kafka broker and every service in one process. With --bootstrap it starts no broker, and uses that cluster. Items, movements and plans are"
          + " still there after a restart. Ctrl-C or SIGTERM stops it."
    },
    footer = {"", "Example:  relot up --data ./relot-data"})
public final class UpCommand extends Subcommand {
  @Mixin private DataOptions data;
  @Mixin private ServiceOptions options;
  @Mixin private BrokerOptions brokerOptions;
  @Mixin private ClusterOptions clusterOptions;

  @Override
  public Integer call() throws InterruptedException {
    // Every option is checked before the broker takes its seconds to start.
    List<Service> services = ServiceHost.available();
    HttpSettings http = options.http(services);
    int threads = options.threads();
    TopicSetup topics = options.topicSetup();
    Optional<Cluster> named = clusterOptions.named();

    Foreground foreground = new Foreground();
    try (EmbeddedBroker broker = named.isPresent() ? null : brokerOptions.start(data.directory())) {
      Cluster cluster = broker == null ? named.orElseThrow() : clusterOptions.at(broker.address());
      Settings settings = new Settings(cluster, threads, data.directory(), http);
      ServiceProcess.run(foreground, services, settings, topics, () -> announce(settings));
    }
    return 0;
  }

  private void announce(Settings settings) {
    out()
        .printf(
            "relot is ready. Ctrl-C stops it.%n  Dashboard  http://%s%n  Kafka      %s%n  Data       %s%n",
            settings.http(), settings.cluster(), settings.data());
  }
}
