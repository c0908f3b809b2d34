package relot.app.host;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import relot.app.cli.Subcommand;
import relot.runtime.Health;

/** {@code relot broker}. */
@Command(
    name = "broker",
    description = {
      "Run the embedded Kafka broker alone.",
      "Services started with 'relot service' create the topics. Ctrl-C or SIGTERM stops it."
    },
    footer = {"", "Example:  relot broker --data ./relot-data"})
public final class BrokerCommand extends Subcommand {
  @Mixin private DataOptions data;
  @Mixin private BrokerOptions options;

  @Override
  public Integer call() throws InterruptedException {
    Foreground foreground = new Foreground();
    try (EmbeddedBroker broker = options.start(data.directory())) {
      foreground.run(
          () -> Health.UP,
          () ->
              out()
                  .printf(
                      "The broker is ready at %s, with its data in %s%n",
                      broker.address(), data.directory()));
    }
    return 0;
  }
}
