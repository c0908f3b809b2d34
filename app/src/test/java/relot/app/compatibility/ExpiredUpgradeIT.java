package relot.app.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.apache.avro.Schema;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import relot.app.testing.Groups;
import relot.app.testing.RelotProcess;
import relot.app.testing.TestCluster;
import relot.app.testing.Workshop;
import relot.runtime.ServiceHost;
import relot.schemas.ReleasedSchemas;
import relot.schemas.Topics;
import relot.schemas.avro.Item;

/** Version 1 saved no offsets, and Kafka may have dropped them before the upgrade. */
class ExpiredUpgradeIT {
  @RegisterExtension final TestCluster kafka = new TestCluster();

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path directory;

  @Test
  void oldEditsAreNotAppliedAgain() throws Exception {
    Release release = Release.all().get(0);
    var workshop = new Workshop(kafka.cluster());
    var groups = new Groups(kafka.cluster());
    ServiceHost planner = kafka.start("sddp-service");
    String[] replanner = kafka.withCluster("service", "replanner", "--port=0");
    try (var released =
        RelotProcess.startFrom(release.distribution(), directory, replanner).ready()) {
      workshop.register(10, "reported", ExpiredUpgradeIT::asVersion1);
      workshop.move("made", 14, "manufactured", 3);
      workshop.awaitPlans(10, 3);
      workshop.register(20, "reported", ExpiredUpgradeIT::asVersion1);
      workshop.awaitPlans(20, 3);
      assertThat(released.terminate()).isZero();
    }
    planner.close();
    int requests = workshop.read(Topics.REQUESTS).size();
    groups.expire();

    kafka.start("sddp-service");
    try (var upgraded = RelotProcess.start(directory, replanner).ready()) {
      workshop.move("more", 14, "manufactured", 1);
      workshop.awaitPlans(20, 4);

      assertThat(workshop.read(Topics.REQUESTS)).hasSize(requests + Workshop.ITEMS.size());
      assertThat(upgraded.output()).contains("Skipped the record of item item-0");
    }
    assertThat(workshop.read(Topics.FAILURES)).isEmpty();
  }

  private static byte[] asVersion1(Item item) {
    Schema first = new ReleasedSchemas(item.getSchema()).versions().get(0);
    try {
      return Utils.toArray(
          new BinaryMessageEncoder<Item>(item.getSpecificData(), first).encode(item));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
