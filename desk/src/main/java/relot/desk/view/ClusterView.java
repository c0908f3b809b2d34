package relot.desk.view;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import relot.feeds.connect.ItemChange;
import relot.reports.json.RunResult;
import relot.runtime.Health;
import relot.runtime.cluster.Cluster;
import relot.runtime.run.RunRecords;
import relot.runtime.run.RunView;
import relot.runtime.topic.KeyOrder;
import relot.runtime.topic.Message;
import relot.runtime.topic.TopicReader;
import relot.schemas.AvroCodec;
import relot.schemas.Lines;
import relot.schemas.PlanBasis;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.avro.Action;
import relot.schemas.avro.ImportRecord;
import relot.schemas.avro.ItemEdit;
import relot.schemas.avro.ItemLedger;
import relot.schemas.avro.LinePlan;
import relot.schemas.avro.Plan;

/**
 * The items, runs and failures on a cluster. Requests are read first, because they decide which
 * runs are worth holding and so how far back the bulky topics of studies need reading.
 */
public final class ClusterView implements AutoCloseable {
  /** How far the clocks of the machines that write a run's records may disagree. */
  private static final Duration CLOCK_SKEW = Duration.ofHours(1);

  private static final List<Topic<?>> EDITED =
      List.of(Topics.ITEMS, Topics.LINES, Topics.IMPORTS, Topics.EDITS);
  private static final List<Topic<?>> LASTING =
      List.of(
          Topics.LEDGERS,
          Topics.TRACK_RECORDS,
          Topics.PLANS,
          Topics.LINE_PLANS,
          Topics.FAILURES,
          Topics.ACTIVITY);
  private static final List<Topic<?>> STUDY =
      List.of(Topics.SCENARIOS, Topics.FIXED_BINARIES, Topics.BOUNDS, Topics.POLICIES, Topics.GAPS);

  private final Cluster cluster;
  private final Clock clock;
  private final LiveItems items;
  private final LiveLines lines;
  private final KeyOrder order = new KeyOrder();
  private final RecentRuns runs = new RecentRuns();
  private final RecentFailures failures = new RecentFailures();
  private final ImportList imports = new ImportList();
  private final TrackRecordList trackRecords = new TrackRecordList();
  private final Activity activity = new Activity();
  private final TopicFollower edits;
  private final TopicFollower results;
  private final List<TopicFollower> followers;

  public ClusterView(Cluster cluster, Clock clock) {
    this(cluster, clock, LASTING);
  }

  private ClusterView(Cluster cluster, Clock clock, List<Topic<?>> lasting) {
    this.cluster = cluster;
    this.clock = clock;
    this.items = new LiveItems(clock);
    this.lines = new LiveLines(items);
    var requests =
        new TopicFollower(
            "requests",
            null,
            () -> new TopicReader(cluster, List.of(Topics.REQUESTS)),
            this::accept);
    edits = new TopicFollower("edits", null, () -> new TopicReader(cluster, EDITED), this::accept);
    results =
        new TopicFollower("plans", requests, () -> new TopicReader(cluster, lasting), this::accept);
    followers =
        List.of(
            requests,
            edits,
            results,
            new TopicFollower("studies", requests, this::studyReader, this::accept));
  }

  /** For a command: the items and these topics as they are now, with no thread to follow them. */
  public static ClusterView read(Cluster cluster, Clock clock, Topic<?>... lasting) {
    var view = new ClusterView(cluster, clock, List.of(lasting));
    try {
      view.catchUpOnEdits();
      return cluster.explained(
          () -> {
            if (lasting.length > 0) {
              view.results.catchUp();
            }
            return view;
          });
    } catch (RuntimeException e) {
      view.close();
      throw e;
    }
  }

  /** Reads all that any editor has committed so far. */
  public void catchUpOnEdits() {
    cluster.explained(
        () -> {
          edits.catchUp();
          return this;
        });
  }

  /** Whether the ledgers and plans come to meet a condition in time. */
  public boolean awaits(Duration patience, BooleanSupplier condition) {
    long deadline = System.nanoTime() + patience.toNanos();
    while (!condition.getAsBoolean() && System.nanoTime() < deadline) {
      results.poll();
    }
    return condition.getAsBoolean();
  }

