package relot.live.lots;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import relot.live.facts.Facts.EarlierLeadTimes;
import relot.model.Operation;
import relot.model.Period;
import relot.model.input.PeriodCalendar;
import relot.model.input.Template;

/** When an item's lots arrive. */
public record LeadTimes(Template template, List<EarlierLeadTimes> earlier) {
  public LeadTimes(Template template) {
    this(template, List.of());
  }

  /** In periods, as it usually is. */
  public int of(Work work) {
    return in(template.periods().get(0), work);
  }

  /** Of a lot that is started on a day. */
  public int of(Work work, LocalDate start) {
    PeriodCalendar calendar = template.calendar();
    return in(
        template
            .workingLeadTimes()
            .applyTo(
                template.periods().get(0),
                days -> calendar.periodsToWork(days, calendar.indexOf(start))),
        work);
  }

  private static int in(Period terms, Work work) {
    return work == Work.BUY
        ? terms.corePurchase().leadTime()
        : work.in(terms).map(Operation::leadTime).orElse(0);
  }

  /** The latest start of a lot that is to arrive by a day. */
  public LocalDate startFor(Work work, LocalDate due) {
    int periods = 0;
    while (of(work, after(due, -periods)) > periods) {
      periods++;
    }
    return after(due, -periods);
  }

  /** The same day of a later period. */
  public LocalDate after(LocalDate day, int periods) {
    return switch (template.calendar().unit()) {
      case DAY -> day.plusDays(periods);
      case WEEK -> day.plusWeeks(periods);
      case MONTH -> day.plusMonths(periods);
    };
  }

  /** A lot that fell due under an earlier lead time keeps that day. */
  LocalDate dueOf(Work work, LocalDate start, @Nullable LocalDate stated) {
    if (stated != null) {
      return stated.isBefore(start) ? start : stated;
    }
    for (EarlierLeadTimes then : earlier) {
      Integer periods =
          switch (work) {
            case MANUFACTURE -> then.manufacturing();
            // One that is ordered on the day of new terms is ordered on those.
            case BUY -> start.isBefore(then.until()) ? then.purchase() : null;
            default -> then.remanufacturing();
          };
      if (periods != null && !after(start, periods).isAfter(then.until())) {
        return after(start, periods);
      }
    }
    return after(start, of(work, start));
  }
}
