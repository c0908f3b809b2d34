package relot.app.cli;

import java.lang.management.ManagementFactory;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.protocol.ApiKeys;
import org.apache.kafka.common.protocol.Errors;

/** What every Kafka client sets up before its first request, which takes a fifth of a second. */
public final class KafkaClasses {
  private KafkaClasses() {}

  /** Await it before using Kafka or a logger, which two threads must not set up at once. */
  public static CompletableFuture<?> loadMeanwhile() {
    return CompletableFuture.runAsync(
        () -> {
          var unusedErrors = Errors.values();
          var unusedKeys = ApiKeys.values();
          var unusedServer = ManagementFactory.getPlatformMBeanServer();
        });
  }
}
