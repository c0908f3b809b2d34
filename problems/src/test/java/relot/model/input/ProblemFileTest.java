package relot.model.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relot.exports.HistorySource;
import relot.exports.sheets.SheetOptions;
import relot.model.Distribution;
import relot.model.InputException;
import relot.model.Operation;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.Stock;
import relot.model.Timing;

class ProblemFileTest {
  private static final String FULL =
      """
      item: Pompe à eau/Ø12
      periods: 2
      demand: {normal: {mean: [100, 120], sd: 30}}
      returns: {discrete: {values: [2, 6], probabilities: [0.5, 0.5]}}
      first_period: {demand: 90, returns: 4.5}
      manufacturing: {unit_cost: 2.5, setup_cost: 21, unit_time: 2, setup_time: 3}
      remanufacturing: {unit_cost: [1.25, 1.5]}
      capacity: [unlimited, 400]
      holding_cost: {serviceable: 0.65, returns: 0.25}
      shortage: {backlog_cost: 5}
      opening_stock: {serviceable: -7, returns: 8}
      calendar: {period: month, start: 2026-03-01, zone: Europe/Paris}
      scenarios: 50
      seed: 9007199254740993
      production: reported
      study: true
      """;

  private static ProblemFile parse(String text) {
    return ProblemFile.parse("plant.yaml", text);
  }

  @Test
  void everyKeyReachesTheProblem() {
    var making = Operation.builder().unitCost(2.5).setupCost(21).unitTime(2).setupTime(3).build();
    var first =
        Period.builder()
            .demand(new Distribution.Known(90))
            .returns(new Distribution.Known(4.5))
            .manufacturing(making)
            .remanufacturing(
                Operation.builder().unitCost(1.25).setupCost(0).unitTime(1).setupTime(0).build())
            .capacity(Double.POSITIVE_INFINITY)
            .serviceableHoldingCost(0.65)
            .returnsHoldingCost(0.25)
            .shortageCost(5)
            .build();
    var second =
        Period.builder()
            .demand(new Distribution.Normal(120, 30))
            .returns(new Distribution.Discrete(List.of(2.0, 6.0), List.of(0.5, 0.5)))
            .manufacturing(making)
            .remanufacturing(
                Operation.builder().unitCost(1.5).setupCost(0).unitTime(1).setupTime(0).build())
            .capacity(400)
            .serviceableHoldingCost(0.65)
            .returnsHoldingCost(0.25)
            .shortageCost(5)
            .build();
    ProblemFile file = parse(FULL);

    assertThat(file.problem())
        .isEqualTo(
            Problem.builder()
                .item("Pompe à eau/Ø12")
                .timing(Timing.OBSERVE_FIRST)
                .shortage(Shortage.BACKLOG)
                .periods(List.of(first, second))
                .openingStock(new Stock(-7, 8))
                .wholeUnits(true)
                .scenarios(50)
                .seed(9007199254740993L)
                .build());
    assertThat(file.template().calendar())
        .isEqualTo(
            PeriodCalendar.of(PeriodCalendar.Unit.MONTH, ZoneId.of("Europe/Paris"))
                .withStart(Optional.of(LocalDate.of(2026, 3, 1)))
                .withWorkingDays(5));
    assertThat(file.template().production()).isEqualTo(Production.REPORTED);
    assertThat(file.template().study()).isTrue();
    assertThat(file.notes()).isEmpty();
  }

