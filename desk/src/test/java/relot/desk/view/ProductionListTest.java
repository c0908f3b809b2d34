package relot.desk.view;

import static org.assertj.core.api.Assertions.assertThat;
import static relot.schemas.avro.LotOperation.MANUFACTURE;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import relot.model.input.ProblemFile;
import relot.reports.json.RecordJson;
import relot.schemas.Items;
import relot.schemas.Notes;
import relot.schemas.PlanBasis;
import relot.schemas.avro.AbsenceKind;
import relot.schemas.avro.AbsentItem;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.Item;
import relot.schemas.avro.ItemEdit;
import relot.schemas.avro.ItemLedger;
import relot.schemas.avro.LedgerLine;
import relot.schemas.avro.LedgerLineKind;
import relot.schemas.avro.LedgerStatus;
import relot.schemas.avro.LineItemPlan;
import relot.schemas.avro.LinePeriod;
import relot.schemas.avro.LinePlan;
import relot.schemas.avro.OrderedTime;
import relot.schemas.avro.Outlook;
import relot.schemas.avro.PeriodAhead;
import relot.schemas.avro.Plan;
import relot.schemas.avro.StockLevel;

/** It is noon on a Thursday, and a week has 140 hours. */
class ProductionListTest {
  private static final LocalDate WEEK = LocalDate.parse("2026-03-02");
  private static final Instant MONDAY = Instant.parse("2026-03-02T08:00:00Z");
  private static final Instant NOW = Instant.parse("2026-03-05T12:00:00Z");
  private static final long EDIT = NOW.toEpochMilli();
  private static final StockLevel STOCK = new StockLevel(5.0, 0.0);
  private static final LedgerLine ASSUMED_ON_TUESDAY =
      new LedgerLine(
          WEEK.plusDays(1),
          MONDAY.plus(Duration.ofDays(1)),
          LedgerLineKind.MANUFACTURED,
          80.0,
          true,
          0,
          STOCK,
          null);

  private final Clock clock = Clock.fixed(NOW, ZoneOffset.UTC);
  private final LiveItems items = new LiveItems(clock);

  @BeforeEach
  void register() {
    items.register(
        Items.toRecord(
            ProblemFile.parse(
                    "test",
                    "{item: a, periods: 1, capacity: 140, manufacturing: {min_lot: 20}, shortage: {backlog_cost: 1}}")
                .template()),
        MONDAY.minusSeconds(1));
  }

  @Test
  void anAssumedLotIsPartOfWhatThereIsToAcceptOnlyIfThePlanCountedOnIt() {
    plan(MONDAY, 80);
    assuming(MONDAY);
    assertThat(row().path("manufacture").asInt()).isEqualTo(80);

    plan(NOW, 30);
    assuming(NOW);
    assertThat(row().path("manufacture").asInt()).isEqualTo(110);
    assertThat(row().path("reasons")).isEmpty();
  }

  @Test
  void anAssumedLotIsOfferedAgainOnlyWhileAnAcceptedOneCouldTakeItsPlace() {
    plan(NOW, 0);
    ledger(NOW, List.of(), ASSUMED_ON_TUESDAY);
    assertThat(row().path("manufacture").asInt(-1)).isZero();

    assuming(NOW);
    assertThat(row().path("manufacture").asInt()).isEqualTo(80);
    assertThat(items.lotsOf(items.find("a").orElseThrow()).assumedStart(MANUFACTURE))
        .contains(ASSUMED_ON_TUESDAY.getTime());
  }

  @Test
  void theArrivalOfAnEarlierLotIsNoLotOfThisWeek() {
    plan(NOW, 30);
    ledger(
        NOW, List.of(), LedgerLine.newBuilder(ASSUMED_ON_TUESDAY).setDue(WEEK.plusDays(1)).build());

    assertThat(row().path("manufacture").asInt()).isEqualTo(30);
  }

  @Test
  void whatThePlanWouldAddToAnAcceptedLotIsToldOnceThePlanKnowsOfIt() {
    plan(MONDAY, 80);
    ledger(NOW, List.of(new AcceptedLot(MANUFACTURE, NOW, 50.0)));
    assertThat(row().path("status").asText()).isEqualTo("accepted");
    assertThat(row().path("reasons")).isEmpty();

    plan(NOW, 25);
    assertThat(row().path("manufacture").asInt()).isEqualTo(50);
    assertThat(row().at("/reasons/0").asText())
        .isEqualTo("The plan would manufacture 25 more than the 50 that you accepted.");
  }

