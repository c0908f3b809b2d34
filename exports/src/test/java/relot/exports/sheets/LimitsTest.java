package relot.exports.sheets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static relot.exports.sheets.PackedFile.RELATIONSHIPS;
import static relot.exports.sheets.PackedFile.SHEET;
import static relot.exports.sheets.PackedFile.numbered;
import static relot.exports.sheets.PackedFile.rowsOf;
import static relot.exports.sheets.PackedFile.workbook;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import relot.exports.HistoryFile;
import relot.model.InputException;

/** Small files that ask for much. */
class LimitsTest {
  private static final String LONG = "x".repeat(600_000);
  private static final String TOO_LONG = "limit of 1,000,000 characters";

  @TempDir Path folder;

  @Test
  void theWidestRowsAreRead() throws IOException {
    String cells = numbered(16_384, "<c><v>#</v></c>");
    Row stored =
        rowsOf(workbook("<row>" + cells + "</row>").write(folder.resolve("a.xlsx"))).get(0);
    assertThat(stored.cells()).hasSize(16_384).startsWith("1", "2").endsWith("16384");
    Path csv = Files.writeString(folder.resolve("a.csv"), numbered(19_999, "Gearbox no. #,"));
    assertThat(rowsOf(csv).get(0).cells()).hasSize(20_000).endsWith("Gearbox no. 19999", "");
  }

  @Test
  void aLongCellIsCutSoThatItPassesForNoValue() throws IOException {
    Path csv =
        Files.writeString(folder.resolve("a.csv"), "1".repeat(9_000) + ",5" + " ".repeat(9_000));
    assertThat(rowsOf(csv).get(0).cells()).containsExactly("1".repeat(2_000) + "…", "5");
  }

  @Test
  void aSheetPastALimitIsRefused() throws IOException {
    String cell = "<c t='str'><v>%s</v></c>";
    refused(workbook("<row r='29'><c r='ZZZZZZ29'/></row>"), ":29: a row is wider");
    refused(workbook("<row><c r='" + "Z".repeat(40) + "1'/></row>"), "20,000 columns");
    refused(workbook("<row>" + "<c/>".repeat(20_001) + "</row>"), "20,000 columns");
    refused(workbook("<row>" + cell.formatted(LONG + LONG) + "</row>"), TOO_LONG);
    refused(workbook("<row>" + cell.formatted(LONG).repeat(2) + "</row>"), TOO_LONG);
    refused(workbook("<row note='" + LONG.repeat(8) + "'/>"), TOO_LONG);
    refused(workbook("<!--" + LONG.repeat(8) + "--><row/>"), TOO_LONG);
    refused(workbook("<row r='99999999999'/>"), "5,000,000 rows");
    refused(
        workbook("<row><c t='s'><v>0</v></c></row>".repeat(900))
            .withTexts("<si><t>" + LONG + "</t></si>"),
        "500,000,000 characters");
  }

  @Test
  void aWorkbookPastALimitIsRefused() throws IOException {
    refused(workbook("").withTexts("<si/>".repeat(5_400_000)), "distinct texts");
    refused(workbook("").replacing("xl/styles.xml", "<xf/>", "<xf/>".repeat(250_000)), "formats");
    refused(workbook("").withSheets(2_001), "2,000 sheets");
  }

  @Test
  void markupThatNoSpreadsheetWritesIsRefused() throws IOException {
    String entity = "<!DOCTYPE worksheet [<!ENTITY a 'aa'>]><worksheet>";
    refused(workbook("<row>&a;</row>").replacing(SHEET, "<worksheet>", entity), "damaged");
    refused(workbook("<a>".repeat(99) + "</a>".repeat(99)), "damaged");
    refused(workbook(numbered(20_000, "<row a#=''/>")), "damaged");
    refused(workbook("").withSheets(2).replacing(RELATIONSHIPS, "sheet2", "sheet1"), "damaged");
    refused(workbook("<row><c t='s'><v>0</v></c></row>"), "damaged");
  }

  @Test
  void aTextPastALimitIsRefusedWhateverItsDelimiter() throws IOException {
    for (String delimiter : List.of(",", ";", "\t")) {
      refusedAsHistory("Sales\nMonth" + numbered(20_000, delimiter + "G#"), ":2: a row is wider");
      refusedAsHistory(LONG + delimiter + LONG, TOO_LONG);
    }
    refusedAsHistory("date,item,quantity\n2026-01-05,\"" + LONG.repeat(4), ":2: a cell or its row");
  }

  private void refusedAsHistory(String text, String complaint) throws IOException {
    Path path = Files.writeString(folder.resolve("sales.csv"), text);
    assertThatThrownBy(
            () -> {
              try (var file = HistoryFile.open(path, SheetOptions.DETECT)) {
                file.read(ZoneOffset.UTC, line -> {});
              }
            })
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("sales.csv:", complaint);
  }

  private void refused(PackedFile book, String complaint) throws IOException {
    Path path = book.write(folder.resolve("book.xlsx"));
    assertThatThrownBy(
            () -> Sheet.readingsOf(path, "book.xlsx", SheetOptions.DETECT).get(0).read(row -> true))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("book.xlsx:")
        .hasMessageContaining(complaint);
  }
}
