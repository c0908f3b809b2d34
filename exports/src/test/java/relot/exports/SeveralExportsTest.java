package relot.exports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.exports.reading.HistorySummary;
import relot.exports.sheets.SheetOptions;
import relot.exports.vocabulary.HistoryLine;
import relot.model.InputException;

/** Histories of several files, sheets and archives. */
class SeveralExportsTest {
  private static final String HEADER = "Date,Item,Qty~";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Totals.write(folder.resolve(name), text);
  }

  private Totals read(String flags, Path... files) {
    return new Totals(List.of(files), flags);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A=10/0      | Date,Item,Qty~D1,A,1~D2,A,2~D3,A,3     | Date,Item,Qty~D2,A,2~D3,A,3~D4,A,4
          A=9/0       | Date,Item,Qty~D1,A,1~D2,A,2~D2,A,2     | Date,Item,Qty~D2,A,2~D2,A,2~D2,A,2~D3,A,2
          A=10/0      | Date,Item,Qty~D1,A,1~D2,A,2            | Date,Item,Qty~D2,A,3~D3,A,4
          A=10/0      | Date,Item,Qty~D1,A,1~D2,A,2~D3,A,3     | SKU;Day;Units~A;D2;2~A;D3;3~A;D4;4
          A=10/0      | Date,Item,Qty~D1,A,1~D2,A,2~D3,A,9     | Date,Item,Qty~D2,A,2~D3,A,3~D4,A,4
          A=3/0 B=3/0 | Date,Item,Qty~D1,A,1~D2,A,2            | Date,Item,Qty~D1,B,1~D2,B,2
          A=13/0      | Invoice,Date,Item,Qty~1,D1,A,1~2,D2,A,2~3,D3,A,3 | Invoice,Date,Item,Qty~2,D2,A,5~3,D3,A,3~4,D4,A,4
          A=8/0       | Status,Date,Item,Qty~Open,D1,A,1~Open,D2,A,2~Open,D3,A,3 | Status,Date,Item,Qty~Cancelled,D2,A,2~Done,D3,A,3~Open,D4,A,4
          A=12/0      | Plant,Date,Item,Qty~N,D1,A,1~N,D2,A,2~N,D3,A,3 | Plant,Date,Item,Qty~S,D1,A,1~S,D2,A,2~S,D3,A,3
          A=40/0      | Month,Item,Qty~2025-01,A,10~2025-02,A,4 | Month,Item,Qty~2025-02,A,10~2025-03,A,20
          A=40/0      | Item,2025-01,2025-02~A,10,4            | Item,2025-02,2025-03~A,10,20
          A=3/4       | Date,Item,Qty~D1,A,3~D2,A,-1~D3,A,0    | Return date,Item,Qty~D1,A,2~D2,A,1~D3,A,1
          """)
  void eachSaleCountsOnceInWhicheverOrderTheFilesCome(String totals, String one, String other)
      throws IOException {
    Path first = file("one.csv", one);
    Path second = file("other.csv", other);
    assertThat(read(null, first, second)).hasToString(totals);
    assertThat(read(null, second, first, second)).hasToString(totals);
  }

  @Test
  void anyWindowsOverOneListOfSalesGiveThatList() throws IOException {
    var random = new Random(13);
    for (int trial = 0; trial < 40; trial++) {
      var rows = new ArrayList<String>();
      for (int day = 0; day < 30; day++) {
        for (int line = 1 + random.nextInt(4); line > 0; line--) {
          rows.add(
              "%s,%s,%d"
                  .formatted(
                      LocalDate.of(2025, 3, 1).plusDays(day),
                      "AB".charAt(random.nextInt(2)),
                      1 + random.nextInt(2)));
        }
      }
      var windows = new ArrayList<Path>();
      for (int from = 0; from < 30; from += 1 + random.nextInt(9)) {
        String first = LocalDate.of(2025, 3, 1).plusDays(from).toString();
        String end = LocalDate.of(2025, 3, 1).plusDays(from + 9 + random.nextInt(9)).toString();
        List<String> within =
            rows.stream()
                .filter(row -> row.compareTo(first) > 0 && row.compareTo(end) < 0)
                .toList();
        windows.add(file("from" + from + ".csv", HEADER + String.join("~", within)));
      }
      Collections.shuffle(windows, random);
      assertThat(new Totals(windows, SheetOptions.DETECT))
          .hasToString(read(null, file("all.csv", HEADER + String.join("~", rows))).toString());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          orders.csv | invoices.csv | A=10/0 | A=16/0 | Date,Item,Qty~D1,A,1~D3,A,2~D5,A,4 | Date,Item,Qty~D2,A,1~D4,A,2~D6,A,6
          lines.csv  | months.csv   | A=8/0  | A=16/0 | Date,Item,Qty~D1,A,3~D2,A,5        | Month,Item,Qty~2025-01,A,8
          months.csv | lines.csv    | A=9/0  | A=17/0 | Month,Item,Qty~2025-01,A,8         | Date,Item,Qty~2024-12-30,A,1~D1,A,3~D6,A,5
          """)
  void theSameDaysInAnotherFormNeedAWord(
      String name, String otherName, String later, String both, String one, String other)
      throws IOException {
    Path[] files = {file(name, one), file(otherName, other)};
    assertThatThrownBy(() -> read(null, files))
        .hasMessageContainingAll(name, otherName, "--overlap");
    assertThat(read("overlap later", files)).hasToString(later);
    assertThat(read("overlap both", files)).hasToString(both);
  }

  @Test
  void filesWithoutAnItemColumnMayEachBeAnItem() throws IOException {
    Path[] files = {
      file("pump.csv", "Date,Qty~D1,1~D2,2~D3,3"), file("seal.csv", "Date,Qty~D1,7~D2,8~D3,9")
    };
    assertThatThrownBy(() -> read(null, files)).hasMessageContaining("item=file");
    assertThat(read("columns item=file", files)).hasToString("pump=6/0 seal=24/0");
  }

  @Test
  void aFileIsReturnsByItsFlagOrItsName() throws IOException {
    Path sales = file("sales-and-returns.csv", HEADER + "D1,A,30");
    Path back = file("back.csv", HEADER + "D1,A,2");
    assertThat(read("returns " + back, sales, back)).hasToString("A=30/2");
    assertThat(read(null, sales, file("Returns 2025.csv", HEADER + "D1,A,2")))
        .hasToString("A=30/2");
  }

  @Test
  void theDaysThatNoFileCoversAreGaps() throws IOException {
    Totals read =
        read(
            null,
            file("a.csv", HEADER + "D1,A,1~D2,A,1"),
            file("b.csv", HEADER + "D8,A,1~D9,A,1"),
            file("returns.csv", HEADER + "D1,A,1~D8,A,1"));
    assertThat(read.summary.gaps())
        .containsExactly(
            new HistorySummary.Gap(
                HistoryLine.Kind.DEMAND, LocalDate.of(2025, 1, 11), LocalDate.of(2025, 2, 20)),
            new HistorySummary.Gap(
                HistoryLine.Kind.RETURN, LocalDate.of(2025, 2, 22), LocalDate.of(2025, 2, 28)));
    assertThat(read.notes()).contains("No file has the sales from 2025-01-11 to 2025-02-20");
  }

  @Test
  void aWorkbooksSheetsOfSalesAndReturnsAreReadAndItsOthersNamed() throws IOException {
    Path book = workbook("2024", "Returns", "Sales 2025", "Forecast", "Purchases");
    Totals all = read(null, book);
    assertThat(all).hasToString("A=4/2");
    assertThat(all.notes()).contains("book.xlsx[Returns]", "'Forecast', 'Purchases'");
    assertThat(read("sheet 2024,Forecast", book)).hasToString("A=5/0");
  }

  @Test
  void aChoiceOfSheetsIsKeptAndANewYearsSheetJoinsIt() throws IOException {
    SheetOptions kept = read("sheet Plant", workbook("Plant", "Warranty")).confirmed();

    assertThat(new Totals(List.of(workbook("Plant", "Warranty", "2026")), kept))
        .hasToString("A=4/0");
    List<Path> unclear = List.of(workbook("Plant", "Warranty", "Samples"));
    assertThatThrownBy(() -> new Totals(unclear, kept))
        .hasMessageContaining("'Plant', 'Samples' could each");
  }

  @Test
  void besideAFileOfReturnsACreditMemoIsAskedFor() throws IOException {
    Path[] files = {
      file("sales.csv", "Date,Type,Item,Qty~D1,Invoice,A,30~D2,Credit Memo,A,4"),
      file("cores.csv", HEADER + "D1,A,7")
    };

    assertThatThrownBy(() -> read(null, files)).hasMessageContaining("'Credit Memo=KIND'");
    assertThat(read("kinds Credit Memo=cancellation", files)).hasToString("A=26/7");
  }

  @Test
  void aSheetOrFileWhoseNameDoesNotSaySalesIsNotAddedUnasked() throws IOException {
    Path book = workbook("Sales", "Warranty");
    assertThatThrownBy(() -> read(null, book)).hasMessageContainingAll("'Warranty'", "--sheet");
    Path[] files = {
      file("sales.csv", HEADER + "D1,A,1"), file("production.csv", HEADER + "D2,A,9")
    };
    assertThatThrownBy(() -> read(null, files)).hasMessageContaining("production.csv: by its name");
  }

  @Test
  void isoDateCellsAreRead() throws IOException {
    Path book = workbook("Sales");
    try (var parts = FileSystems.newFileSystem(book)) {
      Path sheet = parts.getPath("xl/worksheets/sheet1.xml");
      Files.writeString(
          sheet,
          Files.readString(sheet)
              .replaceFirst(
                  "<c r=\"A2\".*?</c>", "<c r=\"A2\" t=\"d\"><v>2025-03-07T08:26:00</v></c>"));
    }
    assertThat(read(null, book).lines)
        .extracting(line -> line.time().toString())
        .containsExactly("2025-03-07T13:26:00Z");
  }

  @Test
  void archivesAreUnpacked() throws IOException {
    var gzip = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(gzip)) {
      Files.copy(file("more.csv", HEADER + "D9,B,5"), out);
    }
    Path zip = folder.resolve("all.zip");
    try (var parts = FileSystems.newFileSystem(zip, Map.of("create", "true"))) {
      Files.copy(workbook("Sales"), parts.getPath("book.xlsx"));
      Files.write(parts.getPath("more.csv.gz"), gzip.toByteArray());
      Files.writeString(parts.getPath("readme.txt"), "Exported on Monday");
      Files.writeString(parts.getPath("._more.csv"), "Date,Qty\nnonsense,1");
    }
    assertThat(read(null, zip)).hasToString("A=1/0 B=5/0");
    Path cut = Files.write(folder.resolve("cut.gz"), Arrays.copyOf(gzip.toByteArray(), 20));
    assertThatThrownBy(() -> read(null, cut))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cannot be unpacked");
  }

  @Test
  void allFilesOfAnArchiveAreReadThoughOnlyTheirCellsShowWhatTheyHold() throws IOException {
    String header =
        "order_line/order_id/date_order,order_line/order_id/name,order_line/name,order_line/product_uom_qty\n";
    Path zip = folder.resolve("all.zip");
    try (var parts = FileSystems.newFileSystem(zip, Map.of("create", "true"))) {
      for (String month : List.of("08", "09")) {
        Files.writeString(
            parts.getPath(month + ".csv"),
            header
                + "2025-M-07,SOM-1,[P1] Pump,4\n2025-M-07,SOM-1,[S2] Seal,10\n2025-M-15,SOM-2,[P1] Pump,6\n2025-M-22,SOM-3,[S2] Seal,20\n"
                    .replace("M", month));
      }
    }

    assertThat(read(null, zip).toString()).contains("=20/0", "=60/0");
  }

  @Test
  void filesWithTheSameHeadingsAreNotReadByDifferentColumns() throws IOException {
    String header = "SD Document,Item (SD),Document Date,Order Quantity,Material\n";
    Path august =
        Files.writeString(
            folder.resolve("08.csv"),
            header + "401,1,2025-08-07,4,P-1\n401,20,2025-08-07,10,S-2\n402,10,2025-08-15,6,P-3\n");
    Path september =
        Files.writeString(
            folder.resolve("09.csv"),
            header
                + "501,10,2025-09-07,4,P-1\n501,20,2025-09-07,10,S-2\n502,10,2025-09-15,6,P-1\n503,10,2025-09-22,20,S-2\n");

    assertThatThrownBy(() -> read(null, august, september))
        .hasMessageContainingAll("'Item (SD)'", "'Material'", "could each be the item");
  }

  @Test
  void anArchiveWhoseCommentIsNotTextIsRefusedByName() throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      var entry = new ZipEntry("sales.csv");
      entry.setComment("~~~");
      zip.putNextEntry(entry);
    }
    String damaged = bytes.toString(StandardCharsets.ISO_8859_1).replace("~~~", "~ÿ~");
    Path zip = Files.writeString(folder.resolve("all.zip"), damaged, StandardCharsets.ISO_8859_1);

    assertThatThrownBy(() -> read(null, zip))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("all.zip");
  }

  @Test
  void aColumnsItemKeepsItsLastLetterAndAnEndlessHeadingIsRefused() throws IOException {
    assertThat(read(null, file("a.csv", "Date,P1-Ü sales,P2 sales~D1,3,4")))
        .hasToString("P1-Ü=3/0 P2=4/0");
    assertThatThrownBy(
            () -> read(null, file("b.csv", "Date,P1," + "-".repeat(100_000) + "~D1,3,4")))
        .isInstanceOf(InputException.class);
  }

  @Test
  void aFileForEachDayGetsNotesThatCanBeRead() throws IOException {
    var files = new ArrayList<Path>();
    for (int day = 0; day < 200; day++) {
      String line = LocalDate.of(2025, 1, 1).plusDays(day) + ",A,2";
      files.add(file(day + ".csv", HEADER + line + (day == 150 ? "~Total,,2" : "")));
    }
    Totals totals = new Totals(files, (String) null);

    assertThat(totals).hasToString("A=400/0");
    assertThat(totals.summary.notes()).hasSize(2 * 25 + 1);
    assertThat(totals.notes()).contains("150.csv", "175 rows in 175 more files");
  }

  @Test
  void tooManyFilesOfTheSameDaysAreAskedAboutAndNotCompared() throws IOException {
    var files = new ArrayList<Path>();
    for (int shop = 0; shop < 150; shop++) {
      files.add(file(shop + ".csv", HEADER + "D1,A,1~D2,A,2"));
    }

    assertThatThrownBy(() -> new Totals(files, (String) null))
        .hasMessageContainingAll("limit of 10,000 pairs", "--overlap both");
    assertThat(new Totals(files, "overlap both")).hasToString("A=450/0");
  }

  /** Sheet n has one line of n units, on the nth of March. */
  private Path workbook(String... sheets) throws IOException {
    Path path = folder.resolve("book.xlsx");
    try (var out = Files.newOutputStream(path);
        var workbook = new Workbook(out, "test", null)) {
      for (int index = 0; index < sheets.length; index++) {
        Worksheet sheet = workbook.newWorksheet(sheets[index]);
        List<String> cells =
            List.of(
                "Date", "Item", "Qty", "2025-03-0" + (index + 1), "A", String.valueOf(index + 1));
        for (int cell = 0; cell < cells.size(); cell++) {
          sheet.value(cell / 3, cell % 3, cells.get(cell));
        }
      }
    }
    return path;
  }
}
