package relot.sddp;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.runtime.cluster.Cluster;
import relot.runtime.topic.Message;
import relot.runtime.topic.TopicReader;
import relot.runtime.work.Attempt;
import relot.runtime.work.Outgoing;
import relot.schemas.PastDecisions;
import relot.schemas.PlanBasis;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.avro.LinePlan;
import relot.schemas.avro.LiveContext;
import relot.schemas.avro.Plan;
import relot.schemas.avro.RunRequest;

/**
 * The newest plan under each key of {@code plans}, and the one-off runs on {@code line-plans}. But
 * for an item that joins or leaves a line, only the owner of a key's requests writes that key. So
 * the topics are read when partitions are taken over, and not for each request.
 */
final class PublishedPlans implements AutoCloseable {
  private static final int MAX_EXPIRED_AT_ONCE = 100;

  private final Cluster cluster;
  private final Map<String, LastPlan> newest = new ConcurrentHashMap<>();

  private final Map<String, OneOff> oneOffs = new ConcurrentHashMap<>();

  private final AtomicBoolean stale = new AtomicBoolean(true);
  private @Nullable TopicReader reader;
  private boolean closed;

  record LastPlan(String run, long version, PlanBasis basis) {}

  private record OneOff(Topic<?> topic, Instant madeAt) {}

  PublishedPlans(Cluster cluster) {
    this.cluster = cluster;
  }

  void markStale() {
    stale.set(true);
  }

  Optional<LastPlan> find(String key) {
    refresh();
    return Optional.ofNullable(newest.get(key));
  }

  /**
   * Tombstones for one-off plans older than the rest of their run's records, which compaction would
   * keep.
   */
  List<Outgoing> expire(Instant now, Attempt attempt) {
    Instant oldest = now.minus(Topics.RUN_RETENTION);
    List<Map.Entry<String, OneOff>> expired =
        oneOffs.entrySet().stream()
            .filter(plan -> plan.getValue().madeAt.isBefore(oldest))
            .limit(MAX_EXPIRED_AT_ONCE)
            .toList();
    attempt.afterCommit(() -> expired.forEach(plan -> remove(plan.getKey())));
    return expired.stream()
        .map(plan -> Outgoing.tombstone(plan.getValue().topic, plan.getKey()))
        .toList();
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
        reader = new TopicReader(cluster, List.of(Topics.PLANS, Topics.LINE_PLANS));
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
    message.read(Topics.PLANS).ifPresent(plan -> add(plan, PlanBasis.in(message.raw().headers())));
    if (String.valueOf(message.key()).startsWith(Topics.ONE_OFF_KEY_PREFIX)) {
      message.read(Topics.LINE_PLANS).ifPresent(this::addOneOff);
    }
  }

  void addOneOff(LinePlan plan) {
    String key = Topics.LINE_PLANS.key(plan);
    newest.put(key, new LastPlan(plan.getRun(), 0, PlanBasis.NONE));
    oneOffs.put(key, new OneOff(Topics.LINE_PLANS, plan.getMadeAt()));
  }

  /** The record of a plan, which a live one's basis goes with. It is noted once committed. */
  Outgoing publish(RunRequest request, Plan plan, List<String> standsFor, Attempt attempt) {
    PlanBasis basis =
        plan.getLive() == null
            ? PlanBasis.NONE
            : PlanBasis.of(
                request,
                Stream.concat(
                        Stream.of(
                            PastDecisions.of(plan, PastDecisions.termsOf(request.getProblem()))),
                        find(plan.getItem()).stream().flatMap(last -> last.basis.plans().stream()))
                    .toList(),
                standsFor);
    attempt.afterCommit(() -> add(plan, basis));
    return Outgoing.of(Topics.PLANS, plan).with(basis.headers());
  }

  private void add(Plan plan, PlanBasis basis) {
    String key = Topics.PLANS.key(plan);
    LiveContext live = plan.getLive();
    var entry =
        new LastPlan(plan.getRun(), live == null ? 0 : live.getVersion(), basis.withoutRequest());
    newest.merge(key, entry, (known, read) -> read.version() > known.version() ? read : known);
    if (live == null) {
      oneOffs.put(key, new OneOff(Topics.PLANS, plan.getMadeAt()));
    }
  }

  private void remove(String key) {
    newest.remove(key);
    oneOffs.remove(key);
  }
}
