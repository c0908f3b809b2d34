package relot.sddp;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.model.Cost;
import relot.model.Period;
import relot.model.Problem;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.schemas.Notes;
import relot.schemas.ProblemMapping;
import relot.schemas.avro.CorePurchaseSpec;
import relot.schemas.avro.CostSplit;
import relot.schemas.avro.GridResult;
import relot.schemas.avro.ImpliedCost;
import relot.schemas.avro.LongRunCost;
import relot.schemas.avro.Percentiles;
import relot.schemas.avro.PeriodBands;
import relot.schemas.avro.PeriodForecast;
import relot.schemas.avro.Plan;
import relot.schemas.avro.PolicyResult;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.StockLevel;
import relot.solvers.Advice;
import relot.solvers.Band;
import relot.solvers.PeriodOutlook;
import relot.solvers.PolicyName;
import relot.solvers.PolicyReport;
import relot.solvers.Simulation;
import relot.solvers.Study;

/** Writes a recommendation as a record for {@code plans}. */
final class PlanMapping {
  private PlanMapping() {}

  static Plan toRecord(RunRequest request, Problem problem, Advice advice, Instant now) {
    Plan plan =
        Plan.newBuilder()
            .setRun(request.getRun())
            .setItem(problem.item())
            .setSubmittedAt(request.getSubmittedAt())
            .setMadeAt(now)
            .setDecision(ProblemMapping.toRecord(advice.chosen().decision()))
            .setScrap(scrap(problem, advice))
            .setRecommended(Words.lowerCase(advice.recommended()))
            .setSaving(advice.saving())
            .setSavingStdError(advice.savingStdError())
            .setPaths(request.getOptions().getPaths())
            .setPolicies(
                advice.reports().stream()
                    .map(
                        report ->
                            result(
                                report,
                                report.name() == advice.recommended()
                                    ? advice.overtimeSavings()
                                    : List.of()))
                    .toList())
            .setTiming(request.getProblem().getTiming())
            .setShortage(request.getProblem().getShortage())
            .setServiceLevel(impliedCost(advice))
            .setContinues(problem.continues())
            .setOpeningStock(onHand(request, problem))
            .setUnderWay(problem.openingStock().underWay())
            .setManufacturingLeadTime(problem.period(0).manufacturing().leadTime())
            .setRemanufacturingLeadTime(problem.period(0).remanufacturing().leadTime())
            .setManufacturingYield(problem.period(0).manufacturing().yieldRate())
            .setRemanufacturingYield(problem.period(0).remanufacturing().yieldRate())
            .setCorePurchase(corePurchase(problem))
            .setCoresOnOrder(problem.openingStock().coresOnOrder())
            .setCoreValue(ProblemMapping.toRecord(advice.coreValue()))
            .setForecast(problem.periods().stream().map(PlanMapping::forecast).toList())
            .setLine(request.getLine() == null ? null : request.getLine().getLine())
            .setLive(request.getLive())
            .build();
    if (plan.getLive() != null && plan.getLine() == null) {
      plan.setMonths(MonthMapping.toRecords(advice.months()));
    }
    Notes.WARNINGS.set(plan, warnings(request, advice));
    Notes.NOTES.set(plan, notes(request, problem, advice));
    return plan;
  }

  private static List<Note> notes(RunRequest request, Problem problem, Advice advice) {
    var notes = new ArrayList<>(Notes.NOTES.in(request));
    notes.addAll(advice.notes());
    if (request.getOptions().getStudy() != null) {
      notes.addAll(Study.notes(List.of(problem)));
    }
    if (problem.continues()
        && advice.saving() > advice.report(PolicyName.MRP).simulation().meanCost()) {
      notes.add(Note.Kind.SAVING_OUTLASTS_HORIZON.of());
    }
    return notes;
  }

  /** Null if none may be. */
  static @Nullable Double scrap(Problem problem, Advice advice) {
    return problem.period(0).disposalCost().isPresent() ? advice.chosen().decision().scrap() : null;
  }

  /** The terms of period 1, or null if no cores can be bought in any. */
  static @Nullable CorePurchaseSpec corePurchase(Problem problem) {
    return problem.periods().stream().anyMatch(period -> period.corePurchase().isOffered())
        ? ProblemMapping.toRecord(problem.period(0).corePurchase())
        : null;
  }

  static @Nullable ImpliedCost impliedCost(Advice advice) {
    return advice
        .service()
        .map(level -> new ImpliedCost(level.target(), level.backlogCost(), level.fillRate()))
        .orElse(null);
  }

  static List<Note> warnings(RunRequest request, Advice advice) {
    return Stream.concat(Notes.WARNINGS.in(request).stream(), advice.warnings().stream()).toList();
  }

  private static PolicyResult result(PolicyReport report, List<Double> overtimeSavings) {
    Simulation simulation = report.simulation();

    return new PolicyResult(
        Words.lowerCase(report.name()),
        ProblemMapping.toRecord(report.decision()),
        simulation.meanCost(),
        simulation.stdError(),
        split(simulation.split()),
        simulation.cost95(),
        simulation.fillRate(),
        ProblemMapping.toRecord(simulation.lineUse()),
        ProblemMapping.toRecord(report.lowerBound()),
        report
            .grid()
            .map(grid -> new GridResult(grid.expectedCost(), grid.step(), grid.exact()))
            .orElse(null),
        IntStream.range(0, simulation.periods().size())
            .mapToObj(
                index ->
                    bands(
                        simulation.periods().get(index),
                        overtimeSavings.isEmpty() ? 0 : overtimeSavings.get(index)))
            .toList(),
        report
            .longRun()
            .map(cost -> new LongRunCost(cost.costPerPeriod(), cost.stdError()))
            .orElse(null));
  }

  static StockLevel onHand(RunRequest request, Problem problem) {
    return new StockLevel(
        problem.openingStock().serviceable(),
        problem.openingStock().returns() + request.getReservedReturns());
  }

  static CostSplit split(Cost split) {
    return new CostSplit(
        split.production(),
        split.setups(),
        split.holding(),
        split.shortage(),
        split.overtime(),
        split.purchases());
  }

  private static PeriodBands bands(PeriodOutlook outlook, double overtimeSaving) {
    return new PeriodBands(
        percentiles(outlook.serviceable()),
        percentiles(outlook.returns()),
        percentiles(outlook.manufacture()),
        percentiles(outlook.remanufacture()),
        percentiles(outlook.lineTime()),
        outlook.manufacturingSetupChance(),
        outlook.remanufacturingSetupChance(),
        outlook.shortageChance(),
        outlook.fullLineChance(),
        outlook.overtime(),
        overtimeSaving,
        outlook.buy());
  }

  private static Percentiles percentiles(Band band) {
    return new Percentiles(band.low(), band.median(), band.high());
  }

  private static PeriodForecast forecast(Period period) {
    return new PeriodForecast(
        period.demand().mean(),
        period.demand().sd(),
        period.returns().mean(),
        period.returns().sd(),
        ProblemMapping.toCapacity(period.capacity()),
        period.overtime().limit());
  }
}
