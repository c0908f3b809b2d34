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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import relot.model.text.Words;

/** Plans lines on a warm {@code relot up}, and solves Trigeiro's instances from a cold start. */
final class SharedLines implements Benchmark {
  private static final double MOST_EXCESS = 0.01;
  private static final double MOST_EXCESS_IN_FAMILIES = 0.015;
  private static final double MOST_EXCESS_IF_KNOWN = 0.005;
  private static final double MOST_FOR_TEN_TIMES = 15;
  private static final double MOST_FOR_FAMILIES = 2;
  private static final double MOST_BYTES = 2e9;

  @Override
  public void run(Setting setting, Consumer<Row> rows) throws IOException, InterruptedException {
    Optional<Path> listing = setting.dataFile("../cases/lines/expected.csv");
    if (listing.isEmpty()) {
      rows.accept(Row.skipped("Shared lines", "needs ../cases/lines/ beside --data"));
    } else {
      plan(setting, listing.get(), rows);
    }
    Optional<Path> optima = setting.dataFile("trigeiro/expected.csv");
    if (optima.isEmpty()) {
      rows.accept(Row.skipped("Trigeiro's instances", "needs trigeiro/ under --data"));
      return;
    }
    for (String[] fields : listed(optima.get())) {
      OneOff run = OneOff.run(setting, "solve", optima.get().resolveSibling(fields[0]), "--json");
      JsonNode result = new ObjectMapper().readTree(run.output());
      double excess = result.get("cost").asDouble() / Double.parseDouble(fields[1]) - 1;
      rows.accept(
          Row.against(
              "`solve` of `%s`".formatted(result.get("line").asText()),
              String.format(
                  Locale.ROOT,
                  "%.3f%% above the optimum in %s, %s",
                  100 * Math.max(0, excess),
                  Row.time(run.seconds()),
                  result.get("status").asText().equals("optimal") ? "proved" : "not proved"),
              "",
              "0.5%, 60 s",
              excess > -1e-6 && excess <= MOST_EXCESS_IF_KNOWN && run.seconds() <= 60));
    }
  }

