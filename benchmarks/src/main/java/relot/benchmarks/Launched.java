package relot.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.TimeUnit;

/** A relot command in a process of its own, started as a user would start it. */
final class Launched implements AutoCloseable {
  private static final int LOOK_EVERY_MS = 20;

  private final Process process;
  private final Path log;

  Launched(Setting setting, Object... arguments) throws IOException {
    var builder = new ProcessBuilder(setting.launcher().toString());
    List.of(arguments).forEach(argument -> builder.command().add(argument.toString()));
    log = Files.createTempFile("relot-benchmark", ".log");
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  /** Runs a command to a successful end, and returns its peak resident memory in bytes. */
  static long run(Setting setting, Object... arguments) throws IOException, InterruptedException {
    try (var command = new Launched(setting, arguments)) {
      long peak = 0;
      while (!command.process.waitFor(LOOK_EVERY_MS, TimeUnit.MILLISECONDS)) {
        try {
          peak = Measure.peakResidentBytes(command.process.pid());
        } catch (UncheckedIOException | NoSuchElementException exiting) {
          // The last reading stands.
        }
      }
      if (command.process.exitValue() != 0) {
        throw command.failure();
      }
      return peak;
    }
  }

  void awaitReady() throws IOException, InterruptedException {
    while (!Files.readString(log).contains("is ready")) {
      if (process.waitFor(LOOK_EVERY_MS, TimeUnit.MILLISECONDS)) {
        throw failure();
      }
    }
  }

  @Override
  public void close() throws IOException {
    process.destroy();
    process.onExit().join();
    Files.delete(log);
  }

  private IOException failure() throws IOException {
    return new IOException(
        "relot ended with exit code %d: %s".formatted(process.exitValue(), Files.readString(log)));
  }
}
