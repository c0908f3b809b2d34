package relot.exports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relot.exports.vocabulary.HistoryLine;
import relot.model.InputException;
import relot.model.input.PeriodCalendar;

/** One export: read rightly without help, or refused with the flag that then settles it. */
class ExportMeaningTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "xero.csv,",
    "square.csv,",
    "quickbooks.csv,",
    "amazon-orders.txt amazon-fba.txt,",
    "dynamics-365.csv, columns date=Physical date"
  })
  void oneInventedMonthReadsTheSameInEachSystemsLayout(String files, String flags) {
    List<Path> paths =
        Stream.of(files.split(" "))
            .map(name -> Path.of("src/test/resources/exports", name))
            .toList();
    assertThat(new Totals(paths, flags)).hasToString("PUMP=16/2 SEAL=20/0");
  }

  /** Whatever was guessed or said, its reading alone must give the same again, with no question. */
  private Totals read(String text, String flags) throws IOException {
    List<Path> file = List.of(Totals.write(folder.resolve("export.csv"), text));
    var first = new Totals(file, flags);
    if (flags == null || !flags.contains("skip_bad_rows")) {
      var again = new Totals(file, first.confirmed());
      assertThat(again.lines).isEqualTo(first.lines);
      assertThat(again.summary.understood().reading())
          .isEqualTo(first.summary.understood().reading().withUnits(Map.of()));
    }
    return first;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          # Items
          A=5/0 B=1/0       | OrderDate,ProductKey,OrderQuantity~D1,A,2~D1,B,1~D2,A,3
          G-1=5/0 S-2=1/0   | Date,Ware,Qty~D1,G-1,2~D1,S-2,1~D2,G-1,3
          A=5/0 B=1/0       | Sales Document,Item,Material,Order Quantity,Document Date~1,10,A,2,D1~1,20,B,1,D1~2,10,A,3,D2
          A=2/0 B=4/0       | Order,Item,Part,Qty,Date~1,1,A,2,D1~1,2,B,1,D1~2,1,B,3,D2
          1=5/0 2=1/0       | Item,Product,Qty,Date~1,Pump,2,D1~2,Seal,1,D1~1,Pump,3,D2
          A=2/0 B=1/0       | SKU,Product,Qty,Date~A,Pump,2,D1~B,Pump,1,D1
          =6/0              | Date,Customer,Region,Price,Note,Qty~D1,C-1,N,100,x,2~D1,C-2,S,200,y,1~D2,C-1,N,100,x,3
          A=10/0 B=30/0     | SD Document,Item (SD),Document Date,Order Quantity,Material,Item Number~1,10,D1,4,A,0~1,20,D1,10,B,0~2,10,D2,6,A,0~3,10,D3,20,B,0
          G-1=5/0 S-2=1/0   | Date,SKU,Ware,Qty~D1,N/A,G-1,2~D1,N/A,S-2,1~D2,N/A,G-1,3
          Big pump=10/0 Seal=30/0 | line/order/date,line/order/name,line/name,line/qty~D1,SO-1,Big pump,4~D1,SO-1,Seal,10~D2,SO-2,Big pump,6~D3,SO-3,Seal,20
          A=10/0 B=30/0     | Date,Item No,Material,Qty~D1,7001,A,4~D1,7001,B,10~D2,7002,A,6~D3,7003,B,20
          A=7/0 B=9/0       | Date,Invoice,Item,Qty~D1,I1,A,2~D1,I1,,1~D2,I2,,1~D2,I2,B,9~D2,I2,,~D3,I3,A,5
          A (Pump)=14/2 B=30/0 | Type,Date,Num,Name,Qty~Parts~A (Pump)~Invoice,D1,1,Acme,10~Invoice,D2,2,Beta,4~Credit Memo,D2,C1,Acme,-2~Total A (Pump),,,,12~B~Invoice,D1,3,Acme,30~Total B,,,,30~Total Parts,,,,42
          A=14/0 B=30/0     | ,,Date,Name,Qty~Parts~,A~,,D1,Acme,10~,,D2,Acme,4~,B~,,D1,Beta,30~TOTAL,,,,44
          A=14/0            | Date,Num,Qty~A~D1,1,10~D2,2,4~A Total,,14
          # Signs and kinds
          A=36/0            | Date,Vehicle Type,Item,Qty~D1,TRK1,A,12~D2,TRK2,A,12~D3,TRK1,A,12
          A=21/0            | Date,Type,Item,Qty~D1,Shipment,A,4~D2,Invoice,A,4~D2,Shipment,A,8~D3,Invoice,A,8~D3,Shipment,A,9~D4,Invoice,A,9
          A=30/7            | Date,Type,Item,Qty~D1,Invoice,A,30~D2,Core Return,A,7~D3,Credit Memo,A,-4
          A=26/7            | Date,Type,Item,Qty~D1,Invoice,A,30~D2,Core Return,A,7~D3,Invoice,A,-4
          A=30/7            | Date,Type,Item,Qty,Price~D1,Invoice,A,30,90~D2,Core Return,A,7,15
          A=30/3            | Date,Item,Qty,Amount~D1,A,30,600~D2,A,-3,-54
          A=25/0            | Order,Line,Date,Item,Qty~1,1,D1,A,10~1,1,D2,A,10~2,1,D2,A,1~2,1,D3,A,4
          A=30/0            | Date,Movement type,Movement type text,Item,Qty~D1,101,Goods receipt,A,50~D2,601,Goods issue,A,-30
          A=60/3            | Date,Type,Item,Qty~D1,Sale,A,-30~D2,Sale,A,-30~D2,Sale,A,3
          A=60/50           | Date,Item,Qty~D1,A,60~D2,A,-50
          A=5090/5006       | Date,Item,Qty~D1,A,90~D2,A,5000~D2,A,-5000~D3,A,-3~D4,A,-3
          A=0/3             | Date,Kind,Item,Qty~D1,demand,A,-3
          A=30/3            | Date,Transaction,Item,Qty~D1,Invoice,A,30~D2,Credit Memo,A,3
          A=60/3            | Date,Order type,Item,Qty~D1,Standard,A,30~D2,Rush,A,30~D2,Return,A,3
          A=30/0 B=5/0      | Date,Type,Item,Qty~D1,P1,A,30~D2,S2,B,5
          A=35/0            | Date,Payment type,Item,Qty~D1,Credit,A,30~D2,Transfer,A,5
          A=35/0            | Date,Status,Item,Qty~D1,In production,A,30~D2,Shipped,A,5~D2,Canceled,A,500~,Void,B,7~D3,Draft,A,9
          A=35/5            | Date,Status,Item,Qty~D1,Shipped,A,30~D2,Returned,A,5
          A=30/0            | Date,Type,Item,Qty~D1,Sale,A,30~D2,Sale,A,500~D3,Cancellation,A,500
          A=25/0            | Date,Type,Item,Qty~D1,Sale,A,30~D3,Cancellation,A,-5
          A=30/3            | Invoice,Date,Item,Qty~INV-1,D1,A,30~CN-1,D2,A,3
          # Flags, and returns alone
          A=35/5            | Date,Item,Quantity,Returned~D1,A,30,No~D2,A,5,Yes
          A=35/5            | Date,Item,Quantity,Returned~D1,A,30,0~D2,A,5,1
          A=35/1            | Date,Item,Units sold,Returned~D1,A,30,0~D2,A,5,1
          A=35/1            | Date,Item,Demand,Returns~D1,A,30,0~D2,A,5,1
          A=30/5            | Date,Item,Quantity,Is return~D1,A,30,FALSE~D2,A,5,TRUE
          A=30/0            | Date,Item,Quantity,Cancelled~D1,A,30,~D2,A,5,x
          A=35/5            | Order date,Item,Quantity,Return date~D1,A,30,~D2,A,5,D4
          A=0/5             | Invoice date,Return date,Item,Quantity~D1,D3,A,2~D2,D4,A,3
          A=0/5             | date,item,returns~D1,A,2~D2,A,3
          A=0/5             | Date,RMA no,Item,Qty~D1,R1,A,2~D2,R2,A,3
          A=40/3            | day,variant_sku,net_quantity,gross_sales,returns~D1,A,40,800,0~D2,A,-3,0,-60
          A=30/0            | Date,Item,Qty,Returns~D1,A,30,$60.00
          A=40/4            | Date,Item,Net quantity,Returned quantity~D1,A,39,-1~D2,A,-3,-3
          A=30/0            | Date,Item,Qty Ordered,Qty Cancelled~D1,A,35,5~D2,A,99,99
          A=40/0            | Date,Item,Sale type,Qty~D1,A,Cash,10~D2,A,Credit,30
          # Units
          A=35/0            | Date,Item,Qty,Unit~D1,A,30,North~D2,A,5,South
          A=35/0 B=2/0      | Date,Item,Qty,UoM~D1,A,30,EA~D2,A,5,pcs~D2,B,2,KG
          A=54/0            | Date,Item,Quantity,Unit of Measure,Quantity (Base)~D1,A,30,PCS,30~D2,A,2,BOX,24
          A=29/0 B=230/0    | Date,Item,Quantity,UoM,Qty. per Unit of Measure~D1,A,2,BOX,12~D2,A,5,PCS,1~D1,B,2,BOX,100~D2,B,30,PCS,1
          A=29/0            | Date,Item,Quantity,UoM,Conversion factor~D1,A,2,BOX,12~D2,A,5,PCS,1~Total,,7,,13
          A=7/0             | Date,Item,Quantity,UoM,Pack size~D1,A,2,EA,12~D2,A,5,EA,12
          # Sums among the lines
          A=12/0 B=3.5/0    | Date,Item,Qty,UoM~D1,A,5,PC~D1,B,1.5,KG~D2,A,7,PC~D2,B,2,KG~,,3.5,KG~,,12,PC
          A=5/0 B=2/0       | Date,Item,Qty~D1,A,2~D1,B,1~D1,Total,3~D2,A,3~D2,B,1~D2,Total,4~,,7
          A=5/0 B=2/0       | Date,Item,Qty~D1,A,2~D2,A,3~D1,B,1~D2,B,1~D1,Total,3~D2,Total,4
          A=5/0 B=2/0       | Date,Item,Qty~D1,A,2~D2,A,3~D2,A Total,5~D1,B,1~D2,B,1~D2,B Total,2
          A=5/0 B=2/0       | Date,Item,Qty~,A,5~D1,A,2~D2,A,3~,B,2~D1,B,1~D2,B,1
          A=5/0 B=2/0       | Date,Item,Qty~D1,A,2~D1,B,1~D1,,3~D2,A,3~D2,B,1~D2,,4
          A=7/0             | Date,Item,Region,Qty~D1,A,N,2~D1,A,S,1~D1,A,All,3~D2,A,N,4~D2,A,All,4
          A=7/0             | Date,Item,Invoice,Qty~D1,A,1,2~D1,A,2,1~D1,A,,3~D2,A,3,3~D2,A,4,1~D2,A,,4
          A=2/0 Total Care=7/0 | Date,Item,Qty~D1,A,2~D1,Total Care,2~D2,Total Care,5
          A=12/0            | Date,Item,Customer,Qty~D1,A,Shell,2~D1,A,Total,9~D2,A,Shell,1
          A=4/0             | Date,Item,Qty,Comment~D1,A,1,~D2,A,1,~D3,A,2,total shutdown~Printed on Friday
          A=40/0            | Artikel;Kunde;Jan 25;Feb 25;Mrz 25~A;K1;1;2;7~A;K2;9;;21~A;Ergebnis;10;2;28
          # Shapes
          A=5/0             | Item,Values,2025-01,2025-02~A,Sum of Qty,2,3~A,Sum of Amount,20,30
          A=5/0             | Item,Jan 2025 Qty,Jan 2025 Value,Feb 2025 Qty,Feb 2025 Value~A,2,20,3,30
          A=5/0             | Period,Item,Qty~202501,A,2~202502,A,3~2 rows selected
          A=5/0 B=1/0       | Sales 2025~Month,A,B,Total~2025-01,2,-,2~2025-02,3,1,4~Total,5,1,6
          A=5/0 B=1/0       | ,A,B~2025-01,2,~2025-02,3,1
          A-1=5/1           | Month,A-1 sales,A-1 returns~2025-01,2,0~2025-02,3,1
          A=5/0 B=1/0       | From,2025-01-01~SKU,Name,Jan-25,Feb-25,Q1,Mar-25,Total~A,Pump,2,3,5,,5~B,Seal,,1,1,,1~Total,,2,4,6,,6
          A=5/0 B=1/0       | Row Labels,202501,202502~A,2,3~B,0,1~Grand Total,2,4
          A=10/0            | Item,Year,Jan,Feb~A,2024,1,2~A,2025,3,4
          A=5/1             | Item,Measure,2025-W01,2025-W02~A,Sales,2,3~A,Returns,1,0~A,Forecast,9,9
          A=5/0             | Year,Month,Item,Qty~2024,December,A,2~2025,Jan,A,3
          A=5/0             | Year,Week,Item,Qty~2025.0,50.0,A,2.0~2025.0,51.0,A,3.0
          A=5/0             | Year,Week,Item,Qty~2025,1,A,2~2025,2,A,3
          A=5/0             | Year,Month,Day,Item,Qty~2025,1,13,A,2~2025,2,3,A,3
          A=5/0 B=3/0       | Item,Date,Qty~A,D1,2~,D2,3~B,D1,1~,D2,2
          A=5/0             | When,Item,Sales~D1,A,2~D2,A,3
          A=52/0 B=22/0     | Sum of Qty,Column Labels~,2024,,,2024 Total,2025,,2025 Total,Grand Total~Row Labels,Oct,Nov,Dec,,Jan,Feb,,~A,10,12,11,33,9,10,19,52~B,5,,6,11,7,4,11,22~Grand Total,15,12,17,44,16,14,30,74
          A=10/0            | ,2024,,,2025~,Qtr4,,Qtr4 Total,Qtr1~Item,Nov,Dec,,Jan,Feb~A,1,2,3,3,4
          A=5/1             | ,Jan 2025,,,Feb 2025,,~Item,Qty,Returns,Amount,Qty,Returns,Amount~A,2,0,20,3,1,30
          A=5/0             | ,2024,,2025~,Dec,,Jan,~Item,Qty,Value,Qty,Value~A,2,20,3,30
          A=10/0            | Item,Year,Nov,Dec,Jan,Feb~A,2024/25,1,2,3,4
          # Business Central's item ledger, and its invoice lines
          A=7/1             | Posting Date,Entry Type,Document Type,Document No.,Item No.,Quantity,Invoiced Quantity,Remaining Quantity~D1,Output,,P1,A,50,50,9~D1,Purchase,Purchase Receipt,R1,A,9,9,0~D2,Sale,Sales Shipment,S1,A,-4,-4,0~D3,Sale,Sales Invoice,S2,A,-3,-3,0~D3,Sale,Sales Return Receipt,S3,A,1,1,1~D4,Negative Adjmt.,,J1,A,-2,-2,0
          1000=5/0          | Document No.,Posting Date,Type,No.,Description,Quantity~S1,D1,Item,1000,Bike,2~S1,D1,G/L Account,8110,Freight,1~S2,D2,Item,1000,Bike,3
          # SAP's billing list
          A=30/0            | Billing Document;Item;Billing Date;Material;Billed Quantity;Sales Unit;Net Value;Reason for Rejection~9;10;13.01.2025;A;30,000;ST;1.200,50;~10;10;14.01.2025;A;5,000;ST;200,10;Too expensive
          # Odoo's orders, and its stock moves
          A=5/0 B=1/0       | Order Reference,Order Date,Status,Order Lines/Product,Order Lines/Quantity~S1,D1,Sales Order,A,2~,,,B,1~S2,D2,Cancelled,A,9~,,,B,9~S3,D3,Quotation,A,9~S4,D3,Locked,A,3
          A=4/1             | Date,Reference,Product,From,To,Quantity,Unit,Status~D1,WH/IN/1,A,Partners/Vendors,WH/Stock,50,Units,Done~D2,WH/OUT/1,A,WH/Stock,Partners/Customers,4,Units,Done~D3,WH/RET/1,A,Partners/Customers,WH/Stock,1,Units,Done
          # ERPNext's stock ledger, and its invoices
          A=7/1             | Date,Item,Item Name,Stock UOM,In Qty,Out Qty,Balance Qty,Voucher Type~D1,A,Pump,Nos,50,0,50,Stock Entry~D2,A,Pump,Nos,0,-4,46,Delivery Note~D3,A,Pump,Nos,0,-3,43,Sales Invoice~D4,A,Pump,Nos,1,0,44,Delivery Note
          A=2/1 B=1/0       | ID,Date,Is Return (Credit Note),Item (Items),Quantity (Items)~I1,D1,0,A,2~,,,B,1~I2,D2,1,A,-1
          # Shopify, and frePPLe
          A=2/0 B=1/0       | Name,Financial Status,Paid at,Created at,Lineitem quantity,Lineitem name,Lineitem sku,Cancelled at~#1,paid,D1 10:00:00 +0100,D1 10:00:00 +0100,2,Pump,A,~#1,,,D1 10:00:00 +0100,1,Seal,B,~#2,refunded,,D2 10:00:00 +0100,9,Pump,A,D2 11:00:00 +0100~#2,,,D2 10:00:00 +0100,9,Seal,B,
          A=5/0             | name,item,location,customer,status,due,quantity~o1,A,shop,c,closed,D1 00:00:00,2~o2,A,shop,c,open,D2 00:00:00,3~o3,A,shop,c,canceled,D2 00:00:00,9~o4,A,shop,c,quote,D2 00:00:00,9
          """)
  void whatAPersonCouldSettleNeedsNoFlag(String totals, String text) throws IOException {
    assertThat(read(text, null)).hasToString(totals);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          --columns 'item=Ware'  | columns item=Ware       | Pump=5/0 Seal=1/0 | Date,Ware,Qty~D1,Pump,2~D1,Seal,1~D2,Pump,3
          item=none              | columns item=none       | =6/0      | Date,Ware,Qty~D1,Pump,2~D1,Seal,1~D2,Pump,3
          --columns 'item=Key'   | columns item=Key        | 7=5/0 8=1/0 | Date,Key,Qty~D1,7,2~D1,8,1~D2,7,3
          --columns 'item=#2'    | columns item=#2         | a=5/0 b=1/0 | Date,,Qty~D1,a,2~D1,b,1~D2,a,3
          could each be the item | columns item=SKU        | A=2/0     | Date,SKU,Part no,Qty~D1,A,X,2
          could each be the item | columns item=Material   | X=2/0 Y=1/0 | Date,Item,Material,Qty~D1,A,X,2~D1,A,Y,1
          could each be the item | columns item=Description | Pump=2/0 Seal=4/0 | Order,Item,Description,Date,Qty~1,10,Pump,D1,2~1,20,Seal,D1,1~2,10,Seal,D2,3
          --negative             | negative sales          | A=90/0    | Date,Item,Qty~D1,A,-30~D2,A,-30~D3,A,-30
          --negative             | negative returns        | A=100/90  | Date,Item,Qty~D1,A,100~D1,A,-30~D2,A,-30~D3,A,-30
          --negative             | negative sales; skip Text=made | A=30/0 | Date,Item,Qty,Balance,Text~D1,A,50,50,made~D1,A,-10,40,~D2,A,-10,30,~D3,A,-10,20,
          '101=KIND,601=KIND'    | kinds 101=none,601=demand | A=30/0  | Date,MvT,Item,Qty~D1,101,A,50~D2,601,A,30-
          '602=KIND'             | kinds 601=demand,602=cancellation | A=25/0 | Date,Movement type,Item,Qty~D1,Sale,A,30-~D2,602,A,5
          'Sample=KIND'          | kinds Sample=none       | A=30/0    | Date,Type,Item,Qty~D1,Sale,A,30~D2,Sample,A,5
          'A=KIND,X=KIND'        | kinds A=demand,X=none   | P=30/0    | Date,Status,Item,Qty~D1,A,P,30~D2,X,P,5
          'refunded=KIND'        | kinds refunded=sold_and_returned | A=35/5 | Date,Financial Status,Item,Qty~D1,paid,A,30~D2,refunded,A,5
          'Purchase=KIND'        | kinds Purchase=demand   | A=30/5    | Date,Type,Item,Qty~D1,Purchase,A,30~D2,Refund,A,5
          same sales twice       | kinds Sales Order=none  | A=30/0    | Date,Type,Item,Qty~D1,Sales Order,A,30~D2,Invoice,A,30
          follows no sale        | kinds Cancellation=none | A=30/0    | Date,Type,Item,Qty~D1,Sale,A,30~D2,Cancellation,A,500
          --units 'A:BOX=NUMBER' | units box=12            | A=54/0    | Date,Item,Qty,UoM~D1,A,2,BOX~D2,A,30,EA
          --units 'A:Case=NUMBER' | units Case=6            | A=42/0    | Date,Item,Qty,Packaging~D1,A,30,Each~D2,A,2,Case
          --units 'A:BOX=NUMBER' | units BOX=6             | A=42/0    | Date,Item,Qty,UoM~D1,A,30,~D2,A,2,BOX
          --skip 'UoM=BOX'       | skip UoM=box            | A=30/0    | Date,Item,Qty,UoM~D1,A,2,BOX~D2,A,30,EA
          --skip-bad-rows        | skip_bad_rows true      | A=2/0     | Date,Item,Qty,Note~D1,A,2,~,A,2,total shutdown~D2,A,n/a,~D2,,4,
          --columns 'quantity=   | columns quantity=Amount | =5/0      | Date,Amount,Price~D1,2,9~D2,3,9
          --columns 'quantity=   | columns quantity=Ausgang | A=5/1     | Date,Item,Ausgang,Returns~D1,A,2,0~D2,A,3,1
          --columns 'year=       | columns year=When       | A=2/0     | When,Month,Item,Qty~2025,3,A,2
          could each be the item | columns item=Material   | X=2/0 Y=1/0 | Date,SKU,Material,Qty~D1,A-1,X,2~D2,A-1,Y,1
          could each be the item | columns item=Material   | X=6/0 Y=1/0 | Date,Item No,Material,Qty~D1,71,X,2~D2,72,Y,1~D3,73,X,4
          --columns 'item=Vorgang | columns item=none      | =7/0      | Date,Vorgang,Qty~D1,V-1,2~D1,V-1,1~D2,V-2,4
          a document's lines     | columns item=none       | =7/0      | Order,Item,Date,Qty~1,10,D1,2~1,20,D1,1~2,10,D2,4
          'no item=KIND'         | kinds no item=none      | A=2/0     | Date,Invoice,Item,Qty~D1,1,A,2~D2,2,,9
          'repeated line=KIND'   | kinds repeated line=none | A=70/0   | Order,Item,Schedule Line,Material,Date,Order Qty~1,10,1,A,D1,40~1,10,2,A,D2,40~2,10,1,A,D2,30
          'repeated line=KIND'   | kinds repeated line=counts | A=80/0 | Invoice,Line,Item,Date,Qty~1,1,A,D1,40~1,1,A,D1,40
          'price credit=KIND'    | kinds price credit=none | A=100/5   | Date,Item,Qty,Rate~D1,A,100,20~D2,A,-100,2~D3,A,-5,20
          'price credit=KIND'    | kinds price credit=none | A=100/5   | Date,Type,Item,Qty,Amount~D1,Invoice,A,100,2000~D2,Credit note,A,100,200~D3,Credit note,A,5,100
          'price credit=KIND'    | kinds price credit=none | A=100/5   | Date,Item,Qty,Update Stock~D1,A,100,1~D2,A,-9,0~D3,A,-5,1
          'Credit Memo=KIND'     | kinds Credit Memo=none  | A=30/7    | Date,Type,Item,Qty~D1,Invoice,A,30~D2,Return,A,7~D3,Credit Memo,A,4
          same sales twice       | kinds Invoice=none      | A=12/0    | Date,Type,Item,Qty~D1,Shipment,A,4~D2,Shipment,A,8~D3,Invoice,A,12
          same sales twice       | kinds Faktura=none      | A=21/0    | Date,Doklad,Item,Qty~D1,Dodejka,A,4~D2,Faktura,A,4~D2,Dodejka,A,8~D3,Faktura,A,8~D3,Dodejka,A,9~D4,Faktura,A,9
          same sales twice       | kinds Red=separate      | A=42/0    | Date,Van,Item,Qty~D1,Blue,A,4~D2,Red,A,4~D2,Blue,A,8~D3,Red,A,8~D3,Blue,A,9~D4,Red,A,9
          'C=KIND,H=KIND,K=KIND' | kinds C=demand,H=return,K=none | A=40/6 | Date,SD document categ.,Item,Qty~D1,C,A,40~D2,H,A,6~D3,K,A,1
          'A:BOX=NUMBER,B:BOX=NUMBER' | units A:BOX=12,B:BOX=100 | A=29/0 B=230/0 | Date,Item,Qty,UoM~D1,A,2,BOX~D2,A,5,PCS~D1,B,2,BOX~D2,B,30,PCS
          --units 'BOX6=NUMBER'  | units BOX6=6            | A=17/0 B=6/0 | Date,Item,Qty,UoM~D1,A,2,BOX6~D2,A,5,PCS~D1,B,1,BOX6
          packs or units         | columns unit=none       | A=29/0    | Date,Item,Qty,UoM,Qty per UoM~D1,A,24,BOX,12~D2,A,5,PCS,1
          """)
  void whatItCouldNotIsRefusedWithItsFlag(String remedy, String flags, String totals, String text)
      throws IOException {
    assertThatThrownBy(() -> read(text, null))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("export.csv:", remedy);
    assertThat(read(text, flags)).hasToString(totals);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          has no year               |                    | Item,Jan,Feb~A,1,2
          two columns are headed    |                    | Item,2025-01,2025-01~A,1,2
          stands among the periods  |                    | Item,2025-01,2025-13,2025-03~A,1,2,3
          stands among the periods  |                    | Item,2025-01,2025-02,Mar 2025 (part) est~A,1,2,3
          quarters or years apart   |                    | Date,Qty~2024-01-01,1~2024-04-01,1~2024-07-01,1~2024-10-01,1
          no column 'State'         | skip State=Void    | Date,Qty~D1,1
          Give demand, return       | kinds 601=outward  | Date,Qty~D1,1
          returns, cancellations or | negative minus     | Date,Qty~D1,1
          year-month-day            | through 31/03/2026 | Date,Qty~D1,1
          --date-order              | skip_bad_rows true | Date,Qty~01/02/2025,1
          No row of the file        | skip_bad_rows true | Date,Qty~D1,many
          """)
  void aFaultThatNoFlagMendsIsNamed(String message, String flags, String text) {
    assertThatThrownBy(() -> read(text, flags))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "MONTH, 2025-01-01 2025-02-01 2025-04-01",
    "MONTH, 2025-01-31 2025-02-28 2025-03-31",
    "DAY, 2025-01-01 2025-02-01",
    "DAY, 2025-01-01 2025-02-01 2025-03-03"
  })
  void datesThatAllBeginOrEndAMonthAreMonths(PeriodCalendar.Unit grain, String dates)
      throws IOException {
    assertThat(read("Date,Qty~" + dates.replace(" ", ",1~") + ",1", null).summary.grain())
        .isEqualTo(grain);
  }

  @Test
  void aCancellationComesOffItsOwnSaleOrElseOffThoseBefore() throws IOException {
    Totals read = read("Date,Qty~D1,7~D2,4~D3,2~D4,-7~D4,-3~D5,9", "negative cancellations");
    assertThat(read.lines).extracting(HistoryLine::quantity).containsExactly(0.0, 3.0, 0.0, 9.0);
    assertThat(read.lines).extracting(HistoryLine::stated).containsExactly(7.0, 4.0, 2.0, 9.0);
  }

  @Test
  void theNotesAccountForEveryRowThatDoesNotCount() throws IOException {
    Totals read =
        read(
            "Date,Type,Item,Qty~D1,Sale,A,2~D2,Transfer,A,9~D2,Sale,B,1~NA,Sale,A,1",
            "skip Item=B; skip_bad_rows true");
    assertThat(read.notes())
        .contains(
            "read 1 row",
            "1 'Transfer' row (line 3)",
            "(line 4)",
            "1 bad row (line 5)",
            "export.csv:5: Date is 'NA'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ZRET=KIND             | kinds A=demand,C=demand | Date,Sales Document Type,Status,Item,Qty~D1,ZSTD,A,P,40~D2,ZRET,C,P,6~D3,ZSTD,C,P,9
          Status:C=KIND         | kinds A=demand,C=none,H=return | Date,Document category,Status,Item,Qty~D1,C,A,P,40~D2,H,A,P,6~D3,C,C,P,9
          '261=KIND'            | kinds H=demand,601=demand,S=none | Date,Movement type,D/C,Item,Qty~D1,601,H,A,4~D2,261,H,A,6~D3,101,S,A,9
          same sales twice      | kinds Order=demand      | Date,Type,Item,Qty~D1,Order,A,30~D2,Invoice,A,30
          same sales twice      | kinds LF=demand,F2=demand | Date,Type,Item,Qty~D1,LF,A,4~D2,F2,A,4~D2,LF,A,8~D3,F2,A,8~D3,LF,A,9~D4,F2,A,9
          '601=KIND,101=KIND'   | columns kind=Step       | Date,Step,MvT,Item,Qty~D1,Out,601,A,4~D2,Out,101,A,6
          'B:BOX=NUMBER'        | units A:BOX=12          | Date,Item,Qty,UoM~D1,A,2,BOX~D2,A,5,PCS~D1,B,2,BOX
          --fiscal-year         | columns year=FY         | FY,Month,Item,Qty~2025,3,A,2
          --date-order          | date_order dmy; skip_bad_rows true | Date,Qty~01/02/2025,1~01/13/2025,1
          --decimal             | decimal point; skip_bad_rows true | Date;Qty~D1;1.200~D2;2,5
          --weeks weeknum       | weeks iso               | Year,Week,Qty~2025,52,1~2025,53,1
          """)
  void oneAnswerTurnsNoOtherCheckOff(String question, String flags, String text) {
    assertThatThrownBy(() -> read(text, flags))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(question);
  }

  @Test
  void aCancelledRowIsStillLeftOutWhenNoColumnHoldsTypes() throws IOException {
    assertThat(
            read(
                "Date,Type,Status,Item,Qty~D1,X1,Open,A,3~D2,X2,Cancelled,A,9",
                "columns kind=none"))
        .hasToString("A=3/0");
  }

  @Test
  void twoChannelsWithTheSameMixAreNoTwinsButLateInvoicesAre() throws IOException {
    var random = new Random(30);
    for (int trial = 0; trial < 20; trial++) {
      var apart = new StringBuilder("Date,Way,Item,Qty");
      var twice = new StringBuilder(apart);
      int lines = 40 + random.nextInt(2000);
      double sold = 0;
      for (int line = 0; line < lines; line++) {
        int quantity = 1 + random.nextInt(6);
        String sale = ",%s,%d".formatted("ABCDE".charAt(random.nextInt(5)), quantity);
        apart.append("~D1,").append(random.nextBoolean() ? "Left" : "Right").append(sale);
        twice.append("~D1,Left").append(sale).append(line < 0.95 * lines ? "~D2,Right" + sale : "");
        sold += quantity;
      }
      assertThat(
              read(apart.toString(), null).lines.stream().mapToDouble(HistoryLine::quantity).sum())
          .isEqualTo(sold);
      assertThatThrownBy(() -> read(twice.toString(), null))
          .hasMessageContaining("same sales twice");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2024-01-01 2024-02-01 2024-03-01 | | Month,Qty~01/01/2024,1~01/02/2024,1~01/03/2024,1
          2024-01-01 2024-02-01 | | Month,Qty~01/01/2024,1~02/01/2024,1
          2024-11-01 2024-12-01 2025-11-01 | | Date,Qty~01/11/2024,1~01/12/2024,1~01/11/2025,1
          2026-12-07 2026-12-14 | | Week starting,Qty~2026-12-06,1~2026-12-13,1
          2026-12-07 2026-12-14 | | Week,Qty~2026-12-06,1~2026-12-13,1
          2026-12-07 | | Week of,Qty~2026-12-05,1
          2026-12-06 2026-12-13 | | Week ending,Qty~2026-12-06,1~2026-12-13,1
          2026-12-06 2026-12-13 | weeks ending | Week,Qty~2026-12-06,1~2026-12-13,1
          2026-12-07 2026-12-14 | weeks starting | Item,2026-12-06,2026-12-13~A,1,1
          2026-12-06 2026-12-08 | weeks starting | Date,Qty~2026-12-06,1~2026-12-08,1
          2025-12-22 2025-12-29 2025-12-29 | | Year,Week,Qty~2025,52,1~2025,53,1~2026,1,1
          2022-12-19 2022-12-26 2023-01-02 | | Year,Week,Qty~2022,52,1~2022,53,1~2023,1,1
          2026-12-28 2027-01-04 | | Year,Week,Qty~2026,53,1~2027,1,1
          2026-12-28 2027-01-04 | weeks weeknum | Year,Week,Qty~2027,1,1~2027,2,1
          2025-12-22 2025-12-29 | | Item,Year,W52,W53~A,2025,1,1
          2025-04-01 2025-12-01 2026-01-01 | fiscal_year 2025=2025-04 | Item,Year,Apr,Dec,Jan~A,2025,1,1,1
          2024-04-01 2024-12-01 2025-01-01 | fiscal_year 2023=2022-04 | Item,Year,Apr,Dec,Jan~A,2025,1,1,1
          2025-11-01 2025-12-01 2026-01-01 | | Item,Year,Nov,Dec,Jan~A,2025-26,1,1,1
          2025-12-01 2026-01-01 2026-07-01 | fiscal_year 2026=2025-07 | ,FY26,,FY27~Item,Dec,Jan,Jul~A,1,1,1
          2025-10-01 2026-01-01 | fiscal_year 2026=2025-10 | Fiscal year,Period,Qty~2026,1,1~2026,4,1
          2025-12-01 2026-01-01 | fiscal_year 2025=2025-04 | Year,Month,Qty~2025,12,1~2025,1,1
          """)
  void eachRowFallsOnTheDayThatItMeans(String days, String flags, String text) throws IOException {
    assertThat(
            read(text, flags).lines.stream().map(line -> line.time().toString().substring(0, 10)))
        .containsExactly(days.split(" "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Item,Year,Apr,Dec,Jan~A,2025,1,1,1",
        ",2025~Item,Nov,Dec,Jan~A,1,1,1",
        "Year,Month,Item,Qty~2025,Nov,A,1~2025,Dec,A,1~2025,Jan,A,1~2025,Nov,B,1",
        "Year,Month,Item,Qty~FY25,Nov,A,1",
        "Fiscal Year,Fiscal Period,Item,Qty~2025,1,A,1"
      })
  void aYearThatMayBeFiscalIsAskedFor(String text) {
    assertThatThrownBy(() -> read(text, null)).hasMessageContaining("--fiscal-year");
  }
}
