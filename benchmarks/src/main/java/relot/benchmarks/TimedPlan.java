package relot.benchmarks;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * One whole {@code relot plan} of {@code paper-stationary}, from the process's start to its exit.
 */
record TimedPlan(double seconds, long peakBytes, JsonNode result) {

  static TimedPlan of(Setting setting, String... options) throws IOException, InterruptedException {
    Path out = Files.createTempFile("relot-plan-", ".json");
    Path err = Files.createTempFile("relot-plan-", ".log");
    try {
      String file = setting.exampleFile("paper-stationary").toString();
      ProcessBuilder builder = Deployment.command(setting, "plan", file, "--json");
      builder.command().addAll(List.of(options));
      long start = System.nanoTime();
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      long peak = 0;
      while (!process.waitFor(100, MILLISECONDS)) {
        peak = Math.max(peak, peakSoFar(process));
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      if (process.exitValue() != 0) {
        throw new IOException("relot plan failed: " + Files.readString(err));
      }
      return new TimedPlan(seconds, peak, new ObjectMapper().readTree(out.toFile()));
    } finally {
      Files.delete(out);
      Files.delete(err);
    }
  }

  static TimedPlan median(int runs, Setting setting, String... options)
      throws IOException, InterruptedException {
    var plans = new ArrayList<TimedPlan>();
    for (int run = 0; run < runs; run++) {
      plans.add(of(setting, options));
    }
    plans.sort(Comparator.comparingDouble(TimedPlan::seconds));
    return plans.get(runs / 2);
  }

  private static long peakSoFar(Process process) {
    try {
      return Measure.peakResidentBytes(process.pid());
    } catch (UncheckedIOException | NoSuchElementException exiting) {
      return 0;
    }
  }
}
