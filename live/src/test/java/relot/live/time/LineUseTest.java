package relot.live.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import relot.model.Hours;
import relot.model.Overtime;
import relot.model.line.Family;
import relot.model.line.SharedHours;

class LineUseTest {
  private static final Optional<Family> X = Optional.of(new Family("x", 3, 270));
  private static final Optional<Family> Y = Optional.of(new Family("y", 5, 100));
  private static final Hours WEEK = new Hours(80, new Overtime(8, 60));

  private record Member(Optional<Family> family, LineTime time) {}

  @Test
  void relativesPayOneChangeoverInEachPeriodWithALot() {
    assertThat(
            left(
                new Member(X, new LineTime(1, List.of(10.0, 0.0), List.of())),
                new Member(X, new LineTime(1, List.of(20.0, 0.0), List.of())),
                new Member(Y, new LineTime(1, List.of(0.0, 7.0), List.of())),
                new Member(Optional.empty(), new LineTime(1, List.of(4.0, 0.0), List.of()))))
        .containsExactly(
            new SharedHours(WEEK.withLeft(80 - 34 - 3), Set.of("x")),
            new SharedHours(WEEK.withLeft(80 - 7 - 5), Set.of("y")));
  }

  @Test
  void aChangeoverCountsFromTheDayOfItsFamilysFirstLot() {
    var monday = new Member(X, new LineTime(0.5, List.of(10.0), List.of(new LineTime.Use(1, 10))));
    var today = new Member(X, new LineTime(0.5, List.of(20.0), List.of(new LineTime.Use(0.5, 20))));

    assertThat(left(monday, today).get(0).hours().capacity()).isEqualTo(40 - 20);
    assertThat(left(today).get(0).hours().capacity()).isEqualTo(40 - 20 - 3);
  }

  @Test
  void lotsThatOverrunTheCapacityUseUpTheOvertime() {
    assertThat(left(new Member(X, new LineTime(1, List.of(79.0, 99.0), List.of()))))
        .map(SharedHours::hours)
        .containsExactly(new Hours(0, new Overtime(6, 60)), new Hours(0, new Overtime(0, 60)));
  }

  private static List<SharedHours> left(Member... members) {
    return LineUse.of(Stream.of(members), Member::family, Member::time).leftOf(List.of(WEEK, WEEK));
  }
}
