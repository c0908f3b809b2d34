package relot.desk.view;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import relot.model.Lots;
import relot.model.notes.Note;
import relot.schemas.Notes;
import relot.schemas.PastDecisions;
import relot.schemas.PlanBasis;
import relot.schemas.Topics;
import relot.schemas.avro.LiveContext;
import relot.schemas.avro.PastDecision;
import relot.schemas.avro.Plan;
import relot.schemas.avro.TimingKind;

/** A live item's plan. It stays encoded until asked for, which takes a fraction of the memory. */
public final class NewestPlan {

  public final PlanBasis basis;
  public final Lots lots;
  final LiveContext live;
  final TimingKind timing;
  final Instant submittedAt;
  final List<Note> warnings;
  final PlanSummary summary;
  private final byte[] encoded;

  NewestPlan(Plan plan, PlanBasis basis) {

    this.basis = basis;
    lots =
        new Lots(
            plan.getDecision().getManufacture(),
            plan.getDecision().getRemanufacture(),
            Objects.requireNonNullElse(plan.getScrap(), 0.0),
            plan.getDecision().getBuy());
    live =
        new LiveContext(
            plan.getLive().getVersion(),
            plan.getLive().getPeriodStart(),
            plan.getLive().getUnit(),
            List.of(),
            "");
    timing = plan.getTiming();
    submittedAt = plan.getSubmittedAt();
    warnings = Notes.WARNINGS.in(plan);
    summary = PlanSummary.of(plan);
    encoded = Topics.PLANS.codec().encode(plan);
  }

  public Plan record() {
    return Topics.PLANS.codec().decode(encoded);
  }

  /** Newest first. */
  public List<PastDecision> history() {
    List<PastDecision> plans = basis.plans();
    return plans.isEmpty()
        ? List.of(PastDecisions.of(record(), PastDecisions.UNKNOWN_TERMS))
        : plans;
  }
}
