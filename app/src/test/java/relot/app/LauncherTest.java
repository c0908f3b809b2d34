package relot.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import relot.app.testing.Result;

/** The {@code relot} script, in a checkout whose build only counts how often it is called. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String BUILD =
      """
      #!/bin/sh
      echo built >> builds
      echo build noise
      [ ! -f broken ] || exit 1
      sleep 0.2
      bin=app/target/unpacked/relot/bin
      mkdir -p $bin
      printf '#!/bin/sh\\nprintf "[%%s]" "$@"; exit 3\\n' > $bin/relot
      printf '#!/bin/sh\\n' > $bin/relot-warm-up
      chmod +x $bin/*
      """;

  @TempDir Path directory;
  private Path checkout;
  private Path source;

  @BeforeEach
  void layOutACheckout() throws IOException {
    checkout = directory.resolve("my checkout");
    source = Files.createDirectories(checkout.resolve("app/src/main")).resolve("A.java");
    Files.createDirectories(checkout.resolve("examples"));
    for (Path file :
        List.of(source, checkout.resolve("pom.xml"), checkout.resolve("app/pom.xml"))) {
      Files.createFile(file);
    }
    Files.copy(Path.of("../relot"), checkout.resolve("relot")).toFile().setExecutable(true);
    Files.writeString(checkout.resolve("mvnw"), BUILD).toFile().setExecutable(true);
    Files.createSymbolicLink(directory.resolve("link"), Path.of("my checkout/relot"));
  }

  @Test
  void twoAtOnceBuildOnceAndPassOnArgumentsAndExitCodeUnchanged() throws Exception {
    Process first = launch();
    Process second = launch();

    for (Result result : List.of(finish(first), finish(second), finish(launch()))) {
      assertThat(result.out()).isEqualTo("[plan][a *.yaml]");
      assertThat(result.exit()).isEqualTo(3);
    }
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void aChangedSourceIsBuiltAgain() throws Exception {
    finish(launch());
    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(5)));
    finish(launch());

    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void aFailedBuildShowsItsLogOnStandardErrorAndIsTriedAgain() throws Exception {
    Files.createFile(checkout.resolve("broken"));
    Result failed = finish(launch());
    Files.delete(checkout.resolve("broken"));

    assertThat(failed.exit()).isEqualTo(1);
    assertThat(failed.out()).isEmpty();
    assertThat(failed.err()).contains("build noise", "The build failed");
    assertThat(finish(launch()).exit()).isEqualTo(3);
  }

  @Test
  void theLockOfADeadProcessIsTakenOver() throws Exception {
    Process dead = new ProcessBuilder("true").start().onExit().join();
    Path lock = Files.createDirectories(checkout.resolve("app/target")).resolve("build.lock");
    Files.createSymbolicLink(lock, Path.of(Long.toString(dead.pid())));

    assertThat(finish(launch()).exit()).isEqualTo(3);
  }

  private Process launch() throws IOException {
    return new ProcessBuilder("./link", "plan", "a *.yaml").directory(directory.toFile()).start();
  }

  private static Result finish(Process process) throws Exception {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Result(process.waitFor(), out, err);
  }

  private int builds() throws IOException {
    return Files.readAllLines(checkout.resolve("builds")).size();
  }
}
