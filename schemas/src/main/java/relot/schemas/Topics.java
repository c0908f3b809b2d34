package relot.schemas;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import relot.schemas.avro.Action;
import relot.schemas.avro.ClockStep;
import relot.schemas.avro.CutBatch;
import relot.schemas.avro.Failure;
import relot.schemas.avro.FixedBatch;
import relot.schemas.avro.GapReport;
import relot.schemas.avro.Handover;
import relot.schemas.avro.ImportRecord;
import relot.schemas.avro.Item;
import relot.schemas.avro.ItemEdit;
import relot.schemas.avro.ItemLedger;
import relot.schemas.avro.ItemStatement;
import relot.schemas.avro.IterationBounds;
import relot.schemas.avro.KeySpread;
import relot.schemas.avro.LinePlan;
import relot.schemas.avro.LineRecord;
import relot.schemas.avro.LiveContext;
import relot.schemas.avro.Movement;
import relot.schemas.avro.Plan;
import relot.schemas.avro.PlantSeason;
import relot.schemas.avro.ReleasedLot;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.SavedOffset;
import relot.schemas.avro.ScenarioBatch;
import relot.schemas.avro.StudyPolicy;
import relot.schemas.avro.TrackRecord;

/** The catalogue of topics. Keys are UTF-8 text, and values are read with each topic's codec. */
public final class Topics {
  /** How long a run's records are kept. */
  public static final Duration RUN_RETENTION = Duration.ofDays(7);

  /** On {@code requests} and {@code plans}, a one-off run's key is this and then the run. */
  public static final String ONE_OFF_KEY_PREFIX = "run/";

  /** Only closed segments are compacted. This is the least that Confluent Cloud allows. */
  public static final String SMALL_SEGMENT_BYTES = Integer.toString(50 << 20);

  private static final int PARTITIONS = 6;

  private static final int FIXER_PARTITIONS = 12;

  private static final Map<String, String> PER_RUN = keptFor(RUN_RETENTION.toMillis());
  private static final Map<String, String> NEWEST_PER_KEY =
      Map.of(
          "cleanup.policy",
          "compact",
          // A follower that is less than an hour behind sees every record.
          "min.compaction.lag.ms",
          Long.toString(Duration.ofHours(1).toMillis()),
          "segment.bytes",
          SMALL_SEGMENT_BYTES);
  private static final Map<String, String> BOOKKEEPING =
      Map.of("cleanup.policy", "compact", "segment.bytes", SMALL_SEGMENT_BYTES);

  /** An item may have records under several keys, so the one that removes it must outlast them. */
  public static final Topic<Item> ITEMS =
      new Topic<>(
          "items", Item::new, item -> item.getItem(), PARTITIONS, withTombstones(NEWEST_PER_KEY));

  /** One partition, so that each line's records are in order. */
  public static final Topic<LineRecord> LINES =
      new Topic<>("lines", LineRecord::new, line -> line.getLine(), 1, NEWEST_PER_KEY);

  /** Kept for ever: they are the users' own data, and may be dated years back. */
  public static final Topic<Movement> MOVEMENTS =
      new Topic<>(
          "movements", Movement::new, movement -> movement.getItem(), PARTITIONS, keptFor(-1));

  /** What each import says of each item. Kept for ever, since any import may be withdrawn. */
  public static final Topic<ItemStatement> STATEMENTS =
      new Topic<>(
          "statements",
          ItemStatement::new,
          statement -> statement.getItem(),
          PARTITIONS,
          keptFor(-1));

  public static final Topic<ImportRecord> IMPORTS =
      new Topic<>(
          "imports", ImportRecord::new, each -> String.valueOf(each.getId()), 1, BOOKKEEPING);

  public static final Topic<ItemEdit> EDITS =
      new Topic<>("edits", ItemEdit::new, edit -> edit.getItem(), 1, BOOKKEEPING);

