package relot.runtime.work;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import relot.model.InputException;
import relot.runtime.topic.Message;

/**
 * One piece of work, and the records it is made of. They stay encoded, which takes a fraction of
 * the memory. Records are added by the polling thread, and only until the job is complete.
 */
final class Job {
  private static final int RECORD_OVERHEAD_BYTES = 400;

  final JobSpec spec;
  final TopicPartition partition;
  final boolean resumed;

  /** Repeats included. */
  private final List<Long> offsets = new ArrayList<>();

  private final NavigableMap<Integer, Held> parts = new TreeMap<>();
  private final Message first;
  private int covered;
  private long bytes;
  private volatile boolean stopped;
  private @Nullable Thread worker;

  private record Held(JobSpec.Part part, Message message) {}

  Job(JobSpec spec, Message first, boolean resumed) {
    this.spec = spec;
    this.first = first;
    this.partition = new TopicPartition(first.raw().topic(), first.raw().partition());
    this.resumed = resumed;
  }

  /** Ignores a repeat. Throws {@link InputException} for a part that contradicts the others. */
  void add(JobSpec.@Nullable Part given, Message message) {
    JobSpec.Part part = orWhole(given);
    if (!parts.containsKey(part.first())) {
      requireFits(part);
      parts.put(part.first(), new Held(part, message));
      covered += part.count();
      bytes += message.raw().serializedValueSize() + RECORD_OVERHEAD_BYTES;
    }
    offsets.add(message.raw().offset());
  }

  boolean isComplete() {
    return covered == orWhole(spec.part()).total();
  }

  List<Message> messages() {
    return parts.values().stream().map(Held::message).toList();
  }

  /** The record that arrived first, which stands for the job in offsets and failures. */
  Message first() {
    return first;
  }

  List<Long> offsets() {
    return offsets;
  }

  long bytes() {
    return bytes;
  }

  /** Whatever the job has published or will publish, but is not yet taken in, is to be dropped. */
  synchronized void stop() {
    stopped = true;
    if (worker != null) {
      worker.interrupt();
    }
  }

  boolean isStopped() {
    return stopped;
  }

  synchronized void enter() {
    worker = Thread.currentThread();
  }

  /** Clears the interrupt, so that one meant for this job never hits the thread's next. */
  synchronized void leave() {
    worker = null;
    Thread.interrupted();
  }

  private void requireFits(JobSpec.Part part) {
    int total = orWhole(spec.part()).total();
    long end = (long) part.first() + part.count();
    var before = parts.lowerEntry(part.first());
    Integer after = parts.higherKey(part.first());
    if (part.total() != total
        || (before != null && before.getKey() + before.getValue().part().count() > part.first())
        || end > (after == null ? total : after)) {
      throw new InputException(
          "the batch that starts at %d does not fit the run's other batches. Give every run an id of its own."
              .formatted(part.first()));
    }
  }

  private static JobSpec.Part orWhole(JobSpec.@Nullable Part part) {
    return part == null ? new JobSpec.Part(0, 1, 1) : part;
  }
}
