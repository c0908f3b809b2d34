package relot.model.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.model.InputException;
import relot.model.Problem;

class LotKeysTest {
  private static final String BASE = "periods: 3\ndemand: 5\ncapacity: 20\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      manufacturing: {lead_time: -1}          | manufacturing.lead_time is '-1'. Give one whole number of periods
      remanufacturing: {lead_time: 1.5}       | Round a part of a period up
      manufacturing: {lead_time: [1, 2, 1]}   | is a list
      manufacturing: {firm_lots: [null, 21]}  | firm_lots in period 2 takes 21 of line time, but the capacity is 20. Lower the lot
      manufacturing: {firm_lots: [1, 1, 1, 1]} | Give 3 at most
      manufacturing: {min_lot: 21}            | min_lot never fits
      manufacturing: {min_lot: 19, lot_multiple: 7} | the smallest lot, of 21
      manufacturing: {lot_multiple: 2.5}      | whole_units: false
      shortage: {fill_rate: 1}                | Give a share above 0 and below 1
      shortage: {fill_rate: 98%}              | such as 0.98
      shortage: {fill_rate: 0.9, backlog_cost: 2} | Keep one of them
      receipts: [0, -4]                       | receipts in period 2 is '-4'
      disposal: {}                            | disposal.unit_cost is missing
      """)
  void aBadValueIsRefusedWithItsLineAndTheRemedy(String line, String expected) {
    assertThatThrownBy(() -> ProblemFile.parse("plant.yaml", BASE + line))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("plant.yaml:4:")
        .hasMessageContaining(expected);
  }

  @Test
  void firmLotsMustFitTogether() {
    assertThatThrownBy(
            () ->
                ProblemFile.parse(
                    "plant.yaml",
                    BASE + "manufacturing: {firm_lots: [15]}\nremanufacturing: {firm_lots: [6]}"))
        .hasMessageStartingWith("plant.yaml:5:")
        .hasMessageContaining("beside the firm manufacturing lot's 15");
  }

  @Test
  void firmLotsDoNotComeRoundAgain() {
    Problem problem =
        ProblemFile.parse(
                "plant.yaml",
                BASE + "after_horizon: continue\nmanufacturing: {firm_lots: [8, null, 0]}")
            .problem();

    assertThat(
            IntStream.range(0, 5)
                .mapToDouble(index -> problem.periodAt(index).manufacturing().firmLot().orElse(-1)))
        .containsExactly(8.0, -1.0, 0.0, -1.0, -1.0);
  }

  @Test
  void aMasterGivesEachItemItsRules(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("master.csv"),
        """
        item,manufacturing.lead_time,manufacturing.firm_lots,receipts,shortage.fill_rate,disposal.unit_cost
        pump,2,;7,0; 60,0.98,0.5
        valve,,4,"[0, 0, 3]",,
        """);
    Path file =
        Files.writeString(
            folder.resolve("plant.yaml"),
            BASE + "shortage: {lost_sale_cost: 4}\nitems: master.csv");

    List<Problem> items =
        ProblemFile.read(file).items().stream().map(ProblemFile::problem).toList();

    assertThat(items).extracting(Problem::longestLeadTime).containsExactly(2, 0);
    assertThat(items)
        .extracting(item -> item.openingStock().underWay())
        .containsExactly(List.of(0.0, 60.0), List.of(0.0, 0.0, 3.0));
    assertThat(items)
        .extracting(item -> item.period(1).manufacturing().firmLot())
        .containsExactly(OptionalDouble.of(7), OptionalDouble.empty());
    assertThat(items)
        .extracting(Problem::fillRate)
        .containsExactly(OptionalDouble.of(0.98), OptionalDouble.empty());
    assertThat(items)
        .extracting(item -> item.period(0).disposalCost())
        .containsExactly(OptionalDouble.of(0.5), OptionalDouble.empty());
  }

  @Test
  void aTablesEmptyCellLeavesALotFreeAndItsOtherColumnsAreStillPassedOver(@TempDir Path folder)
      throws IOException {
    Files.writeString(
        folder.resolve("weeks.csv"),
        "demand,receipts,manufacturing.firm_lots,Lot,Lead time\n5,,9,a,2\n6,12,,b,2\n");

    Problem problem =
        ProblemFile.read(Files.writeString(folder.resolve("plant.yaml"), "table: weeks.csv"))
            .problem();

    assertThat(problem.openingStock().underWay()).containsExactly(0.0, 12.0);
    assertThat(problem.periods())
        .extracting(period -> period.manufacturing().firmLot())
        .containsExactly(OptionalDouble.of(9), OptionalDouble.empty());
  }

  @Test
  void aListInACellIsReadWithTheSheetsDecimalMark(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("master.csv"),
        "item;receipts;manufacturing.unit_cost\npump;\"0,5; 1.200\";2,5\n");
    Path file = Files.writeString(folder.resolve("plant.yaml"), BASE + "items: master.csv");

    assertThat(ProblemFile.read(file).items().get(0).problem().openingStock().underWay())
        .containsExactly(0.5, 1200.0);
  }
}