  /** Who did what, kept for ever. */
  public static final Topic<Action> ACTIVITY =
      new Topic<>("activity", Action::new, Action::getBy, 1, keptFor(-1));

  /** What users have sent, which nothing could make again. */
  public static final List<Topic<?>> OF_USERS =
      List.of(ITEMS, LINES, MOVEMENTS, STATEMENTS, IMPORTS, EDITS, ACTIVITY);

  /** How each live item's stock was reached. */
  public static final Topic<ItemLedger> LEDGERS =
      new Topic<>(
          "ledgers", ItemLedger::new, ledger -> ledger.getItem(), PARTITIONS, NEWEST_PER_KEY);

  /** In {@link LotJson plain JSON}, for an ERP. */
  public static final Topic<ReleasedLot> LOTS =
      new Topic<>("lots", ReleasedLot::new, ReleasedLot::getId, PARTITIONS, NEWEST_PER_KEY);

  /** How each live item's forecasts and lots have turned out. */
  public static final Topic<TrackRecord> TRACK_RECORDS =
      new Topic<>(
          "track-records", TrackRecord::new, each -> each.getItem(), PARTITIONS, NEWEST_PER_KEY);

  /**
   * The replanner's notes to itself, by which a quiet replayed item follows the others, and a line
   * calls on its items.
   */
  public static final Topic<ClockStep> CLOCK =
      new Topic<>(
          "clock",
          ClockStep::new,
          step -> step.getItem(),
          1,
          keptFor(Duration.ofDays(1).toMillis()));

  /** What a plant's items show together, for each length of period and each cutoff. */
  public static final Topic<PlantSeason> SEASONS =
      new Topic<>(
          "seasons",
          PlantSeason::new,
          season -> season.getUnit() + "/" + season.getCutoff(),
          1,
          BOOKKEEPING);

  /** The replanner's notes to itself, by which an item gets the history of the one it replaces. */
  public static final Topic<Handover> HANDOVERS =
      new Topic<>(
          "handovers",
          Handover::new,
          Handover::getItem,
          1,
          keptFor(Duration.ofDays(30).toMillis()));

  public static final Topic<RunRequest> REQUESTS =
      new Topic<>(
          "requests",
          RunRequest::new,
          request ->
              itemOrRun(
                  request.getLive(),
                  request.getLine() == null
                      ? request.getProblem().getItem()
                      : "line/" + request.getLine().getLine(),
                  request.getRun()),
          PARTITIONS,
          PER_RUN);

  public static final Topic<ScenarioBatch> SCENARIOS =
      new Topic<>(
          "scenarios",
          ScenarioBatch::new,
          batch -> batch.getStudy().getRun() + "/" + batch.getFirstScenario(),
          FIXER_PARTITIONS,
          PER_RUN);

  public static final Topic<FixedBatch> FIXED_BINARIES =
      new Topic<>(
          "fixed-binaries",
          FixedBatch::new,
          batch -> batch.getStudy().getRun(),
          PARTITIONS,
          PER_RUN);

  public static final Topic<CutBatch> CUTS =
      new Topic<>("cuts", CutBatch::new, batch -> batch.getBounds().getRun(), PARTITIONS, PER_RUN);

  public static final Topic<IterationBounds> BOUNDS =
      new Topic<>("bounds", IterationBounds::new, bounds -> bounds.getRun(), PARTITIONS, PER_RUN);

  public static final Topic<StudyPolicy> POLICIES =
      new Topic<>("policies", StudyPolicy::new, policy -> policy.getRun(), PARTITIONS, PER_RUN);

  /** A live item's newest plan is under the item; a one-off run's is under {@code run/RUN}. */
  public static final Topic<Plan> PLANS =
      new Topic<>(
          "plans",
          Plan::new,
          plan -> itemOrRun(plan.getLive(), plan.getItem(), plan.getRun()),
          PARTITIONS,
          NEWEST_PER_KEY);

