package relot.runtime.work;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;

/** What the next transaction holds: records, each owed to an input partition, and those offsets. */
final class Outbox {
  private final List<Delivery> entries = new ArrayList<>();
  private final Set<TopicPartition> moved = new HashSet<>();

  private record Delivery(
      TopicPartition source, List<Outgoing> records, boolean endsJob, Runnable afterCommit) {}

  void addProgress(TopicPartition source, List<Outgoing> records) {
    entries.add(new Delivery(source, records, false, () -> {}));
    moved.add(source);
  }

  void addResults(TopicPartition source, List<Outgoing> records, Runnable afterCommit) {
    entries.add(new Delivery(source, records, true, afterCommit));
    moved.add(source);
  }

  void addOffsetOf(TopicPartition source) {
    moved.add(source);
  }

  List<Outgoing> records() {
    return entries.stream().flatMap(entry -> entry.records().stream()).toList();
  }

  Set<TopicPartition> partitions() {
    return moved;
  }

  long bytes() {
    return records().stream().mapToLong(Outgoing::bytes).sum();
  }

  boolean hasResults() {
    return entries.stream().anyMatch(Delivery::endsJob);
  }

  boolean hasRecords() {
    return !entries.isEmpty();
  }

  void committed() {
    entries.forEach(entry -> entry.afterCommit().run());
    entries.clear();
    moved.clear();
  }

  void forget(Collection<TopicPartition> partitions) {
    entries.removeIf(entry -> partitions.contains(entry.source()));
    moved.removeAll(partitions);
  }
}
