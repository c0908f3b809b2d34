package relot.replanner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relot.feeds.LotMovements;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.notes.Note;
import relot.schemas.Notes;
import relot.schemas.Requests;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.LedgerLine;
import relot.schemas.avro.LotOperation;
import relot.schemas.avro.LotUnderWay;
import relot.schemas.avro.NoteDetail;

/** Lots and bookings under default settings. It is Monday, 2 March 2026, and 22 are in stock. */
class SecondWeekLotsTest {
  private static final LocalDate MONDAY = LocalDate.parse("2026-03-02");
  private static final String LOTS = "Production order,Item,Open quantity,Start,Due\n";
  private static final String ORDERS = "Sales order,Item,Open quantity,Due\n";

  private Plant plant;
  private ErpImports imports;
  private AcceptedLot accepted;

  @BeforeEach
  void open(@TempDir Path state, @TempDir Path files) {
    plant = new Plant(state, MONDAY.atTime(8, 0).toInstant(ZoneOffset.UTC));
    imports = new ErpImports(plant, files, "a");
  }

  @AfterEach
  void close() {
    assertThat(plant.failures()).isEmpty();
    plant.close();
  }

  @Test
  void aRecommendationThatIsNeverStartedMovesNoStock() {
    register(2);
    plant.answer(plant.latest("a"), 125, 0);

    pass(7);

    assertThat(plant.planned("a")).isEqualTo("2026-03-09");
    assertThat(plant.stock("a")).isEqualTo(new Stock(22, 0));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anAcceptedLotThatComesBackAsTheErpsOrderIsOneLot(boolean listed) {
    register(2);
    accept(125);
    pass(1);

    if (listed) {
      imports.of(LOTS + "WO7,a,125,2026-03-03,2026-03-17\n");
    } else {
      plant.order("WO7", "a", "2026-03-03", "manufacturing_order", 125, "2026-03-17");
    }

    assertThat(plant.stock("a").position()).isEqualTo(22 + 125);
    assertThat(underWay())
        .extracting(LotUnderWay::getId, LotUnderWay::getQuantity)
        .containsExactly(tuple("WO7", 125.0));
  }

  @Test
  void aLotThatComesEarlyAndShortIsInTheCountOnce() {
    register(2);
    accept(63);
    pass(7);
    plant.move("a", plant.now().toString(), "stock_count", 72);
    LotUnderWay doubted = underWay().get(0);
    assertThat(asked()).containsExactly("lot_may_have_arrived");

    plant.move(LotMovements.finishing("a", doubted, 50, doubted.getDoubtedCount().minusMillis(1)));
    pass(8);
    assertThat(plant.stock("a")).isEqualTo(new Stock(72, 0));
    plant.move("a", "2026-03-06T15:00:00Z", "manufactured", 50);

    assertThat(plant.stock("a")).isEqualTo(new Stock(72, 0));
  }

  @Test
  void aLotThatIsUnfinishedWhenDueIsAskedAboutAndStaysUnderWay() {
    register(1);
    accept(107);
    pass(8);
    plant.move("a", plant.now().toString(), "stock_count", 1);
    assertThat(asked()).containsExactly("lot_may_be_unfinished");
    LotUnderWay lot = plant.ledger("a").getClosed().get(0);

    plant.move(LotMovements.changing("a", lot, lot.getOrdered(), lot.getDue()));
    pass(2);

    assertThat(plant.stock("a")).isEqualTo(new Stock(1, 0, List.of(107.0)));
  }

  @ParameterizedTest
  @CsvSource({
    "1, true, 150,",
    "1, false, 150,",
    "2, false, 150,",
    "2, false, 22, lot_may_be_unfinished"
  })
  void aLotThatMondaysListLacksDoesNotComeOnTopOfMondaysStock(
      int leadTime, boolean listedBefore, int counted, String question) {
    register(leadTime);
    accept(134);
    if (listedBefore) {
      imports.of(LOTS + "WO1,a,134,2026-03-02,2026-03-09\n");
    }
    pass(7);

    imports.of("Date,Item,On hand\n2026-03-09,a,%d\n".formatted(counted), LOTS);

    assertThat(plant.stock("a")).isEqualTo(new Stock(counted, 0));
    assertThat(asked()).isEqualTo(Stream.ofNullable(question).toList());
  }

  @Test
  void aLotThatNoListHasHadIsAskedAboutUnlessItWasReleasedToday() {
    register(2);
    accept(134);
    imports.of(LOTS);
    assertThat(underWay()).hasSize(1);
    assertThat(asked()).isEmpty();
    pass(7);

    imports.of(LOTS);

    assertThat(underWay()).isEmpty();
    assertThat(asked()).containsExactly("lot_not_listed");
  }

  @Test
  void anOverdueOrderThatTheErpStillListsStaysUnderWayAndIsLate() {
    register(1);
    imports.of(LOTS + "WO1,a,150,2026-02-24,2026-03-03\n");
    pass(7);

    imports.of(LOTS + "WO1,a,150,2026-02-24,2026-03-03\n");
    pass(3);

    assertThat(plant.stock("a")).isEqualTo(new Stock(22, 0, List.of(150.0)));
    assertThat(underWay()).singleElement().matches(LotUnderWay::getOverdue);
  }

  @Test
  void whatIsLeftOfLastWeeksLotTakesThisWeeksHours() {
    register(0);
    accept(100);
    pass(7);

    imports.of(
        "Production order,Item,Ordered,Open quantity,Start,Due\nWO1,a,100,45,2026-03-02,2026-03-06\n");

    assertThat(plant.stock("a")).isEqualTo(new Stock(22 + 55, 0, List.of(45.0)));
    assertThat(hoursLeft()).isEqualTo(140 - 45);
  }

  @Test
  void whatIsAddedToALotAfterACountStillArrives() {
    register(0);
    accept(43);
    plant.move("a", plant.now().toString(), "stock_count", 10);
    plant.settle();

    accepted.setQuantity(86);
    plant.move(LotMovements.accepting("a", MONDAY, accepted));

    assertThat(plant.stock("a").serviceable()).isEqualTo(10 + 43);
  }

  @Test
  void anAcceptanceThatIsUndoneADayLaterLeavesNeitherStockNorHours() {
    register(0);
    accept(130);
    pass(1);
    assertThat(hoursLeft()).isEqualTo(10);

    plant.move(LotMovements.undoing("a", MONDAY, accepted));

    assertThat(plant.stock("a")).isEqualTo(new Stock(22, 0));
    assertThat(hoursLeft()).isEqualTo(120);
  }

  @Test
  void aRemovedItemsLotKeepsItsHoursAndComesBackWithIt() {
    String line =
        "{periods: 4, demand: 5, capacity: 140, manufacturing: {lead_time: 1}, shortage: {backlog_cost: 2}, line: hall, items: [a, b]}";
    plant.registerLine(line);
    accept(60);

    plant.send(Topics.ITEMS, "a", null);
    assertThat(plant.latest("b").getLine().getTerms().getCapacity()).startsWith(80.0);
    plant.registerLine(line);

    assertThat(underWay()).extracting(LotUnderWay::getQuantity).containsExactly(60.0);
    assertThat(plant.latest("a").getLine().getTerms().getCapacity()).startsWith(80.0);
  }

  @Test
  void anItemWithStatedDemandThatIsRegisteredOnFridayIsPlannedForTheDaysLeft() {
    pass(4);

    plant.register(
        "a",
        "{periods: 4, demand: 50, capacity: 140, calendar: {working_days: 5}, shortage: {backlog_cost: 2}}");

    Period friday = Requests.problemOf(plant.latest("a")).period(0);
    assertThat(friday.demand().mean()).isEqualTo(10);
    assertThat(friday.capacity()).isEqualTo(28);
  }

  @Test
  void aSalesOrderThatIsPastDueAndStillOpenIsBacklogUntilAListLacksIt() {
    register(0);

    imports.of(ORDERS + "SO1,a,60,2026-02-20\n");
    assertThat(plant.stock("a").serviceable()).isEqualTo(22 - 60);
    imports.of(ORDERS);

    assertThat(plant.stock("a").serviceable()).isEqualTo(22);
  }

  @Test
  void aLargeBookingLeavesTheOtherCustomersExpectedAndAUsualOneIsAmongThem() {
    register(0);

    imports.of(ORDERS + "SO1,a,160,2026-03-04\nSO2,a,20,2026-03-11\n");

    Problem problem = Requests.problemOf(plant.latest("a"));
    assertThat(problem.period(0).demand().mean()).isCloseTo(160 + 50, Offset.offset(0.5));
    assertThat(problem.period(0).demand().sd()).isCloseTo(10, Offset.offset(0.5));
    assertThat(problem.period(1).demand().mean()).isCloseTo(50, Offset.offset(0.5));
  }

  @Test
  void theDeliveryThatMayHaveShippedIsClosedWithoutTheRestOfItsOrder() {
    register(0);
    imports.of(ORDERS + "SO1,a,160,2026-03-11\nSO1,a,140,2026-03-18\n");
    plant.move("a", plant.now().toString(), "demand", 160);
    plant.settle();
    Note asked = Notes.WARNINGS.in(plant.ledger("a")).get(0);
    assertThat(asked.kind()).isEqualTo(Note.Kind.ORDER_MAY_HAVE_SHIPPED);

    plant.order((String) asked.figures().get("id"), "a", "2026-03-11", "order", 0, null);
    plant.settle();

    assertThat(plant.ledger("a").getAhead())
        .extracting(LedgerLine::getQuantity)
        .containsExactly(140.0);
    assertThat(plant.ledger("a").getWarnings()).isEmpty();
  }

  @Test
  void everyLateLotMayBeInACountThoughOnlyTenAreAskedAbout() {
    register(1);
    imports.of(
        IntStream.range(0, 12)
            .mapToObj("WO%d,a,150,2026-02-17,2026-02-24\n"::formatted)
            .collect(Collectors.joining("", LOTS, "")));
    pass(1);

    plant.move("a", plant.now().toString(), "stock_count", 22);

    assertThat(asked()).hasSize(10);
    assertThat(underWay()).hasSize(12).allMatch(lot -> lot.getDoubtedCount() != null);
  }

  @Test
  void theLedgerHasEveryLotOfTheLongestListAndFitsInARecord() {
    register(1);
    imports.of(
        LOTS
            + IntStream.range(0, 1_500)
                .mapToObj("W%0199d,a,1,2026-03-02,2026-03-09\n"::formatted)
                .collect(Collectors.joining()));

    assertThat(underWay()).hasSize(1_500);
    assertThat(Topics.LEDGERS.codec().encode(plant.ledger("a")).length)
        .isLessThan(Topic.MAX_RECORD_BYTES / 2);
  }

  private void register(int leadTime) {
    plant.register(
        "a",
        "{periods: 4, demand: {normal: {mean: 50, sd: 10}}, capacity: 140, calendar: {working_days: 7}, manufacturing: {lead_time: %d}, shortage: {backlog_cost: 2}, opening_stock: {serviceable: 22}}"
            .formatted(leadTime));
  }

  private void accept(double units) {
    plant.settle();
    accepted = new AcceptedLot(LotOperation.MANUFACTURE, plant.now(), units);
    plant.move(LotMovements.accepting("a", MONDAY, accepted));
    plant.settle();
  }

  private void pass(int days) {
    for (int day = 0; day < days; day++) {
      plant.settle();
      plant.after(Duration.ofDays(1));
    }
  }

  private List<LotUnderWay> underWay() {
    plant.settle();
    return plant.ledger("a").getUnderWay();
  }

  private List<String> asked() {
    plant.settle();
    return plant.ledger("a").getWarningDetails().stream()
        .map(NoteDetail::getKind)
        .filter(kind -> kind.startsWith("lot_"))
        .toList();
  }

  private double hoursLeft() {
    return Requests.problemOf(plant.latest("a")).period(0).capacity();
  }
}
