package relot.model.input;

import java.util.HashMap;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import relot.model.Hours;
import relot.model.Operation;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Rounds;
import relot.model.rules.BuildAhead;

/**
 * Gives a template's periods the hours and the lead times of their dates.
 *
 * @param hours by the period in which lots are made
 * @param madeLater how many periods after its own a period's lots are made
 */
public record DatedTerms(Template template, DatedHours hours, int madeLater) {
  /** Of a plan that is made once. Without a start, no day is known to be a day off. */
  public static DatedTerms oneOff(Template template) {
    PeriodCalendar calendar = template.calendar();
    boolean isDated = calendar.start().isPresent();
    return new DatedTerms(
        isDated ? template : template.withWorkingLeadTimes(WorkingLeadTimes.NONE),
        new DatedHours(
            isDated ? calendar : calendar.withoutStart(),
            template.hours(),
            calendar.startIndex().orElse(0),
            false),
        0);
  }

  /** Of plans that are made period after period. */
  public static DatedTerms rolling(Template template, long anchor, int madeLater) {
    return new DatedTerms(
        template,
        new DatedHours(template.calendar(), template.hours(), anchor + madeLater, true),
        madeLater);
  }

  /** The template's entry for a calendar period, with no hours yet. Its lists come round again. */
  public Period listed(long period) {
    List<Period> lists = template.periods();
    return lists.get(Math.floorMod(period + madeLater - hours.anchor(), lists.size()));
  }

  public Period applyTo(Period listed, long period) {
    long made = period + madeLater;
    Hours own = hours.in(made);
    Period timed =
        template
            .workingLeadTimes()
            .applyTo(listed, days -> hours.calendar().periodsToWork(days, made));
    return (own.most() > 0 || hours.isWorked(made)
            ? timed
            : timed.withOperations(
                takingTime(timed.manufacturing()), takingTime(timed.remanufacturing())))
        .withHours(own);
  }

  /** Or its lots would fit a period in which the plant is shut. */
  private static Operation takingTime(Operation operation) {
    return operation.unitTime() > 0 ? operation : operation.withUnitTime(1);
  }

  /**
   * The periods that follow a horizon, and then come round for ever. They are the usual ones,
   * unless the stock for a shutdown among them has to be built before they begin.
   *
   * @param season after how many periods the forecast comes round
   * @param expected a period's entry with its forecast
   */
  public List<Period> after(long end, int season, LongFunction<Period> expected) {
    int lists = Rounds.shortestIn(template.periods().stream().map(Period::repeated).toList());
    int round =
        Math.min(Problem.MAX_PERIODS, Rounds.inStep(Rounds.inStep(lists, hours.round()), season));
    var usual = new DatedTerms(template, hours.usual(), madeLater);
    if (!usual.equals(this)) {
      int year = round * Math.max(1, hours.calendar().unit().lookahead / round);
      List<Period> dated = periods(end, year, expected);
      int reach =
          BuildAhead.reach(
              dated.stream().mapToDouble(Period::capacity).toArray(),
              index -> BuildAhead.timeFor(dated.get(index)));
      if (!hours.from(end + madeLater, reach).equals(usual.hours.from(end + madeLater, reach))) {
        return dated;
      }
    }
    return usual.periods(end, round, expected);
  }

  /** Equal periods share one object, which keeps a master of many items small. */
  public List<Period> periods(long first, int count, LongFunction<Period> listed) {
    var distinct = new HashMap<Period, Period>();
    return LongStream.range(first, first + count)
        .mapToObj(period -> applyTo(listed.apply(period), period))
        .map(period -> distinct.computeIfAbsent(period, same -> same))
        .toList();
  }
}
