package relot.app.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import relot.app.testing.RelotProcess;
import relot.app.testing.TestCluster;
import relot.runtime.HttpSettings;
import relot.runtime.Monitor;
import relot.runtime.Service;
import relot.runtime.ServiceContext;
import relot.runtime.ServiceHost;
import relot.runtime.Settings;
import relot.runtime.TopicSetup;
import relot.runtime.cluster.Cluster;
import relot.runtime.work.Attempt;
import relot.runtime.work.JobHandler;
import relot.runtime.work.JobSpec;
import relot.runtime.work.Lane;
import relot.runtime.work.Outgoing;
import relot.runtime.work.WorkLoop;
import relot.schemas.Topics;
import relot.schemas.avro.IterationBounds;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.Training;

/** A record that ends the JVM each time, beside one that is always at work when it does. */
public class CrashLoopIT {
  private static final int HALTED = 134;

  @RegisterExtension final TestCluster kafka = new TestCluster();

  public static void main(String[] args) throws InterruptedException {
    Cluster cluster = new Cluster(args[1]).withPrefix(args[2]);
    ServiceHost.start(
        List.of(new Crashing()),
        new Settings(cluster, 1, Path.of(args[3]), HttpSettings.loopback(0)),
        TopicSetup.DEFAULTS.ensure(cluster),
        new Monitor());
    new CountDownLatch(1).await();
  }

  @Test
  void itGoesToFailuresAfterFourDeathsAndTheOtherIsDone(@TempDir Path directory) throws Exception {
    var records = new Records(kafka);
    for (String run : List.of("fatal", "innocent")) {
      RunRequest request = Records.smallRequest(false);
      request.setRun(run);
      records.submit(request);
    }

    for (int death = 0; death < 4; death++) {
      try (RelotProcess service = start(directory)) {
        assertThat(service.exitCode()).isEqualTo(HALTED);
      }
    }

    try (RelotProcess service = start(directory)) {
      assertThat(records.awaitSome(Topics.BOUNDS, 1, bounds -> true))
          .extracting(IterationBounds::getRun)
          .containsExactly("innocent");
      assertThat(records.awaitSome(Topics.FAILURES, 1, failure -> true))
          .map(failure -> failure.getRun() + ": " + failure.getMessage())
          .singleElement()
          .asString()
          .startsWith("fatal: crashing died each time");
      assertThat(service.isAlive()).isTrue();
    }
  }

  private RelotProcess start(Path directory) {
    return RelotProcess.startMain(
        CrashLoopIT.class,
        List.of(),
        directory,
        "crashing",
        kafka.cluster().bootstrap(),
        kafka.cluster().prefix(),
        directory.resolve("data").toString());
  }

  private static final class Crashing implements Service, JobHandler<RunRequest> {
    @Override
    public String name() {
      return "crashing";
    }

    @Override
    public Running start(ServiceContext context) {
      return WorkLoop.start(context, Lane.of(Topics.REQUESTS, 2, () -> this));
    }

    @Override
    public Optional<JobSpec> spec(RunRequest request) {
      return Optional.of(JobSpec.ofStudy(request.getRun(), "", Instant.MAX));
    }

    @Override
    public List<Outgoing> perform(List<RunRequest> requests, Attempt attempt) {
      String run = requests.get(0).getRun();
      LockSupport.parkNanos(run.equals("fatal") ? 300_000_000 : 1_500_000_000);
      if (run.equals("fatal")) {
        Runtime.getRuntime().halt(HALTED);
      }
      return List.of(
          Outgoing.of(
              Topics.BOUNDS,
              new IterationBounds(
                  run, "", Training.STUDY, 1, 0.0, 0.0, 0.0, 2, 0.0, 0.0, true, false)));
    }
  }
}
