package relot.schemas;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import relot.model.CorePurchase;
import relot.model.Distribution;
import relot.model.InputException;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Overtime;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.Stock;
import relot.model.Timing;
import relot.model.UnprovenLot;
import relot.schemas.avro.CorePurchaseSpec;
import relot.schemas.avro.DistributionKind;
import relot.schemas.avro.DistributionSpec;
import relot.schemas.avro.LotSizes;
import relot.schemas.avro.OperationSpec;
import relot.schemas.avro.PeriodSpec;
import relot.schemas.avro.ProblemSpec;
import relot.schemas.avro.ShortageKind;
import relot.schemas.avro.StockLevel;
import relot.schemas.avro.TermsSpec;
import relot.schemas.avro.TimingKind;
import relot.schemas.avro.UnprovenLotSpec;

/**
 * Maps a problem and its parts to records and back, without loss. Reading applies the model's own
 * checks, so it throws {@link InputException} for a record that describes no valid problem.
 */
public final class ProblemMapping {
  private ProblemMapping() {}

  public static ProblemSpec toRecord(Problem problem) {
    return toRecord(problem, problem.periods());
  }

  /** With other periods than the problem's, such as a template's, whose first may be random. */
  static ProblemSpec toRecord(Problem problem, List<Period> ownPeriods) {
    var distributions = new LinkedHashMap<Distribution, Integer>();
    var terms = new LinkedHashMap<Period, Integer>();
    var periods = new ArrayList<PeriodSpec>();
    for (Period period : ownPeriods) {
      periods.add(
          new PeriodSpec(
              position(distributions, period.demand()),
              position(distributions, period.returns()),
              position(terms, termsOf(period))));
    }
    return new ProblemSpec(
        problem.item(),
        TimingKind.valueOf(problem.timing().name()),
        ShortageKind.valueOf(problem.shortage().name()),
        distributions.keySet().stream().map(ProblemMapping::toRecord).toList(),
        terms.keySet().stream().map(ProblemMapping::toTerms).toList(),
        periods,
        toRecord(problem.openingStock()),
        problem.wholeUnits(),
        problem.scenarios(),
        problem.seed(),
        problem.openingStock().underWay(),
        toRecord(problem.fillRate()),
        problem.openingStock().unproven().stream()
            .map(
                lot ->
                    new UnprovenLotSpec(
                        lot.periods(), lot.remade(), lot.started(), lot.yieldRate()))
            .toList(),
        problem.openingStock().coresOnOrder());
  }

  /** The problem with all demand and returns 0: all that is needed to cost a given scenario. */
  public static ProblemSpec toRecordWithoutForecast(Problem problem) {
    return toRecord(problem, problem.periods().stream().map(ProblemMapping::termsOf).toList());
  }

  /** Null if the problem stops at its horizon, which is all that its own record holds. */
  public static @Nullable ProblemSpec afterHorizonOf(Problem problem) {
    return problem.continues() ? toRecord(problem, problem.afterHorizon()) : null;
  }

  static List<Period> periodsOf(ProblemSpec problem) {
    List<Distribution> distributions =
        problem.getDistributions().stream().map(ProblemMapping::toModel).toList();
    List<Period> terms = problem.getTerms().stream().map(ProblemMapping::fromTerms).toList();
    var periods = new ArrayList<Period>();
    for (PeriodSpec period : problem.getPeriods()) {
      periods.add(
          at(terms, period.getTerms(), "terms")
              .with(
                  at(distributions, period.getDemand(), "distributions"),
                  at(distributions, period.getReturns(), "distributions")));
    }
    return periods;
  }

  public static Problem toModel(ProblemSpec problem) {
    return new Problem(
        problem.getItem(),
        Timing.valueOf(problem.getTiming().name()),
        Shortage.valueOf(problem.getShortage().name()),
        periodsOf(problem),
        new Stock(
            problem.getOpeningStock().getServiceable(),
            problem.getOpeningStock().getReturns(),
            problem.getReceipts(),
            problem.getUnprovenLots().stream()
                .map(
                    lot ->
                        new UnprovenLot(
                            lot.getPeriods(),
                            lot.getRemade(),
                            lot.getStarted(),
                            lot.getYieldRate()))
                .toList(),
            problem.getCoresOnOrder()),
        problem.getWholeUnits(),
        problem.getScenarios(),
        problem.getSeed(),
        List.of(),
        optional(problem.getFillRate()));
  }

  public static DistributionSpec toRecord(Distribution distribution) {
    if (distribution instanceof Distribution.Discrete discrete) {
      return new DistributionSpec(
          DistributionKind.DISCRETE, 0.0, 0.0, discrete.values(), discrete.probabilities());
    }
    return new DistributionSpec(
        kind(distribution), distribution.mean(), distribution.sd(), List.of(), List.of());
  }

