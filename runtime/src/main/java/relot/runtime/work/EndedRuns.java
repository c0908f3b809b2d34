package relot.runtime.work;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import relot.runtime.run.RunView;
import relot.runtime.topic.Message;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.avro.Failure;

/**
 * The latest runs that failed, were cancelled or finished their study, whose work is not wanted.
 */
final class EndedRuns {
  static final List<Topic<?>> TOPICS = List.of(Topics.FAILURES, Topics.GAPS);

  private static final int REMEMBERED = 10_000;

  /** Whether its recommendation has ended too. */
  private final Map<String, Boolean> whollyByRun = new LinkedHashMap<>();

  /** Takes in a record of one of {@link #TOPICS}, and says whether it ends a run. */
  boolean accept(Message message) {
    return message.read(Topics.FAILURES).map(this::add).orElse(false)
        || message
            .read(Topics.GAPS)
            .map(report -> report.getFinal$() && add(report.getRun(), false))
            .orElse(false);
  }

  boolean add(Failure failure) {
    return failure.getRun() != null && add(failure.getRun(), RunView.endsRecommendation(failure));
  }

  /** A study that ends does not stop the recommendation, which may be a live item's plan. */
  boolean stops(JobSpec spec) {
    Boolean wholly = whollyByRun.get(spec.run());
    return wholly != null && (wholly || spec.isOfAStudy());
  }

  private boolean add(String run, boolean wholly) {
    whollyByRun.merge(run, wholly, Boolean::logicalOr);
    if (whollyByRun.size() > REMEMBERED) {
      whollyByRun.remove(whollyByRun.keySet().iterator().next());
    }
    return true;
  }
}
