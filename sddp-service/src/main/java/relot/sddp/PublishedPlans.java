package relot.sddp;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import relot.runtime.Cluster;
import relot.runtime.topic.Message;
import relot.runtime.topic.TopicReader;
import relot.schemas.Topics;
import relot.schemas.avro.LiveContext;
import relot.schemas.avro.Plan;

/**
 * The newest plan under each key of {@code plans}. Only the owner of a key's requests writes that
 * key, so the topic is read when partitions are taken over, and not for each request.
 */
final class PublishedPlans implements AutoCloseable {
  private static final int MAX_EXPIRED_AT_ONCE = 100;

  private final Cluster cluster;
  private final Map<String, Entry> newest = new ConcurrentHashMap<>();

  private final Map<String, Instant> oneOffsMadeAt = new ConcurrentHashMap<>();

  private final AtomicBoolean stale = new AtomicBoolean(true);
  private @Nullable TopicReader reader;
  private boolean closed;

  record Entry(String run, long version) {}

  PublishedPlans(Cluster cluster) {
    this.cluster = cluster;
  }

  void markStale() {
    stale.set(true);
  }

  Optional<Entry> find(String key) {
    refresh();
    return Optional.ofNullable(newest.get(key));
  }

  /**
   * Keys of one-off plans older than the rest of their run's records, which compaction would keep.
   */
  List<String> expiredOneOffs(Instant now) {
    Instant oldest = now.minus(Topics.RUN_RETENTION);
    return oneOffsMadeAt.entrySet().stream()
        .filter(plan -> plan.getValue().isBefore(oldest))
        .limit(MAX_EXPIRED_AT_ONCE)
        .map(Map.Entry::getKey)
        .toList();
  }

  void record(Plan plan, List<String> deleted) {
    add(plan);
    deleted.forEach(this::remove);
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (reader != null) {
      reader.close();
    }
  }

  private synchronized void refresh() {
    if (closed) {
      throw new CancellationException();
    }
    if (!stale.getAndSet(false)) {
      return;
    }
    try {
      if (reader == null) {
        reader = new TopicReader(cluster, List.of(Topics.PLANS));
      }
      reader.catchUp(this::accept);
    } catch (RuntimeException e) {
      markStale();
      throw e;
    }
  }

  private void accept(Message message) {
    if (message.isTombstone() && message.key() != null) {
      remove(message.key());
    }
    message.read(Topics.PLANS).ifPresent(this::add);
  }

  private void add(Plan plan) {
    String key = Topics.PLANS.key(plan);
    LiveContext live = plan.getLive();
    var entry = new Entry(plan.getRun(), live == null ? 0 : live.getVersion());
    newest.merge(key, entry, (known, read) -> read.version() > known.version() ? read : known);
    if (live == null) {
      oneOffsMadeAt.put(key, plan.getMadeAt());
    }
  }

  private void remove(String key) {
    newest.remove(key);
    oneOffsMadeAt.remove(key);
  }
}
