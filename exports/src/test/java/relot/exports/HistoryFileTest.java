package relot.exports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relot.exports.reading.HistorySummary;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.Unpacker;
import relot.exports.vocabulary.HistoryLine;
import relot.model.InputException;
import relot.model.input.PeriodCalendar;

class HistoryFileTest {
  private static final String CLEAN =
      "date,item,quantity\n2026-03-02,007,1200\n2026-03-13,Pompe à eau,-2.5\n";
  private static final List<String> EXPECTED =
      List.of(
          "007 2026-03-02T00:00:00Z DEMAND 1200.0", "Pompe à eau 2026-03-13T00:00:00Z RETURN 2.5");

  private final List<HistoryLine> lines = new ArrayList<>();

  private HistorySummary read(byte[] content, SheetOptions options, ZoneId zone) {
    try (var unpacker = new Unpacker();
        var file =
            HistoryFile.of(
                List.of(unpacker.open(new ByteArrayInputStream(content), "sales.csv")),
                "sales.csv",
                options)) {
      return file.read(zone, lines::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private HistorySummary read(String text) {
    return read(text.getBytes(UTF_8), SheetOptions.DETECT, ZoneOffset.UTC);
  }

  private List<String> movements() {
    return lines.stream()
        .map(line -> line.item() + " " + line.time() + " " + line.kind() + " " + line.quantity())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "\uFEFF\"DATE\",\"SKU\",\"Qty\"\r\n\"2026-03-02\",\"007\",\"1,200\"\r\n\"2026-03-13\",\"Pompe à eau\",\"(2.5)\"",
        "sep=;\nSales, March\n\nDatum;Artikel;Menge;\n02.03.2026;007;1.200;\n;;;\n13.03.2026;Pompe a\u0300 eau;2,5-;\n;Total;1.197,5;\n",
        "Qty (pcs)\tNote\tStock Code\tInvoice Date\n1 200\t\t=\"007\"\t3/2/2026\n−2.5\t\"a\nb\"\tPompe\u00A0à eau\t3/13/2026\n",
        "date, item, quantity\r(ymd), , (pcs)\r2 Mar 2026, \"007\", 1.2e3\rdate, item, quantity\r\"Friday, March 13th, 2026\", Pompe à eau, -2.5\r",
        "Fakturadatum;Material;Fakt. Menge\n2026-03-02;007;１２００．０\n2026-03-13;Pompe à eau;-２．５",
        "date|item|type|quantity\n46083|007|Sale|1'200\n20260313|Pompe à eau|Return|2.5\n",
        "date,item,quantity\n02/03/26,007,1200\n13/03/26,Pompe à eau,\"-2,5\"\n"
      })
  void everySpellingGivesTheCleanFilesLines(String text) {
    assertThat(read(text).rows()).isEqualTo(2);
    assertThat(movements()).isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM"})
  void everyMarkedEncodingGivesTheSameLines(String encoding) {
    read(CLEAN.getBytes(Charset.forName(encoding)), SheetOptions.DETECT, ZoneOffset.UTC);
    assertThat(movements()).isEqualTo(EXPECTED);
  }

  @Test
  void textThatOnlyLooksMisreadIsRead() {
    read(
        "date,item,qty,note\n2026-03-02,A,1,Caf\uFFFD\n".getBytes(UTF_8),
        SheetOptions.DETECT,
        ZoneOffset.UTC);
    assertThat(lines).extracting(HistoryLine::item).containsExactly("A");

    lines.clear();
    read(
        "date,item,qty\n2026-03-02,Ø½,1\n2026-03-02,Düse,1\n"
            .getBytes(Charset.forName("windows-1252")),
        SheetOptions.parse(Map.of(), Map.of("encoding", "windows-1252")),
        ZoneOffset.UTC);
    assertThat(lines).extracting(HistoryLine::item).containsExactly("Ø½", "Düse");
  }

  @Test
  void aNamedCodePageRenamesNoItemOfAFileInUtf8() {
    String text = "date,item,qty\n2026-03-02,Größe,1\n2026-03-02,泵😀,1\n";
    var western = SheetOptions.parse(Map.of(), Map.of("encoding", "windows-1252"));
    assertThatThrownBy(() -> read(text.getBytes(UTF_8), western, ZoneOffset.UTC))
        .hasMessageContainingAll(":2:", "which is UTF-8");

    read(("\uFEFF" + text).getBytes(UTF_8), western, ZoneOffset.UTC);
    assertThat(lines).extracting(HistoryLine::item).containsExactly("Größe", "泵😀");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, Größe, 202",
    "windows-1250, Łoże, 202",
    "windows-1251, Насос, 202",
    "UTF-16LE, Pump, 1"
  })
  void anyOtherEncodingMustBeNamed(String encoding, String item, int line) {
    byte[] saved =
        ("date,item,qty\n" + "2026-03-02,A,1\n".repeat(200) + "2026-03-02," + item + ",1\n")
            .getBytes(Charset.forName(encoding));
    assertThatThrownBy(() -> read(saved, SheetOptions.DETECT, ZoneOffset.UTC))
        .hasMessageContainingAll(":" + line + ":", "is not UTF-8", "--encoding");

    read(saved, SheetOptions.parse(Map.of(), Map.of("encoding", encoding)), ZoneOffset.UTC);
    assertThat(lines).extracting(HistoryLine::item).containsOnly("A", item);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          date  | 2026-03-02 08:26           | 2026-03-02T07:26:00Z
          date  | 2026-03-02T08:26:00.5Z     | 2026-03-02T08:26:00.500Z
          date  | 2026-03-02T08:26:00-05:00  | 2026-03-02T13:26:00Z
          date  | 3/13/2026 12:05:00 AM      | 2026-03-12T23:05:00Z
          date  | 13-Mar-26 1:05 pm          | 2026-03-13T12:05:00Z
          date  | 13. März 2026              | 2026-03-12T23:00:00Z
          date  | 01.02.2026                 | 2026-01-31T23:00:00Z
          date  | 46083.5                    | 2026-03-02T11:00:00Z
          date  | 1772439960                 | 2026-03-02T08:26:00Z
          month | 1998-07                    | 1998-06-30T22:00:00Z
          month | Jan-98                     | 1997-12-31T23:00:00Z
          month | 202603                     | 2026-02-28T23:00:00Z
          week  | 2026-03                    | 2026-01-11T23:00:00Z
          date  | 2026-W01                   | 2025-12-28T23:00:00Z
          """)
  void datesWithNoOffsetAreInTheGivenZone(String heading, String date, String instant) {
    read(
        (heading + ";qty\n" + date + ";1").getBytes(UTF_8),
        SheetOptions.DETECT,
        ZoneId.of("Europe/Paris"));
    assertThat(lines.get(0).time()).hasToString(instant);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          date,qty~01/02/2026,1~03/04/2026,1   | sales.csv:2: date is '01/02/2026', which is ambiguous | --date-order
          date,qty~26-01-05,1~26-01-30,1       | sales.csv:2: date is '26-01-05', which is ambiguous | --date-order
          date,qty~13/02/2026,1~02/13/2026,1   | sales.csv:3: date is '02/13/2026' | day before month
          date,qty~2026-02-30,1                | sales.csv:2: date is '2026-02-30' | Give a date
          date,qty~2026-03-02,1~,5             | sales.csv:3: date is empty        | Give a date
          date;qty~2026-03-02;1.234            | 1.234 with a decimal point and 1234 with a decimal comma | --decimal
          date;qty~2026-03-02;1,5~2026-03-02;2.5 | sales.csv:3: qty is '2.5'       | '1,5' on line 2
          date,qty~2026-03-02,NaN              | sales.csv:2: qty is 'NaN'         | Give a number
          date,qty~2026-03-02,1,200            | sales.csv:2: this row has 3 cells | quotes
          date,qty~2026-03-02,1~2026-03-02,"1~ | sales.csv:3: a quote opens        | Close it
          date,item,qty~2026-03-02,,1          | sales.csv:2: item is empty        | Give every row
          ShipDate,DueDate,qty~1,2,3           | could each be the date            | --columns 'date=ShipDate'
          when,qty~soon,1                | sales.csv:1: no date column       | --columns
          date,qty~                            | sales.csv:1: there are no rows    | Export
          ~                                    | sales.csv:1: the file is empty    | Export
          """)
  void doubtOrDamageNamesTheCauseAndTheRemedy(String text, String cause, String remedy) {
    assertThatThrownBy(() -> read(text.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(cause, remedy);
  }

  @Test
  void flagsSettleWhatTheFileLeavesOpen() {
    var options =
        SheetOptions.parse(
            Map.of("date", "when", "quantity", "How many"),
            Map.of("date_order", "mdy", "decimal", "comma"));
    read("When;How many\n01/02/2026;1.234".getBytes(UTF_8), options, ZoneOffset.UTC);
    assertThat(movements()).containsExactly(" 2026-01-02T00:00:00Z DEMAND 1234.0");
  }

  @Test
  void aColumnWithAUsualHeadingCanBePassedOver() {
    read(
        "date,qty,returned\n2026-03-02,4,no".getBytes(UTF_8),
        SheetOptions.parse(Map.of("returns", "none"), Map.of()),
        ZoneOffset.UTC);
    assertThat(movements()).containsExactly(" 2026-03-02T00:00:00Z DEMAND 4.0");
  }

  @Test
  void inchMarksInsideCellsSwallowNoRows() {
    read("date,item,qty\n2026-03-02,3\" pipe,4\n2026-03-02,5\" pipe,6\n");
    assertThat(lines).extracting(HistoryLine::item).containsExactly("3\" pipe", "5\" pipe");
  }

  @Test
  void aPriceColumnCanShowTheDecimalMark() {
    read("date;qty;price\n2026-03-02;1.234;2,55");
    assertThat(lines.get(0).quantity()).isEqualTo(1234);
  }

  @Test
  void theSummaryAccountsForEveryRow() {
    HistorySummary summary =
        read(
            "Export\nInvoiceNo,date,item,demand,returns,Note\nA1,2026-03-02,Total,0,2,x\n\nA2,2026-03-09,b,,,\nTotal,,,0,2,\n");

    assertThat(lines).extracting(HistoryLine::line).containsExactly(3L, 3L, 5L);
    assertThat(lines).allMatch(line -> line.local() && line.total());
    assertThat(lines).extracting(HistoryLine::reference).containsExactly("A1", "A1", "A2");
    assertThat(String.join(" ", summary.notes()))
        .contains(
            "2 rows as 2 demand lines and 1 return line, for 2 items from 2026-03-02 to 2026-03-09",
            "1 empty demand cell",
            "1 line above the header",
            "1 empty row (line 4)",
            "1 totals row (line 6)",
            "not used: 'Note'");
  }

  @Test
  void aFileOfMovementsKeepsItsIdsAndKinds() {
    read("id,item,time,kind,quantity\nm-1,a,2026-03-02T08:26:00Z,stock_count,40\n");
    assertThat(lines.get(0).id()).isEqualTo("m-1");
    assertThat(lines.get(0).local()).isFalse();
    assertThat(lines.get(0).kind()).isEqualTo(HistoryLine.Kind.STOCK_COUNT);
  }

  @Test
  void monthlyRowsDoNotFitAWeeklyCalendar() {
    HistorySummary summary = read("month,demand\n1998-01,1\n");
    assertThatThrownBy(() -> summary.requireFits(PeriodCalendar.DEFAULT))
        .hasMessageContaining("calendar: {period: month}");
  }

  @Test
  void aWorkbookKeepsStoredDatesNumbersAndPaddedCodes() throws IOException {
    read(workbook("Sales"), SheetOptions.DETECT, ZoneOffset.UTC);
    assertThat(movements()).containsExactly("007 2026-03-02T08:26:00Z DEMAND 1.234");
  }

  @Test
  void aWorkbookWithNoStylesIsRead(@TempDir Path folder) throws IOException {
    Path bare = Files.write(folder.resolve("bare.xlsx"), workbook("Sales"));
    try (var parts = FileSystems.newFileSystem(bare)) {
      Files.delete(parts.getPath("xl/styles.xml"));
    }
    read(Files.readAllBytes(bare), SheetOptions.DETECT, ZoneOffset.UTC);
    assertThat(movements()).containsExactly("7 2026-03-02T08:26:00Z DEMAND 1.234");
  }

  @Test
  void aDamagedWorkbookIsBadInput() {
    assertThatThrownBy(() -> read("PK\3\4 cut short"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("damaged");
  }

  private static byte[] workbook(String... salesSheets) throws IOException {
    var saved = new ByteArrayOutputStream();
    try (var workbook = new Workbook(saved, "test", null)) {
      workbook.newWorksheet("Cover").value(0, 0, "Sales report");
      for (String name : salesSheets) {
        Worksheet sheet = workbook.newWorksheet(name);
        sheet.value(2, 1, "Date");
        sheet.value(2, 2, "Item");
        sheet.value(2, 3, "Qty");
        sheet.value(3, 1, LocalDateTime.of(2026, 3, 2, 8, 26));
        sheet.style(3, 1).format("dd/mm/yyyy hh:mm").set();
        sheet.value(3, 2, 7);
        sheet.style(3, 2).format("000").set();
        sheet.value(3, 3, 1.234);
      }
    }
    return saved.toByteArray();
  }
}
