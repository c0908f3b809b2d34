package relot.app.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import relot.runtime.cluster.Cluster;

/** The consumer groups that have a cluster's prefix. */
public record Groups(Cluster cluster) {
  /** As Kafka does when they have been empty for {@code offsets.retention.minutes}. */
  public void expire() {
    onceEmpty((admin, group) -> admin.deleteConsumerGroups(List.of(group)).all());
  }

  /** As {@code kafka-consumer-groups.sh --reset-offsets} does. */
  public void rewind() {
    onceEmpty(
        (admin, group) -> {
          Map<TopicPartition, OffsetAndMetadata> offsets = offsets(admin, group);
          offsets.replaceAll((partition, offset) -> new OffsetAndMetadata(0));
          return admin.alterConsumerGroupOffsets(group, offsets).all();
        });
  }

  /** Every committed offset, by group and partition. */
  public Map<String, Long> offsets() {
    Map<String, Long> all = new TreeMap<>();
    try (Admin admin = Admin.create(cluster.adminProperties())) {
      for (String group : names(admin)) {
        offsets(admin, group).forEach((at, offset) -> all.put(group + " " + at, offset.offset()));
      }
    }
    return all;
  }

  private void onceEmpty(BiFunction<Admin, String, KafkaFuture<Void>> change) {
    try (Admin admin = Admin.create(cluster.adminProperties())) {
      assertThat(names(admin)).isNotEmpty();
      for (String group : names(admin)) {
        await()
            .atMost(TestCluster.PATIENCE)
            .ignoreExceptions()
            .untilAsserted(() -> change.apply(admin, group).get());
      }
    }
  }

  private List<String> names(Admin admin) {
    return admin.listGroups().all().toCompletionStage().toCompletableFuture().join().stream()
        .map(group -> group.groupId())
        .filter(name -> name.startsWith(cluster.prefix()))
        .toList();
  }

  private static Map<TopicPartition, OffsetAndMetadata> offsets(Admin admin, String group) {
    return new HashMap<>(
        admin
            .listConsumerGroupOffsets(group)
            .partitionsToOffsetAndMetadata()
            .toCompletionStage()
            .toCompletableFuture()
            .join());
  }
}