  @Test
  void noLotIsOfferedFromBeforeTheItemsLatestNewsOrFromLastWeek() {
    plan(MONDAY, 80);
    ledger(
        NOW,
        List.of(),
        new LedgerLine(
            WEEK, NOW.minusSeconds(1), LedgerLineKind.STOCK_COUNT, 5.0, false, 1, STOCK, null));
    assertThat(row().path("status").asText()).isEqualTo("replanning");
    assertThat(row().has("manufacture")).isFalse();

    Plan old = planOf(NOW, 80);
    old.getLive().setPeriodStart(WEEK.minusWeeks(1));
    accept(old);
    assertThat(row().path("status").asText()).isEqualTo("out_of_date");
    assertThat(row().has("manufacture")).isFalse();
  }

  @Test
  void aLedgerThatWasOnItsWayAlreadyDoesNotAnswerAnEdit() {
    plan(MONDAY, 80);
    ledger(MONDAY, List.of());
    items.accept(new ItemEdit("a", EDIT));
    amend(crossing -> crossing.setMadeAt(NOW.plusMillis(1)));
    assertThat(row().path("status").asText()).isEqualTo("replanning");

    ledger(NOW, List.of());
    amend(next -> next.setEdit(EDIT));
    plan(NOW, 30);
    assertThat(row().path("manufacture").asInt()).isEqualTo(30);
  }

  @Test
  void noLotIsOfferedFromAPlanThatKnowsOnlyPartOfAChange() {
    plan(MONDAY, 80);
    ledger(MONDAY, List.of());
    items.accept(new ItemEdit("a", EDIT));
    plan(NOW, 50);
    ledger(NOW, List.of());
    assertThat(row().path("status").asText()).isEqualTo("replanning");

    amend(next -> next.setEdit(EDIT));
    amend(next -> next.setRevision("of the old costs"));
    assertThat(row().path("status").asText()).isEqualTo("replanning");

    amend(next -> next.setRevision(items.find("a").orElseThrow().revision));
    assertThat(row().path("manufacture").asInt()).isEqualTo(50);
  }

  @Test
  void aNewItemsFirstPlanOffersNoLotIfItsCountIsStillOnTheWay() {
    items.accept(new ItemEdit("a", EDIT));
    plan(MONDAY, 80);
    ledger(MONDAY, List.of());
    assertThat(row().path("status").asText()).isEqualTo("replanning");

    plan(NOW, 75);
    ledger(
        NOW,
        List.of(),
        new LedgerLine(
            WEEK.plusDays(3), NOW, LedgerLineKind.STOCK_COUNT, 5.0, false, 1, STOCK, null));
    amend(next -> next.setEdit(EDIT));
    assertThat(row().path("manufacture").asInt()).isEqualTo(75);
  }

  @Test
  void lotsBeyondTheWeekOrItsLastFourDaysAreMarked() {
    plan(NOW, 0);
    ledger(NOW, List.of(new AcceptedLot(MANUFACTURE, NOW, 81.0)));
    assertThat(overrun()).isEqualTo(1);
    ledger(NOW, List.of(new AcceptedLot(MANUFACTURE, MONDAY, 140.0)));
    assertThat(row().path("reasons")).isEmpty();
    ledger(NOW, List.of(new AcceptedLot(MANUFACTURE, MONDAY, 141.0)));
    assertThat(overrun()).isEqualTo(1);
    ledger(NOW, List.of(new AcceptedLot(MANUFACTURE, MONDAY, 19.0)));
    assertThat(row().at("/reasons/0").asText()).contains("The next size that fits is 20.");
  }

  @Test
  void aTriedLotIsObjectedToIfItBreaksARuleOrAddsToAnOverrun() {
    plan(NOW, 30);
    ledger(NOW, List.of());
    assertThat(objectionsTo(0)).isEmpty();
    assertThat(objectionsTo(19)).singleElement().asString().startsWith("a: The lot of 19 breaks");
    assertThat(objectionsTo(80)).isEmpty();
    assertThat(objectionsTo(81)).hasSize(1);
    assertThat(objectionsTo(82))
        .singleElement()
        .asString()
        .startsWith("a: These lots take 2 hours more than the week has left.");

    ledger(NOW, List.of(new AcceptedLot(MANUFACTURE, NOW, 200.0)));
    assertThat(objectionsTo(150)).isEmpty();
  }

  @Test
  void aStockThatNobodyHasGivenAndAPlanThatDoesNotComeAreMarked() {
    plan(MONDAY, 10);
    ledger(
        MONDAY,
        List.of(),
        new LedgerLine(
            null, null, LedgerLineKind.OPENING, 0.0, false, 0, new StockLevel(0.0, 0.0), null));
    assertThat(row().path("reasons").toString()).contains("never been counted");

    ledger(NOW.minusSeconds(600), List.of());
    assertThat(row().path("reasons").toString()).contains("has not come");
  }

