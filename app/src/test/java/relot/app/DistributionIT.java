package relot.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import relot.app.testing.Result;
import relot.app.testing.TestCluster;

@EnabledIfSystemProperty(named = "relot.archive", matches = ".+")
class DistributionIT {
  /** In a script, so that this JVM's own locale plays no part. */
  private static final String AS_A_USER =
      """
      set -e
      mkdir 'my tools' work tmp home
      tar -xzf "$1" -C 'my tools'
      ln -s '../my tools/relot/bin/relot' work/relot
      sed 's|^item:.*|item: Pompe à eau/Ø12|' 'my tools/relot/examples/paper-stationary.yaml' > work/pompe-à-eau.yaml
      export HOME="$PWD/home" TMPDIR="$PWD/tmp" LC_ALL=C
      cd work
      exec ./relot plan pompe-à-eau.yaml --scenarios 5 --paths 100 --iterations 3 --engine ortools --json
      """;

  @TempDir Path directory;

  @Test
  void theUnpackedArchiveRunsTheMainJobInAnyLocaleAndLeavesNothingBehind() throws Exception {
    Path script = Files.writeString(directory.resolve("as-a-user.sh"), AS_A_USER);
    Path out = directory.resolve("out");
    Path err = directory.resolve("err");
    ProcessBuilder builder =
        new ProcessBuilder("sh", script.toString(), System.getProperty("relot.archive"))
            .directory(directory.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("RELOT_"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process process = builder.start();
    try {
      assertThat(process.waitFor(TestCluster.PATIENCE.toSeconds(), SECONDS)).isTrue();
    } finally {
      process.destroyForcibly();
    }

    Result result =
        new Result(process.exitValue(), Files.readString(out, UTF_8), Files.readString(err, UTF_8));
    JsonNode plan = result.json();
    assertThat(plan.get("item").asText()).isEqualTo("Pompe à eau/Ø12");
    assertThat(plan.at("/study/gap1/mean").asDouble()).isPositive();
    assertThat(result.err()).doesNotContain("WARN", "ERROR", "SLF4J");
    assertThat(directory.resolve("tmp")).isEmptyDirectory();
    assertThat(directory.resolve("home")).isEmptyDirectory();
  }
}
