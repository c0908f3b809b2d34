package relot.model.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.sheets.SheetOptions;
import relot.model.InputException;
import relot.model.Period;
import relot.model.Problem;
import relot.problems.ItemMaster.Standing;

/** Each expected figure is worked out on paper, with 52 weeks, 12 months or 365 days a year. */
class SheetUnitsTest {
  private static final String KEYS =
      """
      periods: 1
      timing: decide_first
      demand: 10
      capacity: 900
      overtime: {limit: 1, cost: 1}
      manufacturing: {unit_cost: 200, unit_time: 0.1}
      shortage: {backlog_cost: 5}
      """;
  private static final String WEEKLY = KEYS + "calendar: {period: week}\n";

  @TempDir Path folder;

  private ProblemFile read(String keys, String sheet) throws IOException {
    Files.writeString(folder.resolve("m.csv"), sheet.replace('~', '\n'));
    return ProblemFile.read(Files.writeString(folder.resolve("p.yaml"), keys));
  }

  /** The one item of a master or a table, whose one column is mapped to a key. */
  private Problem mapped(String kind, String keys, String key, String heading, String cell)
      throws IOException {
    ProblemFile file =
        read(
            keys + "%s: {file: m.csv, columns: {'%s': \"%s\"}}".formatted(kind, key, heading),
            "item,\"%s\"~a,\"%s\"".formatted(heading, cell));
    return (file.items().isEmpty() ? file : file.items().get(0)).problem();
  }

