package relot.app.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.streams.KafkaStreams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import relot.app.Relot;
import relot.app.testing.Reachable;
import relot.app.testing.RelotProcess;
import relot.app.testing.Result;
import relot.app.testing.TestCluster;
import relot.app.testing.Workshop;
import relot.model.Problem;
import relot.model.input.ProblemFile;
import relot.runtime.ServiceHost;
import relot.solvers.Engine;
import relot.solvers.KnownDataSolver;
import relot.solvers.Scenarios;
import relot.solvers.Schedule;

class NativeLibrariesIT {
  private static final String PROBLEM =
      "{periods: 2, demand: 9, manufacturing: {unit_cost: 2, setup_cost: 5}, holding_cost: {serviceable: 1}}";

  @RegisterExtension final TestCluster kafka = new TestCluster();
  @TempDir Path directory;

  /** Needs a JVM that has not loaded OR-Tools yet. */
  public static final class InterruptsItsFirstSolve {
    public static void main(String[] args) throws Exception {
      Problem problem = ProblemFile.parse("known", PROBLEM).problem();
      Supplier<Schedule> solve =
          () ->
              new KnownDataSolver(Engine.ORTOOLS, Duration.ofMinutes(1))
                  .solve(problem, new Scenarios(problem).draw(0));
      Thread first = new Thread(() -> System.out.println(solve.get()));
      first.start();
      while (!isUnpacking() && first.isAlive()) {
        Thread.onSpinWait();
      }
      first.interrupt();
      first.join();
      System.out.println("cost " + solve.get().cost());
    }

    private static boolean isUnpacking() throws IOException {
      try (Stream<Path> files = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
        return files.anyMatch(file -> file.getFileName().toString().startsWith("ortools-java"));
      }
    }
  }

  @Test
  void aCancelWhileOrToolsUnpacksSparesLaterSolves() throws Exception {
    try (var process =
        RelotProcess.startMain(InterruptsItsFirstSolve.class, List.of(), directory, "solve")) {
      assertThat(process.exitCode()).as(process.output()).isZero();
      assertThat(process.output()).contains("CancellationException", "cost 46.0");
    }
  }

  @Test
  void aLibraryThatCannotLoadFailsTheRunAndTheServiceInPlainWords() throws Exception {
    Path nowhere = directory.resolve("missing");
    Path file = Files.writeString(directory.resolve("known.yaml"), PROBLEM);
    try (var service =
        RelotProcess.startMain(
                Relot.class,
                List.of("-Djava.io.tmpdir=" + nowhere),
                directory,
                kafka.withCluster("service", "sddp-service", "--port=0"))
            .ready()) {
      Result plan = kafka.relot("plan", file.toString(), "--no-study", "--engine=ortools");

      assertThat(plan.err())
          .contains("OR-Tools' native libraries cannot be loaded", nowhere.toString(), "TMPDIR")
          .doesNotContain("UnsatisfiedLinkError");
      assertThat(service.exitCode()).isEqualTo(1);
      assertThat(service.output()).contains("Stopped, because of sddp-service: OR-Tools' native");
    }
  }

  @Test
  void aReplannerWithoutRocksDbSaysSoAtItsStart() throws Exception {
    List<String> nowhere = List.of("-Djava.io.tmpdir=" + directory.resolve("missing"));
    try (var service =
        RelotProcess.startMain(
            Relot.class,
            nowhere,
            directory,
            kafka.withCluster("service", "replanner", "--port=0"))) {
      assertThat(service.exitCode()).isEqualTo(1);
      assertThat(service.output()).contains("RocksDB's native library cannot be loaded", "TMPDIR");
    }
  }

  @Test
  void everyRocksDbStoreDrawsOnOneBudget() throws Exception {
    ServiceHost host = kafka.start("replanner", "sddp-service");
    var workshop = new Workshop(kafka.cluster());
    workshop.register(10, "reported");
    workshop.move("made", 14, "manufactured", 3);
    workshop.awaitPlans(10, 3);

    KafkaStreams streams = Reachable.from(host, KafkaStreams.class).get(0);
    List<Long> writeBuffers = ofEachStore(streams, "size-all-mem-tables");
    assertThat(writeBuffers).as("four stores in two partitions").hasSize(8);
    assertThat(ofEachStore(streams, "block-cache-capacity")).containsOnly(48L << 20);
    assertThat(ofEachStore(streams, "block-cache-usage"))
        .as("each store's cache is charged for the write buffers of all")
        .allMatch(used -> used >= writeBuffers.stream().mapToLong(bytes -> bytes).sum());
  }

  private static List<Long> ofEachStore(KafkaStreams streams, String metric) {
    return streams.metrics().values().stream()
        .filter(each -> each.metricName().name().equals(metric))
        .map(each -> ((Number) each.metricValue()).longValue())
        .toList();
  }
}
