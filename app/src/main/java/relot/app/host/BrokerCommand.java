package relot.app.host;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import relot.runtime.Health;

/** {@code relot broker}. */
@Command(
    name = "broker",
    description = {
      "Run the embedded Kafka broker alone.",
      "Services started with 'relot service' create the topics. Ctrl-C or SIGTERM stops it."
    },
    footer = {"", "Example:  relot broker --data ./relot-data"})
public final class BrokerCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private DataOptions data;
  @Mixin private BrokerOptions options;

  @Override
  public Integer call() throws InterruptedException {
    Foreground foreground = new Foreground();
    PrintWriter out = spec.commandLine().getOut();
    try (EmbeddedBroker broker = options.start(data.directory())) {
      foreground.run(
          () -> Health.UP,
          () ->
              out.printf(
                  "The broker is ready at %s, with its data in %s%n",
                  broker.address(), data.directory()));
    }
    return 0;
  }
}