  /** A live line's newest plan is under its name; a one-off run's is under {@code run/RUN}. */
  public static final Topic<LinePlan> LINE_PLANS =
      new Topic<>(
          "line-plans",
          LinePlan::new,
          plan -> itemOrRun(plan.getLive(), plan.getLine(), plan.getRun()),
          PARTITIONS,
          NEWEST_PER_KEY);

  public static final Topic<GapReport> GAPS =
      new Topic<>("gaps", GapReport::new, report -> report.getRun(), PARTITIONS, PER_RUN);

  /** Keyed by the run that failed, or else by the service that reports. */
  public static final Topic<Failure> FAILURES =
      new Topic<>(
          "failures",
          Failure::new,
          failure -> Objects.requireNonNullElse(failure.getRun(), failure.getService()),
          PARTITIONS,
          keptFor(Duration.ofDays(30).toMillis()));

  /**
   * A copy that wakes from a freeze may write an old offset, so found ones have keys of their own.
   */
  public static final Topic<SavedOffset> OFFSETS =
      new Topic<>(
          "offsets",
          SavedOffset::new,
          saved ->
              saved.getGroup()
                  + "/"
                  + saved.getTopic()
                  + "/"
                  + saved.getPartition()
                  + (saved.getFound() ? "/found" : ""),
          1,
          BOOKKEEPING);

  public static final Topic<KeySpread> LAYOUT =
      new Topic<>("layout", KeySpread::new, spread -> spread.getTopic(), 1, BOOKKEEPING);

  /** In the order that data flows. */
  public static final List<Topic<?>> ALL =
      List.of(
          ITEMS,
          LINES,
          MOVEMENTS,
          STATEMENTS,
          IMPORTS,
          EDITS,
          ACTIVITY,
          LEDGERS,
          LOTS,
          TRACK_RECORDS,
          CLOCK,
          SEASONS,
          HANDOVERS,
          REQUESTS,
          SCENARIOS,
          FIXED_BINARIES,
          CUTS,
          BOUNDS,
          POLICIES,
          PLANS,
          LINE_PLANS,
          GAPS,
          FAILURES,
          OFFSETS,
          LAYOUT);

  /** Those that a connector may write rows of its own making to. */
  public static final List<Topic<?>> FED = List.of(ITEMS, MOVEMENTS);

  /** The Avro topics that outsiders read, which get a schema registry's framing if there is one. */
  public static final List<Topic<?>> FRAMED =
      List.of(
          IMPORTS,
          ACTIVITY,
          LEDGERS,
          TRACK_RECORDS,
          REQUESTS,
          SCENARIOS,
          FIXED_BINARIES,
          CUTS,
          BOUNDS,
          POLICIES,
          PLANS,
          LINE_PLANS,
          GAPS,
          FAILURES);

  /** The topics of each list are joined by key, so they need equal numbers of partitions. */
  public static final List<List<Topic<?>>> CO_PARTITIONED =
      List.of(List.of(FIXED_BINARIES, POLICIES, FAILURES));

  private Topics() {}

  /** The topic of this name, given without the cluster's prefix. */
  public static Optional<Topic<?>> named(String name) {
    return ALL.stream().filter(topic -> topic.name().equals(name)).findFirst();
  }

  /**
   * The settings that keep records this long, or for ever at -1, whatever a broker's size limit.
   */
  public static Map<String, String> keptFor(long retentionMillis) {
    return Map.of(
        "cleanup.policy",
        "delete",
        "retention.ms",
        Long.toString(retentionMillis),
        "retention.bytes",
        "-1");
  }

  private static Map<String, String> withTombstones(Map<String, String> compacted) {
    var config = new HashMap<>(compacted);
    config.put("delete.retention.ms", Long.toString(Duration.ofDays(36_500).toMillis()));
    return config;
  }

  private static String itemOrRun(@Nullable LiveContext live, String item, String run) {
    return live == null ? ONE_OFF_KEY_PREFIX + run : item;
  }
}
