package relot.replanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.feeds.LotMovements;
import relot.live.facts.EditIds;
import relot.schemas.Requests;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.ItemLedger;
import relot.schemas.avro.LotOperation;
import relot.schemas.avro.LotStatus;
import relot.schemas.avro.LotUnderWay;
import relot.schemas.avro.RunRequest;

/**
 * A plant and its ERP run for 100 weeks. Lots are skipped, short, early, late and cancelled, and
 * exports are wrong. One planner releases lots and imports the files; another counts, and edits
 * open lots.
 */
class HundredMondaysTest {
  private static final String ITEM = "pump";
  private static final LocalDate FIRST = LocalDate.parse("2026-03-02");

  private Random random;
  private Plant plant;
  private ErpImports imports;
  private SimulatedErp erp;

  /** Whether something has happened that only a count can tell relot of. */
  private boolean needsCount;

  private int mondaysWithoutCount;

  @ParameterizedTest
  @CsvSource({"1, 0, 0", "2, 2, 1"})
  void afterEachMondaysFilesTheStockAndTheOpenLotsAreThePlants(
      long seed, int making, int remaking, @TempDir Path state, @TempDir Path files) {
    random = new Random(seed);
    erp = new SimulatedErp(ITEM, random, FIRST);
    try (var opened = new Plant(state, at(FIRST, 6))) {
      plant = opened;
      imports = new ErpImports(plant, files, ITEM);
      plant.register(
          ITEM,
          "{periods: 4, shortage: {backlog_cost: 9}, manufacturing: {lead_time: %d}, remanufacturing: {lead_time: %d}}"
              .formatted(making, remaking));
      needsCount = true;

      for (int week = 0; week < 100; week++) {
        LocalDate monday = FIRST.plusWeeks(week);
        runUntil(at(monday, 7));
        importFiles(monday);
        check(monday);
        release(monday, LotOperation.MANUFACTURE, making);
        release(monday, LotOperation.REMANUFACTURE, remaking);
        monday.datesUntil(monday.plusDays(5)).forEach(this::work);
      }

      assertThat(plant.failures()).isEmpty();
      assertThat(mondaysWithoutCount).as("Mondays with no stock file to lean on").isGreaterThan(20);
    }
  }

  private void importFiles(LocalDate monday) {
    if (!monday.equals(FIRST) && random.nextInt(6) == 0) {
      int wrong =
          imports.of(
              "main",
              Map.of("overlap", List.of("later")),
              erp.anotherPlantsSales(monday),
              erp.stock(monday, 999),
              erp.openLots(List.of()));
      imports.withdraw(wrong);
    }
    if (random.nextInt(5) == 0) {
      imports.of(erp.mistypedSales(monday));
    }
    if (needsCount || random.nextInt(4) == 0) {
      imports.of(erp.sales(monday), erp.stock(monday, 0), erp.openLots(erp.jobs));
    } else {
      imports.of(erp.sales(monday), erp.openLots(erp.jobs));
      mondaysWithoutCount++;
    }
    needsCount = false;
  }

  private void check(LocalDate monday) {
    assertThat(plant.onHand(ITEM)).as("the stock on %s", monday).isEqualTo(erp.onHand());
    assertThat(plant.ledger(ITEM).getUnderWay())
        .as("the open lots on %s", monday)
        .map(lot -> "%s %s %s".formatted(lot.getId(), lot.getQuantity(), lot.getDue()))
        .containsExactlyInAnyOrderElementsOf(
            erp.jobs.stream()
                .map(job -> "%s %s %s".formatted(job.number, job.size, job.due))
                .toList());
    assertThat(plant.demand(ITEM))
        .as("the sales learned by %s", monday)
        .endsWith(erp.soldInWeekBefore(monday.minusWeeks(1)), erp.soldInWeekBefore(monday));
  }

  private void release(LocalDate monday, LotOperation operation, int leadTime) {
    boolean remakes = operation == LotOperation.REMANUFACTURE;
    RunRequest request = plant.latest(ITEM);
    double wanted =
        remakes
            ? erp.onHand().returns()
            : 150 - Requests.problemOf(request).openingStock().position();
    if (wanted < 20) {
      return;
    }
    plant.answer(request, remakes ? 0 : wanted, remakes ? wanted : 0);
    int choice = random.nextInt(8);
    if (choice == 0) {
      return;
    }
    String id = "";
    if (choice > 1) {
      id = EditIds.acceptance(ITEM, monday, operation);
      plant.move(
          LotMovements.accepting(ITEM, monday, new AcceptedLot(operation, plant.now(), wanted)));
      plant.settle();
    }
    erp.start(id, remakes, wanted, monday, monday.plusDays(Math.max(3, 7 * leadTime)));
  }

  private void work(LocalDate day) {
    erp.trade(day);
    runUntil(at(day, 17));
    for (SimulatedErp.Job job : erp.finishBy(day)) {
      Optional<LotUnderWay> known = lotOf(job);
      if (known.isPresent() && random.nextInt(3) == 0) {
        plant.move(LotMovements.finishing(ITEM, known.get(), job.made, plant.now()));
      } else {
        needsCount |= known.isEmpty() || job.made != job.size;
      }
    }
    runUntil(at(day, 18));
    int choice = random.nextInt(30);
    if (choice == 0) {
      count();
    } else if (choice < 4 && !erp.jobs.isEmpty()) {
      SimulatedErp.Job job = erp.jobs.get(0);
      Optional<LotUnderWay> known = lotOf(job);
      if (choice == 1) {
        erp.cancel(job);
        needsCount |= known.isEmpty() || job.remakes;
      } else {
        erp.delay(job, day.plusDays(1 + random.nextInt(9)));
      }
      known.ifPresent(
          lot -> plant.move(LotMovements.changing(ITEM, lot, choice == 1 ? 0 : job.size, job.due)));
    }
  }

  /** With an answer for each lot, as the count sheet takes it. */
  private void count() {
    for (LotUnderWay lot : lots()) {
      boolean running = erp.jobs.stream().anyMatch(job -> job.isKnownAs(lot.getId()));
      plant.move(
          running
              ? LotMovements.changing(ITEM, lot, lot.getOrdered(), lot.getDue())
              : LotMovements.finishing(ITEM, lot, lot.getQuantity(), plant.now().minusMillis(1)));
    }
    plant.move(ITEM, plant.now().toString(), "stock_count", erp.onHand().serviceable());
  }

  private Optional<LotUnderWay> lotOf(SimulatedErp.Job job) {
    return lots().stream().filter(lot -> job.isKnownAs(lot.getId())).findAny();
  }

  /** Those that nobody has said to be over. */
  private List<LotUnderWay> lots() {
    ItemLedger ledger = plant.ledger(ITEM);
    return Stream.concat(
            ledger.getUnderWay().stream(),
            ledger.getClosed().stream().filter(lot -> lot.getStatus() == LotStatus.PRESUMED))
        .toList();
  }

  private void runUntil(Instant time) {
    plant.after(Duration.between(plant.now(), time));
    plant.after(Duration.ofSeconds(6));
  }

  private static Instant at(LocalDate day, int hour) {
    return day.atTime(hour, 0).toInstant(ZoneOffset.UTC);
  }
}
