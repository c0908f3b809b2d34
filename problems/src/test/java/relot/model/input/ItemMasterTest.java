package relot.model.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relot.exports.HistoryFile;
import relot.model.Distribution;
import relot.model.InputException;
import relot.model.Problem;
import relot.model.Timing;

class ItemMasterTest {
  private static final String DEFAULTS =
      """
      periods: 2
      timing: decide_first
      demand: {normal: {mean: 50, sd: 9}}
      manufacturing: {unit_cost: 2, setup_cost: 30}
      shortage: {backlog_cost: 5}
      """;
  private static final String LIST =
      """
      items:
        - {item: '007', manufacturing: {setup_cost: 1200.5}, shortage: {lost_sale_cost: 8}}
        - {item: Total Care, demand: {normal: {mean: 20, sd: 9}}, opening_stock: {serviceable: 4}, timing: observe_first}
      """;

  @TempDir Path folder;

  private ProblemFile read(String keys, String sheet) throws IOException {
    Files.writeString(folder.resolve("m.csv"), sheet.replace('~', '\n'));
    return ProblemFile.read(Files.writeString(folder.resolve("p.yaml"), keys));
  }

  private static List<Problem> problems(ProblemFile file) {
    return file.items().stream().map(ProblemFile::problem).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "manufacturing.unit_cost",
        "manufacturing.setup_cost",
        "manufacturing.unit_time",
        "remanufacturing.unit_cost",
        "remanufacturing.unit_time",
        "holding_cost.serviceable",
        "holding_cost.returns"
      })
  void anEmptyCostOrTimeOfALiveItemIsNeverGuessed(String key) throws IOException {
    String keys = "periods: 2\ndemand: 5\nreturns: 2\nitems: m.csv\n";
    ProblemFile file = read(keys, "item,%s~a,3~b,".formatted(key));

    assertThatThrownBy(file::live)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("m.csv:3", key + " is empty", "Give b its own, or 0");
    assertThat(read(keys, "item,%s~a,3~b,0".formatted(key)).live().items()).hasSize(2);
    assertThat(
            read(keys + key.replace(".", ": {") + ": 4}", "item,%s~a,3~b,".formatted(key))
                .live()
                .items())
        .hasSize(2);
  }

  @Test
  void aLiveItemDecidesFirstAndMakesOnlyWhatIsReleased() throws IOException {
    ProblemFile file =
        read("periods: 2\ndemand: 5\nitems: m.csv", "item,timing~a,~b,observe_first");

    assertThat(file.items().get(0).template().timing()).isEqualTo(Timing.OBSERVE_FIRST);
    assertThat(file.live().items())
        .extracting(item -> item.template().timing(), item -> item.template().production())
        .containsExactly(
            tuple(Timing.DECIDE_FIRST, Production.RELEASED),
            tuple(Timing.OBSERVE_FIRST, Production.RELEASED));
  }

  @Test
  void anItemsKeysAreLaidOverTheDefaultsButItsShortageReplacesThem() throws IOException {
    String alone =
        """
        item: '007'
        periods: 2
        timing: decide_first
        demand: {normal: {mean: 50, sd: 9}}
        manufacturing: {unit_cost: 2, setup_cost: 1200.5}
        shortage: {lost_sale_cost: 8}
        """;
    assertThat(problems(read(DEFAULTS + LIST, "")).get(0))
        .isEqualTo(ProblemFile.parse("p", alone).problem());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "item,demand,demand_sd,manufacturing.setup_cost,shortage.lost_sale_cost,opening_stock.serviceable,timing~007,,,1200.5,8,,~Total Care,20,,,,4,observe_first",
        "Costs 2026~~Description;SKU;Manufacturing setup cost (€);Shortage lost sale cost;demand.normal.mean;Opening stock serviceable;Timing~"
            + "Seal;=\"007\";1.200,50 €;8;;;~;;;;;;~Oil;Total Care;;;20;4;Observe first~;Total;1.200,50;;;;"
      })
  void aSheetGivesWhatTheListWould(String sheet) throws IOException {
    List<Problem> listed = problems(read(DEFAULTS + LIST, ""));
    ProblemFile file = read(DEFAULTS + "items: m.csv", sheet);
    assertThat(problems(file)).isEqualTo(listed);
    assertThat(file.notes().get(0)).contains("read 2 items");
  }

  @Test
  void aBareDemandIsTheMeanOfADistributionThatAwaitsOneAndOtherwiseCertain() throws IOException {
    String keys = "periods: 1\ntiming: decide_first\nshortage: {backlog_cost: 5}\nitems: m.csv\n";
    assertThat(
            problems(read(keys + "demand: {poisson: {}}", "item,demand~a,4"))
                .get(0)
                .period(0)
                .demand())
        .isEqualTo(new Distribution.Poisson(4));
    ProblemFile replaced = read(keys + "demand: {poisson: {mean: 9}}", "item,demand~a,4");
    assertThat(problems(replaced).get(0).period(0).demand()).isEqualTo(new Distribution.Known(4));
    assertThat(replaced.notes()).anyMatch(note -> note.contains("taken as certain"));
  }

  @Test
  void anEmptyCostWithNoDefaultIsPointedOut() throws IOException {
    assertThat(
            read(
                    DEFAULTS + "items: m.csv",
                    "item,holding_cost.serviceable,manufacturing.unit_cost~a,1,~b,,")
                .notes())
        .filteredOn(note -> note.contains("is empty"))
        .singleElement()
        .asString()
        .startsWith("holding_cost.serviceable is empty for b,");
  }

  @Test
  void anItemMayHaveATableOfItsOwn() throws IOException {
    assertThat(problems(read("items: [{item: a, table: m.csv}]", "demand~3~4")).get(0).periods())
        .extracting(period -> period.demand().mean())
        .containsExactly(3.0, 4.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          items: m.csv                     | item,capacity~a,1~b,1~a,2 | m.csv:4: item 'a' is given twice, first on line 2
          items: m.csv                     | item,capacity~a,-1        | m.csv:2: capacity is '-1
          items: m.csv                     | item,capacity~,1          | m.csv:2: item is empty
          items: m.csv                     | item,setup_cost~a,1       | manufacturing.setup_cost or
          items: m.csv                     | thing,capacity~a,1        | columns: {item: HEADING}
          items: m.csv                     | item,On hand~a,25         | Did you mean opening_stock.serviceable?
          items: []                        | ~                         | p.yaml:6: items is empty
          items: [{capacity: 1}]           | ~                         | item is missing
          items: [{item: a, capcity: 1}]   | ~                         | Did you mean capacity?
          items: [{item: a, history: h}]   | ~                         | is for the whole file
          items: [a]~item: b               | ~                         | stands beside items
          returns: [1, 2]~items: m.csv     | item,periods~a,3          | for the item on line 2 of
          table: m.csv                     | item,period,demand~a,Jan,1~b,Jan,2 | List the items under items:
          """)
  void aFaultNamesItsPlace(String keys, String sheet, String message) {
    assertThatThrownBy(() -> read(DEFAULTS + keys.replace('~', '\n'), sheet))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aHistorysKeysSayWhatTheFlagsWould() throws IOException {
    Files.writeString(folder.resolve("back.csv"), "Date,Item,Qty\n2025-01-03,a,2");
    String keys =
        "periods: 1\nhistory: {file: [m.csv], returns: back.csv, kinds: {601: demand, 101: none}, skip: {Plant: [X, Y]}, skip_bad_rows: yes}";
    String sales =
        "Date,Item,Qty,MvT,Plant~2025-01-03,a,-30,601,N~2025-01-03,a,50,101,N~2025-01-03,a,-7,601,Y~NA,a,-1,601,N";
    var lines = new ArrayList<String>();
    try (var history = HistoryFile.open(read(keys, sales).history().orElseThrow())) {
      history.read(ZoneOffset.UTC, line -> lines.add(line.kind() + " " + line.quantity()));
    }
    assertThat(lines).containsExactly("DEMAND 30.0", "RETURN 2.0");
  }
}
