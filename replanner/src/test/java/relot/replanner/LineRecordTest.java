package relot.replanner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import relot.feeds.LotMovements;
import relot.model.Hours;
import relot.model.Overtime;
import relot.model.input.LineDefinition;
import relot.model.input.ProblemFile;
import relot.model.line.SharedHours;
import relot.schemas.Lines;
import relot.schemas.Requests;
import relot.schemas.Topics;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.LineTerms;
import relot.schemas.avro.LotOperation;

/** A line's record on {@code lines}. It is Monday, 2 March 2026. */
class LineRecordTest {
  private static final LocalDate MONDAY = LocalDate.parse("2026-03-02");
  private static final String TERMS = "periods: 4\nline: hall\n";
  private static final String ITEMS = TERMS + "capacity: 100\nshortage: {backlog_cost: 2}\n";
  private static final String FAMILIES = "families: {f: {setup_time: 3, setup_cost: 9}}\n";

  private Plant plant;

  @BeforeEach
  void open(@TempDir Path state) {
    plant = new Plant(state, MONDAY.atTime(8, 0).toInstant(ZoneOffset.UTC));
  }

  @AfterEach
  void close() {
    assertThat(plant.failures()).isEmpty();
    plant.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "capacity: [100, 0, 100, 100]",
        "capacity: 100\ncalendar: {closed: [2026-03-09/2026-03-15]}"
      })
  void theClockMovesPastAShutdownAndItDoesNotComeBack(String shutdown) {
    define(lineOf(shutdown));
    plant.registerLine(ITEMS + "demand: 5\nitems: [a, b]");
    assertThat(capacities()).startsWith(100.0, 0.0, 100.0).containsOnlyOnce(0.0);

    plant.after(Duration.ofDays(7));
    assertThat(capacities()).startsWith(0.0, 100.0).containsOnlyOnce(0.0);
    for (int week = 0; week < 4; week++) {
      plant.after(Duration.ofDays(7));
      assertThat(capacities()).hasSizeGreaterThan(52).containsOnly(100.0);
    }
  }

  @Test
  void aListKeepsTheDatesInItsRecordThoughThatComesAfterTheItems() {
    String list = "capacity: [100, 100, 0, 100]\n";
    plant.registerLine(ITEMS.replace("capacity: 100\n", list) + "demand: 5\nitems: [a, b]");
    assertThat(capacities()).startsWith(100.0, 100.0, 0.0);

    define(lineOf(list).withListsFrom(Optional.of(MONDAY.minusWeeks(1))));
    assertThat(capacities()).startsWith(100.0, 0.0, 100.0);
    assertThat(terms().getListsFrom()).isEqualTo(MONDAY.minusWeeks(1));
  }

  @Test
  void aRecordChangesItsItemsHoursAndDueDatesUntilItIsRemoved() {
    plant.registerLine(
        ITEMS + "demand: 5\nmanufacturing: {lead_time: 5 working days}\nitems: [a, b]");
    plant.order("o", "a", "2026-03-02T07:00:00Z", "manufacturing_order", 10, null);
    assertThat(dueDay()).isEqualTo(MONDAY.plusWeeks(1));

    define(
        lineOf(
            "capacity: 50\ncalendar: {closed: [2026-03-06]}\ncapacity_changes: [{from: 2026-03-16, through: 2026-03-22, capacity: 70}]"));
    assertThat(capacities()).startsWith(40.0 - 10, 50.0, 70.0, 50.0);
    assertThat(dueDay()).isEqualTo(MONDAY.plusWeeks(2));
    assertThat(Requests.problemOf(plant.latest("b")).periods())
        .extracting(period -> period.manufacturing().leadTime())
        .containsExactly(2, 1, 1, 1);

    plant.send(Topics.LINES, "hall", null);
    assertThat(capacities()).startsWith(100.0 - 10, 100.0, 100.0);
    assertThat(dueDay()).isEqualTo(MONDAY.plusWeeks(1));
  }

  @Test
  void daysThatARecordClosesAreNoLongerLearnedFrom() {
    plant.feed("a", "2025-12-22", "2026-03-01", 50, 50, 50, 50, 50, 50, 50, 0, 0, 50);
    plant.registerLine(ITEMS + "items: [a]");
    assertThat(forecast()).isLessThan(48);

    define(lineOf("capacity: 100\ncalendar: {closed: [2026-02-09/2026-02-22]}"));
    assertThat(forecast()).isCloseTo(50, within(1.0));
  }

  @Test
  void aRecordThatOvertakesSomeItemsOfAnEditDoesNotEndTheWaitForThem() {
    plant.registerLine(ITEMS + "demand: 5\nitems: [a]", 2);
    define(lineOf("capacity: 50"));
    assertThat(plant.settle()).isEmpty();

    plant.registerLine(ITEMS + "demand: 5\nitems: [b]", 2);
    assertThat(plant.settle()).hasSize(2);
    assertThat(capacities()).containsOnly(50.0);
  }

  @Test
  void releasedLotsPayTheirFamilysChangeoverOnceAndThenUseUpOvertime() {
    plant.registerLine(
        ITEMS
            + FAMILIES
            + "demand: 5\novertime: {limit: 8, cost: 60}\nitems: [{item: a, family: f}, {item: b, family: f}, c]");
    accept("c", 10);
    assertThat(openPeriod()).isEqualTo(left(90, 8));
    accept("a", 20);
    assertThat(openPeriod()).isEqualTo(left(67, 8, "f"));
    accept("b", 72);
    assertThat(openPeriod()).isEqualTo(left(0, 3, "f"));
    assertThat(Lines.periodsOf(terms()).get(1)).isEqualTo(left(100, 8));
  }

  @Test
  void aMovedItemsReleasedLotTakesItsNewLinesTime() {
    plant.registerLine(ITEMS + "demand: 5\nitems: [a, z]");
    accept("z", 30);
    assertThat(capacities()).startsWith(70.0);

    plant.registerLine(ITEMS.replace("hall", "shed") + "demand: 5\nitems: [z]");
    assertThat(capacities()).startsWith(100.0);
    assertThat(plant.latest("z").getLine().getTerms().getCapacity()).startsWith(70.0);
  }

  private static SharedHours left(double capacity, double overtime, String... changedOver) {
    return new SharedHours(new Hours(capacity, new Overtime(overtime, 60)), Set.of(changedOver));
  }

  private static LineDefinition lineOf(String keys) {
    return LineDefinition.of(
            ProblemFile.parseLine("test", (TERMS + keys).getBytes(UTF_8), "hall")
                .rolling()
                .template())
        .orElseThrow();
  }

  private void define(LineDefinition line) {
    plant.send(Topics.LINES, Lines.toRecord(line));
  }

  private void accept(String item, double units) {
    plant.settle();
    plant.move(
        LotMovements.accepting(
            item, MONDAY, new AcceptedLot(LotOperation.MANUFACTURE, plant.now(), units)));
  }

  private LocalDate dueDay() {
    plant.settle();
    return plant.ledger("a").getUnderWay().get(0).getDue();
  }

  private double forecast() {
    return Requests.problemOf(plant.latest("a")).period(1).demand().mean();
  }

  private LineTerms terms() {
    return plant.latest("a").getLine().getTerms();
  }

  private List<Double> capacities() {
    return terms().getCapacity();
  }

  private SharedHours openPeriod() {
    return Lines.periodsOf(terms()).get(0);
  }
}
