package relot.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.NoSuchElementException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A relot command that ends by itself, in a process of its own. */
final class OneOff {
  private static final int LOOK_EVERY_MS = 20;

  private OneOff() {}

  /** Runs a command to a successful end, and returns its peak resident memory in bytes. */
  static long run(Setting setting, Object... arguments) throws IOException, InterruptedException {
    Path log = Files.createTempFile("relot-benchmark-", ".log");
    Process process =
        Deployment.command(
                setting, Stream.of(arguments).map(String::valueOf).toArray(String[]::new))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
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
        throw new IOException("relot " + arguments[0] + " failed: " + Files.readString(log));
      }
      return peak;
    } finally {
      process.destroy();
      Files.delete(log);
    }
  }
}
