package relot.app.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import relot.app.testing.TestCluster;
import relot.model.InputException;
import relot.runtime.Service;
import relot.runtime.ServiceContext;
import relot.runtime.ServiceHost;
import relot.runtime.Settings;
import relot.runtime.cluster.Cluster;
import relot.runtime.run.RunClient;
import relot.runtime.work.Attempt;
import relot.runtime.work.JobHandler;
import relot.runtime.work.JobSpec;
import relot.runtime.work.Lane;
import relot.runtime.work.Outgoing;
import relot.runtime.work.WorkLoop;
import relot.schemas.Topics;
import relot.schemas.avro.CalendarUnit;
import relot.schemas.avro.CutBatch;
import relot.schemas.avro.Failure;
import relot.schemas.avro.IterationBounds;
import relot.schemas.avro.LiveContext;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.Training;

/** The work loop on a real broker, with jobs whose length and fate the test controls. */
class WorkLoopIT {
  @RegisterExtension final TestCluster kafka = new TestCluster();

  private final Records records = new Records(kafka);
  private final List<String> attempts = new CopyOnWriteArrayList<>();
  private final CountDownLatch release = new CountDownLatch(1);

  @Test
  void aJobThatOutlastsThePollIntervalIsDoneOnceWhileOthersPassIt() throws Exception {
    start(Map.of("max.poll.interval.ms", "2000"));
    records.submit(request("slow"), request("quick"));
    assertThat(awaitResults(1)).containsExactly("quick");

    Thread.sleep(3_000);
    release.countDown();

    assertThat(awaitResults(2)).containsExactlyInAnyOrder("quick", "slow");
    assertThat(attempts).containsExactlyInAnyOrder("slow", "quick");
  }

  @Test
  void theNextOwnerRedoesOnlyWhatWasUnfinished() {
    ServiceHost first = start(Map.of());
    records.submit(request("slow"), request("quick"));
    awaitResults(1);
    records.awaitSome(Topics.CUTS, 1, cuts -> true);
    first.close();

    start(Map.of());
    release.countDown();

    assertThat(awaitResults(2)).containsExactlyInAnyOrder("quick", "slow");
    assertThat(attempts).containsExactlyInAnyOrder("slow", "quick", "slow, resumed");
  }

  @Test
  void aCopyThatWasThrownOutOfItsGroupLeavesOneResult() throws Exception {
    start(Map.of());
    records.submit(request("slow"));
    records.awaitSome(Topics.CUTS, 1, cuts -> true);

    try (Admin admin = Admin.create(kafka.cluster().adminProperties())) {
      admin
          .removeMembersFromConsumerGroup(
              kafka.cluster().group("scripted"), new RemoveMembersFromConsumerGroupOptions())
          .all()
          .get();
    }
    release.countDown();

    awaitResults(1);
    records.submit(request("quick"));
    assertThat(awaitResults(2)).containsExactlyInAnyOrder("slow", "quick");
    assertThat(attempts).containsExactly("slow", "slow, resumed", "quick");
  }

  @Test
  void aJobThatKeepsFailingGoesToFailuresAndOneThatRecoversDoesNot() {
    start(Map.of());
    records.submit(request("broken"), request("flaky"), request("invalid"));

    List<Failure> failures = records.awaitSome(Topics.FAILURES, 2, failure -> true);

    assertThat(failures)
        .extracting(failure -> failure.getRun() + " " + failure.getKind())
        .containsExactlyInAnyOrder("broken ERROR", "invalid INVALID");
    assertThat(awaitResults(1)).containsExactly("flaky");
    assertThat(attempts).filteredOn(run -> run.startsWith("broken")).hasSize(3);
    assertThat(attempts).filteredOn(run -> run.startsWith("invalid")).hasSize(1);
    assertThat(kafka.monitor().health().isUp()).isTrue();
  }

  @Test
  void cancellingInterruptsTheJobAndFreesItsRecords() {
    start(Map.of());
    records.submit(request("slow"));
    await().atMost(TestCluster.PATIENCE).until(() -> !holdsNothing());

    try (var client = new RunClient(kafka.cluster(), Clock.systemUTC())) {
      client.cancel("slow", null, "test");
    }

    await()
        .atMost(TestCluster.PATIENCE)
        .until(() -> holdsNothing() && kafka.monitor().scrape().contains("outcome=\"stopped\""));
    assertThat(records.all(Topics.BOUNDS)).isEmpty();
  }

  private boolean holdsNothing() {
    return kafka
        .monitor()
        .scrape()
        .lines()
        .anyMatch(line -> line.matches("relot_held_bytes.* 0.0"));
  }

  private ServiceHost start(Map<String, String> properties) {
    Settings usual = kafka.settings();
    var cluster =
        new Cluster(
            kafka.cluster().bootstrap(), kafka.cluster().prefix(), properties, Optional.empty());
    return kafka.start(
        List.of(new Scripted()), new Settings(cluster, 2, usual.data(), usual.http()));
  }

  private List<String> awaitResults(int count) {
    return records.awaitSome(Topics.BOUNDS, count, bounds -> true).stream()
        .map(IterationBounds::getRun)
        .toList();
  }

  /** Live requests for one item, so that all lie in one partition. */
  private static RunRequest request(String run) {
    RunRequest request = Records.smallRequest(false);
    request.setRun(run);
    request.setLive(new LiveContext(1L, LocalDate.EPOCH, CalendarUnit.WEEK, List.of(), ""));
    return request;
  }

  /** Does what a run's id says. */
  private final class Scripted implements Service, JobHandler<RunRequest> {
    @Override
    public String name() {
      return "scripted";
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
      attempts.add(attempt.resumed() ? run + ", resumed" : run);
      var result =
          new IterationBounds(run, "", Training.STUDY, 1, 0.0, 0.0, 0.0, 2, 0.0, 0.0, true, false);
      if (run.equals("slow")) {
        attempt.publish(List.of(Outgoing.of(Topics.CUTS, new CutBatch(result, 0, 1, List.of()))));
        awaitRelease();
      } else if (run.equals("broken") || (run.equals("flaky") && !attempt.resumed())) {
        throw new IllegalStateException("scripted");
      } else if (run.equals("invalid")) {
        throw new InputException("scripted");
      }
      return List.of(Outgoing.of(Topics.BOUNDS, result));
    }

    private void awaitRelease() {
      try {
        release.await();
      } catch (InterruptedException e) {
        throw new CancellationException();
      }
    }
  }
}
