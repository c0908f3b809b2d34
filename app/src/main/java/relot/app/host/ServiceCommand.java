package relot.app.host;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import relot.app.cli.ClusterOptions;
import relot.app.cli.Subcommand;
import relot.runtime.Service;
import relot.runtime.ServiceHost;
import relot.runtime.Settings;
import relot.runtime.TopicSetup;

/** {@code relot service}. */
@Command(
    name = "service",
    description = {
      "Run one copy of one service against a Kafka cluster.",
      "Start as many copies as you like: they share the work, and take over from one that dies."
          + " Without --bootstrap it uses the broker at 127.0.0.1:9092. Ctrl-C or SIGTERM stops it."
    },
    footer = {"", "Example:  relot service milp-fixer --bootstrap localhost:9092 --threads 4"})
public final class ServiceCommand extends Subcommand {

  @Parameters(
      paramLabel = "NAME",
      description =
          "scenario-generator, milp-fixer, sddp-service, gap-evaluator, replanner or dashboard.")
  private String name;

  @Mixin private ClusterOptions cluster;
  @Mixin private DataOptions data;
  @Mixin private ServiceOptions options;

  @Override
  public Integer call() throws InterruptedException {
    List<Service> service = ServiceHost.named(List.of(name));
    Settings settings =
        new Settings(
            cluster.namedOrLocal(), options.threads(), data.directory(), options.http(service));
    TopicSetup topics = options.topicSetup();
    ServiceProcess.run(
        new Foreground(),
        service,
        settings,
        topics,
        () -> out().printf("%s is ready at http://%s%n", name, settings.http()));
    return 0;
  }
}
