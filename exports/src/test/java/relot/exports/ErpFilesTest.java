package relot.exports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relot.exports.lists.ErpList;
import relot.exports.lists.ListKind;
import relot.exports.lists.ListRow;
import relot.exports.sheets.SheetOptions;
import relot.model.InputException;

/** A file's text has ~ for a line's end. */
class ErpFilesTest {
  private static final String SALES = "Date,Item,Qty~2026-03-13,007,5";
  private static final String STOCK = "Item,On Hand,Cores On Hand~007,1200,3~Seal,-2.5,0";
  private static final String LOTS =
      "Order No,Item,Type,Start Date,Due Date,Order Qty,Remaining Qty~WO1,007,Reman,2026-03-02,2026-03-17,1500,1200~WO2,Seal,New,2026-03-13,2026-04-06,2.5,2.5";
  private static final String ORDERS =
      "Order No,Item,Due Date,Open Qty~SO1,007,2026-03-17,1200~SO2,Seal,2026-02-18,2.5";

  private static final String STOCK_READ = "STOCK: 007 1200.0 3.0; Seal -2.5 0.0";
  private static final String LOTS_READ =
      "OPEN_LOTS: 007 WO1 remade 1200.0 2026-03-02 2026-03-17; Seal WO2 2.5 2026-03-13 2026-04-06";
  private static final String ORDERS_READ =
      "OPEN_ORDERS: 007 SO1 1200.0 2026-03-17; Seal SO2 2.5 2026-02-18";

  @TempDir Path folder;

  @Test
  void eachFileIsTakenForWhatItIsWhateverItsName() throws IOException {
    assertThat(
            read(
                write("1.csv", ORDERS),
                write("2.csv", SALES),
                write("3.csv", STOCK),
                write("4.csv", LOTS)))
        .containsExactly("sale of 5.0", ORDERS_READ, STOCK_READ, LOTS_READ);
  }

