package relot.app.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import relot.app.Relot;

/** A relot command in a JVM of its own, which can be signalled and killed. Closing kills it. */
public final class RelotProcess implements AutoCloseable {
  private final Path directory;
  private final List<String> args;
  private final Path log;
  private final Process process;

  private RelotProcess(Path directory, List<String> args) throws IOException {
    this.directory = directory;
    this.args = args;
    log = Files.createTempFile(Files.createDirectories(directory), args.get(0) + "-", ".log");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx1g", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    // A killed JVM leaves its unpacked native libraries behind.
    command.add("-Djava.io.tmpdir=" + directory);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Relot.class.getName()));
    command.addAll(args);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().keySet().removeIf(name -> name.startsWith("RELOT_"));
    builder.environment().put("RELOT_DATA", directory.resolve("data").toString());
    process = builder.redirectOutput(log.toFile()).start();
  }

  /** Its log, its temporary files and by default its data go in the directory. */
  public static RelotProcess start(Path directory, String... args) {
    try {
      return new RelotProcess(directory, List.of(args));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A new process with the same command line. */
  public RelotProcess again() {
    return start(directory, args.toArray(String[]::new));
  }

  /** Waits until a broker, a service or {@code up} says that it is ready. */
  public RelotProcess ready() {
    await()
        .atMost(TestCluster.PATIENCE)
        .until(() -> !process.isAlive() || output().contains(" is ready"));
    assertThat(process.isAlive()).as("%s lives, after:%n%s", args, output()).isTrue();
    return this;
  }

  public URI http() {
    Matcher address = Pattern.compile("http://\\S+").matcher(ready().output());
    assertThat(address.find()).as("an address in: %s", output()).isTrue();
    return URI.create(address.group());
  }

  /** Standard output and standard error so far. */
  public String output() {
    try {
      return new String(Files.readAllBytes(log), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** Sends SIGTERM, and returns the exit code. */
  public int terminate() throws InterruptedException {
    process.destroy();
    return exitCode();
  }

  public int exitCode() throws InterruptedException {
    assertThat(process.waitFor(TestCluster.PATIENCE.toSeconds(), SECONDS))
        .as("%s ends, after:%n%s", args, output())
        .isTrue();
    return process.exitValue();
  }

  /** Sends SIGKILL, and waits until the process is gone. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }
}
