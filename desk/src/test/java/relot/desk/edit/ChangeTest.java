package relot.desk.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static relot.desk.view.Desk.MONDAY;
import static relot.desk.view.Desk.NOW;
import static relot.desk.view.Desk.json;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.desk.view.Desk;
import relot.desk.view.Registered;
import relot.live.facts.EditIds;
import relot.model.InputException;
import relot.schemas.avro.Movement;

class ChangeTest {
  private final Desk desk = new Desk();
  private final Registered item = desk.register("a", "capacity: 140", 30);

  @ParameterizedTest
  @CsvSource({
    "2026-03-10, 2026-03-15, No week of the plan begins within those dates",
    "2026-03-23, 2026-03-09, are reversed: 2026-03-23 is after 2026-03-09",
    "2026-03-30, 2026-06-01, Its weeks begin from 2026-03-02 to 2026-03-23"
  })
  void whatIfDatesThatHoldNoMondayAreReversedOrLieBeyondThePlanAreRefused(
      String from, String through, String reason) {
    assertThatThrownBy(() -> doubling(from, through))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void aWhatIfScalesTheWeeksThatBeginWithinItsDates() {
    assertThat(doubling("2026-03-09", "2026-03-18").spelledOut().forecasts())
        .extracting(Change.NewForecast::start, Change.NewForecast::demand)
        .containsExactly(tuple(MONDAY.plusWeeks(1), 100.0), tuple(MONDAY.plusWeeks(2), 100.0));
  }

  @Test
  void emptyingAForecastWithdrawsIt() {
    desk.ledger("a", next -> next.getOutlook().getPeriods().get(1).setOwnForecast(70.0));

    assertThat(
            change("{'forecasts': [{'start': '2026-03-09', 'demand': null, 'was': 70}]}")
                .forecastMovements())
        .extracting(Movement::getId)
        .containsExactly(EditIds.noForecast("a", MONDAY.plusWeeks(1)));
  }

  private Change doubling(String from, String through) {
    return change(
        "{'demand': {'percent': 200, 'from': '%s', 'through': '%s'}}".formatted(from, through));
  }

  private Change change(String body) {
    return new Change(desk.view, List.of(item), json(body), NOW);
  }
}
