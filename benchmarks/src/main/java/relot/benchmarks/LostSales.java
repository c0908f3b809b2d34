package relot.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Utils;

/** Lost sales with a lead time, the slowest common kind of item, beside version 2. */
final class LostSales implements Benchmark {
  /** All of the stores would take ten times as long. */
  private static final int EVERY = 10;

  private static final double MOST_BYTES = 500e6;

  private static final String STORES =
      """
      periods: 13
      timing: decide_first
      calendar: {period: week}
      manufacturing: {lead_time: 2}
      holding_cost: {serviceable: 0.2}
      shortage: {lost_sale_cost: 1}
      """;

  private static final String DAILY =
      """
      item: daily
      periods: 180
      timing: decide_first
      after_horizon: continue
      calendar: {period: day, working_days: 7}
      demand: {normal: {mean: 40, sd: 15}}
      returns: {poisson: {mean: 12}}
      manufacturing: {unit_cost: 10, setup_cost: 300, lead_time: 14}
      remanufacturing: {unit_cost: 4, setup_cost: 100, lead_time: 14}
      holding_cost: {serviceable: 0.02, returns: 0.005}
      shortage: {lost_sale_cost: 25}
      opening_stock: {serviceable: 700}
      """;

  @Override
  public void run(Setting setting, Consumer<Row> rows) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("relot-benchmark");
    try {
      rows.accept(backtest(setting, folder));
      rows.accept(daily(setting, folder));
    } finally {
      Utils.delete(folder.toFile());
    }
  }

  private static Row backtest(Setting setting, Path folder)
      throws IOException, InterruptedException {
    String work = "`backtest` of every tenth item of `stores.csv`, with lost sales and lead time 2";
    Optional<Path> stores = setting.dataFile("stores.csv");
    if (stores.isEmpty()) {
      return Row.skipped(work, "needs --data");
    }
    List<String> lines = Files.readAllLines(stores.get());
    Object[] command = {
      "backtest",
      Files.writeString(folder.resolve("stores.yaml"), STORES),
      Files.write(
          folder.resolve("stores.csv"),
          IntStream.iterate(0, line -> line < lines.size(), line -> line + EVERY)
              .mapToObj(lines::get)
              .toList())
    };
    return Row.fasterThanRelease(
        work,
        OneOff.run(setting, command).seconds(),
        OneOff.run(setting.withRelease(2), command).seconds(),
        5);
  }

  private static Row daily(Setting setting, Path folder) throws IOException, InterruptedException {
    Object[] command = {
      "plan", Files.writeString(folder.resolve("daily.yaml"), DAILY), "--no-study"
    };
    OneOff ours = OneOff.run(setting, command);
    OneOff released = OneOff.run(setting.withRelease(2), command);
    double faster = released.seconds() / ours.seconds();
    return Row.against(
        "`plan --no-study` of 180 daily periods, with returns, lost sales and lead time 14",
        "%s, %s faster; %s"
            .formatted(
                Row.time(ours.seconds()),
                Row.ratio(faster),
                Row.megabytes((double) ours.peakBytes())),
        Row.ofRelease(released.seconds()) + "; " + Row.megabytes((double) released.peakBytes()),
        "3×, 500 MB",
        faster >= 3 && ours.peakBytes() <= MOST_BYTES);
  }
}
