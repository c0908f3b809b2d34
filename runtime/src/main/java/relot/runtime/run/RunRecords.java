package relot.runtime.run;

import java.util.List;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecordBase;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.avro.Failure;
import relot.schemas.avro.FixedBatch;
import relot.schemas.avro.GapReport;
import relot.schemas.avro.IterationBounds;
import relot.schemas.avro.Plan;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.ScenarioBatch;
import relot.schemas.avro.StudyPolicy;

/** Which records make up a {@link RunView}, and which run each belongs to. */
public final class RunRecords {
  public static final List<Topic<?>> TOPICS =
      List.of(
          Topics.REQUESTS,
          Topics.SCENARIOS,
          Topics.FIXED_BINARIES,
          Topics.BOUNDS,
          Topics.POLICIES,
          Topics.PLANS,
          Topics.GAPS,
          Topics.FAILURES);

  private RunRecords() {}

  /** Empty for a failure that ends no run, and for records of other topics. */
  public static Optional<String> runOf(SpecificRecordBase record) {
    if (record instanceof RunRequest request) {
      return Optional.of(request.getRun());
    } else if (record instanceof ScenarioBatch batch) {
      return Optional.of(batch.getStudy().getRun());
    } else if (record instanceof FixedBatch batch) {
      return Optional.of(batch.getStudy().getRun());
    } else if (record instanceof IterationBounds bounds) {
      return Optional.of(bounds.getRun());
    } else if (record instanceof StudyPolicy policy) {
      return Optional.of(policy.getRun());
    } else if (record instanceof Plan plan) {
      return Optional.of(plan.getRun());
    } else if (record instanceof GapReport report) {
      return Optional.of(report.getRun());
    }
    return record instanceof Failure failure
        ? Optional.ofNullable(failure.getRun())
        : Optional.empty();
  }
}
