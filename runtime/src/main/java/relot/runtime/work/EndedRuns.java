package relot.runtime.work;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import relot.runtime.topic.Message;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.avro.Failure;
import relot.schemas.avro.FailureKind;

/**
 * The latest runs that failed, were cancelled or finished their study, whose work is not wanted.
 */
final class EndedRuns {
  static final List<Topic<?>> TOPICS = List.of(Topics.FAILURES, Topics.GAPS);

  private static final int REMEMBERED = 10_000;

  private final Map<String, Boolean> cancelledByRun = new LinkedHashMap<>();

  /** Takes in a record of one of {@link #TOPICS}, and says whether it ends a run. */
  boolean accept(Message message) {
    return message.read(Topics.FAILURES).map(this::add).orElse(false)
        || message
            .read(Topics.GAPS)
            .map(report -> report.getFinal$() && add(report.getRun(), false))
            .orElse(false);
  }

  boolean add(Failure failure) {
    return failure.getRun() != null
        && add(failure.getRun(), failure.getKind() == FailureKind.CANCELLED);
  }

  /** A study that fails does not stop the recommendation, which may be a live item's plan. */
  boolean stops(JobSpec spec) {
    Boolean cancelled = cancelledByRun.get(spec.run());
    return cancelled != null && (cancelled || spec.deadline() != null);
  }

  private boolean add(String run, boolean cancelled) {
    cancelledByRun.merge(run, cancelled, Boolean::logicalOr);
    if (cancelledByRun.size() > REMEMBERED) {
      cancelledByRun.remove(cancelledByRun.keySet().iterator().next());
    }
    return true;
  }
}
