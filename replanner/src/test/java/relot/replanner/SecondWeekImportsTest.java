package relot.replanner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import relot.feeds.Changes;
import relot.live.facts.StatedLines;
import relot.model.Stock;
import relot.schemas.avro.LotUnderWay;
import relot.schemas.avro.RunRequest;

/**
 * It is Monday, 2 March 2026. The item had 1,000 in stock four weeks ago, and has sold 10 each
 * weekday.
 */
class SecondWeekImportsTest {
  private static final LocalDate MONDAY = LocalDate.parse("2026-03-02");
  private static final String ITEM =
      "{periods: 4, shortage: {backlog_cost: 2}, calendar: {start: 2026-02-02}, opening_stock: {serviceable: 1000}, production: reported}";
  private static final String SALES = sales("Invoice", 10, 4, 0);
  private static final String LOTS = "Production order,Item,Open quantity,Start,Due\n";

  private Plant plant;
  private ErpImports imports;

  @BeforeEach
  void open(@TempDir Path state, @TempDir Path files) {
    plant = new Plant(state, MONDAY.atTime(8, 0).toInstant(ZoneOffset.UTC));
    imports = new ErpImports(plant, files, "a", "b");
    plant.register("a", ITEM);
  }

  @AfterEach
  void close() {
    assertThat(plant.failures()).isEmpty();
    plant.close();
  }

  @Test
  void aCorrectedLineAndADeletedOneLeaveTheLedgerAsTheNewestExport() {
    imports.of(SALES + "2026-02-24,X1,a,23\n2026-02-25,X2,a,18\n");
    assertThat(stock()).isEqualTo(800 - 23 - 18);

    imports.of(SALES + "2026-02-24,X1,a,7\n");

    assertThat(stock()).isEqualTo(800 - 7);
    assertThat(imports.changesOf("a")).isEqualTo(new Changes(0, 1, 1));
  }

  @Test
  void anItemsOnlyLineGoesWhenTheExportLacksIt() {
    plant.register("b", ITEM);
    imports.of(SALES + "2026-02-24,X1,b,23\n");
    assertThat(plant.ledger("b").getSalesLastReceived()).isNotNull();

    imports.of(SALES);

    assertThat(imports.changesOf("b")).isEqualTo(new Changes(0, 0, 1));
    assertThat(plant.ledger("b").getLines()).noneMatch(line -> line.getQuantity() == 23);
  }

  @Test
  void anExportOfSomeItemsLeavesTheOthersAlone() {
    imports.of(SALES + "2026-02-10,X1,b,5\n2026-02-17,X2,b,6\n2026-02-24,X3,b,7\n");

    imports.of(SALES);

    assertThat(new StatedLines(imports.statementsOf("b"), "main").standing()).hasSize(3);
  }

  @Test
  void theSameSalesWithOtherColumnsChangeNothing() {
    imports.of(SALES);

    imports.of(sales("Customer", 10, 4, 0));

    assertThat(stock()).isEqualTo(800);
    assertThat(imports.changesOf("a")).isEqualTo(Changes.NONE);
  }

  @Test
  void aFileThatIsReadAgainWithNegativesAsCancellationsLosesItsReturns() {
    String credited = SALES + "2026-02-24,C1,a,-4\n";
    imports.of("main", Map.of("negative", List.of("returns")), credited);
    assertThat(onHand()).isEqualTo(new Stock(800, 4));

    imports.of("main", Map.of("negative", List.of("cancellations")), credited);

    assertThat(onHand()).isEqualTo(new Stock(804, 0));
  }

  @Test
  void anotherPlantsFileIsObjectedToAndOneActionWithdrawsIt() {
    imports.of(SALES);
    String other = sales("Invoice", 143, 4, 0);
    assertThatThrownBy(() -> imports.of(other)).hasMessageContaining("It may be the wrong file");
    int mistake = imports.of("main", Map.of("overlap", List.of("later")), other);
    assertThat(stock()).isEqualTo(1000 - 20 * 143);

    imports.withdraw(mistake);

    assertThat(stock()).isEqualTo(800);
    assertThat(plant.demand("a")).isNotEmpty().containsOnly(50.0);
  }