  @Test
  void aLinesListNamesTheMembersThatItsPlanWasMadeWithout() {
    for (String name : List.of("a", "idle", "late")) {
      Item item = items.find("a").orElseThrow().record();
      item.setItem(name);
      item.setLine("press");
      items.register(item, MONDAY);
    }
    var lines = new LiveLines(items);
    var list = new ProductionList(items, lines, clock);

    lines.accept(linePlan(MONDAY, "idle"));
    assertThat(RecordJson.of(list.all()).at("/lines/0/warnings/0").asText())
        .startsWith("The line's plan leaves out 1 item: late. It was made before");

    lines.accept(linePlan(NOW, "idle", "late"));
    assertThat(RecordJson.of(list.all()).at("/lines/0/warnings").toString()).isEqualTo("[]");
  }

  private static LinePlan linePlan(Instant askedAt, String... withoutData) {
    Plan own = planOf(askedAt, 30);
    var part = new LineItemPlan();
    part.setItem("a");
    part.setDecision(own.getDecision());
    part.setAlone(own.getDecision());
    var plan = new LinePlan();
    plan.setLine("press");
    plan.setLive(own.getLive());
    plan.setTiming(own.getTiming());
    plan.setPeriods(List.of(new LinePeriod(140.0, 30.0, 0.0, false, 0.0, 0.0, 0.0, 0.0, 0.0)));
    plan.setItems(List.of(part));
    plan.setLeftOut(
        Stream.of(withoutData).map(name -> new AbsentItem(name, AbsenceKind.NO_DATA)).toList());
    Notes.WARNINGS.set(plan, List.of());
    return plan;
  }

  private List<String> objectionsTo(double lot) {
    var tried =
        new ItemLots(
            items.lotsOf(items.find("a").orElseThrow()),
            List.of(new AcceptedLot(MANUFACTURE, NOW, lot)));
    return new ProductionList(items, new LiveLines(items), clock).objectionsTo(List.of(tried));
  }

  private JsonNode row() {
    return RecordJson.of(new ProductionList(items, new LiveLines(items), clock).all())
        .at("/items/0");
  }

  private void plan(Instant askedAt, double lot) {
    accept(planOf(askedAt, lot));
  }

  private static Plan planOf(Instant askedAt, double lot) {
    Plan plan = LiveItemsTest.plan(askedAt.toEpochMilli(), lot);
    plan.setSubmittedAt(askedAt);
    plan.getLive().setPeriodStart(WEEK);
    return plan;
  }

  private void accept(Plan plan) {
    items.accept(plan, PlanBasis.NONE);
  }

  private void ledger(Instant lastAskedAt, List<AcceptedLot> accepted, LedgerLine... lines) {
    items.accept(
        ItemLedger.newBuilder()
            .setItem("a")
            .setStatus(LedgerStatus.REGISTERED)
            .setMadeAt(NOW)
            .setRevision(items.find("a").orElseThrow().revision)
            .setRequested(lastAskedAt.toEpochMilli())
            .setNeeded(lastAskedAt.toEpochMilli())
            .setStock(STOCK)
            .setLines(List.of(lines))
            .setAccepted(accepted)
            .setOutlook(
                new Outlook(
                    List.of(
                        new PeriodAhead(
                            WEEK,
                            0.0,
                            null,
                            0.0,
                            0.0,
                            0.0,
                            140.0,
                            accepted.stream().mapToDouble(AcceptedLot::getQuantity).sum(),
                            0.0)),
                    daysLeft(NOW),
                    accepted.stream()
                        .map(lot -> new OrderedTime(daysLeft(lot.getTime()), lot.getQuantity()))
                        .toList(),
                    items.find("a").orElseThrow().record().getProblem().getTerms().get(0),
                    null,
                    null,
                    List.of()))
            .build());
  }

  private static double daysLeft(Instant from) {
    return ChronoUnit.DAYS.between(LocalDate.ofInstant(from, ZoneOffset.UTC), WEEK.plusWeeks(1))
        / 7.0;
  }

  private void assuming(Instant lastAskedAt) {
    ledger(lastAskedAt, List.of(), ASSUMED_ON_TUESDAY);
    amend(
        next ->
            next.setReplaceable(
                List.of(new AcceptedLot(MANUFACTURE, ASSUMED_ON_TUESDAY.getTime(), 80.0))));
    amend(next -> next.getOutlook().getPeriods().get(0).setTaken(80));
  }

  private void amend(Consumer<ItemLedger> change) {
    ItemLedger next = items.newestLedger("a").orElseThrow().record();
    change.accept(next);
    items.accept(next);
  }

  private double overrun() {
    JsonNode reason = row().at("/reason_details/0");
    assertThat(reason.path("kind").asText()).isEqualTo("lots_beyond_capacity");
    return reason.findPath("line_time").asDouble();
  }
}
