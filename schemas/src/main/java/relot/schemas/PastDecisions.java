package relot.schemas;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;
import relot.model.Lots;
import relot.schemas.avro.PastDecision;
import relot.schemas.avro.PeriodForecast;
import relot.schemas.avro.Plan;
import relot.schemas.avro.ProblemSpec;

/** Puts a live plan in brief. */
public final class PastDecisions {
  /** Of a plan that was stored without its problem. */
  public static final int UNKNOWN_TERMS = 0;

  private static final Set<String> BY_THE_CALENDAR =
      Set.of("capacity", "overtime_limit", "overtime_cost", "firm_lot", "limit");

  private PastDecisions() {}

  public static PastDecision of(Plan plan, int terms) {
    List<PeriodForecast> periods = plan.getForecast();
    return new PastDecision(
        plan.getLive().getVersion(),
        plan.getMadeAt(),
        plan.getLive().getPeriodStart(),
        plan.getDecision(),
        Objects.requireNonNullElse(plan.getScrap(), 0.0),
        plan.getOpeningStock(),
        plan.getUnderWay().stream().mapToDouble(Double::doubleValue).sum(),
        periods.stream().limit(1).mapToDouble(PeriodForecast::getDemandMean).sum(),
        periods.stream().skip(1).mapToDouble(PeriodForecast::getDemandMean).average().orElse(0),
        periods.isEmpty() ? null : periods.get(0).getCapacity(),
        terms);
  }

  public static Lots lotsOf(PastDecision plan) {
    return ProblemMapping.toModel(plan.getDecision()).withScrap(plan.getScrap());
  }

  /**
   * It leaves out what time alone changes: the hours, the firm lots, the cores left to buy and the
   * order of lists.
   */
  public static int termsOf(ProblemSpec problem) {
    return Objects.hash(
        problem.getShortage().name(),
        problem.getFillRate(),
        problem.getTerms().stream().mapToInt(PastDecisions::hashOf).distinct().sum());
  }

  /** It goes by the schema, so that no new cost or rule is left out. */
  private static int hashOf(IndexedRecord terms) {
    var operations = new ArrayList<Integer>();
    var values = new ArrayList<@Nullable Object>();
    for (Schema.Field field : terms.getSchema().getFields()) {
      if (terms.get(field.pos()) instanceof IndexedRecord operation) {
        operations.add(hashOf(operation));
      } else if (!BY_THE_CALENDAR.contains(field.name())) {
        values.add(terms.get(field.pos()));
      }
    }
    if (!operations.isEmpty()) {
      values.add(0, operations);
    }
    return values.hashCode();
  }
}
