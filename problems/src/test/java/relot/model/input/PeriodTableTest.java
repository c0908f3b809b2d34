package relot.model.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relot.model.Distribution;
import relot.model.InputException;
import relot.model.Period;

class PeriodTableTest {
  private static final String COMMON =
      "item: a\ntiming: decide_first\nshortage: {backlog_cost: 5}\n";

  @TempDir Path folder;

  private ProblemFile read(String keys, String table) throws IOException {
    Files.writeString(folder.resolve("t.csv"), table);
    return ProblemFile.read(
        Files.writeString(folder.resolve("p.yaml"), COMMON + "table: t.csv\n" + keys));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "demand,demand_sd,manufacturing.unit_cost\n1200,30,2.5\n900,20,3\n",
        "Plan for spring\n\nPeriod;Demand (pcs);Demand SD;Manufacturing unit cost\n2;900;20;3\n;;;\n1;1.200;30;2,50 €\nTotal;2.100;;\n",
        "week\tdemand.normal.mean\tdemand.normal.sd\tmanufacturing.unit_cost\tRemarks\nW1\t1,200\t30\t2.5\tfair\nW2\t900\t20\t3\n"
      })
  void aTableGivesWhatListsWould(String table) throws IOException {
    String lists =
        "periods: 2\ndemand: {normal: {mean: [1200, 900], sd: [30, 20]}}\nmanufacturing: {unit_cost: [2.5, 3], setup_cost: 7}";
    ProblemFile file = read("manufacturing: {setup_cost: 7}", table);

    assertThat(file.problem()).isEqualTo(ProblemFile.parse("p", COMMON + lists).problem());
    assertThat(file.notes().get(0)).contains("read 2 rows");
  }

  @Test
  void theFileFillsEmptyCellsAndNamesTheDistribution() throws IOException {
    ProblemFile file = read("capacity: 400\ndemand: {poisson: {}}", "demand,capacity\n5,\n6,0\n");

    assertThat(file.problem().periods()).extracting(Period::capacity).containsExactly(400.0, 0.0);
    assertThat(file.problem().period(1).demand()).isEqualTo(new Distribution.Poisson(6));
    assertThat(file.notes().get(0)).contains("replace the problem file's capacity");
  }

  @Test
  void aCommentNeverMakesARowATotal() throws IOException {
    ProblemFile file =
        read(
            "",
            "Remarks,period,demand,Why\n,Jan,5,\ntotal shutdown,Feb,0,\n,Mar,7,total shutdown\n,Total,12,\n");
    assertThat(file.problem().periods())
        .extracting(period -> period.demand().mean())
        .containsExactly(5.0, 0.0, 7.0);
  }

  @Test
  void anSdColumnSpreadsTheFilesDemand() throws IOException {
    assertThat(read("demand: 50", "demand_sd\n5\n").problem().period(0).demand())
        .isEqualTo(new Distribution.Normal(50, 5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          demand,capcity/1,2/3,4        | t.csv:1: unknown column 'capcity'. Did you mean capacity?
          demand,setup_cost/1,2/3,4     | manufacturing.setup_cost or remanufacturing.setup_cost
          demand,Demand/1,2/3,4         | t.csv:1: two columns give demand
          demand/1/-3                   | t.csv:3: demand in period 2 is '-3.0'
          demand,capacity/1,/3,4        | t.csv:2: capacity is empty
          demand/1/2/3                  | t.csv has 3 rows
          period,demand/1,5/3,5         | t.csv:3: period is '3' where 2 is due
          demand;capacity/1.200;5/7;5   | --decimal
          a,b/1,2                       | none of the columns
          """)
  void aFaultPointsIntoTheTable(String table, String message) {
    assertThatThrownBy(() -> read("periods: 2", table.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
