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
    if (work == Work.BUY) {
      return after(start, ofPurchase(start));
    }
    for (EarlierLeadTimes then : earlier) {
      LocalDate due =
          after(start, work == Work.MANUFACTURE ? then.manufacturing() : then.remanufacturing());
      if (!due.isAfter(then.until())) {
        return due;
      }
    }
    return after(start, of(work, start));
  }

  /** A purchase keeps the terms that it was ordered on. On a day of new terms, those count. */
  private int ofPurchase(LocalDate start) {
    for (EarlierLeadTimes then : earlier) {
      if (then.purchase() != null
          && (start.isBefore(then.until()) || (start.equals(then.until()) && !buysCores()))) {
        return then.purchase();
      }
    }
    return of(Work.BUY);
  }

  public boolean buysCores() {
    return template.periods().stream().anyMatch(terms -> terms.corePurchase().isOffered());
  }
}
