package relot.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/** {@code relot solve} of the capacitated 52-period instances, each from a cold start. */
final class OpenInstances implements Benchmark {
  private static final double TARGET_SECONDS = 5;
  private static final double TARGET_BYTES = 2e9;
  private static final double MOST_EXCESS = 0.02;

  @Override
  public void run(Setting setting, Consumer<Row> rows) throws IOException, InterruptedException {
    double worst = Double.NaN;
    for (String folder : List.of("elsr52", "elsr52-hard")) {
      Optional<Path> listing = setting.dataFile(folder + "/expected.csv");
      if (listing.isEmpty()) {
        rows.accept(
            Row.skipped("The 52-period instances", "needs %s/ under --data".formatted(folder)));
        continue;
      }
      List<String> lines = Files.readAllLines(listing.get());
      for (String line : lines.subList(1, lines.size())) {
        // file, optimum, and perhaps gurobi_cost, gurobi_proved, gurobi_seconds
        String[] fields = line.split(",", -1);
        Path file = listing.get().resolveSibling(fields[0]);
        double optimum = Double.parseDouble(fields[1]);
        OneOff run = OneOff.run(setting, "solve", file, "--json");
        JsonNode result = new ObjectMapper().readTree(run.output());
        boolean proved =
            Math.abs(result.get("cost").asDouble() - optimum) <= 1e-6 * optimum
                && result.get("status").asText().equals("optimal");
        rows.accept(
            Row.against(
                "`solve` of `" + fields[0].replace(".yaml", "") + "`",
                "%s in %s, %s"
                    .formatted(
                        proved ? "optimum proved" : "no proved optimum",
                        Row.time(run.seconds()),
                        Row.megabytes((double) run.peakBytes())),
                fields.length < 5
                    ? ""
                    : "Gurobi: "
                        + (fields[3].equals("1") ? "proved in " : "open after ")
                        + Row.time(Double.parseDouble(fields[4])),
                "5 s, 2 GB",
                proved && run.seconds() <= TARGET_SECONDS && run.peakBytes() <= TARGET_BYTES));
        String hurried = OneOff.run(setting, "solve", file, "--json", "--time-limit=1").output();
        double excess = new ObjectMapper().readTree(hurried).get("cost").asDouble() / optimum - 1;
        worst = worst > excess ? worst : excess;
      }
    }
    if (!Double.isNaN(worst)) {
      rows.accept(
          Row.against(
              "Those with `--time-limit 1`",
              String.format(Locale.ROOT, "at most %.2f%% above the optimum", 100 * worst),
              "",
              "2%",
              worst <= MOST_EXCESS));
    }
  }
}
