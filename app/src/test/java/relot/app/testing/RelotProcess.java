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
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import relot.app.Relot;

/** A relot command in a JVM of its own, which can be signalled and killed. Closing kills it. */
public final class RelotProcess implements AutoCloseable {
  private static final String JAVA_HOME = System.getProperty("java.home");
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  private final Path directory;
  private final List<String> launcher;
  private final List<String> args;
  private final Path log;
  private final Process process;

  private RelotProcess(Path directory, List<String> launcher, List<String> args) {
    this.directory = directory;
    this.launcher = launcher;
    this.args = args;
    ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(launcher));
    builder.command().addAll(args);
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(name -> name.startsWith("RELOT_"));
    environment.put("RELOT_DATA", directory.resolve("data").toString());
    environment.put("RELOT_JAVA_OPTS", QUICK_START);
    environment.put("JAVA_HOME", JAVA_HOME);
    environment.put("TMPDIR", directory.toString());
    try {
      log = Files.createTempFile(Files.createDirectories(directory), args.get(0) + "-", ".log");
      process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Its log, its temporary files and by default its data go in the directory. Under {@code verify}
   * it runs from the package, whose saved classes spare a third of each start.
   */
  public static RelotProcess start(Path directory, String... args) {
    String packaged = System.getProperty("relot.distribution");
    return packaged == null
        ? startMain(Relot.class, List.of(), directory, args)
        : startFrom(Path.of(packaged), directory, args);
  }

  /** The same for any main class, and with more options for the JVM. */
  public static RelotProcess startMain(
      Class<?> main, List<String> options, Path directory, String... args) {
    List<String> java =
        new ArrayList<>(
            List.of(
                Path.of(JAVA_HOME, "bin", "java").toString(),
                "-Xmx1g",
                "-XX:+UseSerialGC",
                QUICK_START,
                // A killed JVM leaves its unpacked native libraries behind.
                "-Djava.io.tmpdir=" + directory));
    java.addAll(options);
    java.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    return new RelotProcess(directory, java, List.of(args));
  }

  /** The same for another build of relot, given its unpacked distribution. */
  public static RelotProcess startFrom(Path distribution, Path directory, String... args) {
    List<String> script = List.of(distribution.resolve("bin/relot").toString());
    return new RelotProcess(directory, script, List.of(args));
  }

  /** A new process with the same command line. */
  public RelotProcess again() {
    return new RelotProcess(directory, launcher, args);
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

  /** Sends a signal, such as STOP or CONT. */
  public void signal(String name) {
    try {
      Process kill =
          new ProcessBuilder("sh", "-c", "kill -%s %d".formatted(name, process.pid())).start();
      assertThat(kill.onExit().join().exitValue())
          .as("%s lives, after:%n%s", args, output())
          .isZero();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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
