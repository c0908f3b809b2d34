package relot.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import relot.model.input.ProblemFile;
import relot.solvers.Engine;
import relot.solvers.KnownDataSolver;
import relot.solvers.Schedule;

/** The capacitated 52-period instances, each in a cold JVM of its own. */
public final class OpenInstances implements Benchmark {
  private static final double TARGET_SECONDS = 5;
  private static final double TARGET_BYTES = 2e9;

  OpenInstances() {}

  /** Solves one file, and prints its cost, whether it is proved, and the peak memory. */
  public static void main(String[] arguments) {
    Schedule schedule =
        new KnownDataSolver(Engine.AUTO, Duration.ofMinutes(1))
            .solve(ProblemFile.read(Path.of(arguments[0])).problem());
    System.out.println(
        schedule.cost()
            + "\n"
            + schedule.proved()
            + "\n"
            + Measure.peakResidentBytes(ProcessHandle.current().pid()));
  }

  @Override
  public void run(Setting setting, Consumer<Row> rows) throws IOException, InterruptedException {
    Optional<Path> listing = setting.dataFile("elsr52/expected.csv");
    if (listing.isEmpty()) {
      rows.accept(Row.skipped("The 52-period instances", "needs elsr52/ under --data"));
      return;
    }
    List<String> lines = Files.readAllLines(listing.get());
    for (String line : lines.subList(1, lines.size())) {
      // file, optimum, gurobi_cost, gurobi_proved, gurobi_seconds
      String[] fields = line.split(",", -1);
      long start = System.nanoTime();
      List<String> result =
          Measure.inOwnJvm(
              List.of("-Xmx1g", "-XX:+UseSerialGC"),
              OpenInstances.class,
              listing.get().resolveSibling(fields[0]).toString());
      double seconds = (System.nanoTime() - start) / 1e9;
      double optimum = Double.parseDouble(fields[1]);
      boolean proved =
          Math.abs(Double.parseDouble(result.get(0)) - optimum) <= 1e-6 * optimum
              && Boolean.parseBoolean(result.get(1));
      long bytes = Long.parseLong(result.get(2));
      rows.accept(
          Row.against(
              "`" + fields[0].replace(".yaml", "") + "`, from a cold JVM",
              "%s in %s, %s"
                  .formatted(
                      proved ? "optimum proved" : "no proved optimum",
                      Row.time(seconds),
                      Row.megabytes((double) bytes)),
              "Gurobi: "
                  + (fields[3].equals("1") ? "proved in " : "open after ")
                  + Row.time(Double.parseDouble(fields[4])),
              "5 s, 2 GB",
              proved && seconds <= TARGET_SECONDS && bytes <= TARGET_BYTES));
    }
  }
}
