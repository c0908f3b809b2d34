package relot.gaps;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import relot.runtime.cluster.Cluster;
import relot.runtime.run.RunRecords;
import relot.schemas.Failures;
import relot.schemas.Requests;
import relot.schemas.Studies;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.UnreadableRecordException;
import relot.schemas.avro.Failure;
import relot.schemas.avro.FixedBatch;
import relot.schemas.avro.FixedScenario;
import relot.schemas.avro.GapReport;
import relot.schemas.avro.GapState;
import relot.schemas.avro.StudyPolicy;
import relot.solvers.FrozenLots;

/** Holds a run's batches until its policy comes, then counts them in scenario order. */
final class GapProcessor implements Processor<String, byte[], String, byte[]> {
  /** How long an ended run is remembered, and how long one past its deadline may lie idle. */
  static final Duration GRACE = Duration.ofMinutes(10);

  private static final Logger LOG = LoggerFactory.getLogger(GapProcessor.class);
  private static final Duration SWEEP_INTERVAL = Duration.ofSeconds(5);
  private static final int REPORTS_IN_RUN = 10;

  private final Cluster cluster;
  private final GapMeters meters;

  @SuppressWarnings("NullAway.Init") // Kafka Streams calls init first
  private ProcessorContext<String, byte[]> context;

  @SuppressWarnings("NullAway.Init")
  private RunStore runs;

  GapProcessor(Cluster cluster, GapMeters meters) {
    this.cluster = cluster;
    this.meters = meters;
  }

  @Override
  public void init(ProcessorContext<String, byte[]> context) {
    this.context = context;
    this.runs = new RunStore(context.getStateStore(RunStore.NAME));
    context.schedule(SWEEP_INTERVAL, PunctuationType.WALL_CLOCK_TIME, millis -> sweep());
  }

  @Override
  public void process(Record<String, byte[]> record) {
    RecordMetadata origin = context.recordMetadata().orElseThrow();
    Topic<?> topic =
        Topics.named(origin.topic().substring(cluster.prefix().length())).orElseThrow();
    meters.read(topic);
    SpecificRecordBase value = null;
    try {
      value = topic.read(record.value(), record.headers());
      accept(value, record.value());
    } catch (KafkaException e) {
      if (!(e instanceof UnreadableRecordException)) {
        throw e;
      }
      reject(topic, null, e, origin, record.key());
    } catch (RuntimeException e) {
      reject(topic, value, e, origin, record.key());
    }
  }

  @Override
  public void close() {
    meters.holds(context.taskId(), 0);
  }

  private void accept(SpecificRecordBase value, byte[] bytes) {
    if (value instanceof FixedBatch batch) {
      Studies.check(batch);
      String run = batch.getStudy().getRun();
      GapState state = open(run, Studies.deadline(batch.getStudy()));
      if (!state.getEnded() && batch.getFirstScenario() >= state.getOptima().getCount()) {
        runs.addBatch(run, batch.getFirstScenario(), bytes);
        count(run, state);
      }
    } else if (value instanceof StudyPolicy policy) {
      Studies.check(policy);
      GapState state = open(policy.getRun(), policy.getDeadline());
      if (!state.getEnded()) {
        runs.addPolicy(policy.getRun(), policy.getFirstScenario(), bytes);
        count(policy.getRun(), state);
      }
    } else if (value instanceof Failure failure && failure.getRun() != null) {
      end(failure.getRun());
    }
  }

  private GapState open(String run, Instant deadline) {
    Optional<GapState> known = runs.state(run);
    if (known.isPresent()) {
      return known.get();
    }
    // After an outage a run is read when its deadline has passed, and can still be counted.
    Instant soonest = now().plus(GRACE);
    Instant latest = now().plus(Topics.RUN_RETENTION);
    Instant wanted = Collections.min(List.of(deadline, latest));
    GapState state = GapTally.blankState(Collections.max(List.of(wanted, soonest)), false);
    runs.putState(run, state);
    return state;
  }

