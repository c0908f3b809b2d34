package relot.solvers;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Optional;
import java.util.Set;
import relot.model.Amounts;
import relot.model.InputException;
import relot.model.input.PeriodCalendar;

/**
 * How a recommendation is made.
 *
 * @param candidates the policies that may be recommended; {@code mrp} is always simulated too
 * @param paths how many fresh paths every policy is simulated on
 * @param dates a calendar that starts with the first period, for warnings to name periods by
 */
@RecordBuilder
public record PlanOptions(
    Set<PolicyName> candidates, int paths, Engine engine, Optional<PeriodCalendar> dates)
    implements PlanOptionsBuilder.With {
  /** The {@code auto} policy: the cheaper of {@code sddp} and {@code grid} on 10,000 paths. */
  public static final PlanOptions DEFAULTS =
      new PlanOptions(
          Set.of(PolicyName.SDDP, PolicyName.GRID), 10_000, Engine.AUTO, Optional.empty());

  public PlanOptions {
    candidates = Set.copyOf(candidates);
    if (candidates.isEmpty()) {
      throw new InputException("no policy may be recommended. Name at least one candidate.");
    }
    Amounts.requireWithin("paths", paths, 2, 1_000_000);
  }

  public PlanOptions only(PolicyName policy) {
    return withCandidates(Set.of(policy));
  }
}
