package relot.sddp;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import relot.model.Cost;
import relot.model.Period;
import relot.model.Problem;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.schemas.ProblemMapping;
import relot.schemas.avro.CostSplit;
import relot.schemas.avro.GridResult;
import relot.schemas.avro.ImpliedCost;
import relot.schemas.avro.LongRunCost;
import relot.schemas.avro.Percentiles;
import relot.schemas.avro.PeriodBands;
import relot.schemas.avro.PeriodForecast;
import relot.schemas.avro.Plan;
import relot.schemas.avro.PlanExtras;
import relot.schemas.avro.PolicyResult;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.StockLevel;
import relot.solvers.Band;
import relot.solvers.PeriodOutlook;
import relot.solvers.PolicyName;
import relot.solvers.PolicyReport;
import relot.solvers.Simulation;
import relot.solvers.line.Advice;

/** Writes a recommendation as a record for {@code plans}. */
final class PlanMapping {
  private PlanMapping() {}

  static Plan toRecord(RunRequest request, Problem problem, Advice recommendation, Instant now) {
    return new Plan(
        request.getRun(),
        problem.item(),
        request.getSubmittedAt(),
        now,
        ProblemMapping.toRecord(recommendation.chosen().decision()),
        Words.lowerCase(recommendation.recommended()),
        recommendation.saving(),
        recommendation.savingStdError(),
        request.getOptions().getPaths(),
        recommendation.reports().stream().map(PlanMapping::result).toList(),
        request.getProblem().getTiming(),
        request.getProblem().getShortage(),
        onHand(request, problem),
        problem.periods().stream().map(PlanMapping::forecast).toList(),
        Stream.concat(request.getWarnings().stream(), recommendation.warnings().stream()).toList(),
        notes(request, problem, recommendation),
        request.getLive());
  }

  private static List<String> notes(RunRequest request, Problem problem, Advice advice) {
    var notes = new ArrayList<>(request.getNotes());
    notes.addAll(advice.notes());
    if (problem.continues() && request.getOptions().getStudy() != null) {
      notes.add(Note.Kind.STUDY_STOPS.of().text());
    }
    if (problem.continues()
        && advice.saving() > advice.report(PolicyName.MRP).simulation().meanCost()) {
      notes.add(Note.Kind.SAVING_OUTLASTS_HORIZON.of().text());
    }
    return notes;
  }

  static PlanExtras extras(RunRequest request, Problem problem, Advice recommendation) {
    Period first = problem.period(0);
    return new PlanExtras(
        request.getRun(),
        longRuns(recommendation),
        first.disposalCost().isPresent() ? recommendation.chosen().decision().scrap() : null,
        first.manufacturing().leadTime(),
        first.remanufacturing().leadTime(),
        problem.openingStock().underWay(),
        recommendation
            .service()
            .map(level -> new ImpliedCost(level.target(), level.backlogCost(), level.fillRate()))
            .orElse(null),
        problem.continues(),
        request.getLine() == null ? null : request.getLine().getLine());
  }

  private static Map<String, LongRunCost> longRuns(Advice recommendation) {
    var costs = new LinkedHashMap<String, LongRunCost>();
    for (PolicyReport report : recommendation.reports()) {
      report
          .longRun()
          .ifPresent(
              cost ->
                  costs.put(
                      Words.lowerCase(report.name()),
                      new LongRunCost(cost.costPerPeriod(), cost.stdError())));
    }
    return costs;
  }

  private static PolicyResult result(PolicyReport report) {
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
        simulation.periods().stream().map(PlanMapping::bands).toList());
  }

  static StockLevel onHand(RunRequest request, Problem problem) {
    return new StockLevel(
        problem.openingStock().serviceable(),
        problem.openingStock().returns() + request.getReservedReturns());
  }

  static CostSplit split(Cost split) {
    return new CostSplit(split.production(), split.setups(), split.holding(), split.shortage());
  }

  private static PeriodBands bands(PeriodOutlook outlook) {
    return new PeriodBands(
        percentiles(outlook.serviceable()),
        percentiles(outlook.returns()),
        percentiles(outlook.manufacture()),
        percentiles(outlook.remanufacture()),
        percentiles(outlook.lineTime()),
        outlook.manufacturingSetupChance(),
        outlook.remanufacturingSetupChance(),
        outlook.shortageChance(),
        outlook.fullLineChance());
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
        ProblemMapping.capacity(period));
  }
}
