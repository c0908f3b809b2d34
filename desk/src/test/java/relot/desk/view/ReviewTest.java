package relot.desk.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import relot.desk.review.Review;
import relot.desk.review.Review.Level;
import relot.desk.review.Review.Scope;
import relot.desk.review.Reviewer;
import relot.schemas.PlanBasis;
import relot.schemas.avro.LotStatus;
import relot.schemas.avro.LotTotal;
import relot.schemas.avro.MonthAhead;
import relot.schemas.avro.MonthPast;
import relot.schemas.avro.Plan;
import relot.schemas.avro.Spread;
import relot.schemas.avro.TrackRecord;

class ReviewTest {
  private static final LocalDate FEBRUARY = LocalDate.parse("2026-02-01");
  private static final Spread LUMPY = new Spread(100f, 30f, 80f, 170f);

  private final Desk desk = new Desk();

  @Test
  void missesCancelInTheBiasButNotInTheErrorAndARemovedItemIsLeftOut() {
    past("high", "", 120, 0);
    past("low", "", 90, 1);
    past("gone", "", 500, 9);
    desk.view.items().remove("gone");

    Review review = Reviewer.of(desk.view);

    assertThat(review.groups()).hasSize(1);
    Review.Result february = review.groups().get(0).past().get(0).result();
    assertThat(february.bias()).isEqualTo(0.05);
    assertThat(february.errorShare()).isEqualTo(0.15);
    assertThat(february.heldShare()).isEqualTo(0.75);
    assertThat(review.furthestOff()).extracting(Review.Item::item).containsExactly("low", "high");
  }

  @Test
  void eachLineIsFollowedByItsFamiliesAndItemsWithNeitherHaveTheirPlace() {
    String line = "line: hall, capacity: 9, families: {x: {setup_time: 1}}";
    past("a", line + ", family: x", 100, 0);
    past("b", line, 100, 0);
    past("c", "", 100, 0);

    Review review = Reviewer.of(desk.view);

    assertThat(review.groups())
        .extracting(Review.Group::scope, Review.Group::items)
        .containsExactly(
            tuple(new Scope(Level.PLANT, null, null), 3),
            tuple(new Scope(Level.LINE, "hall", null), 2),
            tuple(new Scope(Level.FAMILY, "hall", "x"), 1),
            tuple(new Scope(Level.FAMILY, "hall", null), 1),
            tuple(new Scope(Level.LINE, null, null), 1));
    assertThat(review.withoutOutlook()).isEqualTo(3);
  }

  @Test
  void aPastMonthIsWholeOnlyIfItIsForMostItems() {
    List.of("a", "b", "c").forEach(item -> past(item, "", 100, 0));
    joinedLate("a");
    assertThat(Reviewer.of(desk.view).groups().get(0).past().get(0).month().partial()).isFalse();

    joinedLate("b");
    assertThat(Reviewer.of(desk.view).groups().get(0).past().get(0).month().partial()).isTrue();
  }

  @Test
  void onePlanKeepsItsOwnRangeAndThoseOfSeveralAreNotAddedUp() {
    ahead("a", 2);
    assertThat(plant().get(0).manufacture()).isEqualTo(new Review.Range(100, 80, 170));

    List.of("b", "c", "d").forEach(item -> ahead(item, 2));
    Review.Range four = plant().get(0).manufacture();
    assertThat(four.mean()).isEqualTo(400);
    assertThat(four.high()).isCloseTo(400 + 1.645 * 60, within(0.01));
  }

  @Test
  void aMonthIsPartialOnceBegunOrIfAPlanStopsShortOfIt() {
    ahead("a", 3);
    ahead("b", 2);
    desk.ledger(
        "a",
        ledger ->
            ledger.setUnderWay(
                List.of(Desk.lot("WO-1", 40, LotStatus.RELEASED, Desk.MONDAY.plusWeeks(1)))));

    assertThat(plant())
        .extracting(month -> month.month().partial(), Review.Ahead::items, Review.Ahead::released)
        .containsExactly(tuple(true, 2, 40.0), tuple(false, 2, 0.0), tuple(true, 1, 0.0));
  }

  private void joinedLate(String item) {
    List<MonthPast> months = desk.view.trackRecords().of(item);
    months.get(0).setWhole(false);
    desk.view.trackRecords().accept(new TrackRecord(item, months));
  }

  private List<Review.Ahead> plant() {
    return Reviewer.of(desk.view).groups().get(0).ahead();
  }

  /** It sold 100 in February. */
  private void past(String item, String keys, double forecast, int stockOuts) {
    desk.register(item, keys, 0);
    var lots = new LotTotal(1, 10.0);
    var month =
        new MonthPast(
            FEBRUARY,
            FEBRUARY.plusDays(1),
            FEBRUARY.plusDays(28),
            true,
            4,
            4,
            forecast,
            100.0,
            Math.abs(forecast - 100),
            4,
            3,
            stockOuts,
            lots,
            lots,
            lots);
    desk.view.trackRecords().accept(new TrackRecord(item, List.of(month)));
  }

  private void ahead(String item, int months) {
    desk.register(item, "", 0);
    Plan plan = desk.view.items().newestPlan(item).orElseThrow().record();
    plan.getLive().setVersion(plan.getLive().getVersion() + 1);
    plan.setMonths(
        IntStream.rangeClosed(1, months)
            .mapToObj(FEBRUARY::plusMonths)
            .map(
                first ->
                    new MonthAhead(
                        first,
                        first,
                        first.plusDays(27),
                        true,
                        null,
                        LUMPY,
                        LUMPY,
                        LUMPY,
                        LUMPY,
                        LUMPY,
                        LUMPY,
                        LUMPY))
            .toList());
    desk.view.items().accept(plan, PlanBasis.NONE);
  }
}
