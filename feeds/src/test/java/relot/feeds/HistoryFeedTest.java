package relot.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.apache.kafka.common.header.Headers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.exports.HistoryFile;
import relot.exports.HistorySource;
import relot.exports.sheets.SheetOptions;
import relot.model.InputException;
import relot.schemas.avro.Movement;
import relot.schemas.avro.MovementKind;

class HistoryFeedTest {
  private static final String HEADER = "invoice,date,item,quantity\n";
  private static final String ONE = "1,2024-01-02,a,6\n";
  private static final String TWO = "2,2024-01-02,a,6\n";
  private static final String OTHER = "3,2024-01-10,b,-2\n";

  @Test
  void identicalLinesGetDifferentIds() {
    assertThat(ids(HEADER + ONE + ONE + ONE)).hasSize(3).doesNotHaveDuplicates();
  }

  @Test
  void idsSurviveShufflingAndALongerExport() {
    List<String> ids = ids(HEADER + ONE + ONE + OTHER);

    assertThat(ids(HEADER + OTHER + ONE + ONE)).containsExactlyInAnyOrderElementsOf(ids);
    assertThat(ids(HEADER + TWO + ONE + OTHER + ONE + ONE)).hasSize(5).containsAll(ids);
  }

  @Test
  void likeLinesOfTwoInvoicesInSeparateExportsBothCount() {
    assertThat(ids(HEADER + ONE)).doesNotContainAnyElementsOf(ids(HEADER + TWO));
  }

  @Test
  void aPeriodsTotalThatHasGrownReplacesTheEarlierOne() {
    assertThat(ids("month,item,demand\n2024-01,a,9\n"))
        .isEqualTo(ids("month,item,demand\n2024-01,a,4\n"));
  }

  @Test
  void aBareIdIsARowNumberUnlessTheFileHasKinds() {
    assertThat(ids("id,date,item,quantity\n1,2024-01-02,a,6\n"))
        .isEqualTo(ids("id,date,item,quantity\n2,2024-01-02,a,6\n"));
    assertThat(ids("id,InvoiceNo,kind,date,item,quantity\nm-1,77,demand,2024-01-02,a,6\n"))
        .containsExactly("m-1");
  }

  @Test
  void aLineThatALaterExportCancelsIsReplacedByNothing() {
    String header = "date,item,quantity,status\n";
    List<Movement> later =
        feed(header + "2024-01-02,a,6,Cancelled\n2024-01-03,a,1,Open\n", Set.of());
    assertThat(later.get(0).getQuantity()).isZero();
    assertThat(ids(header + "2024-01-02,a,6,Open\n")).containsExactly(later.get(0).getId());
  }

  @Test
  void eachStretchThatTheFilesCoverIsTold(@TempDir Path folder) throws IOException {
    List<Path> files =
        List.of(
            Files.writeString(folder.resolve("a.csv"), HEADER + ONE + "3,2024-01-10,a,1"),
            Files.writeString(
                folder.resolve("b.csv"), HEADER + "4,2024-03-04,a,1\n5,2024-03-08,a,-1"));
    var told = new ArrayList<String>();
    try (var file = HistoryFile.open(new HistorySource(files, SheetOptions.DETECT))) {
      new HistoryFeed(file, "test", Set.of(), LocalDate.parse("2026-01-01"))
          .send(
              item -> ZoneOffset.UTC,
              (movement, headers) ->
                  headers.forEach(header -> told.add(new String(header.value(), UTF_8))));
    }
    assertThat(told)
        .containsExactly("2024-01-02/2024-01-10 demand", "2024-03-04/2024-03-08 demand return");
  }

  /** Lines that users have fed are stored under these ids. */
  @Test
  void theRecipeForIdsStaysAsReleased() {
    assertThat(ids(HEADER + ONE)).containsExactly("a98610c9~a858d2fe3d594509-1");
  }

  @Test
  void everyItemLearnsTheEndOfTheWholeHistoryAfterAllItsOtherLines() {
    List<Movement> sent = feed(HEADER + ONE + OTHER + TWO + "4,2031-01-01,b,1\n", Set.of());

    LocalDate end = LocalDate.parse("2024-01-10");
    assertThat(sent).extracting(Movement::getHistoryEnd).containsExactly(null, null, end, end);
    assertThat(sent.subList(2, 4)).extracting(Movement::getItem).containsOnly("a", "b");
  }

  @Test
  void aFileWithoutAnItemColumnNeedsTheItemNamed() {
    String csv = "date,quantity\n2024-01-02,6\n";

    assertThat(feed(csv, Set.of("x"))).extracting(Movement::getItem).containsExactly("x");
    assertThatThrownBy(() -> ids(csv))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--item");
  }

  private static List<String> ids(String csv) {
    return feed(csv, Set.of()).stream().map(Movement::getId).toList();
  }

  private static List<Movement> feed(String csv, Set<String> only) {
    var sent = new ArrayList<Movement>();
    send(csv, only, (movement, headers) -> sent.add(movement));
    return sent;
  }

  private static void send(String csv, Set<String> only, BiConsumer<Movement, Headers> each) {
    var in = new ByteArrayInputStream(csv.getBytes(UTF_8));
    try (var file = HistoryFile.of(in, "test", SheetOptions.DETECT)) {
      new HistoryFeed(file, "test", only, LocalDate.parse("2026-01-01"))
          .send(item -> ZoneOffset.UTC, each);
    }
  }

  @Test
  void aCountMayBeOfBacklog() {
    assertThat(feed("date,item,kind,quantity\n2024-01-02,a,stock_count,-5\n", Set.of()))
        .extracting(Movement::getKind, Movement::getQuantity)
        .containsExactly(tuple(MovementKind.STOCK_COUNT, -5.0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "date,item,quantity;2024-01-02,a,6;2024-01-10,b,-2;2031-01-01,b,1 | 2024-01-02/2024-01-10 demand return",
        "date,item,quantity;2024-01-02,a,-6;2024-01-10,b,-2 | 2024-01-02/2024-01-10 return",
        "month,item,demand;2024-01,a,9;2024-02,b,1 | 2024-01-01/2024-02-29 demand"
      })
  void everyItemIsToldWhatTheWholeFileCovers(String csv, String covers) {
    var told = new ArrayList<String>();
    send(
        csv.replace(';', '\n'),
        Set.of(),
        (movement, headers) ->
            headers.forEach(
                header -> told.add(movement.getItem() + " " + new String(header.value(), UTF_8))));

    assertThat(told).containsExactlyInAnyOrder("a " + covers, "b " + covers);
  }
}
