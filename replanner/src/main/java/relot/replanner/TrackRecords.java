package relot.replanner;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import relot.live.plan.PlanRequest;
import relot.live.plan.Snapshot;
import relot.live.review.Actuals;
import relot.live.review.Expected;
import relot.live.review.LotCount;
import relot.live.review.Score;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;
import relot.model.input.PeriodMonth;
import relot.schemas.avro.LotTotal;
import relot.schemas.avro.MonthPast;
import relot.schemas.avro.TrackRecord;
import relot.schemas.avro.replanner.Answered;
import relot.schemas.avro.replanner.ItemState;
import relot.schemas.avro.replanner.PlannedPeriod;

/**
 * Writes {@code track-records} for one partition's items. Only what was planned is stored. What
 * happened is taken from the facts each time, so that it follows every correction.
 */
final class TrackRecords {
  private static final int YEARS_KEPT = 2;

  private final ProcessorContext<String, SpecificRecordBase> context;

  /** Digests by item. After a restart each record is merely sent once more. */
  private final Map<String, String> sent = new HashMap<>();

  TrackRecords(ProcessorContext<String, SpecificRecordBase> context) {
    this.context = context;
  }

  /** Looks at an item as it is at present, and publishes its record if that has changed. */
  void update(String item, ItemState state, Snapshot now, Optional<PlanRequest> wanted) {
    var actuals = new Actuals(now);
    PlannedPeriods planned = periodsOf(item);
    planned.note(now, wanted, actuals.releasedIn(now.open()).units(), state.getVersion());
    PeriodCalendar calendar = now.calendar();
    LocalDate thenMidMonth = YearMonth.from(now.today()).minusYears(YEARS_KEPT).atDay(15);
    long oldest = PeriodMonth.of(calendar, calendar.indexOf(thenMidMonth)).first();
    var record =
        new TrackRecord(item, months(now, actuals, planned.keptFrom(calendar.firstDay(oldest))));
    String digest = Digests.of(record);
    if (!digest.equals(sent.put(item, digest))) {
      new Output(context).send(item, record);
    }
  }

  void answer(String item, ItemState state, Answered plan, LocalDate today) {
    if (state.getRequestedFor() != null) {
      periodsOf(item).answer(state.getRequestedFor(), plan, today);
    }
  }

  private PlannedPeriods periodsOf(String item) {
    return new PlannedPeriods(context.getStateStore(StateStores.PLANNED_PERIODS), item);
  }

  private static List<MonthPast> months(
      Snapshot now, Actuals actuals, NavigableMap<LocalDate, PlannedPeriod> planned) {
    PeriodCalendar calendar = now.calendar();
    var months = new ArrayList<MonthPast>();
    long first = planned.isEmpty() ? now.open() : calendar.indexOf(planned.firstKey());
    while (first < now.open()) {
      PeriodMonth month = PeriodMonth.of(calendar, first);
      long last = Math.min(month.last(), now.open() - 1);
      Score score = Score.NONE;
      for (long period = first; period <= last; period++) {
        DaySpan days = DaySpan.of(calendar, period);
        // One of another length is from before the item's calendar was changed.
        Optional<PlannedPeriod> then =
            Optional.ofNullable(planned.get(days.first()))
                .filter(own -> own.getLast().equals(days.last()));
        score =
            score.plus(
                actuals.score(period, then.flatMap(TrackRecords::expected), recommended(then)));
      }
      months.add(
          new MonthPast(
              month.month().atDay(1),
              calendar.firstDay(first),
              DaySpan.of(calendar, last).last(),
              first == month.first() && last == month.last(),
              score.periods(),
              score.scored(),
              score.forecast(),
              score.sales(),
              score.error(),
              score.ranged(),
              score.held(),
              score.stockOuts(),
              toRecord(score.recommended()),
              toRecord(score.released()),
              toRecord(score.finished())));
      first = last + 1;
    }
    return months;
  }

  private static Optional<Expected> expected(PlannedPeriod period) {
    Optional<Expected.Range> range =
        Optional.ofNullable(period.getLow()).map(low -> new Expected.Range(low, period.getHigh()));
    return Optional.ofNullable(period.getForecast()).map(mean -> new Expected(mean, range));
  }

  private static LotCount recommended(Optional<PlannedPeriod> period) {
    return period
        .map(PlannedPeriod::getRecommended)
        .map(lots -> LotCount.of(lots.getManufacture()).plus(LotCount.of(lots.getRemanufacture())))
        .orElse(LotCount.NONE);
  }

  private static LotTotal toRecord(LotCount count) {
    return new LotTotal(count.lots(), count.units());
  }
}
