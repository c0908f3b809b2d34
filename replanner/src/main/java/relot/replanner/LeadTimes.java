package relot.replanner;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import relot.model.Period;
import relot.model.input.Template;
import relot.schemas.avro.replanner.EntryKind;

/** When an item's lots arrive. */
record LeadTimes(Template template) {
  /** In periods, of a kind that reports an operation. Scrapping takes none. */
  int of(EntryKind operation) {
    Period terms = template.periods().get(0);
    return switch (operation) {
      case MANUFACTURED -> terms.manufacturing().leadTime();
      case REMANUFACTURED -> terms.remanufacturing().leadTime();
      default -> 0;
    };
  }

  /** The same day of a later period. */
  LocalDate after(LocalDate day, int periods) {
    return switch (template.calendar().unit()) {
      case DAY -> day.plusDays(periods);
      case WEEK -> day.plusWeeks(periods);
      case MONTH -> day.plusMonths(periods);
    };
  }

  /** Gives each order its due day, and leaves out those that were undone. */
  List<Entry> dated(List<Entry> entries) {
    return entries.stream()
        .filter(entry -> !entry.isLotOrder() || entry.quantity() > 0 || entry.isAssumed())
        .map(entry -> entry.isLotOrder() ? entry.withDue(dueOf(entry)) : entry)
        .toList();
  }

  /**
   * The orders and reports that say a lot was started in their period. A report does so only if its
   * operation takes no time, and it does not just fill an order.
   *
   * @param entries with their due days
   */
  List<Entry> starts(List<Entry> entries) {
    var ordered = new OpenLots(template);
    var starts = new ArrayList<Entry>();
    for (Entry entry : entries) {
      if (entry.isLotOrder() && !entry.isAssumed()) {
        ordered.start(entry);
        starts.add(entry);
      } else if (entry.isReport() && of(entry.kind()) == 0) {
        ordered.arriveBy(entry.day());
        double filled = ordered.fill(entry).started();
        if (filled == 0 || 2 * filled < entry.quantity()) {
          starts.add(entry.less(filled));
        }
      }
    }
    return starts;
  }

  private LocalDate dueOf(Entry order) {
    LocalDate due = order.due();
    return due == null
        ? after(order.day(), of(order.operation()))
        : due.isBefore(order.day()) ? order.day() : due;
  }
}
