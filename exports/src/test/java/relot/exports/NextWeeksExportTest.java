package relot.exports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.SheetOptions.WhenNew;

/** A reading is confirmed on one week's export, and then meets the next. */
class NextWeeksExportTest {
  private static final String HEADER = "Date,Type,Plant,Item,Qty,UoM~";
  private static final String FIRST =
      HEADER
          + "13/01/2025,F2,N,A,30,EA~14/01/2025,RE,N,A,3,EA~14/01/2025,F2,S,B,9,EA~15/01/2025,F2,N,A,2,BOX";
  private static final String ANSWERS = "kinds F2=demand,RE=return; skip Plant=S; units A:BOX=12";

  @TempDir Path folder;

  private Totals read(String name, String text, SheetOptions options) throws IOException {
    return new Totals(List.of(Totals.write(folder.resolve(name), text)), options);
  }

  private SheetOptions confirmed() throws IOException {
    Totals first = read("sales-1.csv", FIRST, Totals.optionsOf(ANSWERS));
    assertThat(first).hasToString("A=54/3");
    return first.confirmed();
  }

  @Test
  void itNeedsNoAnswerAgainThoughItShowsLess() throws IOException {
    Totals next =
        read(
            "sales-2.csv",
            HEADER + "03/02/2025,RE,N,A,1,EA~04/02/2025,F2,S,A,7,EA~04/02/2025,F2,N,A,1,BOX",
            confirmed());

    assertThat(next).hasToString("A=12/1");
    assertThat(next.lines.get(0).time()).isEqualTo("2025-02-03T05:00:00Z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Type is 'G2'                   | Date,Type,Plant,Item,Qty,UoM~03/02/2025,F2,N,A,1,EA~03/02/2025,G2,N,A,1,EA
          Type 'Return' is new, in 1 row | Date,Type,Plant,Item,Qty,UoM~03/02/2025,F2,N,A,1,EA~03/02/2025,Return,N,A,1,EA
          Plant is 'E'                   | Date,Type,Plant,Item,Qty,UoM~03/02/2025,F2,E,A,1,EA
          UoM 'PAL' is new               | Date,Type,Plant,Item,Qty,UoM~03/02/2025,F2,N,A,1,PAL
          'B:BOX=NUMBER'                 | Date,Type,Plant,Item,Qty,UoM~03/02/2025,F2,N,B,1,BOX
          'negative quantity' is new     | Date,Type,Plant,Item,Qty,UoM~03/02/2025,F2,N,A,5,EA~03/02/2025,F2,N,A,-1,EA
          'Price' is new, and is not used | Date,Type,Plant,Item,Qty,UoM,Price~03/02/2025,F2,N,A,1,EA,9
          'SKU' is new, and is read as the item | Date,Type,Plant,SKU,Qty,UoM~03/02/2025,F2,N,A,1,EA
          The column 'Type' is gone      | Date,Plant,Item,Qty,UoM~03/02/2025,N,A,1,EA
          --date-order                   | Date,Type,Plant,Item,Qty,UoM~02/03/2025,F2,N,A,1,EA~02/13/2025,F2,N,A,1,EA
          """)
  void itAsksOnlyAboutWhatIsNew(String question, String text) throws IOException {
    SheetOptions options = confirmed();

    assertThatThrownBy(() -> read("sales-2.csv", text, options))
        .hasMessageContaining(question)
        .hasMessageNotContainingAny("'F2'", "'RE'", "'N'", "'S'");
  }

  @Test
  void confirmingAddsToTheReadingAndForgetsNothing() throws IOException {
    SheetOptions first = confirmed();
    String changed =
        "Date,Type,Plant,Item,Qty,UoM,Status~03/02/2025,F2,N,A,1,EA,Open~03/02/2025,F2,N,A,5,EA,Void";
    Totals second = read("sales-2.csv", changed, first.withWhenNew(WhenNew.CONFIRM));
    SheetOptions both =
        first.withReading(first.reading().plus(second.summary.understood().reading()));

    assertThat(second).hasToString("A=1/0");
    assertThat(
            read(
                "sales-3.csv",
                changed + "~04/02/2025,RE,N,A,2,BOX,Open~04/02/2025,F2,S,A,9,EA,Open",
                both))
        .hasToString("A=1/24");
    assertThat(read("sales-1.csv", FIRST, both)).hasToString("A=54/3");
  }

  @Test
  void aColumnInAnyLanguageIsShownAndThenWatched() throws IOException {
    String text =
        "Datum,Doklad,Popis,Artikel,Menge~D1,Faktura,Pumpa,A,5~D2,Faktura,Ventil,B,4~D2,Dobropis,Pumpa,A,1";
    Totals guessed = read("prodej.csv", text, SheetOptions.DETECT);
    Totals told = read("prodej.csv", text, Totals.optionsOf("kinds Dobropis=return"));

    assertThat(guessed.notes())
        .contains("Doklad: 'Faktura' = counts (2 rows), 'Dobropis' = counts (1 row).")
        .doesNotContain("Pumpa");
    assertThat(told).hasToString("A=5/1 B=4/0");
    assertThatThrownBy(() -> read("prodej.csv", text + "~D3,Vzorek,Pumpa,A,9", told.confirmed()))
        .hasMessageContaining("Doklad is 'Vzorek'");
  }

  @Test
  void leavingOneItemOutAsksForNoOther() throws IOException {
    SheetOptions options =
        read("s.csv", "Date,Item,Qty~D1,A,1~D1,POST,1", Totals.optionsOf("skip Item=POST"))
            .confirmed();

    assertThat(read("s.csv", "Date,Item,Qty~D2,B,2~D2,POST,1", options)).hasToString("B=2/0");
  }

  @Test
  void oneSundaysFileDoesNotMoveMondaysSales() throws IOException {
    SheetOptions options =
        read("s.csv", "Date,Item,Qty~2025-01-05,A,2~2025-01-05,B,1", SheetOptions.DETECT)
            .confirmed();

    assertThat(read("s.csv", "Date,Item,Qty~2025-01-13,A,2", options).lines.get(0).time())
        .isEqualTo("2025-01-13T05:00:00Z");
  }

  @Test
  void newPeriodsAreNoNewHeadings() throws IOException {
    SheetOptions options =
        read("s.csv", "Item,Nov 2024,Dec 2024,2024 Total~A,1,2,3", SheetOptions.DETECT).confirmed();

    assertThat(read("s.csv", "Item,Dec 2024,2024 Total,Jan 2025,2025 Total~A,2,2,4,4", options))
        .hasToString("A=6/0");
  }

  @Test
  void aFileIsKnownAsReturnsByItsNameAndHeadings() throws IOException {
    String text = "Date,Item,Qty~D1,A,2";
    Path back = Totals.write(folder.resolve("back-jan.csv"), text);
    SheetOptions options = new Totals(List.of(), "returns " + back).confirmed();

    assertThat(read("back-feb (2).csv", text, options)).hasToString("A=0/2");
    assertThatThrownBy(() -> read("export.csv", text, options))
        .hasMessageContaining("'back-jan.csv' with these headings held returns");
  }

  @Test
  void anotherLayoutIsDetectedUnlessTheReadingWasGivenForIt() throws IOException {
    SheetOptions kept = confirmed();
    String other = "Day,SKU,Units~D1,A,2";

    assertThat(read("shop.csv", other, kept)).hasToString("A=2/0");
    assertThatThrownBy(() -> read("shop.csv", other, SheetOptions.DETECT.following(kept.reading())))
        .hasMessageContaining("has other headings");
  }

  @Test
  void anEncodingAndUnusualHeadingsBelowATitleAreKept() throws IOException {
    Path file = folder.resolve("s.csv");
    Files.writeString(
        file,
        "Report;Date;Item\nKdy;Zboží;Kolik\n2025-01-03;Ä;2\n2025-01-04;B;1",
        Charset.forName("windows-1250"));
    SheetOptions options =
        new Totals(
                List.of(file),
                "encoding windows-1250; columns date=Kdy; columns item=Zboží; columns quantity=Kolik")
            .confirmed();

    assertThat(new Totals(List.of(file), options)).hasToString("B=1/0 Ä=2/0");
  }
}