  @Test
  void twoBranchesFilesBothCountAndEachReplacesOnlyItsOwn() {
    imports.of(SALES);
    String north = sales("Invoice", 3, 4, 0);
    assertThatThrownBy(() -> imports.of(north)).hasMessageContaining("another branch");

    imports.of("north", Map.of(), north + "2026-02-24,N1,a,5\n");
    imports.of("north", Map.of(), north);

    assertThat(stock()).isEqualTo(800 - 20 * 3);
  }

  @Test
  void anExportThatBeginsAtTheNoonOnWhichAnotherEndsCountsBesideIt() {
    imports.of(
        "Date,Item,Quantity\n2026-02-23 09:00,a,1\n2026-02-24 09:00,a,2\n2026-02-25 09:00,a,4\n");

    imports.of(
        "Date,Item,Quantity\n2026-02-25 14:00,a,8\n2026-02-26 09:00,a,16\n2026-02-27 09:00,a,32\n");

    assertThat(stock()).isEqualTo(1000 - 63);
  }

  @Test
  void aStockReportAndListsOfOrdersAreTakenForWhatTheyAre() {
    imports.of(SALES);

    imports.of(
        "Item,On hand,Cores\na,37,5\n",
        LOTS + "WO1,a,60,2026-02-27,2026-03-10\n",
        "Sales order,Item,Open quantity,Due\nSO1,a,12,2026-03-11\n");

    assertThat(onHand()).isEqualTo(new Stock(37, 5));
    assertThat(plant.ledger("a").getUnderWay())
        .extracting(LotUnderWay::getId)
        .containsExactly("WO1");
    assertThat(plant.ledger("a").getOutlook().getPeriods().get(1).getBooked()).isEqualTo(12);
    assertThat(plant.demand("a")).isNotEmpty().containsOnly(50.0);
  }

  @Test
  void aBranchThatIsCountedADayLaterAddsToTheOther() {
    imports.of(SALES, "Item,On hand\na,37\n");
    plant.after(Duration.ofDays(1));

    imports.of("north", Map.of(), "Item,On hand\na,5\n");

    assertThat(stock()).isEqualTo(42);
  }

  @Test
  void eighteenMonthsThatComeEachWeekStoreWhatIsNew() {
    imports.of(sales("Invoice", 10, 79, 1));
    long first = imports.bytesStored();

    imports.of(sales("Invoice", 10, 78, 0));

    assertThat(imports.changesOf("a")).isEqualTo(new Changes(5, 0, 0));
    assertThat(imports.bytesStored() - first).isLessThan(first / 20);
  }

  @Test
  void ordersThatHaveLeftTheOpenListAreClosedAndDoNotComeOnTopOfTheCount() {
    imports.of(SALES, LOTS + "WO1,a,60,2026-02-27,2026-03-04\nWO2,a,70,2026-02-27,2026-03-20\n");
    assertThat(plant.ledger("a").getUnderWay()).hasSize(2);
    plant.after(Duration.ofDays(7));

    imports.of("Item,On hand\na,880\n", LOTS);

    assertThat(plant.stock("a")).isEqualTo(new Stock(880, 0));
  }

  private double stock() {
    return onHand().serviceable();
  }

  /** Lets the replay of the past weeks reach this one. */
  private Stock onHand() {
    for (List<RunRequest> next = List.of(plant.latest("a"));
        !next.isEmpty();
        next = plant.settle()) {
      next.forEach(request -> plant.answer(request, 0, 0));
    }
    return plant.onHand("a");
  }

  private static String sales(String column, int daily, int fromWeeksAgo, int toWeeksAgo) {
    return MONDAY
        .minusWeeks(fromWeeksAgo)
        .datesUntil(MONDAY.minusWeeks(toWeeksAgo))
        .filter(day -> day.getDayOfWeek().getValue() <= 5)
        .map(
            day ->
                "%s,%s%d,a,%d\n".formatted(day, column.charAt(0), day.toEpochDay() * daily, daily))
        .collect(Collectors.joining("", "Date,%s,Item,Quantity\n".formatted(column), ""));
  }
}
