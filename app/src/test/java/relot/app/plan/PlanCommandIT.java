package relot.app.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static relot.app.plan.Records.PIPELINE;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import relot.app.testing.RelotProcess;
import relot.app.testing.Result;
import relot.app.testing.TestCluster;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.input.ProblemFile;
import relot.runtime.topic.TopicWriter;
import relot.schemas.Topics;
import relot.schemas.avro.Failure;
import relot.schemas.avro.RunRequest;
import relot.solvers.Engine;
import relot.solvers.KnownDataSolver;
import relot.solvers.Planner;
import relot.solvers.Policies;
import relot.solvers.PolicyName;
import relot.solvers.Progress;
import relot.solvers.Recommendation;
import relot.solvers.Scenarios;
import relot.solvers.Schedule;
import relot.solvers.SolvedScenario;
import relot.solvers.Study;
import relot.solvers.StudyOptions;
import relot.solvers.StudyResult;

class PlanCommandIT {
  @RegisterExtension final TestCluster kafka = new TestCluster();
  @TempDir Path directory;

  private final Records records = new Records(kafka);
  private String file;

  @BeforeEach
  void writeProblem() throws IOException {
    file = Files.writeString(directory.resolve("pump.yaml"), Records.SMALL_PROBLEM).toString();
  }

  @Test
  void theServicesGiveTheLibrarysFiguresAndOtherClientsCanReadThem() throws Exception {
    kafka.start(PIPELINE);

    JsonNode result =
        kafka.relot("plan", file, "--json", "--seed", "7", "--scenarios", "90").json();

    assertMatchesLibrary(
        result, ProblemFile.read(Path.of(file)).problem().withScenarios(90).withSeed(7));
    String run = result.get("run").asText();
    assertThat(kafka.relot("plan", "--follow", run, "--json").json()).isEqualTo(result);
    List<String> watched =
        kafka.relot("watch", "gaps", "--once", "--run", run).out().lines().toList();
    assertThat(new ObjectMapper().readTree(watched.get(watched.size() - 1)).get("gap1"))
        .isEqualTo(result.at("/study/gap1"));
    assertPythonReads(result);

    String brief = kafka.relot("plan", "--follow", run).out().strip();
    assertThat(brief)
        .endsWith("\n" + brief.lines().findFirst().orElseThrow())
        .contains("<- reported");
    assertThat(iterationsIn(brief)).isBetween(4L, 5L);
    assertThat(iterationsIn(kafka.relot("plan", "--follow", run, "--all-iterations").out()))
        .isEqualTo(result.at("/study/bounds").size());
  }

  private static long iterationsIn(String text) {
    return text.lines()
        .dropWhile(line -> !line.contains("Forward mean"))
        .filter(line -> line.matches(" +\\d+ {2,}\\d.*"))
        .count();
  }

  /** The frozen lots are optimal only with their scrap and their purchases. */
  @Test
  void knownDataUnderEveryRuleLeavesNoGap3AndTheResultSaysWhatIsRelaxed() throws IOException {
    kafka.start(PIPELINE);
    Path ruled =
        Files.writeString(
            directory.resolve("ruled.yaml"),
            """
            periods: 5
            demand: 7
            manufacturing: {unit_cost: 6, setup_cost: 9, lead_time: 2, lot_multiple: 4}
            remanufacturing: {unit_cost: 1, setup_cost: 2, lead_time: 1, min_lot: 3}
            core_purchase: {unit_cost: 1, limit: 2, lead_time: 1}
            disposal: {unit_cost: 0.1}
            holding_cost: {serviceable: 3, returns: 4}
            shortage: {backlog_cost: 20}
            opening_stock: {serviceable: 7, returns: 40}
            scenarios: 2
            """);

    JsonNode plan = kafka.relot("plan", ruled.toString(), "--json").json();

    assertThat(plan.at("/decision/scrap").asDouble()).isPositive();
    assertThat(plan.at("/study/final").asBoolean()).isTrue();
    assertThat(Math.abs(plan.at("/study/gap3/mean").asDouble(1))).isLessThan(1e-9);
    assertThat(plan.get("notes").toString()).contains("relaxes lot multiples");
  }

  @Test
  void theTextLeadsWithTheDecision() {
    kafka.start(PIPELINE);

    Result result = kafka.relot("plan", file, "--policy", "grid", "--iterations", "3");

    assertThat(result.exit()).as(result.err()).isZero();
    assertThat(result.out().strip()).matches("(?s)pump: make \\d+ and remake \\d+ now\\..*");
    assertThat(result.out())
        .containsSubsequence("Expected cost", "grid", "recommended", "Lower bound", "<- reported")
        .containsSubsequence("gap1", "gap2", "gap3", "regret");
  }

  @Test
  void withoutTheStudyOnlySddpServiceIsNeeded() throws IOException {
    kafka.start("sddp-service");
    Path out = directory.resolve("out");

    JsonNode result =
        kafka.relot("plan", file, "--json", "--no-study", "--out", out.toString()).json();

    assertThat(result.has("study")).isFalse();
    assertThat(new ObjectMapper().readTree(out.resolve("result.json").toFile())).isEqualTo(result);
  }

