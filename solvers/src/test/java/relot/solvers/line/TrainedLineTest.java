package relot.solvers.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import relot.model.Hours;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.input.ProblemFile;
import relot.model.line.Line;
import relot.model.line.SharedHours;
import relot.solvers.LineAdvice;
import relot.solvers.PlanOptions;

class TrainedLineTest {
  private static final PlanOptions OPTIONS = PlanOptions.DEFAULTS.withPaths(400);
  private static final double HOURS = 150;
  private static final Line BASIS =
      new Line(
          "hall",
          Collections.nCopies(8, SharedHours.of(Hours.of(HOURS))),
          IntStream.range(0, 8).mapToObj(TrainedLineTest::item).toList(),
          Map.of());

  @Test
  void whatItHasKeptOrBeenAskedBeforeChangesNoFigure() {
    Line now = counted(counted(BASIS, 1, 0), 5, 3);
    var kept = new TrainedLine(BASIS, OPTIONS, Long.MAX_VALUE);
    var fresh = new TrainedLine(BASIS, OPTIONS, 0);
    LineAdvice first = advice(kept, BASIS);
    advice(kept, counted(BASIS, 1, 60));
    advice(kept, counted(BASIS, 5, 3));

    assertThat(advice(kept, now)).isEqualTo(advice(fresh, now)).isNotEqualTo(first);
    assertThat(advice(kept, BASIS)).isEqualTo(first);
    assertThat(kept.bytes()).isPositive();
    assertThat(fresh.bytes()).isZero();
  }

  @Test
  void aRevisedLineFitsItsHoursAndCostsWhatANewlyTrainedOneDoes() {
    var trained = new TrainedLine(BASIS, OPTIONS, Long.MAX_VALUE);
    var hours = new ArrayList<>(BASIS.periods());
    hours.set(0, SharedHours.of(Hours.of(60)));
    Line now = counted(BASIS, 2, -20).withPeriods(hours);

    LineAdvice revised = advice(trained, now);
    LineAdvice retrained = LinePlanner.recommend(now, OPTIONS, bounds -> {});

    assertThat(trained.serves(now)).isTrue();
    assertThat(revised.items().get(2).advice().chosen().decision().units()).isGreaterThan(20);
    assertThat(revised.items().stream().mapToDouble(item -> item.meanTime().get(0)).sum())
        .isLessThanOrEqualTo(60);
    assertThat(revised.policy().split().total())
        .isCloseTo(retrained.policy().split().total(), withinPercentage(2));
  }

  @Test
  void itsPricesDoNotServeMuchMoreWorkOrOtherItems() {
    var trained = new TrainedLine(BASIS, OPTIONS, 0);

    assertThat(trained.serves(counted(BASIS, 0, -HOURS))).isFalse();
    assertThat(trained.serves(BASIS.withItems(BASIS.items().subList(1, 8)))).isFalse();
  }

  private static LineAdvice advice(TrainedLine trained, Line now) {
    return trained.recommend(now, Optional.empty(), bounds -> {});
  }

  private static Line counted(Line line, int item, double stock) {
    List<Problem> items = new ArrayList<>(line.items());
    items.set(item, items.get(item).withOpeningStock(new Stock(stock, 0)));
    return line.withItems(items);
  }

  private static Problem item(int number) {
    String yaml =
        """
        {item: p%d, periods: 4, timing: decide_first, after_horizon: continue, demand: {poisson: {mean: %d}},
         manufacturing: {setup_cost: 40, setup_time: 3}, holding_cost: {serviceable: 1}, shortage: {backlog_cost: 9},
         opening_stock: {serviceable: %d}}
        """;
    return ProblemFile.parse("test", yaml.formatted(number, 8 + 2 * number, 10 + 5 * number))
        .problem();
  }
}
