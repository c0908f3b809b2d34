package relot.app.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import relot.app.testing.Groups;
import relot.app.testing.TestCluster;
import relot.app.testing.Workshop;
import relot.runtime.ServiceHost;
import relot.runtime.topic.TopicWriter;
import relot.schemas.Topic;
import relot.schemas.Topics;

class LostOffsetsIT {
  @RegisterExtension final TestCluster kafka = new TestCluster();

  @Test
  void expiredOrRewoundOffsetsMakeNoServiceWriteAnythingAgain() {
    var workshop = new Workshop(kafka.cluster());
    var groups = new Groups(kafka.cluster());
    ServiceHost host = kafka.start(Workshop.SERVICES, kafka.settings());
    workshop.register(10, "reported");
    workshop.move("made", 14, "manufactured", 3);
    workshop.awaitPlans(10, 3);
    workshop.register(20, "reported");
    workshop.move("made", 15, "manufactured", 5);
    workshop.awaitPlans(20, 5);
    try (var writer = new TopicWriter(kafka.cluster())) {
      List.of(Topics.MOVEMENTS, Topics.SCENARIOS, Topics.POLICIES)
          .forEach(topic -> writer.write(topic, "bad", new byte[] {1}));
    }
    workshop.gap1();
    await().atMost(TestCluster.PATIENCE).until(() -> workshop.read(Topics.FAILURES).size() == 3);

    int stock = 5;
    for (Runnable loss : List.<Runnable>of(groups::expire, groups::rewind)) {
      host.close();
      Map<String, Long> offsets = groups.offsets();
      int requests = workshop.read(Topics.REQUESTS).size();
      Map<Topic<?>, Integer> written = countsBesideLivePlans(workshop);
      loss.run();
      host = kafka.start(Workshop.SERVICES, kafka.settings());

      workshop.move("made", 15, "manufactured", ++stock);
      workshop.awaitPlans(20, stock);
      await()
          .atMost(TestCluster.PATIENCE)
          .untilAsserted(
              () -> {
                Map<String, Long> now = groups.offsets();
                offsets.forEach(
                    (at, then) -> assertThat(now.get(at)).as(at).isGreaterThanOrEqualTo(then));
              });
      assertThat(countsBesideLivePlans(workshop)).isEqualTo(written);
      assertThat(workshop.read(Topics.REQUESTS)).hasSize(requests + Workshop.ITEMS.size());
    }
  }

  @Test
  void aReplannerWhoseStateWasDeletedReadsEverythingAgain() throws Exception {
    var workshop = new Workshop(kafka.cluster());
    ServiceHost host = kafka.start("replanner", "sddp-service");
    workshop.register(10, "reported");
    workshop.move("made", 14, "manufactured", 3);
    workshop.awaitPlans(10, 3);
    host.close();

    new Groups(kafka.cluster()).expire();
    try (Admin admin = Admin.create(kafka.cluster().adminProperties())) {
      Predicate<String> internal = name -> name.contains("replanner-");
      admin.deleteTopics(workshop.topics().stream().filter(internal).toList()).all().get();
      await()
          .atMost(TestCluster.PATIENCE)
          .until(() -> workshop.topics().stream().noneMatch(internal));
    }
    Utils.delete(kafka.settings().data().resolve("services").toFile());
    kafka.start("replanner", "sddp-service");

    workshop.move("more", 14, "manufactured", 4);
    workshop.awaitPlans(10, 7);
  }

  private static Map<Topic<?>, Integer> countsBesideLivePlans(Workshop workshop) {
    return Stream.<Topic<?>>of(
            Topics.SCENARIOS, Topics.FIXED_BINARIES, Topics.POLICIES, Topics.GAPS, Topics.FAILURES)
        .collect(Collectors.toMap(topic -> topic, topic -> workshop.read(topic).size()));
  }
}