  @Test
  void aMissingServiceIsNamedAndTheRunEndsVisibly() {
    kafka.start("scenario-generator", "sddp-service", "gap-evaluator");

    Result result = kafka.relot("plan", file, "--wait", "1");

    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.err()).contains("No milp-fixer is running", "relot service milp-fixer");
    assertThat(records.all(Topics.FAILURES))
        .singleElement()
        .matches(failure -> failure.getMessage().contains("No milp-fixer is running"));
  }

  @Test
  void aStudyThatFailsStillLeavesTheDecision() throws IOException {
    kafka.start("scenario-generator", "sddp-service");

    Result result = kafka.relot("plan", file, "--json", "--deadline", "0.001");

    assertThat(result.exit()).isEqualTo(1);
    JsonNode document = new ObjectMapper().readTree(result.out());
    assertThat(document.at("/failure/kind").asText()).isEqualTo("expired");
    assertThat(document.has("decision")).isTrue();
  }

  @Test
  void stoppingTheCommandCancelsItsRun() throws InterruptedException {
    try (var plan = RelotProcess.start(directory, kafka.withCluster("plan", file))) {
      String run = records.awaitSome(Topics.REQUESTS, 1, request -> true).get(0).getRun();

      plan.terminate();

      assertThat(plan.output()).contains("Cancelled run " + run);
      assertThat(records.all(Topics.FAILURES)).extracting(Failure::getRun).containsExactly(run);
    }
  }

  @Test
  void aCancellationNamesTheItemSoThatTheReplannerStopsWaiting() {
    RunRequest request = Records.smallRequest(false);
    try (var writer = new TopicWriter(kafka.cluster())) {
      writer.write(Topics.REQUESTS, request);
    }

    kafka.relot("plan", "--cancel", request.getRun());

    assertThat(records.all(Topics.FAILURES))
        .extracting(Failure::getItem)
        .containsExactly(request.getProblem().getItem());
  }

  @Test
  void watchSaysWhatItCannotReadAndGoesOn() {
    try (var writer = new TopicWriter(kafka.cluster())) {
      writer.write(Topics.REQUESTS, "key", new byte[] {1});
      writer.write(Topics.REQUESTS, "key", null);
      writer.write(
          Topics.REQUESTS, "key", Topics.REQUESTS.codec().encode(Records.smallRequest(true)));
    }

    Result result = kafka.relot("watch", "requests", "--once");

    assertThat(result.json().at("/problem/timing").asText()).isEqualTo("observe_first");
    assertThat(result.err()).contains("offset 0: The value is not", "offset 1: A tombstone");
  }

  /** The same study with no Kafka, and with means taken in the plainest way. */
  private static void assertMatchesLibrary(JsonNode result, Problem problem) {
    Recommendation recommendation = Planner.recommend(problem);
    assertThat(result.at("/decision/manufacture").asDouble())
        .isEqualTo(recommendation.decision().manufacture());
    assertThat(result.at("/policies/sddp/mean_cost").asDouble())
        .isEqualTo(recommendation.report(PolicyName.SDDP).simulation().meanCost());

    Duration limit = Duration.ofMinutes(1);
    var solver = new KnownDataSolver(Engine.AUTO, limit);
    var solved = new ArrayList<SolvedScenario>();
    var optima = new double[problem.scenarios()];
    double regret = 0;
    for (int index = 0; index < optima.length; index++) {
      Scenario scenario = new Scenarios(problem).draw(index);
      Schedule schedule = solver.solve(problem, scenario);
      solved.add(new SolvedScenario(scenario, schedule.setups()));
      optima[index] = schedule.cost();
      regret +=
          Policies.cost(problem, recommendation.policy(), scenario).total() / optima[index] - 1;
    }
    StudyResult study =
        Study.run(problem, solved, StudyOptions.DEFAULTS, Engine.AUTO, limit, Progress.NONE);
    double uub = study.reported().uub();
    assertThat(result.at("/study/uub").asDouble()).isEqualTo(uub);
    assertThat(result.at("/study/policy_cost").asDouble()).isEqualTo(study.policyCost());
    assertThat(result.at("/study/iterations").asInt()).isEqualTo(40);
    assertThat(result.at("/study/perfect_information").asDouble())
        .isCloseTo(Arrays.stream(optima).average().orElseThrow(), within(1e-9));
    assertThat(result.at("/study/gap1/mean").asDouble())
        .isCloseTo(
            Arrays.stream(optima).map(z -> uub / z - 1).average().orElseThrow(), within(1e-9));
    assertThat(result.at("/study/regret/mean").asDouble())
        .isCloseTo(regret / optima.length, within(1e-9));
  }

  private void assertPythonReads(JsonNode result) throws Exception {
    String python = "/usr/bin/python3";
    boolean installed =
        Files.exists(Path.of(python))
            && new ProcessBuilder(python, "-c", "import avro, confluent_kafka").start().waitFor()
                == 0;
    assumeTrue(installed || System.getenv("CI") != null);
    Path log = directory.resolve("python.log");
    Process process =
        new ProcessBuilder(
                python,
                "../examples/read_study.py",
                kafka.cluster().bootstrap(),
                result.get("run").asText(),
                kafka.cluster().prefix())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(TestCluster.PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(Files.readString(log))
        .contains(
            String.format(
                Locale.ROOT,
                "iteration 40: lower bound %.2f",
                result.at("/study/last_lower_bound").asDouble()),
            String.format(Locale.ROOT, "gap1 %.4f", result.at("/study/gap1/mean").asDouble()));
  }
}