  public static Distribution toModel(DistributionSpec spec) {
    return switch (spec.getKind()) {
      case KNOWN -> new Distribution.Known(spec.getMean());
      case NORMAL -> new Distribution.Normal(spec.getMean(), spec.getSd());
      case POISSON -> new Distribution.Poisson(spec.getMean());
      case NEGATIVE_BINOMIAL -> new Distribution.NegativeBinomial(spec.getMean(), spec.getSd());
      case DISCRETE -> new Distribution.Discrete(spec.getValues(), spec.getProbabilities());
    };
  }

  public static StockLevel toRecord(Stock stock) {
    return new StockLevel(stock.serviceable(), stock.returns());
  }

  public static LotSizes toRecord(Lots lots) {
    return new LotSizes(lots.manufacture(), lots.remanufacture(), lots.buy());
  }

  public static Lots toModel(LotSizes lots) {
    return new Lots(lots.getManufacture(), lots.getRemanufacture(), 0, lots.getBuy());
  }

  public static CorePurchaseSpec toRecord(CorePurchase terms) {
    return new CorePurchaseSpec(terms.unitCost(), toCapacity(terms.limit()), terms.leadTime());
  }

  public static CorePurchase toModel(@Nullable CorePurchaseSpec spec) {
    return spec == null
        ? CorePurchase.NONE
        : new CorePurchase(spec.getUnitCost(), fromCapacity(spec.getLimit()), spec.getLeadTime());
  }

  public static @Nullable Double toRecord(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : null;
  }

  /** A capacity as records hold it: null when unlimited. */
  public static @Nullable Double toCapacity(double lineTime) {
    return Double.isInfinite(lineTime) ? null : lineTime;
  }

  public static double fromCapacity(@Nullable Double held) {
    return held == null ? Double.POSITIVE_INFINITY : held;
  }

  private static OptionalDouble optional(@Nullable Double value) {
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  private static DistributionKind kind(Distribution distribution) {
    if (distribution instanceof Distribution.Normal) {
      return DistributionKind.NORMAL;
    }
    if (distribution instanceof Distribution.Poisson) {
      return DistributionKind.POISSON;
    }
    return distribution instanceof Distribution.NegativeBinomial
        ? DistributionKind.NEGATIVE_BINOMIAL
        : DistributionKind.KNOWN;
  }

  private static Period termsOf(Period period) {
    return period.with(Distribution.ZERO, Distribution.ZERO);
  }

  public static TermsSpec toTerms(Period period) {
    return new TermsSpec(
        toSpec(period.manufacturing()),
        toSpec(period.remanufacturing()),
        toCapacity(period.capacity()),
        period.serviceableHoldingCost(),
        period.returnsHoldingCost(),
        period.shortageCost(),
        toRecord(period.disposalCost()),
        period.overtime().limit(),
        period.overtime().cost(),
        period.corePurchase().equals(CorePurchase.NONE) ? null : toRecord(period.corePurchase()));
  }

  public static Period fromTerms(TermsSpec terms) {
    return new Period(
        Distribution.ZERO,
        Distribution.ZERO,
        toModel(terms.getManufacturing()),
        toModel(terms.getRemanufacturing()),
        fromCapacity(terms.getCapacity()),
        new Overtime(terms.getOvertimeLimit(), terms.getOvertimeCost()),
        terms.getServiceableHoldingCost(),
        terms.getReturnsHoldingCost(),
        terms.getShortageCost(),
        optional(terms.getDisposalCost()),
        toModel(terms.getCorePurchase()));
  }

  private static OperationSpec toSpec(Operation operation) {
    return new OperationSpec(
        operation.unitCost(),
        operation.setupCost(),
        operation.unitTime(),
        operation.setupTime(),
        operation.leadTime(),
        operation.minLot(),
        operation.lotMultiple(),
        toRecord(operation.firmLot()),
        operation.yieldRate());
  }

  public static Operation toModel(OperationSpec spec) {
    return new Operation(
        spec.getUnitCost(),
        spec.getSetupCost(),
        spec.getUnitTime(),
        spec.getSetupTime(),
        spec.getLeadTime(),
        spec.getMinLot(),
        spec.getLotMultiple(),
        optional(spec.getFirmLot()),
        spec.getYieldRate());
  }

  private static <T> int position(Map<T, Integer> table, T value) {
    table.putIfAbsent(value, table.size());
    return Objects.requireNonNull(table.get(value));
  }

  private static <T> T at(List<T> table, int position, String name) {
    if (position < 0 || position >= table.size()) {
      throw new InputException(
          "a period names position %d in %s, which has %d entries. Count positions from 0."
              .formatted(position, name, table.size()));
    }
    return table.get(position);
  }
}
