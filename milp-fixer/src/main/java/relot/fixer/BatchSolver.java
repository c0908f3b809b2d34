package relot.fixer;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import relot.model.Setups;
import relot.model.line.Line;
import relot.model.text.Words;
import relot.runtime.work.Attempt;
import relot.runtime.work.JobHandler;
import relot.runtime.work.JobSpec;
import relot.runtime.work.Outgoing;
import relot.schemas.Studies;
import relot.schemas.Topics;
import relot.schemas.avro.DrawnScenario;
import relot.schemas.avro.FixedBatch;
import relot.schemas.avro.FixedScenario;
import relot.schemas.avro.ScenarioBatch;
import relot.schemas.avro.SolveMethod;
import relot.schemas.avro.StudyHeader;
import relot.solvers.Engine;
import relot.solvers.Schedule;
import relot.solvers.line.ScenarioSolver;

/** Solves one batch of scenarios. */
record BatchSolver(MeterRegistry metrics) implements JobHandler<ScenarioBatch> {
  private static final Logger LOG = LoggerFactory.getLogger(BatchSolver.class);

  @Override
  public Optional<JobSpec> spec(ScenarioBatch batch) {
    Line line = Studies.check(batch);
    StudyHeader study = batch.getStudy();
    return Optional.of(JobSpec.ofStudy(study.getRun(), line.name(), Studies.deadline(study)));
  }

  @Override
  public List<Outgoing> perform(List<ScenarioBatch> records, Attempt attempt) {
    return List.of(Outgoing.of(Topics.FIXED_BINARIES, solve(records.get(0))));
  }

  FixedBatch solve(ScenarioBatch batch) {
    Line line = Studies.lineOf(batch.getStudy());
    if (batch.getFirstScenario() == 0) {
      LOG.info("Solving a study's {} scenarios, with any other copies.", Studies.scenarios(line));
    }
    Engine engine = Engine.valueOf(batch.getStudy().getOptions().getEngine().name());
    var solver = new ScenarioSolver(line, engine, Studies.timeLimit(batch.getStudy()));
    List<FixedScenario> fixed =
        batch.getScenarios().stream().map(scenario -> fix(solver, scenario)).toList();
    return new FixedBatch(batch.getStudy(), batch.getFirstScenario(), fixed);
  }

  private FixedScenario fix(ScenarioSolver solver, DrawnScenario scenario) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    Timer.Sample started = Timer.start();
    Schedule schedule = solver.solve(Studies.toModel(scenario));
    started.stop(solves(schedule));
    return new FixedScenario(
        scenario,
        schedule.cost(),
        schedule.proved(),
        switch (schedule.method()) {
          case DYNAMIC_PROGRAMME -> SolveMethod.DYNAMIC_PROGRAMME;
          case ORTOOLS -> SolveMethod.ORTOOLS;
          case GRID, GREEDY -> SolveMethod.OTHER;
        },
        schedule.setups().stream().map(Setups::manufacturing).toList(),
        schedule.setups().stream().map(Setups::remanufacturing).toList(),
        schedule.proved() ? null : schedule.bound());
  }

  private Timer solves(Schedule schedule) {
    return Timer.builder("relot.solves")
        .description("Time to solve one scenario")
        .tag("method", Words.lowerCase(schedule.method()))
        .tag("proved", Boolean.toString(schedule.proved()))
        .register(metrics);
  }
}
