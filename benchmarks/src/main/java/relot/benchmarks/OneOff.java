package relot.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A relot command that has ended well, in a process of its own. Its time includes the JVM's start.
 */
record OneOff(double seconds, long peakBytes, String output) {
  private static final int LOOK_EVERY_MS = 20;

  static OneOff run(Setting setting, Object... arguments) throws IOException, InterruptedException {
    Path out = Files.createTempFile("relot-benchmark-", ".out");
    Path err = Files.createTempFile("relot-benchmark-", ".log");
    long start = System.nanoTime();
    Process process =
        Deployment.command(
                setting, Stream.of(arguments).map(String::valueOf).toArray(String[]::new))
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      long peak = 0;
      while (!process.waitFor(LOOK_EVERY_MS, TimeUnit.MILLISECONDS)) {
        try {
          peak = Measure.peakResidentBytes(process.pid());
        } catch (UncheckedIOException | NoSuchElementException exiting) {
          // The last reading stands.
        }
      }
      if (process.exitValue() != 0) {
        throw new IOException("relot " + arguments[0] + " failed: " + Files.readString(err));
      }
      return new OneOff((System.nanoTime() - start) / 1e9, peak, Files.readString(out));
    } finally {
      process.destroy();
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** The median of some whole plans of {@code paper-stationary}, by time. */
  static OneOff plan(int runs, Setting setting, String... options)
      throws IOException, InterruptedException {
    var arguments = new ArrayList<Object>(List.of(options));
    arguments.addAll(0, List.of("plan", setting.exampleFile("paper-stationary"), "--json"));
    var plans = new ArrayList<OneOff>();
    for (int run = 0; run < runs; run++) {
      plans.add(run(setting, arguments.toArray()));
    }
    return median(plans);
  }

  static OneOff median(List<OneOff> runs) {
    return runs.stream()
        .sorted(Comparator.comparingDouble(OneOff::seconds))
        .toList()
        .get(runs.size() / 2);
  }
}
