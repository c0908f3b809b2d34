package relot.desk.review;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import relot.live.review.LotCount;
import relot.live.review.Score;
import relot.model.input.DaySpan;
import relot.schemas.avro.LotTotal;
import relot.schemas.avro.MonthAhead;
import relot.schemas.avro.MonthPast;
import relot.schemas.avro.Spread;

/** Adds up the months of a family, a line or the plant. */
final class GroupTotals {
  /** It is whole if most items' are, since a new item does not make the plant's month partial. */
  private record Past(DaySpan days, int wholeLessPartial, Score score) {
    Past plus(Past other) {
      return new Past(
          days.spanning(other.days),
          wholeLessPartial + other.wholeLessPartial,
          score.plus(other.score));
    }
  }

  private static final class Ahead {
    DaySpan days;
    int items;
    int wholePlans;
    double capacity;
    final Estimate[] figures = new Estimate[FIGURES.size()];

    Ahead(DaySpan days) {
      this.days = days;
      Arrays.fill(figures, new Estimate(0, 0, 0, 0, 0));
    }
  }

  /** In the order of {@link Review.Ahead}. */
  private static final List<Function<MonthAhead, Spread>> FIGURES =
      List.of(
          MonthAhead::getLoad,
          MonthAhead::getOvertime,
          MonthAhead::getManufacture,
          MonthAhead::getRemanufacture,
          MonthAhead::getBuy,
          MonthAhead::getStock,
          MonthAhead::getCost);

  private final Map<YearMonth, Past> past = new TreeMap<>();
  private final Map<YearMonth, Ahead> ahead = new TreeMap<>();
  private final Map<YearMonth, Double> released = new HashMap<>();
  private int items;
  private int plans;

  static Score scoreOf(MonthPast month) {
    Function<LotTotal, LotCount> count = lots -> new LotCount(lots.getLots(), lots.getUnits());
    return new Score(
        month.getPeriods(),
        month.getScored(),
        month.getForecast(),
        month.getSales(),
        month.getError(),
        month.getRanged(),
        month.getHeld(),
        month.getStockOuts(),
        count.apply(month.getRecommended()),
        count.apply(month.getReleased()),
        count.apply(month.getFinished()));
  }

  /**
   * @param toStart the units that are released to start from the open period on
   */
  void addItem(List<MonthPast> months, Map<YearMonth, Double> toStart) {
    items++;
    for (MonthPast month : months) {
      past.merge(
          YearMonth.from(month.getMonth()),
          new Past(
              new DaySpan(month.getFirst(), month.getLast()),
              month.getWhole() ? 1 : -1,
              scoreOf(month)),
          Past::plus);
    }
    toStart.forEach((month, units) -> released.merge(month, units, Double::sum));
  }

  void addPlan(List<MonthAhead> months, int ofItems, LocalDate today) {
    plans += months.isEmpty() ? 0 : 1;
    for (MonthAhead month : months) {
      DaySpan days = new DaySpan(month.getFirst(), month.getLast()).from(today);
      Ahead sum = ahead.computeIfAbsent(YearMonth.from(month.getMonth()), any -> new Ahead(days));
      sum.days = sum.days.spanning(days);
      sum.items += ofItems;
      sum.wholePlans += month.getWhole() && !today.isAfter(month.getFirst()) ? 1 : 0;
      sum.capacity += Objects.requireNonNullElse(month.getCapacity(), Double.POSITIVE_INFINITY);
      Arrays.setAll(
          sum.figures, at -> sum.figures[at].plus(Estimate.of(FIGURES.get(at).apply(month))));
    }
  }

  Review.Group toGroup(Review.Scope scope) {
    return new Review.Group(
        scope,
        items,
        Review.Result.of(past.values().stream().map(Past::score).reduce(Score.NONE, Score::plus)),
        past.entrySet().stream().map(each -> toPast(each.getKey(), each.getValue())).toList(),
        ahead.entrySet().stream().map(each -> toAhead(each.getKey(), each.getValue())).toList());
  }

  private static Review.Past toPast(YearMonth month, Past sum) {
    return new Review.Past(
        new Review.Month(month, sum.days.first(), sum.days.last(), sum.wholeLessPartial <= 0),
        Review.Result.of(sum.score));
  }

  private Review.Ahead toAhead(YearMonth month, Ahead sum) {
    return new Review.Ahead(
        new Review.Month(month, sum.days.first(), sum.days.last(), sum.wholePlans < plans),
        sum.items,
        released.getOrDefault(month, 0.0),
        Double.isFinite(sum.capacity) ? sum.capacity : null,
        sum.figures[0].range(),
        sum.figures[1].range(),
        sum.figures[2].range(),
        sum.figures[3].range(),
        sum.figures[4].range(),
        sum.figures[5].range(),
        sum.figures[6].range());
  }
}
