package relot.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
          "Holds the files that docs/benchmarks.md lists. Rows that need them are skipped without it.")
  private @Nullable Path data;

  private Benchmarks() {}

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Benchmarks()).execute(arguments));
  }

  /** By the names that {@code --only} takes. */
  private static Map<String, Benchmark> all() {
    var all = new LinkedHashMap<String, Benchmark>();
    all.put("optima", new ScenarioOptima());
    all.put("stage-lps", new StageLps());
    all.put("elsr52", new OpenInstances());
    all.put("recommendation", new OneRecommendation());
    all.put("cores", new CoreDecisions());
    all.put("memory", new FlatMemory());
    all.put("plan", new WholePlan());
    all.put("study", new StudyWithRules());
    all.put("live", new LivePlanning());
    all.put("replans", new ManyItems());
    all.put("spare-parts", ManyItems::ofSpareParts);
    all.put("line-edits", new LineEdits());
    all.put("lines", new SharedLines());
    all.put("backtests", new Backtests());
    all.put("lost-sales", new LostSales());
    all.put("histories", new Histories());
    all.put("scaling", new TwoFixers());
    all.put("state", new BoundedState());
    all.put("movements", new ReplannerMemory());
    return all;
  }

  @Override
  public Integer call() throws Exception {
    Set<String> names = all().keySet();
    if (!names.containsAll(only)) {
      System.err.println(
          "--only names an unknown group. Choose from " + String.join(", ", names) + ".");
      return 2;
    }
    Path project = Path.of(System.getProperty("relot.project", "."));
    var setting = new Setting(project, Optional.ofNullable(data), project.resolve("relot"));
    var rows = new ArrayList<Row>();
    System.out.println("| Work | Measured | Baseline | Target |\n|---|---|---|---|");
    for (Map.Entry<String, Benchmark> group : all().entrySet()) {
      if (only.isEmpty() || only.contains(group.getKey())) {
        group
            .getValue()
            .run(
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
