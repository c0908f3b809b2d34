package relot.runtime.run;

import java.util.List;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecordBase;
import relot.schemas.Topic;
import relot.schemas.Topics;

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
          Topics.LINE_PLANS,
          Topics.GAPS,
          Topics.FAILURES);

  private RunRecords() {}

  /** Empty for a failure that ends no run, and for records that belong to none. */
  public static Optional<String> runOf(SpecificRecordBase record) {
    for (String holder : List.of("study", "bounds")) {
      if (record.hasField(holder) && record.get(holder) instanceof SpecificRecordBase inner) {
        return runOf(inner);
      }
    }
    return Optional.ofNullable(record.hasField("run") ? (String) record.get("run") : null);
  }
}
