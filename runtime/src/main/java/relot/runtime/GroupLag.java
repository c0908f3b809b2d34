package relot.runtime;

import static java.util.stream.Collectors.toMap;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** How far a consumer group's commits are behind its topics. Commit markers count as offsets. */
final class GroupLag {
  private GroupLag() {}

  static Map<String, Long> byTopic(Admin admin, String group)
      throws ExecutionException, InterruptedException {
    Map<TopicPartition, OffsetAndMetadata> committed =
        admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata().get();
    // A partition has no commit until its first record is done, which can take minutes.
    Set<TopicPartition> partitions = new HashSet<>(committed.keySet());
    admin.describeConsumerGroups(List.of(group)).all().get().values().stream()
        .flatMap(description -> description.members().stream())
        .forEach(member -> partitions.addAll(member.assignment().topicPartitions()));

    Map<String, Long> lags = new HashMap<>();
    offsets(admin, partitions, OffsetSpec.latest())
        .forEach((partition, end) -> lags.merge(partition.topic(), end.offset(), Long::sum));
    offsets(admin, partitions, OffsetSpec.earliest())
        .forEach(
            (partition, start) -> {
              OffsetAndMetadata done = committed.get(partition);
              long next = done == null ? start.offset() : Math.max(start.offset(), done.offset());
              lags.merge(partition.topic(), -next, Long::sum);
            });
    return lags;
  }

  private static Map<TopicPartition, ListOffsetsResultInfo> offsets(
      Admin admin, Set<TopicPartition> partitions, OffsetSpec which)
      throws ExecutionException, InterruptedException {
    return admin.listOffsets(partitions.stream().collect(toMap(p -> p, p -> which))).all().get();
  }
}
