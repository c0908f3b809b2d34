package relot.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import relot.app.host.Ports;
import relot.runtime.cluster.Cluster;

/** Brokers and services as separate processes, started as an operator would, on free ports. */
final class Deployment implements AutoCloseable {
  private final Setting setting;
  private final Path directory = Files.createTempDirectory("relot-benchmark-");
  private final int kafkaPort = Ports.free();
  private final List<Process> processes = new ArrayList<>();

  /** A running process, and where it serves HTTP. */
  record Server(long pid, URI http) {
    /** The sum of the series whose names match. */
    double metric(String namePattern) throws IOException {
      try (InputStream metrics = http.resolve("/metrics").toURL().openStream()) {
        return new String(metrics.readAllBytes(), UTF_8)
            .lines()
            .filter(line -> line.matches("(" + namePattern + ")\\W.*"))
            .map(Measure::lastNumber)
            .reduce(Double::sum)
            .orElseThrow(() -> new IOException(http + " has no metric " + namePattern));
      }
    }
  }

  Deployment(Setting setting) throws IOException {
    this.setting = setting;
  }

  Cluster cluster() {
    return new Cluster("127.0.0.1:" + kafkaPort);
  }

  /** All that its broker has been sent. */
  long bytesInTopics() throws IOException {
    try (Stream<Path> files = Files.walk(directory.resolve("data/broker"))) {
      return files
          .filter(
              file ->
                  file.toString().endsWith(".log")
                      && !file.toString().contains("__cluster_metadata"))
          .mapToLong(file -> file.toFile().length())
          .sum();
    } catch (UncheckedIOException checkpointRenamed) {
      return bytesInTopics();
    }
  }

  /** Starts {@code up}, {@code broker} or {@code service} with a 1 GB heap, and awaits it. */
  Server start(String... arguments) throws IOException, InterruptedException {
    return startWith("-Xmx1g", arguments);
  }

  Server startWith(String javaOptions, String... arguments)
      throws IOException, InterruptedException {
    int port = Ports.free();
    Path log = Files.createTempFile(directory, arguments[0], ".log");
    ProcessBuilder builder = command(setting, arguments);
    builder.environment().put("RELOT_DATA", directory.resolve("data").toString());
    builder.environment().put("RELOT_KAFKA_PORT", Integer.toString(kafkaPort));
    builder.environment().put("RELOT_PORT", Integer.toString(port));
    builder.environment().put("RELOT_JAVA_OPTS", javaOptions);
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    processes.add(0, process);
    while (!Files.readString(log).contains(" is ready")) {
      if (!process.isAlive()) {
        throw new IOException(List.of(arguments) + " stopped: " + Files.readString(log));
      }
      Thread.sleep(100);
    }
    return new Server(process.pid(), URI.create("http://127.0.0.1:" + port));
  }

  /** The launcher with these arguments, free of the caller's own settings. */
  static ProcessBuilder command(Setting setting, String... arguments) {
    var builder = new ProcessBuilder(setting.launcher().toString());
    builder.command().addAll(List.of(arguments));
    builder.environment().keySet().removeIf(name -> name.startsWith("RELOT_"));
    return builder;
  }

  @Override
  public void close() throws IOException {
    for (Process process : processes) {
      process.destroy();
      process.onExit().join();
    }
    Utils.delete(directory.toFile());
  }
}
