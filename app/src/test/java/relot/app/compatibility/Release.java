package relot.app.compatibility;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;

/** A commit of {@code releases.txt}, whose line is its format version. */
record Release(int version, String commit) {
  static final String ALL = "relot.app.compatibility.Release#all";

  static List<Release> all() throws IOException {
    List<String> commits = Files.readAllLines(Path.of("../releases.txt"));
    return IntStream.range(0, commits.size())
        .mapToObj(index -> new Release(index + 1, commits.get(index).strip()))
        .toList();
  }

  /** Its unpacked distribution, which is built on first use. */
  Path distribution() throws IOException, InterruptedException {
    requireHistory();
    Path folder = Files.createDirectories(Path.of("target/releases").toAbsolutePath());
    Path source = folder.resolve(commit);
    Path log = folder.resolve(commit + ".log");
    var builder = new ProcessBuilder("../scripts/build-release", commit, source.toString());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    // Another test's JVM may be building it too.
    try (var turn =
            FileChannel.open(
                folder.resolve(commit + ".lock"),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE);
        var unused = turn.lock()) {
      build(builder, log);
    }
    return source.resolve("app/target/unpacked/relot");
  }

  private void build(ProcessBuilder builder, Path log) throws IOException, InterruptedException {
    Process build = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertThat(build.waitFor(10, MINUTES) && build.exitValue() == 0)
          .withFailMessage("Release %s did not build:%n%s", commit, Files.readString(log))
          .isTrue();
    } finally {
      build.descendants().forEach(ProcessHandle::destroyForcibly);
      build.destroyForcibly();
    }
  }

  private void requireHistory() throws IOException, InterruptedException {
    // By way of sh, so that a machine without git is one without the history.
    var lookup = new ProcessBuilder("sh", "-c", "git cat-file -e \"$0^{commit}\"", commit);
    boolean found = lookup.start().waitFor() == 0;
    String reason =
        "Release %s is not in this checkout's git history. Use a full clone, or git fetch --unshallow."
            .formatted(commit);
    if (System.getenv("CI") == null) {
      assumeTrue(found, reason);
    }
    assertThat(found).withFailMessage(reason).isTrue();
  }
}
