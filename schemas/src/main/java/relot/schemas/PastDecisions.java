package relot.schemas;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import relot.schemas.avro.OperationSpec;
import relot.schemas.avro.PastDecision;
import relot.schemas.avro.PeriodForecast;
import relot.schemas.avro.Plan;
import relot.schemas.avro.PlanExtras;
import relot.schemas.avro.ProblemSpec;
import relot.schemas.avro.TermsSpec;

/** Puts a live plan in brief. */
public final class PastDecisions {
  /** Of a plan that was stored without its problem. */
  public static final int UNKNOWN_TERMS = 0;

  private PastDecisions() {}

  public static PastDecision of(Plan plan, PlanExtras extras, int terms) {
    List<PeriodForecast> periods = plan.getForecast();
    return new PastDecision(
        plan.getLive().getVersion(),
        plan.getMadeAt(),
        plan.getLive().getPeriodStart(),
        plan.getDecision(),
        Objects.requireNonNullElse(extras.getScrap(), 0.0),
        plan.getOpeningStock(),
        extras.getUnderWay().stream().mapToDouble(Double::doubleValue).sum(),
        periods.stream().limit(1).mapToDouble(PeriodForecast::getDemandMean).sum(),
        periods.stream().skip(1).mapToDouble(PeriodForecast::getDemandMean).average().orElse(0),
        periods.isEmpty() ? null : periods.get(0).getCapacity(),
        terms);
  }

  /** It leaves out what time alone changes: the capacity, the firm lots and the order of lists. */
  public static int termsOf(ProblemSpec problem) {
    return Objects.hash(
        problem.getShortage().name(),
        problem.getFillRate(),
        problem.getTerms().stream().mapToInt(PastDecisions::hashOf).distinct().sum());
  }

  private static int hashOf(TermsSpec terms) {
    return Objects.hash(
        Stream.of(terms.getManufacturing(), terms.getRemanufacturing())
            .map(PastDecisions::hashOf)
            .toList(),
        terms.getServiceableHoldingCost(),
        terms.getReturnsHoldingCost(),
        terms.getShortageCost(),
        terms.getDisposalCost());
  }

  private static int hashOf(OperationSpec operation) {
    return Objects.hash(
        operation.getUnitCost(),
        operation.getSetupCost(),
        operation.getUnitTime(),
        operation.getSetupTime(),
        operation.getLeadTime(),
        operation.getMinLot(),
        operation.getLotMultiple());
  }
}
