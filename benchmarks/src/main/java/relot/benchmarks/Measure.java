package relot.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Wall-clock time and process memory. */
final class Measure {
  private Measure() {}

  static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  /** The median of several runs, after some that only warm the JVM. */
  static double medianSeconds(int warmUps, int runs, Runnable work) {
    for (int run = 0; run < warmUps; run++) {
      work.run();
    }
    double[] times = new double[runs];
    Arrays.setAll(times, run -> seconds(work));
    Arrays.sort(times);
    return times[runs / 2];
  }

  /** A process's resident memory, native included. Needs Linux. */
  static long residentBytes(long pid) {
    return status(pid, "VmRSS:");
  }

  static long peakResidentBytes(long pid) {
    return status(pid, "VmHWM:");
  }

  /** Runs another main class of this module in a JVM of its own, and returns what it prints. */
  static List<String> inOwnJvm(List<String> jvmOptions, Class<?> main, String... arguments)
      throws IOException, InterruptedException {
    var builder =
        new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    builder.command().addAll(jvmOptions);
    builder.command().addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    builder.command().addAll(List.of(arguments));
    Process process = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    List<String> lines = process.inputReader().lines().toList();
    if (process.waitFor() != 0) {
      throw new IOException(main.getSimpleName() + " ended with exit code " + process.exitValue());
    }
    return lines;
  }

  static double lastNumber(String text) {
    String stripped = text.strip();
    return Double.parseDouble(stripped.substring(stripped.lastIndexOf(' ') + 1));
  }

  private static long status(long pid, String key) {
    try {
      return Files.readAllLines(Path.of("/proc", Long.toString(pid), "status")).stream()
          .filter(line -> line.startsWith(key))
          .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
          .findFirst()
          .orElseThrow();
    } catch (IOException e) {
      throw new UncheckedIOException("Memory is read from /proc, which needs Linux.", e);
    }
  }
}
