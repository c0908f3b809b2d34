package relot.dashboard.view;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import relot.model.Lots;
import relot.schemas.PastDecisions;
import relot.schemas.PlanBasis;
import relot.schemas.Topics;
import relot.schemas.avro.LiveContext;
import relot.schemas.avro.PastDecision;
import relot.schemas.avro.Plan;
import relot.schemas.avro.PlanExtras;
import relot.schemas.avro.TimingKind;

/** A live item's plan. It stays encoded until asked for, which takes a fraction of the memory. */
public final class NewestPlan {
  public final PlanExtras extras;
  public final PlanBasis basis;
  public final Lots lots;
  final LiveContext live;
  final TimingKind timing;
  final Instant submittedAt;
  final List<String> warnings;
  final ObjectNode summary;
  private final byte[] encoded;

  NewestPlan(Plan plan, PlanExtras extras, PlanBasis basis) {
    this.extras = extras;
    this.basis = basis;
    lots =
        new Lots(
            plan.getDecision().getManufacture(),
            plan.getDecision().getRemanufacture(),
            Objects.requireNonNullElse(extras.getScrap(), 0.0));
    live =
        new LiveContext(
            plan.getLive().getVersion(),
            plan.getLive().getPeriodStart(),
            plan.getLive().getUnit(),
            List.of(),
            "");
    timing = plan.getTiming();
    submittedAt = plan.getSubmittedAt();
    warnings = List.copyOf(plan.getWarnings());
    summary = PlanSummary.of(plan, extras);
    encoded = Topics.PLANS.codec().encode(plan);
  }

  public Plan record() {
    return Topics.PLANS.codec().decode(encoded);
  }

  /** Newest first. */
  public List<PastDecision> history() {
    List<PastDecision> plans = basis.plans();
    return plans.isEmpty()
        ? List.of(PastDecisions.of(record(), extras, PastDecisions.UNKNOWN_TERMS))
        : plans;
  }
}
