package relot.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;

/** {@code relot backtest} of real histories, beside version 1's. */
final class Backtests implements Benchmark {
  @Override
  public void run(Setting setting, Consumer<Row> rows) throws IOException, InterruptedException {
    rows.accept(row(setting, "retail.yaml", "retail-lines.csv", "--time-limit=1", 10));
    rows.accept(row(setting, "shipments.yaml", "shipments.csv", "--warm-up=84", 30));
  }

  private static Row row(Setting setting, String costs, String history, String option, int target)
      throws IOException, InterruptedException {
    String work = "`backtest` of `%s` with `%s`".formatted(history, option);
    if (setting.dataFile(costs).isEmpty() || setting.dataFile(history).isEmpty()) {
      return Row.skipped(work, "needs --data");
    }
    Object[] command = {
      "backtest", setting.dataFile(costs).get(), setting.dataFile(history).get(), option
    };
    double[] seconds = new double[3];
    for (int run = 0; run < seconds.length; run++) {
      seconds[run] = OneOff.run(setting, command).seconds();
    }
    Arrays.sort(seconds);
    return Row.fasterThanRelease(
        work, seconds[1], OneOff.run(setting.withRelease(1), command).seconds(), target);
  }
}
