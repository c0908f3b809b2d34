package relot.sddp;

import java.util.List;
import relot.runtime.Service;
import relot.runtime.ServiceContext;
import relot.runtime.work.Lane;
import relot.runtime.work.WorkLoop;
import relot.schemas.Topics;

/**
 * Trains policies, in two lanes so that a study never holds up a recommendation. One reads {@code
 * requests} and writes {@code plans} and {@code line-plans}; the other reads {@code fixed-binaries}
 * and writes {@code policies}. Both write {@code cuts} and {@code bounds} at every iteration.
 */
public final class SddpService implements Service {
  private static final String STUDY_GROUP = "-study";

  @Override
  public String name() {
    return "sddp-service";
  }

  @Override
  public List<String> groups() {
    return List.of(name(), name() + STUDY_GROUP);
  }

  @Override
  public Running start(ServiceContext context) {
    int threads = context.threads();
    var recommendations = new RecommendationCache();
    // Live items, one-off runs and lines are three queues, each with workers that no other can
    // take.
    var recommending =
        new Lane<>(
            Topics.REQUESTS,
            "",
            3 * threads,
            threads,
            () -> new RecommendationHandler(context, recommendations));
    // A second worker lets a short study pass a long one even on one thread.
    int studies = Math.max(2, threads);
    var studying =
        new Lane<>(
            Topics.FIXED_BINARIES,
            STUDY_GROUP,
            studies,
            studies,
            () -> new StudyHandler(context.cluster(), recommendations));
    return WorkLoop.start(context, recommending, studying);
  }
}
