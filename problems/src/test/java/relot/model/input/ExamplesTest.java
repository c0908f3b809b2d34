package relot.model.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import relot.exports.HistoryFile;
import relot.exports.sheets.SheetOptions;
import relot.exports.vocabulary.HistoryLine;
import relot.model.Shortage;
import relot.problems.Keys;

class ExamplesTest {
  static List<Path> examples() throws IOException {
    try (var files = Files.list(Path.of("../examples"))) {
      return files.filter(path -> path.toString().endsWith(".yaml")).toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExampleStatesItsDemandOrHasSalesBesideIt(Path example) {
    ProblemFile file = ProblemFile.read(example);
    if (!file.lines().isEmpty() && file.history().isEmpty()) {
      assertThat(file.items()).allMatch(item -> item.problem().period(0).demand().mean() > 0);
      return;
    }
    if (!file.items().isEmpty()) {
      var sold = new HashSet<String>();
      try (var history = HistoryFile.open(file.history().orElseThrow())) {
        history.read(ZoneOffset.UTC, line -> sold.add(line.item()));
      }
      assertThat(file.items())
          .map(item -> item.template().item().orElseThrow())
          .hasSameElementsAs(sold);
      return;
    }
    Path sales =
        example.resolveSibling(example.getFileName().toString().replace(".yaml", "-sales.csv"));
    if (!Files.exists(sales)) {
      assertThat(file.problem().periods()).allMatch(period -> period.demand().mean() > 0);
      return;
    }
    var lines = new ArrayList<HistoryLine>();
    try (var history = HistoryFile.open(sales, SheetOptions.DETECT)) {
      history.read(ZoneOffset.UTC, lines::add).requireFits(file.template().calendar());
    }

    assertThat(file.template().demandGiven()).isFalse();
    assertThat(file.template().shortage()).isNotEqualTo(Shortage.FORBIDDEN);
    assertThat(lines)
        .anyMatch(line -> line.kind() == HistoryLine.Kind.DEMAND && line.quantity() > 0);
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