  /** Counts every batch that is next in order and whose policy records have come. */
  private void count(String run, GapState state) {
    var tally = new GapTally(state);
    StudyPolicy policy = runs.policyFor(run, tally.counted()).orElse(null);
    while (policy != null) {
      int first = tally.counted();
      FixedBatch batch = runs.batch(run, first).orElse(null);
      policy = batch == null ? null : countBatch(run, batch, policy, tally);
      if (batch == null || policy == null) {
        return;
      }
      runs.removeBatch(run, first);
      GapReport report = tally.report(policy, Studies.lineOf(batch.getStudy()));
      if (tenth(first, report) != tenth(tally.counted(), report)) {
        send(Topics.GAPS, report);
      }
      if (report.getFinal$()) {
        finish(report);
        return;
      }
      runs.putState(run, tally.state(state.getKeepUntil()));
    }
  }

  /** Returns the last policy record used, or null if one that the batch needs has yet to come. */
  private @Nullable StudyPolicy countBatch(
      String run, FixedBatch batch, StudyPolicy known, GapTally tally) {
    var frozen = new FrozenLots(Studies.lineOf(batch.getStudy()));
    StudyPolicy policy = known;
    for (FixedScenario fixed : batch.getScenarios()) {
      if (!GapTally.covers(policy, tally.counted())) {
        policy = runs.policyFor(run, tally.counted()).orElse(null);
        if (policy == null) {
          return null;
        }
      }
      tally.add(frozen, fixed, policy);
    }
    return policy;
  }

  private static int tenth(int counted, GapReport report) {
    return counted * REPORTS_IN_RUN / report.getScenarios();
  }

  private void finish(GapReport report) {
    try (var unused = MDC.putCloseable("run", report.getRun())) {
      LOG.info("Counted the gaps of {} scenarios.", report.getCounted());
    }
    end(report.getRun());
  }

  private void end(String run) {
    if (Requests.isRunId(run)) {
      runs.removeRecords(run);
      runs.putState(run, GapTally.blankState(now().plus(GRACE), true));
    }
  }

  /**
   * Frees what is past its time. Until the policy is out, an expiry is sddp-service's to report;
   * and a stray repeat of a finished run's record must not be reported at all.
   */
  private void sweep() {
    int open = 0;
    for (Map.Entry<String, GapState> entry : runs.states().entrySet()) {
      String run = entry.getKey();
      GapState state = entry.getValue();
      if (now().isBefore(state.getKeepUntil())) {
        open += state.getEnded() ? 0 : 1;
        continue;
      }
      if (runs.hasBatchesAndPolicy(run)) {
        Failure failure = Failures.expired(GapEvaluator.NAME, state.getKeepUntil(), now());
        report(Topics.POLICIES, Failures.ending(failure, run, null));
      }
      runs.remove(run);
    }
    meters.holds(context.taskId(), open);
  }

  /** Counting is deterministic, so a second attempt would fail as the first did. */
  private void reject(
      Topic<?> topic,
      @Nullable SpecificRecordBase value,
      RuntimeException cause,
      RecordMetadata origin,
      @Nullable String key) {
    if (topic.equals(Topics.FAILURES)) {
      return;
    }
    Failure failure = Failures.of(GapEvaluator.NAME, cause, now());
    failure.setOrigin(Failures.origin(origin.topic(), origin.partition(), origin.offset(), key));
    Optional<String> run = value == null ? Optional.empty() : RunRecords.runOf(value);
    if (run.isPresent()) {
      Failures.ending(failure, run.get(), null);
      end(run.get());
    }
    report(topic, failure);
  }

  private void report(Topic<?> source, Failure failure) {
    meters.failed(source, failure);
    send(Topics.FAILURES, failure);
  }

  private <T extends SpecificRecordBase> void send(Topic<T> topic, T value) {
    context.forward(
        new Record<>(topic.key(value), topic.codec().encode(value), now().toEpochMilli()),
        topic.name());
  }

  private Instant now() {
    return Instant.ofEpochMilli(context.currentSystemTimeMs());
  }
}
