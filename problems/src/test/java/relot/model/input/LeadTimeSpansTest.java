package relot.model.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeadTimeSpansTest {
  @ParameterizedTest
  @CsvSource({
    "7 days, week, 1",
    "8 days, week, 2",
    "0 days, week, 0",
    "10 working days, week, 2",
    "11 working days, week, 3",
    "1 working day, day, 1",
    "0.2 working days, day, 1",
    "5 working days, day, 7",
    "2 weeks, day, 14",
    "1 month, month, 1",
    "5 weeks, month, 2",
    "3, week, 3"
  })
  void aLeadTimeWithAUnitIsRoundedUpToWholePeriods(String given, String period, int periods) {
    String yaml =
        "{periods: 1, demand: 1, calendar: {period: %s}, manufacturing: {lead_time: %s}}"
            .formatted(period, given);
    assertThat(ProblemFile.parse("test", yaml).problem().longestLeadTime()).isEqualTo(periods);
  }

  @Test
  void aMastersCellMayHaveTheUnit(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("items.csv"),
        "item,manufacturing.lead_time\na,6 working days\nb,3 Weeks\nc,1\n");
    Path file =
        Files.writeString(
            folder.resolve("plant.yaml"), "{periods: 1, demand: 1, items: items.csv}");

    assertThat(ProblemFile.read(file).items())
        .map(item -> item.problem().longestLeadTime())
        .containsExactly(2, 3, 1);
  }
}
