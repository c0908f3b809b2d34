package relot.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import relot.app.testing.Result;

class RelotTest {
  static List<String> commands() {
    return List.of(
        "plan",
        "solve",
        "backtest",
        "up",
        "item",
        "feed",
        "lots",
        "imports",
        "watch",
        "broker",
        "service");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasHelpWithAnExampleAndAVersion(String command) {
    Result help = Result.of(command, "--help");

    assertThat(help.exit()).isZero();
    assertThat(help.out()).startsWith("Usage: relot " + command).contains("--debug", "Example");
    assertThat(Result.of(command, "--version").out()).startsWith("relot ");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyOptionInTheHelpIsInTheReference(String command) throws IOException {
    String reference =
        Files.readString(Path.of("../docs/commands.md"))
            + Files.readString(Path.of("../docs/spreadsheets.md"));
    Matcher options =
        Pattern.compile("(?m)^ {2,6}(--[a-z-]+)").matcher(Result.of(command, "--help").out());

    assertThat(options.results().map(option -> option.group(1)))
        .isNotEmpty()
        .allMatch(option -> reference.matches("(?s).*`" + option + "[` ].*"));
  }

  @Test
  void theHelpListsAPlannersCommandsFirst() {
    assertThat(Result.of("--help").out())
        .containsSubsequence("\n  up ", "\n  feed ", "\n  lots ", "\n  plan ", "\n  broker ");
  }

  @Test
  void aMistypedCommandGetsASuggestion() {
    Result result = Result.of("plna");

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("plna", "relot plan");
    assertThat(result.out()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "service fixer | Choose one of: dashboard, gap-evaluator, milp-fixer",
        "service milp-fixer --threads 0 | --threads is 0",
        "service milp-fixer --port 70000 | --port is 70000",
        "service milp-fixer --bootstrap localhost | Give HOST:PORT",
        "service milp-fixer --prefix a/b | cannot start a topic's name",
        "service milp-fixer --kafka-config absent.properties | absent.properties: no such file",
        "service dashboard --host 0.0.0.0 | needs a token",
        "up --host 0.0.0.0 | needs a token",
        "up --port 0 --partitions 0 | --partitions is 0"
      })
  void aBadSettingIsRefusedBeforeAnythingStarts(String line, String message, @TempDir Path data) {
    Result result = Result.of((line + " --data " + data.resolve("new")).split(" ", -1));

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains(message);
    assertThat(data).isEmptyDirectory();
  }
}
