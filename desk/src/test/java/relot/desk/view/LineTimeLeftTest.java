package relot.desk.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static relot.desk.view.Desk.NOW;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.LotOperation;
import relot.schemas.avro.OrderedTime;

/** The line has 140 hours over seven days. */
class LineTimeLeftTest {
  private static final String ON_THE_LINE = "line: press, capacity: 140";

  private final Desk desk = new Desk();

  @Test
  void sixtyHoursAcceptedOnThursdayLeaveTwentyOnFriday() {
    desk.register("a", ON_THE_LINE, 0);
    desk.register("b", ON_THE_LINE, 20);
    desk.ledger(
        "a",
        next -> {
          next.setAccepted(
              List.of(
                  new AcceptedLot(LotOperation.MANUFACTURE, NOW.minus(Duration.ofDays(1)), 60.0)));
          next.getOutlook().getPeriods().get(0).setTaken(60);
          next.getOutlook().setOrdered(List.of(new OrderedTime(4.0 / 7, 60.0)));
        });

    assertThat(line().timeLeft()).isCloseTo(20, within(1e-9));
    assertThat(desk.objectionsTo("b", 20)).isEmpty();
    assertThat(desk.objectionsTo("b", 55))
        .singleElement()
        .asString()
        .startsWith("press: These lots take 35 hours more than the week has left.");
  }

  @Test
  void theListTakesThisPeriodsUnitTimeAndMinimumLot() {
    Registered item =
        desk.register(
            "a",
            ON_THE_LINE + ", manufacturing: {unit_time: [1, 5, 1, 1], min_lot: [1, 25, 1, 1]}",
            30);
    desk.ledger(
        "a", next -> next.getOutlook().setTerms(item.record().getProblem().getTerms().get(1)));

    assertThat(line().lineTime()).isEqualTo(150);
    assertThat(desk.objectionsTo("a", 10))
        .singleElement()
        .asString()
        .endsWith("The next size that fits is 25.");
  }

  @Test
  void aLineThatIsRegisteredOnFridayHasTheHoursOfThreeDays() {
    desk.register("a", ON_THE_LINE + ", demand: 140", 60);

    assertThat(line().capacity()).isEqualTo(140);
    assertThat(line().timeLeft()).isCloseTo(60, within(1e-9));
    assertThat(desk.objectionsTo("a", 61)).hasSize(1);
  }

  @Test
  void whatIsLeftOfLastWeeksLotsTakesThisWeeksHours() {
    desk.register("a", ON_THE_LINE, 0);
    desk.ledger("a", next -> next.getOutlook().getPeriods().get(0).setTaken(100));

    assertThat(line().timeLeft()).isEqualTo(40);
  }

  private ProductionList.LineLoad line() {
    return desk.list().all().lines().get(0);
  }
}
