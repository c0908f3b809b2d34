package relot.app.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import relot.app.host.EmbeddedBroker;
import relot.app.testing.RelotProcess;
import relot.app.testing.Result;
import relot.app.testing.Workshop;
import relot.runtime.ServiceHost;
import relot.runtime.TopicCheck;
import relot.runtime.TopicSetup;
import relot.runtime.cluster.Cluster;

/** A broker with a hosted cluster's rules, which differ by the topic's prefix. */
public class ManagedClusterIT {
  @TempDir static Path directory;
  private static EmbeddedBroker broker;

  public static final class Policy implements CreateTopicPolicy {
    @Override
    public void validate(RequestMetadata request) {
      Map<String, String> config = request.configs();
      String topic = request.topic();
      if (topic.startsWith("__")) {
        return;
      }
      if (Long.parseLong(config.getOrDefault("segment.bytes", "52428800")) < 50 << 20
          || !config.containsKey("min.insync.replicas")
          || (topic.startsWith("strict.")
              && (config.containsKey("segment.bytes") || config.containsKey("flush.messages")))
          || (topic.startsWith("brief.") && "-1".equals(config.get("retention.ms")))) {
        throw new PolicyViolationException("Not on this plan.");
      }
    }

    @Override
    public void configure(Map<String, ?> configs) {}

    @Override
    public void close() {}
  }

  @BeforeAll
  static void startBroker() {
    broker =
        EmbeddedBroker.start(
            directory.resolve("broker"),
            0,
            Map.of(
                "create.topic.policy.class.name",
                Policy.class.getName(),
                "log.retention.bytes",
                "1000000"));
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  @Test
  void itsLeastSegmentAndItsSizeLimitAreNoTrouble() {
    assertThat(TopicSetup.DEFAULTS.ensure(cluster("relot.")).warnings()).isEmpty();
    assertThat(TopicCheck.warnings(cluster("relot."), ServiceHost.available())).isEmpty();
  }

  @Test
  void aTopicThatInheritsTheSizeLimitIsNamed() throws Exception {
    try (Admin admin = Admin.create(cluster("").adminProperties())) {
      var old = new NewTopic("old.movements", 1, (short) 1);
      admin
          .createTopics(
              List.of(old.configs(Map.of("retention.ms", "-1", "min.insync.replicas", "1"))))
          .all()
          .get();
    }
    TopicSetup.DEFAULTS.ensure(cluster("old."));

    assertThat(TopicCheck.warnings(cluster("old."), List.of()))
        .singleElement()
        .asString()
        .contains("old.movements has retention.bytes=1000000", "Set it to -1");
  }

  @Test
  void servicesGoOnWithoutRefusedTuningAndSaySo() {
    try (RelotProcess up = up("strict.")) {
      assertPlans("strict.");
      assertThat(up.output())
          .containsPattern("refused segment.bytes=52428800.*strict.plans")
          .containsPattern("refused segment.bytes=52428800.*strict.replanner-by-id-repartition")
          .containsPattern("refused flush.messages=1.*strict.movements")
          .doesNotContain("refused retention", "refused min.");
    }
  }

  @Test
  void movementsAreNotGivenAShortLifeUnasked() {
    Result watch =
        Result.of("watch", "plans", "--once", "--bootstrap", broker.address(), "--prefix=brief.");

    assertThat(watch.exit()).isEqualTo(1);
    assertThat(watch.err()).contains("brief.movements", "Not on this plan.", "relot topics");
  }

  @Test
  void thePrintedTopicsAreAllThatIsNeeded() throws Exception {
    String[] flags = {"topics", "--prefix=hand.", "--partitions=2", "--replication=1"};
    List<NewTopic> printed = Result.of(flags).out().lines().map(ManagedClusterIT::parse).toList();
    try (Admin admin = Admin.create(cluster("").adminProperties())) {
      admin.createTopics(printed).all().get();
    }

    try (RelotProcess up = up("hand.")) {
      assertPlans("hand.");
      assertThat(up.output()).doesNotContain("WARN", "Gave");
    }
    assertThat(new Workshop(cluster("hand.")).topics())
        .hasSameElementsAs(printed.stream().map(NewTopic::name).toList());
  }

  private static NewTopic parse(String line) {
    Matcher topic =
        Pattern.compile("--topic (\\S+) --partitions (\\d+) --replication-factor (\\d+)")
            .matcher(line);
    assertThat(topic.find()).as(line).isTrue();
    return new NewTopic(
            topic.group(1), Integer.parseInt(topic.group(2)), Short.parseShort(topic.group(3)))
        .configs(
            Pattern.compile("--config (\\S+)=(\\S+)")
                .matcher(line)
                .results()
                .collect(Collectors.toMap(found -> found.group(1), found -> found.group(2))));
  }

  private static void assertPlans(String prefix) {
    var workshop = new Workshop(cluster(prefix));
    workshop.register(10, "reported");
    workshop.awaitPlans(10, 0);
  }

  private static RelotProcess up(String prefix) {
    return RelotProcess.start(
            directory.resolve(prefix + "up"),
            "up",
            "--port=0",
            "--partitions=2",
            "--bootstrap=" + broker.address(),
            "--prefix=" + prefix)
        .ready();
  }

  private static Cluster cluster(String prefix) {
    return new Cluster(broker.address()).withPrefix(prefix);
  }
}
