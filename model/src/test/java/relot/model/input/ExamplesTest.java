package relot.model.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import relot.model.Distribution;
import relot.model.internal.problem.Keys;

class ExamplesTest {
  static List<Path> examples() throws IOException {
    try (var files = Files.list(Path.of("../examples"))) {
      return files.filter(path -> path.toString().endsWith(".yaml")).toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExampleResolvesToAProblemWithDemand(Path example) {
    Template filled =
        ProblemFile.read(example)
            .template()
            .withItem("a")
            .withLearned(new Distribution.Known(1), Distribution.ZERO);
    assertThat(filled.problem().periods()).allMatch(period -> period.demand().mean() > 0);
  }

  @Test
  void theManualsExampleReadsAndItsTableListsEveryKey() throws IOException {
    String manual = Files.readString(Path.of("../docs/problem-file.md"));
    String example = manual.split("```yaml\n", 2)[1].split("```", 2)[0];

    assertThat(ProblemFile.parse("manual", example).problem().horizon()).isEqualTo(13);
    assertThat(Keys.of(""))
        .allSatisfy(key -> assertThat(manual).containsPattern("\\| .*`" + key + "[`.]"));
  }
}
