package relot.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Utils;

/** Whole commands on large histories, with the launcher's own memory settings. */
final class Histories implements Benchmark {
  private static final int LINES = 5_000_000;
  private static final int ITEMS = 10_000;
  private static final int WEEKS = 104;
  private static final double MOST_BYTES = 1e9;

  private static final double REGISTER_SECONDS = 60;

  @Override
  public void run(Setting setting, Consumer<Row> rows) throws IOException, InterruptedException {

    Path folder = Files.createTempDirectory("relot-benchmark");
    try {
      Path history = write(folder.resolve("sales.csv"));
      OneOff backtest =
          OneOff.run(
              setting,
              "backtest",
              setting.exampleFile("workshop"),
              history,
              "--item=P0",
              "--warm-up=" + (WEEKS - 1));
      rows.accept(memory("`backtest` of one item", backtest, history));

      rows.accept(
          memory("`forecast --json`", OneOff.run(setting, "forecast", history, "--json"), history));
      try (var deployment = new Deployment(setting)) {
        deployment.start("broker");
        OneOff feed =
            OneOff.run(setting, "feed", history, "--bootstrap", deployment.cluster().bootstrap());
        rows.accept(memory("`feed`", feed, history));
        double seconds =
            OneOff.run(
                    setting,
                    "item",
                    master(folder),
                    "--bootstrap",
                    deployment.cluster().bootstrap())
                .seconds();
        rows.accept(
            Row.against(
                "`item` of a master of %,d rows and 52 periods".formatted(ITEMS),
                Row.time(seconds),
                "",
                "1 minute",
                seconds <= REGISTER_SECONDS));
      }
    } finally {
      Utils.delete(folder.toFile());
    }
  }

  private static Row memory(String command, OneOff run, Path history) throws IOException {
    long peak = run.peakBytes();
    return Row.against(
        "Peak memory of %s, on %,d history lines of %,d items".formatted(command, LINES, ITEMS),
        Row.megabytes((double) peak) + " in " + Row.time(run.seconds()),
        Row.megabytes((double) Files.size(history)) + " (the file)",
        "1 GB",
        peak > 0 && peak < MOST_BYTES);
  }

  private static Path master(Path folder) throws IOException {
    Files.writeString(
        folder.resolve("items.csv"),
        IntStream.range(0, ITEMS)
            .mapToObj(item -> "P%d,%d,%d,%d\n".formatted(item, 5 + item % 90, 20 + item, item % 40))
            .collect(
                Collectors.joining(
                    "",
                    "item,manufacturing.unit_cost,manufacturing.setup_cost,opening_stock.serviceable\n",
                    "")));
    return Files.writeString(
        folder.resolve("master.yaml"),
        "{periods: 52, holding_cost: {serviceable: 1}, shortage: {backlog_cost: 9}, items: items.csv}");
  }

  /** Invoice lines in no order, one in twenty a return. */
  private static Path write(Path file) throws IOException {
    var random = new Random(1);
    var firstMonday = LocalDateTime.of(2022, 1, 3, 0, 0);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("Invoice,Date,SKU,Description,Quantity\n");
      for (int line = 0; line < LINES; line++) {
        LocalDateTime time = firstMonday.plusMinutes(random.nextInt(WEEKS * 7 * 24 * 60));
        int quantity = (1 + random.nextInt(12)) * (random.nextInt(20) == 0 ? -1 : 1);
        int item = random.nextInt(ITEMS);
        out.write(line + "," + time + ",P" + item + ",Spare part " + item + "," + quantity + "\n");
      }
    }
    return file;
  }
}
