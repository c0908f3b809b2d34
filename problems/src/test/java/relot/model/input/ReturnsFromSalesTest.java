package relot.model.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.SheetOptions;
import relot.model.InputException;
import relot.problems.ItemMaster.Standing;

class ReturnsFromSalesTest {
  private static final String KEYS = "periods: 3\nshortage: {backlog_cost: 5}\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "70%, 3 to 9 weeks, 0.7, 21, 63, 3 to 9 weeks",
    "0.7, 3-9 Wks, 0.7, 21, 63, 3 to 9 weeks",
    "1, 1 month, 1, 30.4375, 30.4375, 1 month",
    "2.5%, 0 – 10 days, 0.025, 0, 10, 0 to 10 days",
    "0.5, 1.5 to 18 months, 0.5, 45.65625, 547.875, 1.5 to 18 months",
    "0.5, 1.1 months, 0.5, 33.48125, 33.48125, 33.48125 days"
  })
  void readsAPlannersWordsAndWritesThemBack(
      String share, String delay, double fraction, double soonest, double latest, String written) {
    ReturnsFromSales read = read("{share: %s, delay: %s}".formatted(share, delay));

    assertThat(read).isEqualTo(new ReturnsFromSales(fraction, soonest, latest));
    assertThat(read.delay()).isEqualTo(written);
    assertThat(read("{share: %s, delay: %s}".formatted(share, written))).isEqualTo(read);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {share: 70, delay: 6 weeks}        | a share above 0 and up to 1
          {share: 0, delay: 6 weeks}         | a share above 0 and up to 1
          {share: 70%}                       | delay is missing. Add it
          {delay: 6 weeks}                   | share is missing. Add it
          {share: 70%, delay: 6}             | in days, weeks or months
          {share: 70%, delay: [3, 9]}        | in days, weeks or months
          {share: 70%, delay: -3 weeks}      | in days, weeks or months
          {share: 70%, delay: 9 to 3 weeks}  | the shorter time first
          {share: 70%, delay: 0 days}        | from 1 day to 5 years
          {share: 70%, delay: 61 months}     | from 1 day to 5 years
          70%                                | a section with share or delay
          """)
  void refusesWithTheRemedy(String value, String remedy) {
    assertThatThrownBy(() -> read(value))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("returns_from_sales", remedy);
  }

  @ParameterizedTest
  @CsvSource({
    "returns_from_sales.share, returns_from_sales.delay, 70%, 3 to 9 weeks",
    "returns_from_sales.share (%), returns_from_sales.delay (weeks), 70, 3-9",
    "Returns from sales share, Returns from sales delay in days, 0.7, 21 to 63"
  })
  void aMasterGivesBothAndMayLeaveThemEmpty(
      String shareHeading, String delayHeading, String share, String delay) throws IOException {
    ProblemFile master =
        master(
            "item,%s,%s\na,%s,%s\nb,,".formatted(shareHeading, delayHeading, share, delay),
            Map.of());

    assertThat(master.items())
        .map(item -> item.template().returnsFromSales())
        .containsExactly(Optional.of(new ReturnsFromSales(0.7, 21, 63)), Optional.empty());
  }

  @Test
  void aPlannersOwnHeadingsAreGuessedAndADelayWithNoUnitIsAskedAbout() throws IOException {
    String sheet = "item,Core return rate %,Return delay\na,70,3 to 9";

    assertThat(asked(sheet, Map.of()).questions())
        .map(question -> question.answers().get(0).text())
        .containsExactly("Share of sales that comes back", "Time from a sale to its return");
    String share = "returns_from_sales.share";
    String delay = "returns_from_sales.delay";
    assertThat(asked(sheet, Map.of(share, "Core return rate %", delay, "Return delay")).questions())
        .map(Ambiguity.Question::text)
        .containsExactly("What is the unit of 'Return delay'?");
    assertThat(
            master(sheet, Map.of(share, "Core return rate %", delay + " in weeks", "Return delay"))
                .items()
                .get(0)
                .template()
                .returnsFromSales())
        .contains(new ReturnsFromSales(0.7, 21, 63));
  }

  private Ambiguity asked(String sheet, Map<String, String> columns) {
    return Ambiguity.in(catchThrowableOfType(InputException.class, () -> master(sheet, columns)))
        .orElseThrow();
  }

  private static ReturnsFromSales read(String value) {
    return ProblemFile.parse("test", KEYS + "returns_from_sales: " + value)
        .template()
        .returnsFromSales()
        .orElseThrow();
  }

  private ProblemFile master(String sheet, Map<String, String> columns) throws IOException {
    return ProblemFile.parseItems(
            "problem",
            KEYS.getBytes(UTF_8),
            Optional.of(Files.writeString(folder.resolve("m.csv"), sheet)),
            SheetOptions.parse(columns, Map.of()).withMeanings(Map.of("ask", List.of("true"))),
            new Standing<>(item -> Optional.empty(), line -> Optional.empty()))
        .live();
  }
}
