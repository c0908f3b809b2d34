package relot.sddp;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import relot.model.Cost;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.input.ProblemFile;
import relot.schemas.Requests;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.avro.Plan;
import relot.schemas.avro.RunRequest;
import relot.solvers.Advice;
import relot.solvers.Band;
import relot.solvers.PeriodOutlook;
import relot.solvers.Planner;
import relot.solvers.PolicyName;
import relot.solvers.PolicyReport;
import relot.solvers.Simulation;

class PlanMappingTest {
  /** A unit of safety stock would take mrp hundreds of weeks to sell. */
  @Test
  void aSavingThatComesFromStockLeftAtTheHorizonSaysSo() {
    assertThat(notesFor("{discrete: {values: [0, 5], probabilities: [0.9996, 0.0004]}}"))
        .anyMatch(note -> note.startsWith("The saving is more than"));
    assertThat(notesFor("{poisson: {mean: 20}}")).isEmpty();
  }

  private static List<String> notesFor(String demand) {
    String yaml =
        """
        periods: 6
        timing: decide_first
        after_horizon: continue
        demand: %s
        manufacturing: {unit_cost: 40, setup_cost: 150}
        holding_cost: {serviceable: 0.2}
        shortage: {backlog_cost: 5}
        """;
    Problem problem = ProblemFile.parse("test", yaml.formatted(demand)).problem();
    RunRequest request =
        Requests.oneOff(problem, Requests.defaultOptions(false), List.of(), Instant.EPOCH);
    Advice advice = Planner.recommend(problem).advice();
    return PlanMapping.toRecord(request, problem, advice, Instant.EPOCH).getNotes();
  }

  @Test
  void thePlanForTheLongestHorizonFitsInARecord() {
    Problem problem =
        ProblemFile.parse("test", "{periods: 520, demand: 9, capacity: 50}").problem();
    var band = new Band(0.1, 0.2, 0.3);
    var outlook = new PeriodOutlook(band, band, band, band, band, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6);
    var simulation =
        new Simulation(
            new Cost(1, 2, 3, 4, 5, 6),
            1,
            2,
            1,
            OptionalDouble.of(1),
            Collections.nCopies(520, outlook));
    List<PolicyReport> reports =
        Stream.of(PolicyName.values())
            .map(
                name ->
                    new PolicyReport(
                        name,
                        Lots.NONE,
                        simulation,
                        OptionalDouble.empty(),
                        Optional.empty(),
                        Optional.empty()))
            .toList();
    var advice =
        new Advice(
            PolicyName.GRID,
            reports,
            0,
            0,
            List.of(),
            List.of(),
            Optional.empty(),
            List.of(),
            OptionalDouble.empty(),
            List.of());
    RunRequest request =
        Requests.oneOff(problem, Requests.defaultOptions(true), List.of(), Instant.EPOCH);

    Plan plan = PlanMapping.toRecord(request, problem, advice, Instant.EPOCH);

    assertThat(Topics.PLANS.codec().encode(plan).length).isLessThan(Topic.MAX_RECORD_BYTES / 3);
    assertThat(plan.getPolicies()).hasSize(3).allMatch(policy -> policy.getPeriods().size() == 520);
  }
}
