package relot.desk.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static relot.desk.view.Desk.NOW;

import java.util.List;
import org.junit.jupiter.api.Test;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.LotOperation;
import relot.schemas.avro.OrderedTime;

/** Three days of seven are left, which hold 60 of the line's 140 hours. */
class OpenPeriodTest {
  private static final String HOURS =
      "capacity: 140, calendar: {working_days: 7}, overtime: {limit: 8, cost: 50}";
  private static final String LINE =
      HOURS + ", line: press, families: {rotors: {setup_time: 3}, stators: {setup_time: 2}}";

  private final Desk desk = new Desk();

  @Test
  void theListIsByFamilyAndEachThatRunsHasOneChangeover() {
    desk.register("a", LINE + ", family: stators", 0);
    desk.register("b", LINE + ", family: rotors", 10);
    desk.register("c", LINE + ", family: rotors", 20);

    assertThat(desk.list().all().items())
        .extracting(ProductionList.Row::item)
        .containsExactly("b", "c", "a");
    assertThat(line().changeovers()).containsExactly(new OpenPeriod.Changeover("rotors", 3, false));
    assertThat(line().lineTime()).isEqualTo(33);
    assertThat(line().overtime().orElseThrow().hours()).isZero();
  }

  @Test
  void aReleasedLotHasHadItsChangeoverAndTheRestTakeOvertime() {
    desk.register("a", LINE + ", family: rotors", 0);
    desk.register("b", LINE + ", family: rotors", 20);
    desk.register("c", LINE + ", family: stators", 10);
    desk.ledger(
        "a",
        next -> {
          next.setAccepted(List.of(new AcceptedLot(LotOperation.MANUFACTURE, NOW, 30.0)));
          next.getOutlook().getPeriods().get(0).setTaken(30);
          next.getOutlook().setOrdered(List.of(new OrderedTime(3.0 / 7, 30.0)));
        });

    assertThat(line().changeovers())
        .containsExactly(
            new OpenPeriod.Changeover("rotors", 3, true),
            new OpenPeriod.Changeover("stators", 2, false));
    assertThat(line().timeLeft()).isCloseTo(27, within(1e-9));
    assertThat(line().overtime()).contains(new ProductionList.ToBook(5, 8, 250, 0));
    assertThat(desk.objectionsTo("b", 23)).isEmpty();
    assertThat(desk.objectionsTo("b", 25)).singleElement().asString().contains("2 hours more");
  }

  @Test
  void anItemOnNoLineHasItsOwnOvertime() {
    desk.register("a", HOURS, 64);
    desk.ledger(
        "a",
        next -> {
          next.getOutlook().getTerms().setOvertimeLimit(8);
          next.getOutlook().getTerms().setOvertimeCost(50);
        });

    assertThat(desk.list().all().items().get(0).toStart().orElseThrow().overtime()).contains(4.0);
    assertThat(desk.objectionsTo("a", 69)).hasSize(1);
  }

  private ProductionList.LineLoad line() {
    return desk.list().all().lines().get(0);
  }
}