  public Cluster cluster() {
    return cluster;
  }

  public Clock clock() {
    return clock;
  }

  public ImportList imports() {
    return imports;
  }

  public TrackRecordList trackRecords() {
    return trackRecords;
  }

  public Activity activity() {
    return activity;
  }

  public void start() {
    followers.forEach(TopicFollower::start);
  }

  public LiveItems items() {
    return items;
  }

  public LiveLines lines() {
    return lines;
  }

  public RecentRuns runs() {
    return runs;
  }

  public RecentFailures failures() {
    return failures;
  }

  public Health health() {
    return Health.worstOf(followers.stream().map(TopicFollower::health));
  }

  /** Whether all that was on the topics at the start has been read, waiting a while if need be. */
  public boolean awaitReady(Duration patience) throws InterruptedException {
    for (TopicFollower follower : followers) {
      if (!follower.awaitCaughtUp(patience)) {
        return false;
      }
    }
    return true;
  }

  /** A run's result so far. One that is too old to be held is read from the topics again. */
  public Optional<RunResult> run(String run) {
    return runs.result(run).or(() -> runs.submittedAt(run).map(at -> replay(run, at)));
  }

  @Override
  public void close() {
    followers.forEach(TopicFollower::stop);
  }

  private synchronized RunResult replay(String run, Instant submitted) {
    var view = new RunView(run);
    try (TopicReader reader = readerFrom(submitted, RunRecords.TOPICS)) {
      reader.catchUp(message -> message.value().ifPresent(view::accept));
    }
    return RunResult.of(view);
  }

  private TopicReader studyReader() {
    return readerFrom(runs.oldestHeld().orElseGet(clock::instant), STUDY);
  }

  private TopicReader readerFrom(Instant moment, List<Topic<?>> topics) {
    var reader = new TopicReader(cluster, topics);
    try {
      reader.seekTo(moment.minus(CLOCK_SKEW));
      return reader;
    } catch (RuntimeException e) {
      reader.close();
      throw e;
    }
  }

  private void acceptItem(Message message) {
    byte[] value = message.raw().value();
    ItemChange change = ItemChange.of(message.key(), value, message.raw().headers());
    if (order.admits(message, change.name())) {
      change
          .terms()
          .ifPresentOrElse(
              item -> items.register(item, message.time()), () -> items.remove(change.name()));
      if (value != null && !AvroCodec.isSingleObject(value)) {
        activity.fed(change.name(), message.time());
      }
    }
  }

  private void accept(Message message) {
    if (message.topic().equals(Topics.ITEMS)) {
      acceptItem(message);
      return;
    }
    String key = message.key();
    // Plans have versions, which no clock can upset.
    if (List.of(Topics.LEDGERS, Topics.TRACK_RECORDS).contains(message.topic())
        && key != null
        && !order.admits(message, key)) {
      return;
    }
    if (message.isTombstone() && key != null) {
      if (message.topic().equals(Topics.LINES)) {
        items.define(key, Optional.empty(), message.time());
      } else if (message.topic().equals(Topics.PLANS)) {
        items.dropPlan(key);
      }
    }
    message
        .read(Topics.LINES)
        .ifPresent(
            line -> items.define(line.getLine(), Optional.of(Lines.toModel(line)), message.time()));
    message.read(Topics.TRACK_RECORDS).ifPresent(trackRecords::accept);
    message.read(Topics.FAILURES).ifPresent(failure -> failures.add(failure, message.origin()));
    message
        .value()
        .ifPresent(
            record -> {
              if (record instanceof Plan plan) {
                items.accept(plan, PlanBasis.in(message.raw().headers()));

              } else if (record instanceof LinePlan plan) {
                lines.accept(plan);
              } else if (record instanceof ItemLedger ledger) {
                items.accept(ledger);
              } else if (record instanceof ItemEdit edit) {
                items.accept(edit);
              } else if (record instanceof ImportRecord made) {
                imports.accept(made);
              } else if (record instanceof Action action) {
                activity.accept(action, message.raw().partition(), message.raw().offset());
              }
              runs.accept(record, message.raw().serializedValueSize());
            });
  }
}
