package relot.dashboard.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import relot.schemas.avro.CalendarUnit;
import relot.schemas.avro.LiveContext;
import relot.schemas.avro.LotSizes;
import relot.schemas.avro.Plan;
import relot.schemas.avro.ShortageKind;
import relot.schemas.avro.StockLevel;
import relot.schemas.avro.TimingKind;

class LiveItemsTest {
  private final LiveItems items = new LiveItems();

  private static Plan plan(Long version, double lot) {
    return Plan.newBuilder()
        .setRun("r")
        .setItem("a")
        .setSubmittedAt(Instant.EPOCH)
        .setMadeAt(Instant.EPOCH)
        .setDecision(new LotSizes(lot, 0.0))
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
    items.accept(plan(2L, 20));
    items.register("a");
    items.accept(plan(1L, 10));
    items.accept(plan(null, 99));

    assertThat(items.plan("a").orElseThrow().at("/decision/manufacture").asInt()).isEqualTo(20);
    assertThat(items.list().get(0).path("manufacture").asInt()).isEqualTo(20);
  }

  @Test
  void aRemovedItemShowsNoPlan() {
    items.register("a");
    items.accept(plan(1L, 10));
    items.remove("a");

    assertThat(items.plan("a")).isEmpty();
    assertThat(items.list()).isEmpty();
  }
}