  private static void plan(Setting setting, Path listing, Consumer<Row> rows)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("relot-benchmark");
    try (var deployment = new Deployment(setting)) {
      long pid = deployment.startWith("", "up").pid();
      String cluster = "--bootstrap=" + deployment.cluster().bootstrap();
      // file, optimum, prototype_cost, prototype_bound. The last is the largest, and the rest warm
      // it up.
      planSmall(
          setting,
          listing.resolveSibling("../families/expected.csv"),
          cluster,
          MOST_EXCESS_IN_FAMILIES,
          rows);
      planSmall(setting, listing, cluster, MOST_EXCESS, rows);
      Path hundred = listing.resolveSibling("hundred-items.yaml");
      OneOff large = OneOff.run(setting, "plan", hundred, "--json", "--no-study", cluster);
      JsonNode plan = new ObjectMapper().readTree(large.output());
      long peak = Measure.peakResidentBytes(pid);
      rows.accept(
          Row.against(
              "`plan` of `hundred-items`",
              "%s; %s, %s"
                  .formatted(costs(plan), Row.time(large.seconds()), Row.megabytes((double) peak)),
              "",
              "below `mrp`; 90 s, 2 GB",
              cost(plan, "line") < cost(plan, "mrp")
                  && large.seconds() <= 90
                  && peak <= MOST_BYTES));
      OneOff related =
          OneOff.run(setting, "plan", inFamilies(hundred, folder), "--json", "--no-study", cluster);
      rows.accept(
          Row.against(
              "The same in 10 families, each with a changeover of 6 hours and 1,500",
              "%s; %s, %s"
                  .formatted(
                      costs(new ObjectMapper().readTree(related.output())),
                      Row.time(related.seconds()),
                      Row.ratio(related.seconds() / large.seconds())),
              Row.time(large.seconds()) + " (no families)",
              "at most 2×",
              related.seconds() / large.seconds() <= MOST_FOR_FAMILIES));
      double larger =
          OneOff.run(setting, "plan", tenTimes(hundred, folder), "--json", "--no-study", cluster)
              .seconds();
      rows.accept(
          Row.against(
              "`hundred-items` with each item ten times, on ten times the capacity",
              "%s, %s; %s"
                  .formatted(
                      Row.time(larger),
                      Row.ratio(larger / large.seconds()),
                      Row.megabytes((double) Measure.peakResidentBytes(pid))),
              Row.time(large.seconds()) + " (100)",
              "at most 15×",
              larger / large.seconds() <= MOST_FOR_TEN_TIMES));
    } finally {
      Utils.delete(folder.toFile());
    }
  }

  private static void planSmall(
      Setting setting, Path listing, String cluster, double mostExcess, Consumer<Row> rows)
      throws IOException, InterruptedException {
    for (String[] fields : listed(listing)) {
      OneOff run =
          OneOff.run(
              setting, "plan", listing.resolveSibling(fields[0]), "--json", "--no-study", cluster);
      JsonNode plan = new ObjectMapper().readTree(run.output());
      boolean known = !fields[1].isEmpty();
      double reference = Double.parseDouble(fields[known ? 1 : 2]);
      rows.accept(
          Row.against(
              "`plan` of the line `%s`".formatted(plan.get("line").asText()),
              costs(plan) + "; " + Row.time(run.seconds()),
              fields[known ? 1 : 2] + (known ? " (the optimum)" : " (a prototype)"),
              Words.number(100 * mostExcess) + "% and 3 standard errors; 15 s",
              cost(plan, "line")
                      <= (1 + mostExcess) * reference
                          + 3 * plan.at("/policies/line/std_error").asDouble()
                  && plan.get("lower_bound").asDouble() <= reference
                  && run.seconds() <= 15));
    }
  }

  private static Path inFamilies(Path line, Path folder) throws IOException {
    List<String> sheet = Files.readAllLines(line.resolveSibling("hundred-items.csv"));
    Files.write(
        folder.resolve("hundred-items.csv"),
        IntStream.range(0, sheet.size())
            .mapToObj(row -> sheet.get(row) + (row == 0 ? ",family" : ",F" + row % 10))
            .toList());
    return Files.writeString(
        folder.resolve("families.yaml"),
        IntStream.range(0, 10)
            .mapToObj("  F%d: {setup_time: 6, setup_cost: 1500}\n"::formatted)
            .collect(Collectors.joining("", Files.readString(line) + "families:\n", "")));
  }

  private static Path tenTimes(Path line, Path folder) throws IOException {
    List<String> sheet = Files.readAllLines(line.resolveSibling("hundred-items.csv"));
    Files.write(
        folder.resolve("hundred-items.csv"),
        Stream.concat(
                Stream.of(sheet.get(0)),
                IntStream.range(0, 10)
                    .boxed()
                    .flatMap(copy -> sheet.stream().skip(1).map(row -> copy + "-" + row)))
            .toList());
    return Files.write(
        folder.resolve("thousand.yaml"),
        Files.readAllLines(line).stream()
            .map(text -> text.startsWith("capacity:") ? text.replaceAll("\\d+", "$0\\0") : text)
            .toList());
  }

  private static List<String[]> listed(Path listing) throws IOException {
    return Files.readAllLines(listing).stream().skip(1).map(line -> line.split(",", -1)).toList();
  }

  private static double cost(JsonNode plan, String policy) {
    return plan.path("policies").path(policy).path("mean_cost").asDouble();
  }

  private static String costs(JsonNode plan) {
    return String.format(
        Locale.ROOT,
        "%,.1f ± %,.1f, %.2f%% above its %sbound; `mrp` %,.1f",
        cost(plan, "line"),
        plan.at("/policies/line/std_error").asDouble(),
        100 * plan.get("gap").asDouble(),
        plan.get("lower_bound_exact").asBoolean() ? "" : "approximate ",
        cost(plan, "mrp"));
  }
}
