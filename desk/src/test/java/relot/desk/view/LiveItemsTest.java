package relot.desk.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import relot.model.input.ProblemFile;
import relot.model.notes.Note;
import relot.reports.json.RecordJson;
import relot.schemas.Items;
import relot.schemas.PlanBasis;
import relot.schemas.Topics;
import relot.schemas.avro.CalendarUnit;
import relot.schemas.avro.ItemLedger;
import relot.schemas.avro.LedgerStatus;
import relot.schemas.avro.LiveContext;
import relot.schemas.avro.LotSizes;
import relot.schemas.avro.Plan;
import relot.schemas.avro.ShortageKind;
import relot.schemas.avro.StockLevel;
import relot.schemas.avro.TimingKind;

class LiveItemsTest {

  static {
    // Avro's builders fail until a codec has had the generated classes trusted.
    Topics.PLANS.codec();
  }

  private static final Instant NOW = Instant.parse("1970-01-05T02:00:00Z");

  private final LiveItems items = new LiveItems(Clock.fixed(NOW, ZoneOffset.UTC));

  static Plan plan(Long version, double lot) {
    return Plan.newBuilder()
        .setRun("r")
        .setItem("a")
        .setSubmittedAt(Instant.EPOCH)
        .setMadeAt(Instant.EPOCH)
        .setDecision(new LotSizes(lot, 0.0, 0.0))
        .setRecommended("grid")
        .setSaving(0)
        .setSavingStdError(0)
        .setPaths(1)
        .setPolicies(List.of())
        .setTiming(TimingKind.DECIDE_FIRST)
        .setShortage(ShortageKind.BACKLOG)
        .setOpeningStock(new StockLevel(0.0, 0.0))
        .setForecast(List.of())
        .setLive(
            version == null
                ? null
                : new LiveContext(version, LocalDate.EPOCH, CalendarUnit.WEEK, List.of(), ""))
        .build();
  }

  @Test
  void neitherAnOlderPlanNorAOneOffRunReplacesTheNewest() {
    items.accept(plan(2L, 20), PlanBasis.NONE);
    register("a", "UTC");
    items.accept(plan(1L, 10), PlanBasis.NONE);
    items.accept(plan(null, 99), PlanBasis.NONE);

    assertThat(RecordJson.of(items.plan("a").orElseThrow()).at("/decision/manufacture").asInt())
        .isEqualTo(20);
    assertThat(RecordJson.of(items.list()).get(0).path("manufacture").asInt()).isEqualTo(20);
  }

  @Test
  void aRemovedItemShowsNoPlan() {
    register("a", "UTC");
    items.accept(plan(1L, 10), PlanBasis.NONE);
    items.remove("a");

    assertThat(items.plan("a")).isEmpty();
    assertThat(items.list()).isEmpty();
  }

  @Test
  void aPlanIsOutOfDateOnceItsPeriodHasClosedInTheItemsOwnZone() {
    items.accept(plan(1L, 10), PlanBasis.NONE);
    register("a", "America/New_York");
    assertThat(RecordJson.of(items.plan("a").orElseThrow()).get("out_of_date").asBoolean())
        .isFalse();
    assertThat(items.warnings("a")).isEmpty();

    register("a", "UTC");

    assertThat(RecordJson.of(items.plan("a").orElseThrow()).at("/warnings/0").asText())
        .contains("out of date");
    assertThat(RecordJson.of(items.list()).get(0).get("out_of_date").asBoolean()).isTrue();
  }

  @Test
  void movementsUnderAnotherSpellingAreShownBesideTheItemUntilTheyAreMended() {
    register("VALVE-8", "UTC");
    items.accept(ledger("valve 8", LedgerStatus.UNREGISTERED, NOW));
    items.accept(ledger("gear", LedgerStatus.UNREGISTERED, NOW));
    items.accept(ledger("long ago", LedgerStatus.UNREGISTERED, NOW.minus(Duration.ofDays(29))));
    assertThat(items.unregistered()).containsExactly("gear", "valve 8");
    assertThat(Note.inWords(items.warnings("VALVE-8")))
        .singleElement()
        .asString()
        .contains("'valve 8'");

    items.accept(ledger("valve 8", LedgerStatus.REMOVED, NOW));

    assertThat(items.warnings("VALVE-8")).isEmpty();
  }

  private void register(String item, String zone) {
    items.register(
        Items.toRecord(
            ProblemFile.parse(
                    "test", "{periods: 1, demand: 1, calendar: {zone: %s}}".formatted(zone))
                .template()
                .withItem(item)),
        NOW);
  }

  private static ItemLedger ledger(String item, LedgerStatus status, Instant madeAt) {
    return ItemLedger.newBuilder().setItem(item).setStatus(status).setMadeAt(madeAt).build();
  }
}
