package relot.sddp;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import relot.model.line.Line;
import relot.runtime.cluster.Cluster;
import relot.runtime.topic.TopicReader;
import relot.schemas.Topics;
import relot.schemas.avro.LineRevision;
import relot.schemas.avro.RunRequest;
import relot.solvers.line.TrainedLine;

/**
 * Where each live line stands after its last run. A run with only some items builds on that. A copy
 * that does not have it goes through the line's runs on {@code requests}, to the same state.
 */
final class LineStates {
  /** For the tables of all lines. Those used longest ago go first. */
  private static final long MOST_BYTES = Runtime.getRuntime().maxMemory() / 4;

  private static final Duration CLOCK_SKEW = Duration.ofHours(1);

  private final Cluster cluster;
  private final Map<String, State> kept = new LinkedHashMap<>();

  /** Every item's newest request, the line that they pose, and what it is planned with. */
  record State(LineRequests requests, Line line, TrainedLine trained) {
    static State of(LineRequests requests) {
      return untrained(requests, requests.line());
    }

    State revisedBy(LineRequests revision) {
      LineRequests all = requests.revisedBy(revision);
      Line now = all.line();
      return trained.serves(now) ? new State(all, now, trained) : untrained(all, now);
    }

    private static State untrained(LineRequests requests, Line line) {
      return new State(
          requests,
          line,
          new TrainedLine(
              line,
              RecommendationCache.planOptions(requests.first),
              requests.terms.getRevisable() ? MOST_BYTES : 0));
    }
  }

  LineStates(Cluster cluster) {
    this.cluster = cluster;
  }

  /**
   * The state after a run, which is the caller's until it {@link #keep keeps} it. Empty if the runs
   * that it builds on are gone.
   */
  Optional<State> after(LineRequests run) {
    State last = take(run.name());
    LineRevision revises = run.terms.getRevises();
    if (revises == null) {
      return Optional.of(State.of(run));
    }
    return Optional.ofNullable(last)
        .filter(state -> state.requests.terms.getVersion() == revises.getPrevious())
        .or(
            () ->
                replay(
                    runsSince(run.first, Instant.ofEpochMilli(revises.getBasis())),
                    revises.getPrevious()))
        .map(state -> state.revisedBy(run));
  }

  synchronized void keep(State state) {
    if (state.trained.bytes() > 0) {
      kept.put(state.requests.name(), state);
      while (kept.values().stream().mapToLong(each -> each.trained.bytes()).sum() > MOST_BYTES) {
        kept.remove(kept.keySet().iterator().next());
      }
    }
  }

  private synchronized @Nullable State take(String line) {
    return kept.remove(line);
  }

  private static Optional<State> replay(SortedMap<Long, LineRequests> runs, long version) {
    return Optional.ofNullable(runs.get(version))
        .flatMap(
            run ->
                run.terms.getRevises() == null
                    ? Optional.of(State.of(run))
                    : replay(runs.headMap(version), run.terms.getRevises().getPrevious())
                        .map(state -> state.revisedBy(run)));
  }

  /** The whole runs of a request's line, by version. */
  private SortedMap<Long, LineRequests> runsSince(RunRequest any, Instant time) {
    String key = Topics.REQUESTS.key(any);
    var parts = new HashMap<String, Map<Integer, RunRequest>>();
    try (var reader = new TopicReader(cluster, List.of(Topics.REQUESTS))) {
      reader.seekTo(time.minus(CLOCK_SKEW));
      reader.catchUp(
          message ->
              Optional.of(message)
                  .filter(own -> key.equals(own.key()))
                  .flatMap(own -> own.read(Topics.REQUESTS))
                  .filter(request -> request.getLine() != null && request.getLive() != null)
                  .ifPresent(
                      request ->
                          parts
                              .computeIfAbsent(request.getLine().getRun(), id -> new TreeMap<>())
                              .put(request.getLine().getPosition(), request)));
    }
    var runs = new TreeMap<Long, LineRequests>();
    for (Map<Integer, RunRequest> run : parts.values()) {
      RunRequest first = run.get(0);
      if (first != null
          && first.getLine().getTerms() != null
          && run.size() == first.getLine().getTotal()) {
        runs.put(
            first.getLine().getTerms().getVersion(), new LineRequests(List.copyOf(run.values())));
      }
    }
    return runs;
  }
}
