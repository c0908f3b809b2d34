package relot.app.host;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import relot.runtime.TopicSetup;

/** How topics that do not exist yet are to be created. */
final class TopicOptions {
  private static final int MOST_PARTITIONS = 1024;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      defaultValue = "${env:RELOT_PARTITIONS}",
      description =
          "Partitions for topics that do not exist yet: the most copies of a service that can share work. Default: 6, and 12 for scenarios. [RELOT_PARTITIONS]")
  private @Nullable Integer partitions;

  @Option(
      names = "--replication",
      paramLabel = "N",
      defaultValue = "${env:RELOT_REPLICATION}",
      description =
          "Replicas for topics that do not exist yet. Default: 3, or the number of brokers if that is less. [RELOT_REPLICATION]")
  private @Nullable Integer replication;

  TopicSetup setup() {
    return new TopicSetup(
        ServiceOptions.count(partitions, "--partitions", MOST_PARTITIONS),
        ServiceOptions.count(replication, "--replication", Short.MAX_VALUE));
  }
}