  @Test
  void jsonWithTabsReadsLikeYaml() {
    String json =
        "{\n\t\"periods\":2,\n\t\"item\": \"a\\/b\",\n\t\"demand\": [1,\t2e1], \"capacity\": null\n}";
    assertThat(parse(json).problem())
        .isEqualTo(parse("item: a/b\nperiods:\t2\ndemand: [1, 20]").problem());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"007", "1e3", "1.10", "no", "0x1F", "2026-01-01", "=1+1", "<b>x</b>", "../a"})
  void itemCodesStayText(String code) {
    assertThat(parse("item: " + code + "\nperiods: 1\ndemand: 1").problem().item()).isEqualTo(code);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM"})
  void everyMarkedEncodingGivesTheSameProblem(String encoding) {
    byte[] saved = FULL.replace("\n", "\r\n").getBytes(Charset.forName(encoding));
    assertThat(ProblemFile.parse("plant.yaml", saved).problem()).isEqualTo(parse(FULL).problem());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "windows-1252"})
  void anyOtherEncodingIsRefusedWithTheRemedy(String encoding) {
    byte[] saved = "{item: Größe, periods: 1, demand: 1}".getBytes(Charset.forName(encoding));
    assertThatThrownBy(() -> ProblemFile.parse("plant.yaml", saved))
        .hasMessage("plant.yaml: this is not UTF-8 text. Save it as UTF-8.");
  }

  @Test
  void aByteOrderMarkIsNotPartOfTheFirstKey() {
    assertThat(ProblemFile.parse("p", ("\uFEFF" + FULL).getBytes(UTF_8)).problem())
        .isEqualTo(parse(FULL).problem());
  }

  @Test
  void anchorsAndMergesShareValues() {
    Problem problem =
        parse(
                "periods: 1\ndemand: 1\nmanufacturing: &m {unit_cost: 2, setup_cost: 9}\nremanufacturing: {<<: *m, unit_cost: 1}")
            .problem();
    assertThat(problem.period(0).remanufacturing())
        .isEqualTo(Operation.builder().unitCost(1).setupCost(9).build());
  }

  @Test
  void discreteValuesMayVaryByPeriod() {
    Problem problem =
        parse(
                "periods: 2\ntiming: decide_first\nshortage: {lost_sale_cost: 1}\ndemand: {discrete: {values: [[1, 3], [10, 30]], probabilities: [0.5, 0.5]}}")
            .problem();
    assertThat(problem.periods())
        .extracting(period -> period.demand().mean())
        .containsExactly(2.0, 20.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          returns: [1, 2]                     | returns has 2 values but periods is 3. Give one value, or one for each period.
          capcity: 4                          | unknown key 'capcity'. Did you mean capacity?
          holding: 4                          | Did you mean holding_cost?
          manufacturing: {setup_cots: 4}      | in manufacturing. Did you mean setup_cost?
          backlog_cost: 4                     | Did you mean shortage.backlog_cost?
          returns: {mean: 4, sd: 1}           | Name the distribution
          holding_cost: {serviceable: 0,5}    | Write numbers as 1200 or 0.5
          holding_cost: 4                     | Give a section with serviceable or returns
          manufacturing: {unit_cost: -1}      | manufacturing.unit_cost is '-1'. Give 0 or more
          returns: [1, .nan, 3]               | returns in period 2 is '.nan'. Give a number
          returns: .inf                       | returns is '.inf'
          returns: 1e999                      | up to 1e15
          capacity:                           | capacity has no value
          periods: 4                          | 'periods' is given twice, first on line 1
          scenarios: 100001                   | from 1 to 100,000
          scenarios: 2.5                      | a whole number
          timing: soon                        | observe_first or decide_first
          whole_units: maybe                  | true or false
          calendar: {zone: Mars/Base}         | Give a time zone
          calendar: {working_days: 0}         | a whole number from 1 to 7
          calendar: {start: 01/02/2026}       | year-month-day
          returns: {poisson: {mean: 2}}       | returns is random but there is no shortage cost
          returns: {normal: {mean: 2}}        | returns.normal.sd is missing
          returns: {negative_binomial: {mean: 9, sd: 1}} | below the square root
          returns: {discrete: {values: [1, 2], probabilities: [0.5, 0.4]}} | probabilities sum to 0.9
          shortage: {backlog_cost: 1, lost_sale_cost: 2} | has both
          table: periods.csv                  | table names a file
          history: sales.csv                  | history names a file
          capacity: [1, 2                     | not valid YAML or JSON
          item: *x                            | no finished anchor
          item: "a\\nb"                       | on one line
          """)
  void aFaultIsRefusedWithItsLineAndRemedy(String line, String message) {
    assertThatThrownBy(() -> parse("periods: 3\ndemand: 5\n" + line))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("plant.yaml:3: ")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "# nothing\n", "---\n"})
  void anEmptyFileIsRefused(String text) {
    assertThatThrownBy(() -> parse(text))
        .hasMessageContaining("plant.yaml:1: the problem is empty");
  }

  @Test
  void limitsAreRefusedBeforeAnythingIsBuilt(@TempDir Path folder) throws IOException {
    assertThatThrownBy(() -> parse("periods: 2000000000\ndemand: 1"))
        .hasMessageContaining("from 1 to 520");
    assertThatThrownBy(() -> parse("demand: " + "[".repeat(100_000)))
        .hasMessageContaining("nested");
    Path large = Files.write(folder.resolve("large.yaml"), new byte[ProblemFile.MAX_BYTES + 1]);
    assertThatThrownBy(() -> ProblemFile.read(large)).hasMessageContaining("10 MB");
  }

  @Test
  void anAliasBombIsRefused() {
    var bomb = new StringBuilder("a0: &a0 [1, 1]\n");
    for (int level = 1; level < 60; level++) {
      bomb.append("a%d: &a%d [*a%d, *a%d]\n".formatted(level, level, level - 1, level - 1));
    }
    assertThatThrownBy(() -> parse(bomb.toString())).hasMessageContaining("what aliases repeat");
  }

  @Test
  void anUnseenFirstPeriodIsTakenAtTheMeansWithANote() {
    ProblemFile file =
        parse(
            "periods: 2\ndemand: {poisson: {mean: 20.4}}\nreturns: 2.5\nshortage: {backlog_cost: 1}");
    assertThat(file.problem().period(0).demand()).isEqualTo(new Distribution.Known(20));
    assertThat(file.problem().period(0).returns()).isEqualTo(new Distribution.Known(2.5));
    assertThat(file.notes()).singleElement().asString().contains("means (demand 20)");
  }

  @Test
  void aMeanMovedByTheCutOffOrByRoundingIsNoted() {
    String start = "periods: 1\ntiming: decide_first\nshortage: {backlog_cost: 1}\n";
    // E max(0, X) for mean = sd = 10 is 10 (Φ(1) + φ(1)) = 10.833.
    assertThat(parse(start + "whole_units: false\ndemand: {normal: {mean: 10, sd: 10}}").notes())
        .singleElement()
        .asString()
        .contains("from 10 to 10.833", "negative draws");
    assertThat(parse(start + "demand: {normal: {mean: 2.4, sd: 0}}").notes())
        .singleElement()
        .asString()
        .contains("from 2.4 to 2 ", "whole_units: false");
  }

  @Test
  void learningFillsOnlyWhatWasLeftOut() {
    ProblemFile file =
        parse("periods: 1\ntiming: decide_first\nreturns: 3\nshortage: {backlog_cost: 1}");
    assertThatThrownBy(file::problem).hasMessageContaining("plant.yaml:1: demand is missing");

    Period period =
        file.template()
            .withItem("a")
            .withLearned(new Distribution.Poisson(5), new Distribution.Poisson(1))
            .problem()
            .period(0);
    assertThat(period.demand()).isEqualTo(new Distribution.Poisson(5));
    assertThat(period.returns()).isEqualTo(new Distribution.Known(3));
  }

  @Test
  void aHistoryIsFoundBesideTheProblemWithItsSettings(@TempDir Path folder) throws IOException {
    Path sales = Files.writeString(folder.resolve("sales.csv"), "");
    Path path =
        Files.writeString(
            folder.resolve("p.yaml"),
            "periods: 1\nhistory: {file: sales.csv, date_order: mdy, columns: {date: When}}");
    HistorySource history = ProblemFile.read(path).history().orElseThrow();
    assertThat(history.path()).isEqualTo(sales);
    assertThat(history.options().dateOrder()).contains(SheetOptions.DateOrder.MDY);
    assertThat(history.options().columns()).containsEntry("date", "When");
  }

  @Test
  void damagedTextIsReadOrRefusedWithALineButNeverCrashes() {
    var random = new Random(1);
    String noise = "{}[]:,-&*!|>'\"%@#?\n\t 0e.\\\u0000";
    int refused = 0;
    for (int trial = 0; trial < 3000; trial++) {
      var text = new StringBuilder(FULL);
      for (int change = random.nextInt(3); change >= 0; change--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(4),
            String.valueOf(noise.charAt(random.nextInt(noise.length()))));
      }
      try {
        assertThat(parse(text.toString()).problem().horizon()).isEqualTo(2);
      } catch (InputException e) {
        assertThat(e.getMessage()).containsPattern("^plant.yaml:\\d+: ");
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }
}