  @Test
  void theFilesOfAnArchiveAreToldApartToo() throws IOException {
    Path archive = folder.resolve("monday.zip");
    try (var zip = new ZipOutputStream(Files.newOutputStream(archive))) {
      for (String text : List.of(STOCK, SALES, LOTS)) {
        zip.putNextEntry(new ZipEntry(text.length() + ".csv"));
        zip.write(text.replace('~', '\n').getBytes(UTF_8));
      }
    }

    assertThat(read(archive)).containsExactly("sale of 5.0", STOCK_READ, LOTS_READ);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Stock report~~Material;Description;Unrestricted;Cores~=\"007\";Pump;1.200,00;3~;;;~Seal;;-2,5;0~Total;;1.197,5;3",
        "\uFEFFSKU\tQty on hand\tQty reserved\tReturns\r~007\t1,200.0\t7\t3\r~Seal\t(2.5)\t0\t0\r~",
        "Part No,On Hand,Qty On Order,Unit Cost,Last Count Date,Cores~007,1200,9,4,2026-01-13,3~Seal,-2.5,0,4,2026-02-17,0",
        "Item,Counted,Cores On Hand,Serviceable~007,yes,3,1200~Seal,no,0,-2.5",
        "Item,Bin,On Hand,Cores~007,A,1200,3~007,Total,1200,3~Seal,A,-2.5,0~Total Seal,,-2.5,0~Printed by JD",
        "Item,Stock,Returns~,pcs,pcs~007,1200,3~Item,Stock,Returns~Seal,-2.5,0"
      })
  void aStockReportAsPeopleSaveItReadsAsACleanOne(String text) throws IOException {
    assertThat(read(write("report.csv", text))).containsExactly(STOCK_READ);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Fertigungsauftrag;Material;Auftragsart;Starttermin;Endtermin;Offene Menge~WO1;007;Aufarbeitung;02.03.2026;17.03.2026;1.200~WO2;Seal;PP01;13.03.2026;06.04.2026;2,5",
        "Work Order,Part,Type,Start,Due,Order Qty,Remaining Qty~,,,,,pcs,pcs~WO1,007,Rework,3/2/2026,3/17/2026,1500,1200~WO2,Seal,,3/13/2026,4/6/2026,2.5,2.5",
        "Order,Material,Order Type,Target quantity,Delivered quantity,Basic start date,Basic finish date,System Status~WO0,007,PP01,9,8,02.02.2026,09.02.2026,TECO PDLV~WO1,007,Reman,1500,300,02.03.2026,17.03.2026,REL PDLV~WO2,Seal,PP01,2.5,0,13.03.2026,06.04.2026,REL",
        "Reference,Product,Type,Scheduled Date,Deadline,Quantity To Produce~WO1,007,Reman,2026-03-02 08:00,2026-03-17,1200~WO2,Seal,New,2026-03-13 08:00,2026-04-06,2.5",
        "id,item,line,operation,quantity,start,due~WO1,007,press,remanufacture,1200,2026-03-02,2026-03-17~WO2,Seal,press,manufacture,2.5,2026-03-13,2026-04-06",
        "Job,Item,Type,Start,Due,Qty,Qty Open~WO0,007,New,2026-02-02,2026-02-09,9,0~WO1,007,Reman,2026-03-02,2026-03-17,1500,1200~WO2,Seal,New,2026-03-13,2026-04-06,2.5,2.5",
        "Work Order,Item,Type,Status,Start,Due,Order Qty,Completed Qty~WO0,007,New,Closed,2026-02-02,2026-02-09,9,8~WO1,007,Reman,Released,2026-03-02,2026-03-17,1500,300~WO2,Seal,New,Planned,2026-03-13,2026-04-06,2.5,"
      })
  void openProductionOrdersAsPeopleSaveThemReadAsCleanOnes(String text) throws IOException {
    assertThat(read(write("report.csv", text))).containsExactly(LOTS_READ);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "```~" + ORDERS + "~```",
        ORDERS + "~~(2 rows affected)",
        "Sales Order,Item,Due Date,Order Qty,Shipped Qty~SO1,007,2026-03-17,1200,0~SO2,Seal,2026-02-18,2.5,",
        "Order No,Item,Due Date,Open Qty~,,,pcs~SO1,007,2026-03-17,１２００~SO2,Seal,2026-02-18,2.5~Total,,,1202.5",
        "Order,Customer,Order Date,Item,Promised,Ordered,Qty Open~SO0,X,2026-01-02,007,2026-01-09,4,0~SO1,X,2026-01-05,007,2026-03-17 14:00,1300,1200~SO2,Y,2026-01-20,Seal,2026-02-18,2.5,2.5"
      })
  void openSalesOrdersAsPeopleSaveThemReadAsCleanOnes(String text) throws IOException {
    assertThat(read(write("report.csv", text))).containsExactly(ORDERS_READ);
  }

  @Test
  void aWorkbookReadsAsItsCsv() throws IOException {
    Path file = folder.resolve("report.xlsx");
    try (var out = Files.newOutputStream(file);
        var workbook = new Workbook(out, "test", "1.0")) {
      Worksheet sheet = workbook.newWorksheet("Sheet1");
      List<String> headings = List.of("Sales Order", "Item", "Due Date", "Open Qty");
      headings.forEach(heading -> sheet.value(0, headings.indexOf(heading), heading));
      sheet.value(1, 0, 4711);
      sheet.value(1, 1, "007");
      sheet.value(1, 2, LocalDate.parse("2026-03-04"));
      sheet.style(1, 2).format("dd/mm/yyyy").set();
      sheet.value(1, 3, 1.234);
    }

    assertThat(read(file)).containsExactly("OPEN_ORDERS: 007 4711 1.234 2026-03-04");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Stockholm.csv       | Date,Item,Qty~2026-03-13,007,5
          stock-movements.csv | Date,Item,Qty~2026-03-13,007,5
          Copenhagen.csv      | Order,Customer,Item,Ship Date,Qty~1,X,007,2026-03-13,5
          wipers.csv          | Order,Customer,Item,Ship Date,Qty~1,X,007,2026-03-13,5
          report.csv          | Order,Customer,Item,Ship Date,Qty,Shipped Qty~1,X,007,2026-03-13,5,5
          report.csv          | Work Order,Date,Item,Qty~1,2026-03-13,007,5
          report.csv          | Date,Item,Qty,On Hand~2026-03-13,007,5,90
          report.csv          | Order,Customer,Item,Ship Date,Qty,Backorder Qty~1,X,007,2026-03-13,5,0
          """)
  void salesThatOnlyResembleAListStaySales(String name, String text) throws IOException {
    assertThat(read(write(name, text))).containsExactly("sale of 5.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Stock_2026-03-16.csv | Item,Qty~007,5                                | STOCK: 007 5.0
          onHand.csv           | Item,Qty~007,5                                | STOCK: 007 5.0
          OpenOrders.csv       | Order,Item,Due,Qty~1,007,2026-03-13,5         | OPEN_ORDERS: 007 1 5.0 2026-03-13
          WIP 2026.csv         | Order,Item,Due,Qty~1,007,2026-03-13,5         | OPEN_LOTS: 007 1 5.0 2026-03-13
          open-lots.csv        | Order,Item,Due,Qty~1,007,2026-03-13,5         | OPEN_LOTS: 007 1 5.0 2026-03-13
          """)
  void aFilesNameSaysWhatItsHeadingsDoNot(String name, String text, String read)
      throws IOException {
    assertThat(read(write(name, text))).containsExactly(read);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "~", "~,,,~Total,,,0", "~No data found.", "~~0 rows selected"})
  void anEmptyListMeansThatNoneIsOpen(String below) throws IOException {
    assertThat(
            read(
                write("1.csv", "Work Order,Item,Due Date,Remaining Qty" + below),
                write("2.csv", "Sales Order,Item,Due Date,Open Qty" + below)))
        .containsExactly("OPEN_LOTS: ", "OPEN_ORDERS: ");
  }

  @Test
  void aFileWithoutEvenItsHeadingsClosesNothing() throws IOException {
    Path file = write("1.csv", "");

    assertThatThrownBy(
            () -> read(List.of(), Map.of(ListKind.OPEN_LOTS, List.of(file)), SheetOptions.DETECT))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "the file is empty", "If there is nothing to list, give just the row of headings.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Order,Item,Due,Open Qty~1,a,2026-03-13,5                      | does not show whether they are production orders or sales orders
          Order,Item,Due,Open Qty~SO1,a,2026-03-13,n/a                  | :2: Open Qty is 'n/a'
          Order,Item,Due,Open Qty~SO1,a,2026-03-13,                     | :2: Open Qty is empty
          Order,Item,Due,Open Qty~SO1,a,,5                              | :2: Due is empty
          Order,Item,Due,Open Qty~SO1,a,03/04/2026,5                    | 03/04/2026
          Order,Item,Due,Open Qty~SO1,a,2026-03-13,5~,b,2026-03-13,5    | :3: Order is empty
          Order,Item,Due,Open Qty~SO1,a,2026-03-13,5~SO2                | :3: Open Qty is empty
          Order,Item,Start,Due,Open Qty~1,a,2026-03-13,2026-03-12,5     | :2: Due is '2026-03-12', which is before the order's start
          Order,Item,Type,Start,Open Qty~1,a,ZP07,2026-03-13,5          | --kinds 'Type:ZP07=KIND'
          Sales Order,Item,Order Date,Start,Open Qty~1,a,,2026-03-13,5  | does not show whether
          Shelf,On Hand~a,1                                             | --columns 'stock.item=HEADING'
          Item,On Hand~a,1,200                                          | :2: this row has 3 cells
          Item,On Hand,In Stock~a,1,2                                   | --columns 'stock.stock=HEADING'
          """)
  void aListThatCannotBeReadIsRefusedWithTheCause(String text, String cause) {
    assertThatThrownBy(() -> read(write("report.csv", text)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aNamedListTakesItsOwnColumnsAndIsNotReadAgainAsSales() throws IOException {
    Path stock = write("1.csv", "Ref,Shelf~007,12");
    SheetOptions options =
        SheetOptions.parse(Map.of("stock.item", "Ref", "stock.stock", "Shelf"), Map.of());

    assertThat(
            read(
                List.of(stock, write("2.csv", SALES)),
                Map.of(ListKind.STOCK, List.of(stock)),
                options))
        .containsExactly("sale of 5.0", "STOCK: 007 12.0");
  }

  @Test
  void purchaseOrdersAreNotTakenForSalesOrdersByTheirFilesName() {
    assertThatThrownBy(
            () ->
                read(
                    write(
                        "open-orders.csv", "Order,Supplier,Item,Due,Open Qty~1,X,a,2026-03-13,5")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("does not show whether");
  }

  @Test
  void aListOfOpenLotsMayHoldPurchasesOfCores() throws IOException {
    String head = "Production order,Item,Type,Open Qty,Due,Text~";

    assertThat(
            read(
                write(
                    "lots.csv",
                    head
                        + "1,a,Core purchase,5,2026-03-13,~2,a,buy,6,2026-03-13,~3,a,,7,2026-03-13,lot/a/2026-03-02/buy")))
        .containsExactly(
            "OPEN_LOTS: a 1 bought 5.0 2026-03-13; a 2 bought 6.0 2026-03-13; a 3 bought 7.0 2026-03-13");
    assertThatThrownBy(() -> read(write("lots.csv", head + "1,a,Purchased repair,5,2026-03-13,")))
        .hasMessageContaining("bought_cores");
  }

  @Test
  void aSalesOrderNeedsItsDueDay() throws IOException {
    Path file = write("1.csv", "Order,Item,Start,Open Qty~1,a,2026-03-13,5");

    assertThatThrownBy(
            () -> read(List.of(), Map.of(ListKind.OPEN_ORDERS, List.of(file)), SheetOptions.DETECT))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--columns 'open_orders.due=HEADING'");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('~', '\n'));
  }

  private static List<String> read(Path... files) throws IOException {
    return read(List.of(files), Map.of(), SheetOptions.DETECT);
  }

  private static List<String> read(
      List<Path> unnamed, Map<ListKind, List<Path>> named, SheetOptions options)
      throws IOException {
    var read = new ArrayList<String>();
    try (var files = ErpFiles.open(unnamed, InputStream.nullInputStream(), named, options)) {
      files
          .history()
          .ifPresent(
              sales -> sales.read(ZoneOffset.UTC, line -> read.add("sale of " + line.quantity())));
      for (ErpList list : files.lists()) {
        read.add(
            list.kind
                + ": "
                + String.join("; ", list.rows().stream().map(ErpFilesTest::inWords).toList()));
      }
    }
    return read;
  }

  private static String inWords(ListRow row) {
    return Stream.of(
            row.item(),
            row.number(),
            switch (row.operation()) {
              case REMANUFACTURED -> "remade";
              case BOUGHT_CORES -> "bought";
              default -> "";
            },
            row.quantity(),
            row.returns(),
            row.start(),
            row.due())
        .map(cell -> Objects.toString(cell, ""))
        .filter(cell -> !cell.isEmpty())
        .collect(Collectors.joining(" "));
  }
}
