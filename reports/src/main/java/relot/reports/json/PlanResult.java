package relot.reports.json;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import relot.model.input.AfterHorizon;
import relot.model.notes.Note;
import relot.schemas.Notes;
import relot.schemas.avro.CostSplit;
import relot.schemas.avro.GridResult;
import relot.schemas.avro.ImpliedCost;
import relot.schemas.avro.LiveContext;
import relot.schemas.avro.LongRunCost;
import relot.schemas.avro.LotSizes;
import relot.schemas.avro.PeriodBands;
import relot.schemas.avro.PeriodForecast;
import relot.schemas.avro.Plan;
import relot.schemas.avro.PolicyResult;
import relot.schemas.avro.ShortageKind;
import relot.schemas.avro.StockLevel;
import relot.schemas.avro.TimingKind;

/**
 * The {@code plan} result without the run's progress and study, as docs/results.md describes it.
 */
public record PlanResult(
    String item,
    String run,
    Instant submittedAt,
    Instant madeAt,
    Decision decision,
    Optional<LeadTime> leadTime,
    Optional<List<Double>> underWay,
    Optional<List<Double>> coresOnOrder,
    Optional<Double> coreValue,
    Optional<String> line,
    Optional<ImpliedCost> serviceLevel,
    String recommended,
    Saving saving,
    @JsonUnwrapped Warnings warnings,
    List<String> notes,
    List<Note> noteDetails,
    TimingKind timing,
    ShortageKind shortage,
    AfterHorizon afterHorizon,
    StockLevel openingStock,
    int paths,
    Map<String, Policy> policies,
    List<Numbered<Forecast>> forecast,
    Optional<LiveContext> live) {

  public record LeadTime(int manufacturing, int remanufacturing) {}

  public record Saving(double mean, double stdError) {}

  public record Policy(
      double meanCost,
      double stdError,
      double fillRate,
      Optional<Double> lowerBound,
      @JsonUnwrapped Optional<GridResult> grid,
      LotSizes decision,
      double costP95,
      @Nullable Double lineUse,
      CostSplit costSplit,
      List<Numbered<PeriodBands>> periods,
      Optional<LongRunCost> longRun) {}

  public record Forecast(
      double demand,
      double demandSd,
      double returns,
      double returnsSd,
      @Nullable Double capacity,
      double overtimeLimit) {}

  public static PlanResult of(Plan plan) {
    return of(plan, Notes.WARNINGS.in(plan));
  }

  /** With other warnings than those that it was made with. */
  public static PlanResult of(Plan plan, List<Note> warnings) {
    var lead = new LeadTime(plan.getManufacturingLeadTime(), plan.getRemanufacturingLeadTime());
    var policies = new LinkedHashMap<String, Policy>();
    plan.getPolicies().forEach(policy -> policies.put(policy.getName(), policy(policy)));
    return new PlanResult(
        plan.getItem(),
        plan.getRun(),
        plan.getSubmittedAt(),
        plan.getMadeAt(),
        Decision.of(plan),
        Optional.of(lead).filter(time -> time.manufacturing + time.remanufacturing > 0),
        Optional.of(plan.getUnderWay()).filter(lots -> !lots.isEmpty()),
        Optional.of(plan.getCoresOnOrder()).filter(cores -> !cores.isEmpty()),
        Optional.ofNullable(plan.getCoreValue()),
        Optional.ofNullable(plan.getLine()),
        Optional.ofNullable(plan.getServiceLevel()),
        plan.getRecommended(),
        new Saving(plan.getSaving(), plan.getSavingStdError()),
        Warnings.of(warnings),
        plan.getNotes(),
        Notes.NOTES.in(plan),
        plan.getTiming(),
        plan.getShortage(),
        plan.getContinues() ? AfterHorizon.CONTINUE : AfterHorizon.STOP,
        plan.getOpeningStock(),
        plan.getPaths(),
        policies,
        Numbered.each(plan.getForecast().stream().map(PlanResult::forecast).toList()),
        Optional.ofNullable(plan.getLive()));
  }

  private static Policy policy(PolicyResult policy) {
    return new Policy(
        policy.getMeanCost(),
        policy.getStdError(),
        policy.getFillRate(),
        Optional.ofNullable(policy.getLowerBound()),
        Optional.ofNullable(policy.getGrid()),
        policy.getDecision(),
        policy.getCostP95(),
        policy.getLineUse(),
        policy.getSplit(),
        Numbered.each(policy.getPeriods()),
        Optional.ofNullable(policy.getLongRun()));
  }

  private static Forecast forecast(PeriodForecast period) {
    return new Forecast(
        period.getDemandMean(),
        period.getDemandSd(),
        period.getReturnsMean(),
        period.getReturnsSd(),
        period.getCapacity(),
        period.getOvertimeLimit());
  }
}
