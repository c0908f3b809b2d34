package relot.sddp;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relot.model.Problem;
import relot.model.line.Line;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.schemas.Lines;
import relot.schemas.Notes;
import relot.schemas.ProblemMapping;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.avro.FamilySpec;
import relot.schemas.avro.LineItemPlan;
import relot.schemas.avro.LinePeriod;
import relot.schemas.avro.LinePlan;
import relot.schemas.avro.LineScore;
import relot.schemas.avro.LiveContext;
import relot.schemas.avro.RunRequest;
import relot.solvers.LineAdvice;
import relot.solvers.PolicyReport;
import relot.solvers.Simulation;
import relot.solvers.Study;

/** Writes a line's advice as a record for {@code line-plans}. */
final class LinePlanMapping {
  /** Leaves room for the key. */
  private static final int MOST_BYTES = Topic.MAX_RECORD_BYTES - 2_000;

  private LinePlanMapping() {}

  static LinePlan toRecord(LineRequests job, Line line, LineAdvice advice, Instant now) {
    LiveContext live = job.first.getLive();
    var plan =
        new LinePlan(
            job.run(),
            job.name(),
            job.first.getSubmittedAt(),
            now,
            score(advice.policy()),
            score(advice.mrp()),
            advice.saving().mean(),
            advice.saving().stdError(),
            advice.lowerBound(),
            advice.boundIsExact(),
            advice.paths(),
            job.first.getProblem().getTiming(),
            line.continues(),
            IntStream.range(0, line.horizon()).mapToObj(index -> period(advice, index)).toList(),
            IntStream.range(0, line.items().size())
                .mapToObj(
                    item ->
                        item(job.all().get(item), line.items().get(item), advice.items().get(item)))
                .toList(),
            job.leftOut(),
            List.of(),
            List.of(),
            live == null
                ? null
                : new LiveContext(
                    job.terms.getVersion(), live.getPeriodStart(), live.getUnit(), List.of(), ""),
            List.of(),
            List.of(),
            line
                .changeoversAt(0)
                .neededBy(
                    advice.items().stream().map(item -> item.advice().chosen().decision()).toList())
                .stream()
                .map(Lines::toRecord)
                .toList(),
            job.terms.getListsFrom(),
            List.of(),
            new TreeMap<>());
    if (live != null) {
      plan.setMonths(MonthMapping.toRecords(advice.months().all()));
      advice
          .months()
          .byFamily()
          .forEach(
              (family, months) ->
                  plan.getFamilyMonths().put(family, MonthMapping.toRecords(months)));
    }
    Notes.WARNINGS.set(
        plan, Stream.concat(job.warnings().stream(), advice.warnings().stream()).toList());
    Notes.NOTES.set(
        plan,
        Stream.concat(
                Notes.NOTES.in(job.terms).stream(),
                advice.items().stream().flatMap(item -> item.advice().notes().stream()).distinct())
            .toList());
    if (job.first.getOptions().getStudy() != null) {
      Notes.NOTES.add(plan, Study.notes(line.items()));
    }
    shorten(plan);
    return plan;
  }

  /** Within a line's limits, all that is left after this fits. */
  private static void shorten(LinePlan plan) {
    if (isTooLarge(plan)) {
      plan.getFamilyMonths().clear();
    }
    if (isTooLarge(plan)) {
      Notes.NOTES.add(plan, List.of(Note.Kind.LINE_LOTS_LEFT_OUT.of()));
      for (LineItemPlan item : plan.getItems()) {
        item.setMeanManufacture(List.of());
        item.setMeanRemanufacture(List.of());
      }
    }
    if (isTooLarge(plan)) {
      List<String> warned =
          plan.getItems().stream()
              .filter(item -> !item.getWarnings().isEmpty())
              .map(LineItemPlan::getItem)
              .toList();
      Notes.WARNINGS.add(plan, List.of(Note.Kind.LINE_ITEM_WARNINGS.of(Words.firstOf(warned))));
      plan.getItems().forEach(item -> Notes.WARNINGS.set(item, List.of()));
    }
  }

  private static boolean isTooLarge(LinePlan plan) {
    return Topics.LINE_PLANS.codec().encode(plan).length > MOST_BYTES;
  }

  private static LineScore score(LineAdvice.Score score) {
    return new LineScore(
        score.split().total(),
        score.stdError(),
        score.fillRate(),
        PlanMapping.split(score.split()));
  }

  private static LinePeriod period(LineAdvice advice, int index) {
    LineAdvice.Load load = advice.periods().get(index);
    return new LinePeriod(
        ProblemMapping.toCapacity(load.hours().capacity()),
        advice.items().stream().mapToDouble(item -> item.meanTime().get(index)).sum()
            + load.changeoverTime(),
        load.fullChance(),
        load.isTight(),
        load.timeWorth(),
        load.changeoverTime(),
        load.overtime(),
        load.hours().overtime().limit(),
        load.overtimeSaving());
  }

  private static LineItemPlan item(RunRequest request, Problem problem, LineAdvice.Item part) {
    PolicyReport chosen = part.advice().chosen();
    int makingLeadTime = problem.period(0).manufacturing().leadTime();
    Simulation simulation = chosen.simulation();
    var plan =
        new LineItemPlan(
            problem.item(),
            ProblemMapping.toRecord(chosen.decision()),
            PlanMapping.scrap(problem, part.advice()),
            part.meanTime().get(0),
            ProblemMapping.toRecord(part.alone()),
            makingLeadTime,
            problem.period(0).remanufacturing().leadTime(),
            PlanMapping.onHand(request, problem),
            simulation.meanCost(),
            simulation.fillRate(),
            simulation
                .periods()
                .get(Math.min(makingLeadTime, problem.horizon() - 1))
                .shortageChance(),
            PlanMapping.impliedCost(part.advice()),
            fromOne(part.builtAhead()),
            fromOne(part.atRisk()),
            part.meanTime().stream().map(Double::floatValue).toList(),
            part.meanLots().stream().map(lots -> (float) lots.manufacture()).toList(),
            part.meanLots().stream().map(lots -> (float) lots.remanufacture()).toList(),
            List.of(),
            List.of(),
            Optional.ofNullable(request.getLine().getFamily())
                .map(FamilySpec::getName)
                .orElse(null),
            problem.period(0).manufacturing().yieldRate(),
            problem.period(0).remanufacturing().yieldRate(),
            PlanMapping.corePurchase(problem),
            ProblemMapping.toRecord(part.advice().coreValue()));
    Notes.WARNINGS.set(plan, PlanMapping.warnings(request, part.advice()));
    return plan;
  }

  private static List<Integer> fromOne(List<Integer> indexes) {
    return indexes.stream().map(index -> index + 1).toList();
  }
}
