package relot.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.model.InputException;

class ReportsTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String PLAN =
      """
      {"decision": {"manufacture": 67, "remanufacture": 4.5}, "recommended": "grid",
       "forecast": [{"demand": 20, "capacity": null}, {"demand": 40, "capacity": null}],
       "live": {"period_start": "2026-01-01", "unit": "month"},
       "policies": {"grid": {"periods": [
         {"period": 1, "manufacture": {"p50": 67}, "remanufacture": {"p50": 4.5}, "serviceable": {"p50": -3}},
         {"period": 2, "manufacture": {"p50": 12000000.0}}]}}}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <b>x</b>              | <b>x</b>
          =1+1                  | '=1+1
          @SUM(1)               | '@SUM(1)
          ../a                  | ../a
          007                   | 007
          Pompe à eau/Ø12       | Pompe à eau/Ø12
          </script>,{{result}}$1 | "</script>,{{result}}$1"
          """)
  void anItemsNameStaysTextInEveryFile(String item, String inCsv) throws IOException {
    ObjectNode plan = ((ObjectNode) JSON.readTree(PLAN)).put("item", item);

    assertThat(Reports.write(folder, Reports.PLAN, plan))
        .hasSize(4)
        .allMatch(path -> path.getParent().equals(folder));

    assertThat(JSON.readTree(folder.resolve("result.json").toFile())).isEqualTo(plan);
    assertThat(Files.readString(folder.resolve("plan.csv")))
        .startsWith("\uFEFFitem,period,start,manufacture,remanufacture,serviceable,")
        .contains("\n" + inCsv + ",1,2026-01-01,67,4.5,-3,", ",2,2026-02-01,12000000,");
    try (var workbook = new ReadableWorkbook(folder.resolve("plan.xlsx").toFile())) {
      Row first = workbook.getFirstSheet().read().get(1);
      assertThat(first.getCell(0).getType()).isEqualTo(CellType.STRING);
      assertThat(first.getCell(0).asString()).isEqualTo(item);
      assertThat(first.getCell(3).asNumber()).isEqualByComparingTo("67");
    }
    String html = Files.readString(folder.resolve("report.html"));
    String embedded = html.split("id=\"result\">", 2)[1].split("</script>", 2)[0];
    assertThat(JSON.readTree(embedded)).isEqualTo(plan);
    assertThat(html)
        .doesNotContain("<b>x", "</script>,")
        .doesNotContainPattern("(src|href)=\"(?!data:)");
  }

  @Test
  void aBacktestGivesARowForEachItemAndForEachOfItsPeriods() throws IOException {
    Reports.write(
        folder,
        Reports.BACKTEST,
        JSON.readTree(
            """
            {"items": [{"item": "a", "demand": 9, "returns": 1, "cost": 2.5, "periods": [
              {"start": "2026-01-05", "demand": 4, "returns": 0}, {"start": "2026-01-12", "demand": 5, "returns": 1, "forecast": 4}]}]}
            """));

    assertThat(Files.readAllLines(folder.resolve("items.csv")).get(1)).startsWith("a,9,1,2.5,");
    assertThat(Files.readString(folder.resolve("periods.csv")))
        .contains("\na,2026-01-05,4,0,,", "\na,2026-01-12,5,1,4,");
  }

  @Test
  void aFileInPlaceOfTheFolderIsBadInput() throws IOException {
    Path file = Files.createFile(folder.resolve("taken"));
    assertThatThrownBy(() -> Reports.prepare(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("is a file");
  }
}
