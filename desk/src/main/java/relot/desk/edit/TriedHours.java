package relot.desk.edit;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import relot.desk.view.ClusterView;
import relot.desk.view.Registered;
import relot.feeds.LineTimes;
import relot.live.time.LineTime;
import relot.live.time.LineUse;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Timing;
import relot.model.input.DatedHours;
import relot.model.input.DatedTerms;
import relot.model.input.PeriodCalendar;
import relot.model.line.Line;
import relot.model.line.SharedHours;
import relot.planning.rolling.RollingHorizon;
import relot.schemas.Lines;
import relot.schemas.avro.LinePart;
import relot.schemas.avro.Outlook;
import relot.schemas.avro.RunRequest;

/** Gives a live plan's problems another calendar, other hours or other families. */
final class TriedHours {
  /** The calendar period of the plan's first lots. */
  final long madeIn;

  private final ClusterView view;
  private final Map<String, DatedTerms> byItem = new HashMap<>();

  /**
   * @param first the request of the item, or the first of its line's
   */
  TriedHours(
      ClusterView view,
      Registered subject,
      RunRequest first,
      LocalDate periodStart,
      Map<String, TriedTerms> terms) {
    this.view = view;
    PeriodCalendar calendar = subject.calendar;
    madeIn =
        calendar.indexOf(periodStart)
            + RollingHorizon.periodsBehindOpen(
                Timing.valueOf(first.getProblem().getTiming().name()));
    LocalDate listsFrom =
        first.getLine() == null
            ? outlookOf(subject.name).getListsFrom()
            : first.getLine().getTerms().getListsFrom();
    terms.forEach(
        (item, tried) ->
            tried
                .dated(listsFrom == null ? madeIn : calendar.indexOf(listsFrom), madeIn)
                .ifPresent(dated -> byItem.put(item, dated)));
  }

  /** With what its own released lots leave. */
  Problem applyTo(Problem problem) {
    DatedTerms dated = byItem.get(problem.item());
    if (dated == null) {
      return problem;
    }
    LongFunction<Period> listed = period -> problem.periodAt((int) (period - madeIn));
    LineTime time = timeOf(problem.item(), dated.hours());
    List<Period> whole = dated.periods(madeIn, problem.horizon(), listed);
    return problem
        .withPeriods(
            IntStream.range(0, whole.size())
                .mapToObj(
                    index ->
                        whole
                            .get(index)
                            .withHours(time.left(index, dated.hours().in(madeIn + index))))
                .toList())
        .withAfterHorizon(
            problem.continues()
                ? dated.after(madeIn + problem.horizon(), problem.afterHorizon().size(), listed)
                : List.of());
  }

  Line lineOf(List<RunRequest> requests, List<Problem> problems) {
    LinePart first = requests.get(0).getLine();
    var families = new HashMap<>(Lines.familiesOf(requests));
    byItem.forEach(
        (item, dated) ->
            families.compute(item, (name, old) -> dated.template().ownFamily().orElse(null)));
    Problem any = problems.get(0);
    List<SharedHours> periods =
        byItem.values().stream()
            .findAny()
            .map(DatedTerms::hours)
            .map(
                hours ->
                    LineUse.of(
                            problems.stream().map(Problem::item),
                            item -> Optional.ofNullable(families.get(item)),
                            item -> timeOf(item, hours))
                        .leftOf(hours.ofPlan(madeIn, any.horizon(), any.continues())))
            .orElseGet(() -> Lines.periodsOf(first.getTerms()));
    return Line.fitting(first.getLine(), periods, problems, families);
  }

  private LineTime timeOf(String item, DatedHours hours) {
    LocalDate today = LocalDate.ofInstant(view.clock().instant(), hours.calendar().zone());
    LineTime time = LineTimes.of(outlookOf(item));
    return hours.calendar().indexOf(today) == madeIn
        ? time.withDaysLeft(hours.shareFrom(today))
        : time;
  }

  private Outlook outlookOf(String item) {
    return view.items().newestLedger(item).orElseThrow().outlook();
  }
}
