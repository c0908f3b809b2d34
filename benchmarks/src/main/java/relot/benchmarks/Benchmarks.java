package relot.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the benchmarks and prints one Markdown table. */
@Command(
    name = "benchmarks/run",
    mixinStandardHelpOptions = true,
    description =
        "Prints each figure beside its baseline or target. Exits with 1 if a target is missed.")
public final class Benchmarks implements Callable<Integer> {
  @Option(
      names = "--only",
      split = ",",
      paramLabel = "NAME",
      description = "Run just these groups.")
  private List<String> only = new ArrayList<>();

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "Holds elsr52/, carparts.csv, carparts.yaml, retail-lines.csv and retail.yaml. Rows that need them are skipped without it.")
  private @Nullable Path data;

  private Benchmarks() {}

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Benchmarks()).execute(arguments));
  }

  private static List<Benchmark> all() {
    return List.of(
        new ScenarioOptima(),
        new StageLps(),
        new OpenInstances(),
        new OneRecommendation(),
        new FlatMemory(),
        new WholePlan(),
        new LivePlanning(),
        new Histories(),
        new TwoFixers(),
        new BoundedState());
  }

  @Override
  public Integer call() throws Exception {
    List<String> names = all().stream().map(Benchmark::name).toList();
    if (!names.containsAll(only)) {
      System.err.println(
          "--only names an unknown group. Choose from " + String.join(", ", names) + ".");
      return 2;
    }
    var setting =
        new Setting(Path.of(System.getProperty("relot.project", ".")), Optional.ofNullable(data));
    var rows = new ArrayList<Row>();
    System.out.println("| Work | Measured | Baseline | Target |\n|---|---|---|---|");
    for (Benchmark benchmark : all()) {
      if (only.isEmpty() || only.contains(benchmark.name())) {
        benchmark.run(
            setting,
            row -> {
              rows.add(row);
              System.out.println(row.markdown());
            });
      }
    }
    return rows.stream().anyMatch(row -> row.verdict() == Row.Verdict.MISSED) ? 1 : 0;
  }
}
