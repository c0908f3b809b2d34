package relot.sddp;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import relot.model.Problem;
import relot.model.input.PeriodCalendar;
import relot.schemas.Requests;
import relot.schemas.avro.RunOptions;
import relot.schemas.avro.RunRequest;
import relot.solvers.Engine;
import relot.solvers.PlanOptions;
import relot.solvers.Planner;
import relot.solvers.Policy;
import relot.solvers.PolicyName;
import relot.solvers.Progress;
import relot.solvers.Recommendation;

/**
 * Makes recommendations, and lends them to the study, which needs the policy for regret. A policy
 * is too large for a record, so a study that runs in another copy makes the same one again.
 */
final class RecommendationCache {
  private static final int KEPT = 4;

  private final Map<Key, CompletableFuture<SoftReference<Recommendation>>> forStudies =
      new LinkedHashMap<>();

  private record Key(Problem problem, RunOptions options, String run) {}

  Recommendation make(RunRequest request, Problem problem, Progress progress) {
    RunOptions options = request.getOptions();
    var key = new Key(problem, options, request.getRun());
    var made = new CompletableFuture<SoftReference<Recommendation>>();
    // The study is of the horizon alone, so the policy of a plant that goes on is no use to it.
    if (options.getStudy() != null && !problem.continues()) {
      keep(key, made);
    }
    try {
      Recommendation recommendation = Planner.recommend(problem, planOptions(request), progress);
      made.complete(new SoftReference<>(recommendation));
      return recommendation;
    } finally {
      made.complete(new SoftReference<>(null));
    }
  }

  /** The run's recommended policy, for the caller's use alone. */
  Policy policy(String run, Problem problem, RunOptions options) {
    var made = take(new Key(problem, options, run));
    try {
      Recommendation found = made == null ? null : made.get().get();
      return (found != null
              ? found
              : Planner.recommend(problem, planOptions(options, Optional.empty()), Progress.NONE))
          .policy();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      throw new IllegalStateException(e);
    }
  }

  static Engine engine(RunOptions options) {
    return Engine.valueOf(options.getEngine().name());
  }

  private synchronized void keep(Key key, CompletableFuture<SoftReference<Recommendation>> made) {
    forStudies.put(key, made);
    if (forStudies.size() > KEPT) {
      forStudies.keySet().remove(forStudies.keySet().iterator().next());
    }
  }

  private synchronized @Nullable CompletableFuture<SoftReference<Recommendation>> take(Key key) {
    return forStudies.remove(key);
  }

  static PlanOptions planOptions(RunRequest request) {
    return planOptions(request.getOptions(), Requests.datesOf(request));
  }

  static PlanOptions planOptions(RunOptions options, Optional<PeriodCalendar> dates) {
    var all =
        PlanOptions.DEFAULTS
            .withPaths(options.getPaths())
            .withEngine(engine(options))
            .withDates(dates);
    return switch (options.getPolicy()) {
      case AUTO -> all;
      case SDDP -> all.only(PolicyName.SDDP);
      case GRID -> all.only(PolicyName.GRID);
    };
  }
}
