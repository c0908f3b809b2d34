package relot.model.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import relot.model.Hours;
import relot.model.InputException;
import relot.model.Problem;
import relot.model.line.Line;
import relot.model.line.SharedHours;

class LineFileTest {
  private static final String LINE = "line: assembly\nperiods: 2\ncapacity: 9\ndemand: 1\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "capacity: 9",
        "calendar: {period: day}",
        "periods: 3",
        "timing: decide_first",
        "after_horizon: stop"
      })
  void anItemMayNotSetWhatTheLineShares(String own) {
    assertRefused(
        LINE + "items:\n- item: a\n- {item: b, " + own + "}",
        "p:7: " + own.split(":", -1)[0] + " is set for 'b', but the items of a line share it");
  }

  @Test
  void norMayItsSheetOrItsTable() throws IOException {
    Files.writeString(folder.resolve("items.csv"), "item,capacity\na,\nb,4\n");
    Files.writeString(folder.resolve("table.csv"), "capacity,demand\n4,1\n4,1\n");
    assertThatThrownBy(() -> read(LINE + "items: items.csv"))
        .hasMessageContaining("items.csv:3: capacity is set for 'b'");
    assertThatThrownBy(
            () ->
                read(
                    "line: l\nperiods: 2\nitems: [{item: a, demand: 1}, {item: b, table: table.csv}]"))
        .hasMessageContaining("capacity or calendar differs from the first item's");
  }

  @Test
  void aLineNeedsItemsAndEachOnlyOnce() {
    assertRefused(LINE, "p:1: line names a line, but there are no items");
    assertRefused(LINE + "items: [a, a]", "'a' is given twice");

    assertRefused(LINE + "items: items.csv", "names a file");
    assertRefused(LINE.replace("assembly", "x".repeat(201)) + "items: [a]", "p:1: line is 'xx");
  }

  @Test
  void aThousandItemsOfAYearAreWithinTheLimitsAndMuchMoreIsNot() {
    String items = "items: " + IntStream.range(0, 1_000).mapToObj(at -> "p" + at).toList();
    assertThat(ProblemFile.parse("p", "line: l\nperiods: 52\n" + items).items())
        .hasSize(1_000)
        .allMatch(item -> item.lines().equals(List.of("l")));
    assertRefused("line: l\nperiods: 61\n" + items, "p:1: the line has 1,000 items of 61 periods");
  }

  @Test
  void firmLotsMustFitTogether() {
    ProblemFile file =
        ProblemFile.parse("p", LINE + "manufacturing: {firm_lots: [null, 5]}\nitems: [a, b]");
    assertThatThrownBy(() -> lineOf(file.items().stream().map(ProblemFile::problem).toList()))
        .hasMessageContaining(
            "the firm lots of period 2 take 10 of line time, but the line's capacity is 9");
  }

  @Test
  void aFirmLotThatRollsOntoAShortPeriodDoesNotWidenTheLine() {
    List<Problem> items =
        ProblemFile.parse("p", LINE + "items: [a, b]").items().stream()
            .map(ProblemFile::problem)
            .toList();
    Problem first = items.get(0);
    Problem rolled =
        first.withPeriods(
            List.of(
                first.period(0).withFirmLots(OptionalDouble.of(12), OptionalDouble.empty()),
                first.period(1)));
    for (List<Problem> order :
        List.of(List.of(rolled, items.get(1)), List.of(items.get(1), rolled))) {
      assertThatThrownBy(() -> lineOf(order))
          .hasMessageContaining("take 12 of line time, but the line's capacity is 9");
    }
  }

  private static Line lineOf(List<Problem> items) {
    return new Line("l", Collections.nCopies(2, SharedHours.of(Hours.of(9))), items, Map.of());
  }

  private ProblemFile read(String yaml) throws IOException {
    return ProblemFile.read(Files.writeString(folder.resolve("p.yaml"), yaml));
  }

  private static void assertRefused(String yaml, String message) {
    assertThatThrownBy(() -> ProblemFile.parse("p", yaml))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
