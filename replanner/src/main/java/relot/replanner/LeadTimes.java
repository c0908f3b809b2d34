package relot.replanner;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import relot.model.Period;
import relot.model.input.Template;
import relot.schemas.avro.replanner.EarlierLeadTimes;
import relot.schemas.avro.replanner.EntryKind;
import relot.schemas.avro.replanner.ItemState;

/** When an item's lots arrive. */
record LeadTimes(Template template, List<EarlierLeadTimes> earlier) {
  LeadTimes(Template template) {
    this(template, List.of());
  }

  /** Notes the lead times that an edit has ended, if it changed them. */
  static void edited(Template before, Template after, ItemState state, LocalDate today) {
    EarlierLeadTimes ended = new LeadTimes(before).until(today);
    if (!ended.equals(new LeadTimes(after).until(today))) {
      state.setEarlierLeadTimes(
          Stream.concat(state.getEarlierLeadTimes().stream(), Stream.of(ended)).toList());
    }
  }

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
  List<JournalLine> dated(List<JournalLine> entries) {
    var dated = new ArrayList<JournalLine>(entries.size());
    for (JournalLine entry : entries) {
      if (!entry.isLotOrder()) {
        dated.add(entry);
      } else if (entry.quantity() > 0 || entry.isAssumed()) {
        int at = placeOf(entry, dated);
        JournalLine order = entry.withDue(dueOf(entry));
        dated.add(at, at < dated.size() ? order.movedTo(dated.get(at), order.quantity()) : order);
      }
    }
    return dated;
  }

  /**
   * The orders, and the reports that do not just fill one. Each may stand for an assumed lot of its
   * period.
   *
   * @param entries with their due days
   */
  List<JournalLine> starts(List<JournalLine> entries) {
    List<JournalLine> orders =
        entries.stream().filter(entry -> !entry.isAssumed() && entry.standsForAnOrder()).toList();
    var open = new OpenLots(template);
    var starts = new ArrayList<JournalLine>();
    for (JournalLine entry : entries) {
      open.arriveBy(entry.day());
      if (entry.kind() == EntryKind.STOCK_COUNT) {
        open.counted();
      } else if (entry.isLotOrder() && !entry.isReplacedBy(orders, template.calendar())) {
        open.start(entry);
        if (!entry.isAssumed()) {
          starts.add(entry);
        }
      } else if (entry.isReport()) {
        double filled = open.fill(entry).started();
        if (filled == 0 || 2 * filled < entry.quantity()) {
          starts.add(entry.less(filled));
        }
      }
    }
    return starts;
  }

  /** A report with the order's own time, or with just its date, is taken to follow it. */
  private int placeOf(JournalLine order, List<JournalLine> before) {
    int place = before.size();
    for (int at = place - 1;
        at >= 0 && !order.isAssumed() && before.get(at).day().equals(order.day());
        at--) {
      JournalLine other = before.get(at);
      if (other.isReport()
          && other.kind() == order.operation()
          && (other.time().equals(order.time())
              || other.isAtMidnight(template.calendar().zone()))) {
        place = at;
      }
    }
    return place;
  }

  private LocalDate dueOf(JournalLine order) {
    LocalDate stated = order.due();
    if (stated != null) {
      return stated.isBefore(order.day()) ? order.day() : stated;
    }
    for (EarlierLeadTimes then : earlier) {
      LocalDate due =
          after(
              order.day(),
              order.operation() == EntryKind.MANUFACTURED
                  ? then.getManufacturing()
                  : then.getRemanufacturing());
      if (!due.isAfter(then.getUntil())) {
        return due;
      }
    }
    return after(order.day(), of(order.operation()));
  }

  private EarlierLeadTimes until(LocalDate day) {
    return new EarlierLeadTimes(day, of(EntryKind.MANUFACTURED), of(EntryKind.REMANUFACTURED));
  }
}
