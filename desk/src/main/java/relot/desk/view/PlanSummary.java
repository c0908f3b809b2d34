package relot.desk.view;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import relot.schemas.avro.LinePeriod;
import relot.schemas.avro.LinePlan;
import relot.schemas.avro.LiveContext;
import relot.schemas.avro.PeriodBands;
import relot.schemas.avro.Plan;
import relot.schemas.avro.PolicyResult;

/** What a list shows of a plan. */
public record PlanSummary(
    double manufacture,
    double remanufacture,
    double serviceable,
    double returns,
    Instant madeAt,
    Optional<Double> scrap,
    Optional<Double> buy,
    Optional<Double> underWay,
    Optional<String> line,
    Optional<LocalDate> periodStart,
    Optional<Double> meanCost,
    Optional<Double> shortageChance) {

  /** The same for a line. */
  public record OfLine(
      String line,
      double load,
      @Nullable Double capacity,
      double meanCost,
      int warnings,
      Instant madeAt,
      Optional<LocalDate> periodStart) {}

  static PlanSummary of(Plan plan) {
    Optional<PolicyResult> chosen =
        plan.getPolicies().stream()
            .filter(policy -> policy.getName().equals(plan.getRecommended()))
            .findAny();
    return new PlanSummary(
        plan.getDecision().getManufacture(),
        plan.getDecision().getRemanufacture(),
        plan.getOpeningStock().getServiceable(),
        plan.getOpeningStock().getReturns(),
        plan.getMadeAt(),
        Optional.ofNullable(plan.getScrap()),
        Optional.of(plan.getDecision().getBuy()).filter(any -> plan.getCorePurchase() != null),
        Optional.of(plan.getUnderWay())
            .filter(lots -> !lots.isEmpty())
            .map(lots -> lots.stream().mapToDouble(Double::doubleValue).sum()),
        Optional.ofNullable(plan.getLine()),
        Optional.ofNullable(plan.getLive()).map(LiveContext::getPeriodStart),
        chosen.map(PolicyResult::getMeanCost),
        chosen.map(
            policy ->
                policy.getPeriods().stream()
                    .mapToDouble(PeriodBands::getShortageChance)
                    .findFirst()
                    .orElse(0)));
  }

  static OfLine of(LinePlan plan) {
    LinePeriod now = plan.getPeriods().get(0);
    return new OfLine(
        plan.getLine(),
        now.getLoad(),
        now.getCapacity(),
        plan.getPolicy().getMeanCost(),
        plan.getWarnings().size(),
        plan.getMadeAt(),
        Optional.ofNullable(plan.getLive()).map(LiveContext::getPeriodStart));
  }
}
