package relot.app.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relot.app.testing.Result;

/** What {@code solve} and {@code plan} do without any broker. */
class CommandsTest {
  /** One setup and 10 units held for two periods: 25 + 10 + 10 + 10, against 60 or 75. */
  private static final String KNOWN =
      """
      periods: 3
      demand: 10
      manufacturing: {setup_cost: 25}
      holding_cost: {serviceable: 1}
      """;

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({"auto, dynamic_programme", "ortools, ortools"})
  void solveGivesTheOptimumAndSaysWhatFoundIt(String engine, String method) throws IOException {
    JsonNode result = Result.of("solve", file(KNOWN), "--json", "--engine", engine).json();

    assertThat(result.get("status").asText()).isEqualTo("optimal");
    assertThat(result.get("engine").asText()).isEqualTo(method);
    assertThat(result.get("cost").asDouble()).isCloseTo(55, within(1e-6));
    assertThat(result.get("bound").asDouble()).isCloseTo(55, within(1e-6));
    assertThat(result.at("/periods/0/period").asInt()).isEqualTo(1);
    assertThat(result.at("/periods/0/manufacture").asDouble()).isCloseTo(30, within(1e-6));
    assertThat(result.at("/periods/1/serviceable").asDouble()).isCloseTo(10, within(1e-6));
  }

  @Test
  void solvePrintsATable() throws IOException {
    assertThat(Result.of("solve", file(KNOWN)).out())
        .contains("the optimal plan costs 55.00")
        .containsPattern("1 +10 +0 +30 +0 +20 +0 +0 +30 +45.00");
  }

  @Test
  void solveSendsRandomDemandToPlan() throws IOException {
    Result result = Result.of("solve", file(Records.SMALL_PROBLEM));

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("Use relot plan");
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve", "plan"})
  void anInfeasibleProblemNamesItsPeriodBeforeAnyBrokerStarts(String command) throws IOException {
    Result result = Result.of(command, file(KNOWN + "capacity: [15, 1, 9]"), "--json");

    assertThat(result.exit()).isEqualTo(3);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains("period 2 falls 4 units short").doesNotContain("broker");
  }

  @ParameterizedTest
  @CsvSource({
    "--scenarios, 100001",
    "--scenarios, 0",
    "--paths, 1",
    "--iterations, 0",
    "--forward-paths, 1",
    "--time-limit, NaN",
    "--deadline, 1e9",
    "--wait, -1",
    "--policy, mrp"
  })
  void aBadOptionIsNamedBeforeAnyBrokerStarts(String option, String value) throws IOException {
    Result result = Result.of("plan", file(KNOWN), option, value);

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains(option).doesNotContain("broker");
  }

  private String file(String text) throws IOException {
    return Files.writeString(directory.resolve("plant.yaml"), text).toString();
  }
}