  private static double valueOf(String key, Problem problem) {
    Period period = problem.period(0);
    return switch (key.replaceFirst(" in .*", "")) {
      case "holding_cost.serviceable" -> period.serviceableHoldingCost();
      case "holding_cost.returns" -> period.returnsHoldingCost();
      case "shortage.backlog_cost" -> period.shortageCost();
      case "manufacturing.unit_cost" -> period.manufacturing().unitCost();
      case "manufacturing.setup_cost" -> period.manufacturing().setupCost();
      case "manufacturing.unit_time" -> period.manufacturing().unitTime();
      case "manufacturing.setup_time" -> period.manufacturing().setupTime();
      case "manufacturing.min_lot" -> period.manufacturing().minLot();
      case "capacity" -> period.capacity();
      case "overtime.limit" -> period.overtime().limit();
      case "overtime.cost" -> period.overtime().cost();
      case "demand" -> period.demand().mean();
      default -> throw new AssertionError(key);
    };
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          holding_cost.serviceable | Holding cost per month          | 2.6        | week  | 0.6
          holding_cost.serviceable | Holding cost per month          | 2.6        | month | 2.6
          holding_cost.serviceable | Carrying (EUR/unit/day)         | 0.1        | week  | 0.7
          holding_cost.serviceable | Annual holding cost             | 73         | day   | 0.2
          holding_cost.serviceable | Holding per unit-week           | 1.4        | day   | 0.2
          holding_cost.serviceable | Holding per 100 units and month | 26         | week  | 0.06
          holding_cost.serviceable | Holding rate (% p.a.)           | 26         | week  | 1
          holding_cost.serviceable | Holding % of unit cost a year   | 24         | month | 4
          holding_cost.serviceable | Holding rate per year           | 26%        | week  | 1
          holding_cost.serviceable | Holding                         | 1.3 %/month | week | 0.6
          holding_cost.serviceable in share per year | Rate          | 0.26       | week  | 1
          holding_cost.returns     | Core storage (cents/week)       | 30         | month | 1.3
          shortage.backlog_cost    | Late penalty per working day    | 2          | week  | 10
          shortage.backlog_cost    | Daily penalty                   | 2          | week  | 14
          manufacturing.unit_cost  | Cost 2026 (USD)                 | 7          | week  | 7
          manufacturing.unit_cost  | Price per 1,000                 | 450        | week  | 0.45
          manufacturing.unit_cost  | Cost/100 pcs                    | 450        | week  | 4.5
          manufacturing.unit_cost  | Cost                            | €450 per 100 | week | 4.5
          manufacturing.unit_cost  | Cost per dozen                  | 6          | week  | 0.5
          manufacturing.setup_cost | Setup (k€)                      | 1.2        | week  | 1200
          manufacturing.setup_cost | Set-up cost per lot ('000)      | 1.2        | week  | 1200
          manufacturing.unit_time  | Cycle time (sec)                | 45         | week  | 0.0125
          manufacturing.unit_time  | CycleTimeSec                    | 45         | week  | 0.0125
          manufacturing.unit_time  | Time per unit in minutes        | 6          | week  | 0.1
          manufacturing.unit_time  | run_time_min_per_100            | 30         | week  | 0.005
          manufacturing.unit_time  | Hours/1000                      | 4          | week  | 0.004
          manufacturing.unit_time  | Units per hour                  | 40         | week  | 0.025
          manufacturing.unit_time  | Run rate (pcs/min)              | 2          | week  | 0.00833333333333
          manufacturing.unit_time  | Cycle time (sec)                | 3 min      | week  | 0.05
          manufacturing.unit_time in minutes           | Cycle (TMU) | 6          | week  | 0.1
          manufacturing.unit_time in units per 7.5 hours | Per shift | 300        | week  | 0.025
          manufacturing.setup_time | Changeover, mins                | 90         | week  | 1.5
          manufacturing.setup_time | Setup                           | 1,5 h      | week  | 1.5
          manufacturing.setup_time in 8 hours | Setup (shifts)       | 0.5        | week  | 4
          manufacturing.min_lot    | Min. order qty (pcs)            | 24         | week  | 24
          capacity                 | Hours per day                   | 16         | week  | 80
          capacity                 | Minutes a day                   | 480        | day   | 8
          capacity                 | Hours per week                  | 60         | month | 260
          capacity                 | Hours per 4 weeks               | 320        | week  | 80
          overtime.limit           | Overtime (h/month)              | 26         | week  | 6
          overtime.cost            | Premium per minute              | 2          | week  | 120
          demand                   | Annual usage                    | 5200       | week  | 100
          demand                   | Sales per working day           | 12         | month | 260
          demand                   | Sales (thousands/week)          | 0.7        | day   | 100
          """)
  void aFigureIsConvertedToTheItemsOwnPeriod(
      String key, String heading, String cell, String period, double expected) throws IOException {
    String keys = KEYS + "calendar: {period: %s}\n".formatted(period);
    for (String kind : List.of("items", "table")) {
      assertThat(valueOf(key, mapped(kind, keys, key, heading, cell)))
          .isCloseTo(expected, withinPercentage(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          holding_cost.serviceable | Holding (per fortnight) | 1    | has 'fortnight'
          holding_cost.serviceable | Holding p.m.            | 1    | has 'pm'
          holding_cost.serviceable | Bi-weekly holding       | 1    | has 'bi'
          holding_cost.serviceable | Holding (%)             | 25   | does not say of what or over what time
          holding_cost.serviceable | Holding rate per year   | 0.25 | does not say of what
          holding_cost.serviceable | Holding (% per year)    | 0.25 | may be 0.25% or 25%
          holding_cost.serviceable | Yearly % of price       | 25   | has '% of'
          holding_cost.returns     | Cores (% per year)      | 25   | does not fit holding_cost.returns
          manufacturing.unit_cost  | Cost per kg             | 3    | has 'kg'
          manufacturing.unit_cost  | Cost per box            | 3    | does not fit
          manufacturing.unit_cost  | Cost (100)              | 3    | has '100'
          manufacturing.unit_cost  | Cost 2025/26            | 3    | has '26'
          manufacturing.unit_cost  | Cost (2026 EUR)         | 3    | has '2026'
          manufacturing.setup_cost | Setup cost per hour     | 3    | does not fit
          manufacturing.unit_time  | Cycle (TMU)             | 3    | has 'tmu'
          manufacturing.unit_time  | Run rate                | 3    | is a rate
          manufacturing.unit_time  | Units per shift         | 3    | has 'shift'
          manufacturing.setup_time | Setup (days)            | 3    | does not fit
          manufacturing.setup_time | Setup hours (min)       | 3    | does not fit
          manufacturing.setup_time | Min setup time          | 3    | has 'min'
          manufacturing.lead_time  | Lead time (hours)       | 36   | does not fit
          manufacturing.min_lot    | Minimum in pallets      | 3    | has 'pallets'
          opening_stock.serviceable | Stock value (€)        | 3    | does not fit
          opening_stock.serviceable | Days on hand           | 3    | does not fit
          capacity                 | Shifts per week         | 10   | has 'shifts'
          capacity                 | Line 2 hours            | 10   | has '2'
          capacity                 | Capacity (pcs/week)     | 10   | counts units
          demand                   | Demand per day          | 10   | may have 5 or 7
          """)
  void aUnitThatIsNotUnderstoodOrDoesNotFitIsAskedFor(
      String key, String heading, String cell, String finding) {
    InputException error =
        catchThrowableOfType(
            InputException.class, () -> mapped("items", WEEKLY, key, heading, cell));

    assertThat(error).hasMessageContainingAll("m.csv:1", heading, finding, key + " in ");
    assertThat(Ambiguity.in(error)).isPresent();
  }

  @ParameterizedTest
  @CsvSource({
    "Lead time (days), 8, 2",
    "leadtimedays, 8, 2",
    "Lead time in working days, 6, 2",
    "Lead time (wks), 3, 3",
    "Lead time (days), 2 weeks, 2",
    "Lead time, 15d, 3",
    "Lead time (years), 0.25, 13"
  })
  void aLeadTimeIsRoundedUp(String heading, String cell, int weeks) throws IOException {
    assertThat(mapped("items", WEEKLY, "manufacturing.lead_time", heading, cell).longestLeadTime())
        .isEqualTo(weeks);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          item,Demand per month,demand_sd,holding_cost.serviceable (% a year),Manufacturing unit cost per 100,manufacturing.unit_time seconds~a,130,26,26,5000,90
          item,demand,demand_sd,holding_cost.serviceable,manufacturing.unit_cost,manufacturing.unit_time~,pcs/month,,% p.a.,€/100,(s)~a,130,26,26,5000,90
          item;demand;demand_sd;holding_cost.serviceable;manufacturing.unit_cost;manufacturing.unit_time~a;130/month;26/month;26 % per year;5000 € per 100;1,5 min
          """)
  void aUnitMayFollowAKeyOrStandInTheSecondRowOrInTheCell(String sheet) throws IOException {
    for (String kind : List.of("items", "table")) {
      ProblemFile file = read(WEEKLY + kind + ": m.csv", sheet);
      Period week = (kind.equals("table") ? file : file.items().get(0)).problem().period(0);

      assertThat(week.demand().mean()).isEqualTo(30);
      assertThat(Math.pow(week.demand().sd(), 2) * 52 / 12)
          .isCloseTo(26 * 26, withinPercentage(1e-9));
      assertThat(week.serviceableHoldingCost()).isEqualTo(0.25);
      assertThat(week.manufacturing().unitTime()).isEqualTo(0.025);
      assertThat(file.notes())
          .anyMatch(note -> note.contains("from units per month to units per week: 130 becomes 30"))
          .anyMatch(note -> note.contains("taken to be in hours"));
    }
  }

  @Test
  void aRateFollowsEachPeriodsUnitCost() throws IOException {
    String keys = "demand: 1\ncalendar: {period: month}\ntable: m.csv\nitems: [a]";
    ProblemFile file =
        read(keys, "manufacturing.unit_cost,holding_cost.serviceable (% a year)~100,12~50,48");

    assertThat(file.items().get(0).problem().periods())
        .extracting(Period::serviceableHoldingCost)
        .containsExactly(1.0, 2.0);
  }

  @ParameterizedTest
  @CsvSource({"98", "0.98", "98%"})
  void aFillRateMayBeAPercentage(String cell) throws IOException {
    ProblemFile file = read(WEEKLY + "items: m.csv", "item,shortage.fill_rate (%)~a," + cell);
    assertThat(file.items().get(0).template().fillRate()).hasValue(0.98);
  }

  @Test
  void aPlanWithNoDatesMustSayItsPeriodButALiveItemHasWeeks() throws IOException {
    ProblemFile file =
        read(KEYS + "items: m.csv", "item,holding_cost.serviceable (per month)~a,2.6");

    assertThatThrownBy(file.items().get(0)::problem).hasMessageContaining("calendar: {period: ");
    assertThat(file.live().items().get(0).template().periods().get(0).serviceableHoldingCost())
        .isEqualTo(0.6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          n/a        | m.csv:2: Cycle (s) is 'n/a'. Give a number.
          2 shifts   | m.csv:2: Cycle (s) is '2 shifts'. Give a number, alone or in a unit
          1 h 30 min | is '1 h 30 min'
          1:30       | is '1:30'
          120/h      | is '120/h'
          10-100 s   | is '10-100 s'
          0 pcs/h    | Give a speed above 0
          -5         | m.csv:2: manufacturing.unit_time (column 'Cycle (s)') is '-5
          """)
  void aBadCellNamesItsItemColumnAndLine(String cell, String message) {
    assertThatThrownBy(() -> mapped("items", WEEKLY, "manufacturing.unit_time", "Cycle (s)", cell))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(message, "Cycle (s)", "This is for 'a'.");
  }

  @Test
  void aLiveLineGivesThePeriodAndAPageIsAskedForEveryTimeThatIsLeftOut() throws IOException {
    Path master =
        Files.writeString(
            folder.resolve("m.csv"), "item,line,Holding,Cycle,Cost\na,press,24,90,7\nb,,26,90,7");
    var columns =
        new HashMap<>(
            Map.of(
                "holding_cost.serviceable", "Holding",
                "manufacturing.unit_time", "Cycle",
                "manufacturing.unit_cost", "Cost"));

    InputException asked = catchThrowableOfType(InputException.class, () -> live(master, columns));
    assertThat(Ambiguity.in(asked).orElseThrow().questions())
        .map(Question::text)
        .containsExactly("What is the unit of 'Holding'?", "What is the unit of 'Cycle'?");

    columns.put("holding_cost.serviceable in money per year", "Holding");
    columns.put("manufacturing.unit_time in seconds per unit", "Cycle");
    assertThat(live(master, columns).items())
        .map(item -> item.template().periods().get(0).serviceableHoldingCost())
        .containsExactly(2.0, 0.5);
  }

  @Test
  void theFilesWeeklyCostIsNotTakenForAMonthOnALiveLine() throws IOException {
    Path master = Files.writeString(folder.resolve("m.csv"), "item,line\na,press");
    String weekly = "{periods: 3, calendar: {period: week}, shortage: {backlog_cost: 5}}";

    assertThatThrownBy(() -> live(weekly, master, Map.of()))
        .hasMessageContainingAll("'press' is planned each month", "shortage.backlog_cost", "'a'");
  }

  private static ProblemFile live(Path master, Map<String, String> columns) {
    return live("{periods: 3, shortage: {backlog_cost: 5}}", master, columns);
  }

  private static ProblemFile live(String defaults, Path master, Map<String, String> columns) {
    return ProblemFile.parseItems(
            "problem",
            defaults.getBytes(UTF_8),
            Optional.of(master),
            SheetOptions.parse(columns, Map.of()).withMeanings(Map.of("ask", List.of("true"))),
            new Standing<>(
                item -> Optional.empty(),
                line -> Optional.of("{periods: 6, calendar: {period: month}}")))
        .live();
  }
}
