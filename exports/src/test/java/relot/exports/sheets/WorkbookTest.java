package relot.exports.sheets;

import static org.assertj.core.api.Assertions.assertThat;
import static relot.exports.sheets.PackedFile.RELATIONSHIPS;
import static relot.exports.sheets.PackedFile.SHEET;
import static relot.exports.sheets.PackedFile.numbered;
import static relot.exports.sheets.PackedFile.workbook;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Valid workbooks, as Excel and as scripts write them. */
class WorkbookTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          <c><v>0.30000000000000004</v></c>                                 | 0.3 | true
          <c t='n'><v>1.2E3</v></c>                                         | 1200 | true
          <c s='2'><v>7</v></c>                                             | 00007 | true
          <c s='9'><v>7</v></c>                                             | 7 | true
          <c s='0'><v>46023</v></c>                                         | 46023 | true
          <c s='1'><v>46023.749999999</v></c>                               | 2026-01-01T18:00 | false
          <c s='1'><v>59</v></c>                                            | 1900-02-28T00:00 | false
          <c s='1'><v>1e300</v></c>                                         | 1E+300 | true
          <c t='d'><v>2026-01-01T08:00:00</v></c>                           | 2026-01-01T08:00:00 | false
          <c><v>1,5</v></c>                                                 | 1,5 | false
          <c t='b'><v>1</v></c>                                             | true | false
          <c t='e'><f>1/0</f><v>#DIV/0!</v></c>                             | #DIV/0! | false
          <c><f t='shared' si='7'/><v>5</v></c>                             | 5 | true
          <c><f t='shared' si='0' ref='A1:A9'>Q2026!$A$1+LOG10(2)</f><v>5</v></c> | 5 | true
          <c><f t='array' ref='A:A'>B:B</f><v>5</v></c>                     | 5 | true
          <c><f>B1</f></c>                                                  | a formula with no saved value | false
          <c><f>B1</f><v/></c>                                              | a formula with no saved value | false
          <c t='str'><f>B1</f><v/></c>                                      | "" | false
          <c t='s'><v>1</v></c>                                             | Ø12 | false
          <c t='inlineStr'><is><t>a&amp;<![CDATA[<b]]></t><rPh><t>x</t></rPh></is></c> | a&<b | false
          """)
  void aCellReadsAsItIsShown(String cell, String text, boolean isStored) throws IOException {
    Row row =
        read(workbook("<row>" + cell + "</row>")
                .withTexts("<si/><si><r><rPr><b/></rPr><t>Ø</t></r> <r><t>12</t></r></si>"))
            .get(0);
    assertThat(row.text(0)).isEqualTo(text);
    assertThat(row.stored().get(0)).isEqualTo(isStored);
  }

  @Test
  void rowsAndCellsWithoutANumberFollowTheLast() throws IOException {
    List<Row> rows =
        read(
            workbook(
                """
                <row><c><v>1</v></c><c/><c><v>2</v></c></row>
                <row/>
                <row r='7'><c r='C7'><v>3</v></c><c><v>4</v></c><c r='XFD7' s='1'/></row>
                <row r='7'><c r='B7'><v>6</v></c><c r='A7'><v>5</v></c></row>
                <row r='1048576'><c><v>7</v></c></row>"""));
    assertThat(rows)
        .map(row -> row.line() + ":" + String.join(",", row.cells()))
        .containsExactly("1:1,,2", "2:", "7:,,3,4", "8:5,6", "1048576:7");
  }

  @Test
  void partsAreFoundByTheirRelationshipsInAnyCaseAndNamespace() throws IOException {
    var book =
        workbook("")
            .with(
                SHEET,
                "<x:worksheet xmlns:x='strict'><x:sheetData><x:row><x:c t='s'><x:v>0</x:v></x:c>"
                    + "<x:c s='1'><x:v>1</x:v></x:c></x:row></x:sheetData></x:worksheet>")
            .with("Texts.xml", "<sst><si><t>pump</t></si></sst>")
            .replacing("xl/workbook.xml", "<sheets>", "<workbookPr date1904='1'/><sheets>")
            .replacing(
                RELATIONSHIPS,
                "Target='",
                "Target='/XL/worksheets/sheet1.xml'/><Relationship Type='a/sharedStrings' Target='../texts.xml' x='");
    assertThat(read(book).get(0).cells()).containsExactly("pump", "1904-01-02T00:00");
  }

  @Test
  void aColumnOfArrayFormulasIsRead() throws IOException {
    String row = "<row r='#'><c r='A#'><f t='array' ref='A#'>SUM(B#)</f><v>#</v></c><c/></row>";
    List<Row> rows = read(workbook(numbered(100_000, row)));
    assertThat(rows).hasSize(100_000);
    assertThat(rows.get(99_999).cells()).containsExactly("100000");
  }

  private List<Row> read(PackedFile book) throws IOException {
    return PackedFile.rowsOf(book.write(folder.resolve("book.xlsx")));
  }
}
