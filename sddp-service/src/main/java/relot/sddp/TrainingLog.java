package relot.sddp;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecordBase;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import relot.runtime.cluster.Cluster;
import relot.runtime.topic.TopicReader;
import relot.runtime.work.Attempt;
import relot.runtime.work.Outgoing;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.avro.CutBatch;
import relot.schemas.avro.CutPlane;
import relot.schemas.avro.IterationBounds;
import relot.schemas.avro.Training;
import relot.solvers.Bounds;
import relot.solvers.Cut;
import relot.solvers.Iteration;
import relot.solvers.Progress;

/**
 * One training's records on {@code cuts} and {@code bounds}: writing them, and resuming from them.
 */
record TrainingLog(String run, String item, Training training) {
  private static final Logger LOG = LoggerFactory.getLogger(TrainingLog.class);

  /** A cut takes its slopes and two numbers more. */
  private static final int NUMBERS_IN_RECORD = 80_000;

  /** The submitter's clock and this one's may differ. */
  private static final Duration CLOCK_MARGIN = Duration.ofHours(1);

  /** Publishes each new iteration, after those that an earlier attempt published. */
  Progress follow(Attempt attempt, Cluster cluster, Instant submittedAt) {
    List<Iteration> done =
        attempt.resumed() ? toIterations(read(cluster, submittedAt, Topics.CUTS)) : List.of();
    if (!done.isEmpty()) {
      LOG.info("Resuming from the cuts of {} published iterations.", done.size());
    }
    return new Progress(done, iteration -> attempt.publish(outgoing(iteration)));
  }

  /**
   * The same for a line, which has no cuts. It is trained again from the start, to the same bounds.
   */
  Consumer<Bounds> followLine(Attempt attempt, Cluster cluster, Instant submittedAt) {
    var published = new BitSet();
    if (attempt.resumed()) {
      read(cluster, submittedAt, Topics.BOUNDS)
          .forEach(bounds -> published.set(bounds.getIteration()));
    }
    return bounds -> {
      if (!published.get(bounds.iteration())) {
        attempt.publish(List.of(Outgoing.of(Topics.BOUNDS, toRecord(bounds))));
      }
    };
  }

  IterationBounds toRecord(Bounds bounds) {
    return new IterationBounds(
        run,
        item,
        training,
        bounds.iteration(),
        bounds.lowerBound(),
        bounds.forwardMean(),
        bounds.forwardSd(),
        bounds.paths(),
        bounds.uub(),
        bounds.gapRatio(),
        bounds.converged(),
        bounds.crossed());
  }

  List<CutBatch> toRecords(Iteration iteration) {
    IterationBounds bounds = toRecord(iteration.bounds());
    List<CutPlane> cuts = iteration.cuts().stream().map(TrainingLog::toPlane).toList();
    int size = NUMBERS_IN_RECORD / (cuts.isEmpty() ? 1 : 4 + cuts.get(0).getPerFurther().size());
    int parts = Math.max(1, (cuts.size() + size - 1) / size);
    var batches = new ArrayList<CutBatch>();
    for (int part = 0; part < parts; part++) {
      int from = part * size;
      int to = Math.min(cuts.size(), from + size);
      batches.add(new CutBatch(bounds, part, parts, cuts.subList(from, to)));
    }
    return batches;
  }

  /** Iterations from the first on, for as long as each is there in full. */
  List<Iteration> toIterations(List<CutBatch> batches) {
    var byIteration = new HashMap<Integer, TreeMap<Integer, CutBatch>>();
    for (CutBatch batch : batches) {
      IterationBounds bounds = batch.getBounds();
      if (bounds.getRun().equals(run) && bounds.getTraining() == training) {
        byIteration
            .computeIfAbsent(bounds.getIteration(), iteration -> new TreeMap<>())
            .putIfAbsent(batch.getPart(), batch);
      }
    }
    var iterations = new ArrayList<Iteration>();
    while (true) {
      TreeMap<Integer, CutBatch> parts = byIteration.get(iterations.size() + 1);
      if (parts == null || parts.size() != parts.firstEntry().getValue().getParts()) {
        return iterations;
      }
      iterations.add(
          new Iteration(
              toBounds(parts.firstEntry().getValue().getBounds()),
              parts.values().stream()
                  .flatMap(part -> part.getCuts().stream())
                  .map(TrainingLog::toCut)
                  .toList()));
    }
  }

  private List<Outgoing> outgoing(Iteration iteration) {
    var records = new ArrayList<Outgoing>();
    toRecords(iteration).forEach(batch -> records.add(Outgoing.of(Topics.CUTS, batch)));
    records.add(Outgoing.of(Topics.BOUNDS, toRecord(iteration.bounds())));
    return records;
  }

  private <T extends SpecificRecordBase> List<T> read(
      Cluster cluster, Instant submittedAt, Topic<T> topic) {
    var records = new ArrayList<T>();
    try (var reader = new TopicReader(cluster, List.of(topic))) {
      reader.seekTo(submittedAt.minus(CLOCK_MARGIN));
      reader.catchUp(
          message -> {
            if (run.equals(message.key())) {
              message.read(topic).ifPresent(records::add);
            }
          });
    }
    return records;
  }

  private static Bounds toBounds(IterationBounds bounds) {
    return new Bounds(
        bounds.getIteration(),
        bounds.getLowerBound(),
        bounds.getForwardMean(),
        bounds.getForwardSd(),
        bounds.getForwardPaths());
  }

  private static CutPlane toPlane(Cut cut) {
    List<Double> slopes = cut.slopes();
    return new CutPlane(
        cut.period() + 1,
        cut.intercept(),
        slopes.get(0),
        slopes.get(1),
        slopes.subList(2, slopes.size()));
  }

  private static Cut toCut(CutPlane plane) {
    var slopes = new ArrayList<>(List.of(plane.getPerServiceable(), plane.getPerReturn()));
    slopes.addAll(plane.getPerFurther());
    return new Cut(plane.getPeriod() - 1, plane.getIntercept(), slopes);
  }
}
