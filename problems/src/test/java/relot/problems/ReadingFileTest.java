package relot.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.exports.sheets.LayoutReading;
import relot.exports.sheets.Reading;
import relot.exports.sheets.Row;
import relot.model.InputException;

class ReadingFileTest {
  private static final List<String> PIECES =
      List.of(
          "<<",
          "null",
          "~",
          "?",
          "*",
          "#1",
          ": ",
          "- ",
          "007",
          "1e3",
          "yes",
          "'",
          "\"",
          "\\",
          "\n",
          "\t",
          "\u00a0",
          "\u0085",
          "\u0001",
          "\u2028",
          "é",
          "日本",
          "😀",
          "{",
          "]",
          ",",
          "&a",
          "!x",
          "```",
          "x".repeat(150));

  @Test
  void anyHeadingsAndValuesComeBackAsTheyWereWritten() {
    var random = new Random(30);
    Supplier<String> text =
        () -> {
          String joined =
              random
                  .ints(1 + random.nextInt(3), 0, PIECES.size())
                  .mapToObj(PIECES::get)
                  .collect(Collectors.joining());
          String cell = new Row(1, List.of(joined), new BitSet()).text(0);
          return cell.isEmpty() ? "a" : cell;
        };
    for (int trial = 0; trial < 2000; trial++) {
      String heading = text.get();
      var layout =
          new LayoutReading(
              "sales",
              text.get(),
              List.of(heading, text.get()),
              random.nextBoolean(),
              Map.of("item", heading),
              Map.of("negative", "?", "fiscal_year", "2025=2025-04"),
              Map.of(heading, Map.of(text.get(), "none", "", "?")));
      var reading =
          new Reading(
              Map.of("delimiter", "tab"),
              Map.of(text.get(), false),
              Map.of(text.get(), "12"),
              List.of(layout, layout));

      assertThat(ReadingFile.parse("reading.yaml", ReadingFile.format(reading))).isEqualTo(reading);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          :1: unknown key 'periods'  | periods: 13
          :2: 'layouts' entry 1 needs | layouts:~- holds: sales
          :4: unknown key 'sku'      | layouts:~- holds: sales~  headings: [a]~  columns: {sku: a}
          :4: a kind is 'sale?!x'    | layouts:~- holds: sales~  headings: [a]~  values: {a: {b: "sale?!x"}}
          :4: the date order is 'us' | layouts:~- holds: stock~  headings: [a]~  settings: {date_order: us}
          :1: a size in units is '0' | units: {BOX: 0}
          """)
  void aSlipIsNamedWithItsLine(String message, String text) {
    assertThatThrownBy(() -> ReadingFile.parse("reading.yaml", text.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("reading.yaml" + message);
  }
}
