package relot.desk.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import relot.exports.sheets.SheetOptions;
import relot.model.input.ProblemFile;
import relot.problems.ItemMaster.Standing;
import relot.runtime.cluster.Cluster;
import relot.schemas.Items;
import relot.schemas.PlanBasis;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.ItemEdit;
import relot.schemas.avro.ItemLedger;
import relot.schemas.avro.LedgerLineKind;
import relot.schemas.avro.LedgerStatus;
import relot.schemas.avro.LotOperation;
import relot.schemas.avro.LotStatus;
import relot.schemas.avro.LotUnderWay;
import relot.schemas.avro.Outlook;
import relot.schemas.avro.PeriodAhead;
import relot.schemas.avro.Plan;
import relot.schemas.avro.StockLevel;

/** A view that is handed its records, and reads no cluster. It is noon on a Friday. */
public final class Desk {
  public static final LocalDate MONDAY = LocalDate.parse("2026-03-02");
  public static final Instant NOW = Instant.parse("2026-03-06T12:00:00Z");

  public final ClusterView view =
      new ClusterView(new Cluster("unused"), Clock.fixed(NOW, ZoneOffset.UTC));

  public static JsonNode json(String singleQuoted) {
    try {
      return new ObjectMapper().readTree(singleQuoted.replace('\'', '"'));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A lot that started on Monday. */
  public static LotUnderWay lot(String id, double units, LotStatus status, LocalDate due) {
    return LotUnderWay.newBuilder()
        .setKind(LedgerLineKind.MANUFACTURING_ORDER)
        .setId(id)
        .setStatus(status)
        .setStart(MONDAY)
        .setStartedAt(MONDAY.atStartOfDay(ZoneOffset.UTC).toInstant())
        .setDue(due)
        .setQuantity(units)
        .setOrdered(units)
        .setAssumed(false)
        .setOverdue(false)
        .build();
  }

  /** With no stock, 50 expected in each of four weeks, and a plan that recommends a lot. */
  public Registered register(String name, String keys, double lot) {
    String problem =
        "{items: [%s], periods: 4, shortage: {backlog_cost: 1}, %s}".formatted(name, keys);
    ProblemFile file =
        ProblemFile.parseItems(
            "test",
            problem.getBytes(UTF_8),
            Optional.empty(),
            SheetOptions.DETECT,
            Standing.none());
    view.items()
        .register(Items.toRecord(file.live().items().get(0).template()), NOW.minusSeconds(60));
    Registered item = view.items().find(name).orElseThrow();
    Plan plan = LiveItemsTest.plan(NOW.toEpochMilli(), lot);
    plan.setItem(name);
    plan.getLive().setPeriodStart(MONDAY);
    view.items().accept(plan, PlanBasis.NONE);
    view.items()
        .accept(
            ItemLedger.newBuilder()
                .setItem(name)
                .setStatus(LedgerStatus.REGISTERED)
                .setMadeAt(NOW)
                .setRevision(item.revision)
                .setStock(new StockLevel(0.0, 0.0))
                .setOutlook(
                    new Outlook(
                        IntStream.range(0, 4)
                            .mapToObj(
                                week ->
                                    new PeriodAhead(
                                        MONDAY.plusWeeks(week),
                                        50.0,
                                        null,
                                        50.0,
                                        5.0,
                                        0.0,
                                        null,
                                        0.0,
                                        0.0))
                            .toList(),
                        3.0 / 7,
                        List.of(),
                        item.record().getProblem().getTerms().get(0),
                        null,
                        null,
                        List.of()))
                .build());
    return item;
  }

  /** The item's next ledger, which shows every edit so far. */
  public void ledger(String item, Consumer<ItemLedger> change) {
    ItemLedger next = view.items().newestLedger(item).orElseThrow().record();
    change.accept(next);
    view.items().accept(new ItemEdit(item, next.getEdit()));
    view.items().accept(next);
  }

  public ProductionList list() {
    return new ProductionList(view.items(), view.lines(), view.clock());
  }

  List<String> objectionsTo(String item, double lot) {
    LiveItems items = view.items();
    return list()
        .objectionsTo(
            List.of(
                new ItemLots(
                    items.lotsOf(items.find(item).orElseThrow()),
                    List.of(new AcceptedLot(LotOperation.MANUFACTURE, NOW, lot)))));
  }
}
