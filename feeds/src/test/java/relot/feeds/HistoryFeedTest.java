package relot.feeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static relot.feeds.Book.feed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.exports.HistoryFile;
import relot.exports.HistorySource;
import relot.exports.sheets.SheetOptions;
import relot.live.facts.Export;
import relot.live.facts.ExportLine;
import relot.live.facts.Fact.Kind;
import relot.model.InputException;

class HistoryFeedTest {
  private static final String HEADER = "invoice,date,item,quantity\n";
  private static final String ONE = "1,2024-01-02,a,6\n";
  private static final String TWO = "2,2024-01-02,a,6\n";
  private static final String OTHER = "3,2024-01-10,b,-2\n";

  private final Book book = new Book();

  @Test
  void identicalLinesAllCount() {
    book.take(HEADER + ONE + ONE + ONE);

    assertThat(book.sold("a")).isEqualTo(18);
  }

  @Test
  void linesAreKnownAgainAfterShufflingAndInALongerExport() {
    book.take(HEADER + ONE + ONE + OTHER);

    assertThat(book.take(HEADER + OTHER + ONE + ONE)).isEqualTo(Changes.NONE);
    assertThat(book.take(HEADER + TWO + ONE + OTHER + ONE + ONE)).isEqualTo(new Changes(2, 0, 0));
    assertThat(book.sold("a")).isEqualTo(24);
  }

  @Test
  void likeLinesOfTwoInvoicesInSeparateExportsBothCount() {
    book.take(HEADER + "0,2024-01-01,a,1\n" + ONE);
    book.take(HEADER + TWO + "3,2024-01-03,a,1\n");

    assertThat(book.sold("a")).isEqualTo(14);
  }

  @Test
  void anExportOfTheSameOneDayWithOtherInvoicesIsAskedAbout() {
    book.take(HEADER + ONE);

    assertThatThrownBy(() -> book.take(HEADER + TWO))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("hardly agrees");
  }

  @Test
  void aPeriodsTotalThatHasGrownReplacesTheEarlierOne() {
    book.take("month,item,demand\n2024-01,a,4\n");
    book.take("month,item,demand\n2024-01,a,9\n");

    assertThat(book.sold("a")).isEqualTo(9);
  }

  @Test
  void aBareIdIsARowNumberUnlessTheFileHasKinds() {
    assertThat(feed("id,date,item,quantity\n1,2024-01-02,a,6\n").linesOf("a"))
        .isEqualTo(feed("id,date,item,quantity\n2,2024-01-02,a,6\n").linesOf("a"));
    assertThat(
            feed("id,InvoiceNo,kind,date,item,quantity\nm-1,77,demand,2024-01-02,a,6\n")
                .linesOf("a"))
        .extracting(ExportLine::reference, ExportLine::identified)
        .containsExactly(tuple(ExportLine.hashOf("m-1"), true));
  }

  @Test
  void aLineThatALaterExportCancelsIsReplacedByNothing() {
    String header = "date,item,quantity,status\n";
    book.take(header + "2024-01-02,a,6,Open\n");
    book.take(header + "2024-01-02,a,6,Cancelled\n2024-01-03,a,1,Open\n");

    assertThat(book.sold("a")).isEqualTo(1);
  }

  @Test
  void eachStretchThatTheFilesCoverIsTold(@TempDir Path folder) throws IOException {
    List<Path> files =
        List.of(
            Files.writeString(folder.resolve("a.csv"), HEADER + ONE + "3,2024-01-10,a,1"),
            Files.writeString(
                folder.resolve("b.csv"), HEADER + "4,2024-03-04,a,1\n5,2024-03-08,a,-1"));
    try (var file = HistoryFile.open(new HistorySource(files, SheetOptions.DETECT))) {
      assertThat(coversOf(new HistoryFeed(file, "test", Set.of(), Book.TODAY), "a"))
          .containsExactly(
              "DEMAND 2024-01-02/2024-01-10",
              "DEMAND 2024-03-04/2024-03-08",
              "RETURN 2024-03-04/2024-03-08");
    }
  }

  /** Lines that users have fed are stored under such ids. */
  @Test
  void aLineThatAnEarlierReleaseFedIsKnownByItsId() {
    ExportLine line = feed(HEADER + ONE).linesOf("a").get(0);
    book.fedEarlier(
        "a",
        FedMovements.lineOf("a98610c9~a858d2fe3d594509-1", false, line.time(), true, Kind.DEMAND, 6)
            .orElseThrow());

    assertThat(book.take(HEADER + ONE)).isEqualTo(Changes.NONE);
    assertThat(book.sold("a")).isEqualTo(6);
    assertThat(FedMovements.lineOf("m-1", false, line.time(), true, Kind.DEMAND, 6)).isEmpty();
  }

  @Test
  void everyItemLearnsTheEndOfTheWholeHistory() {
    HistoryFeed feed = feed(HEADER + ONE + OTHER + TWO + "4,2031-01-01,b,1\n");
    LocalDate end = LocalDate.parse("2024-01-10");

    assertThat(feed.items())
        .map(item -> exportOf(feed, item).historyEnd())
        .containsExactly(end, end);
  }

  @Test
  void aFileWithoutAnItemColumnNeedsTheItemNamed() {
    String csv = "date,quantity\n2024-01-02,6\n";

    assertThat(feed(csv, Set.of("x"), SheetOptions.DETECT).items()).containsExactly("x");
    assertThatThrownBy(() -> feed(csv))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--item");
  }

  @Test
  void aCountMayBeOfBacklog() {
    assertThat(feed("date,item,kind,quantity\n2024-01-02,a,stock_count,-5\n").linesOf("a"))
        .extracting(ExportLine::kind, ExportLine::quantity)
        .containsExactly(tuple(Kind.STOCK_COUNT, -5.0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "date,item,quantity;2024-01-02,a,6;2024-01-10,b,-2;2031-01-01,b,1 | DEMAND 2024-01-02/2024-01-10;RETURN 2024-01-02/2024-01-10",
        "date,item,quantity;2024-01-02,a,-6;2024-01-10,b,-2 | RETURN 2024-01-02/2024-01-10",
        "month,item,demand;2024-01,a,9;2024-02,b,1 | DEMAND 2024-01-01/2024-02-29"
      })
  void everyItemIsToldWhatTheWholeFileCovers(String csv, String covers) {
    HistoryFeed feed = feed(csv.replace(';', '\n'));

    assertThat(feed.items())
        .map(item -> String.join(";", coversOf(feed, item)))
        .containsExactly(covers, covers);
  }

  private static List<String> coversOf(HistoryFeed feed, String item) {
    return exportOf(feed, item).covers().stream()
        .filter(Export.Cover::learned)
        .map(cover -> cover.kind() + " " + cover.days().first() + "/" + cover.days().last())
        .toList();
  }

  private static Export exportOf(HistoryFeed feed, String item) {
    return feed.exportOf(item, feed.linesOf(item), ZoneOffset.UTC);
  }
}
