package relot.replanner;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import relot.model.input.PeriodCalendar;
import relot.model.input.Production;
import relot.model.input.Template;
import relot.planning.history.Quantities;
import relot.schemas.avro.replanner.EntryKind;
import relot.schemas.avro.replanner.EntrySource;

/**
 * The lots that have been started and not yet reported in full. Reports fill the oldest, so that
 * each counts once.
 */
final class OpenLots {
  /** What has yet to arrive of an order, an assumed lot or a receipt. */
  record UnderWay(JournalLine order, LocalDate due, double quantity) {
    static UnderWay of(JournalLine order) {
      return new UnderWay(order, Objects.requireNonNull(order.due()), order.quantity());
    }
  }

  /**
   * What was counted before a report came.
   *
   * @param started the units whose returns have been taken
   * @param arrived those that are in the stock
   */
  record Filled(double started, double arrived) {}

  private enum State {
    UNDER_WAY,
    /**
     * Taken to have arrived. A report may still come, until the next period closes or the stock is
     * counted.
     */
    PRESUMED,
    /**
     * An assumed lot whose place a report has taken. Later reports of that period are of the same
     * lot.
     */
    REPLACED
  }

  private static final class Lot {
    final JournalLine order;
    final LocalDate due;
    double rest;
    State state = State.UNDER_WAY;
    boolean returnsCounted;
    long lastPeriod = Long.MAX_VALUE;

    Lot(UnderWay started) {
      order = started.order;
      due = started.due;
      rest = started.quantity;
    }
  }

  private final PeriodCalendar calendar;
  private final LeadTimes leadTimes;
  private final boolean presumes;
  private final List<Lot> lots = new ArrayList<>();

  OpenLots(Template template) {
    calendar = template.calendar();
    leadTimes = new LeadTimes(template);
    presumes = template.production() == Production.ASSUMED;
  }

  void start(JournalLine order) {
    if (order.quantity() > 0) {
      lots.add(new Lot(UnderWay.of(order)));
    }
  }

  /** The assumed arrivals of the lots that are due by a day, in order. */
  List<JournalLine> arriveBy(LocalDate day) {
    if (lots.isEmpty()) {
      return List.of();
    }
    var arrivals = new ArrayList<JournalLine>();
    for (Lot lot : lots) {
      if (lot.state == State.UNDER_WAY
          && (presumes || lot.order.isAssumed())
          && !lot.due.isAfter(day)) {
        lot.state = State.PRESUMED;
        lot.lastPeriod = calendar.indexOf(lot.due) + 1;
        arrivals.add(
            JournalLine.on(
                lot.due,
                calendar.zone(),
                lot.order.operation(),
                lot.rest,
                EntrySource.PLAN,
                lot.due));
      }
    }
    long period = calendar.indexOf(day);
    lots.removeIf(lot -> lot.lastPeriod < period);
    arrivals.sort(Comparator.comparing(JournalLine::day));
    return arrivals;
  }

  /** A count shows what has really arrived. */
  void counted() {
    lots.removeIf(lot -> lot.state == State.PRESUMED);
  }

  /** A count of the returns shows what the lots really took, so no report corrects that. */
  void returnsCounted() {
    lots.forEach(lot -> lot.returnsCounted = true);
  }

  Filled fill(JournalLine report) {
    double left = report.quantity();
    double started = 0;
    double arrived = 0;
    boolean begun = false;
    for (Lot lot : lots) {
      boolean whole = lot.order.isAssumed() && lot.state != State.REPLACED;
      if (!mayBeOf(report, lot) || (whole && !begun && isLikelierOfALaterLot(report, lot))) {
        continue;
      }
      // A small overrun is no report of the next assumed lot.
      if (left == 0 || (begun && whole && 2 * left < lot.rest)) {
        break;
      }
      double used = Math.min(left, lot.rest);
      double settled = whole ? lot.rest : lot.state == State.REPLACED ? 0 : used;
      started += lot.returnsCounted ? used : settled;
      arrived += lot.state == State.PRESUMED ? settled : 0;
      if (whole) {
        lot.state = State.REPLACED;
        lot.lastPeriod = calendar.indexOf(report.day());
      }
      lot.rest = Quantities.tidy(lot.rest - used);
      left = Quantities.tidy(left - used);
      begun = true;
    }
    lots.removeIf(lot -> lot.rest == 0 && lot.state != State.REPLACED);
    return new Filled(started, arrived);
  }

  List<UnderWay> underWay() {
    return lots.stream()
        .filter(lot -> lot.state == State.UNDER_WAY)
        .map(lot -> new UnderWay(lot.order, lot.due, lot.rest))
        .toList();
  }

  /**
   * A receipt is of whichever operation takes time. If neither does, it is of any report once it is
   * due.
   */
  private boolean mayBeOf(JournalLine report, Lot lot) {
    if (lot.order.kind() != EntryKind.RECEIPT) {
      return lot.order.operation() == report.kind();
    }
    boolean noneTakesTime =
        leadTimes.of(EntryKind.MANUFACTURED) + leadTimes.of(EntryKind.REMANUFACTURED) == 0;
    return leadTimes.of(report.kind()) > 0
        || (noneTakesTime
            && report.isLot()
            && calendar.indexOf(lot.due) <= calendar.indexOf(report.day()));
  }

  /**
   * Whether a lot was due in an earlier period, and one that is due in the report's own is as near
   * to it in size.
   */
  private boolean isLikelierOfALaterLot(JournalLine report, Lot lot) {
    long period = calendar.indexOf(report.day());
    return calendar.indexOf(lot.due) < period
        && lots.stream()
            .anyMatch(
                other ->
                    mayBeOf(report, other)
                        && calendar.indexOf(other.due) == period
                        && (other.state == State.REPLACED
                            ? !DataWarnings.isAbout(report.quantity(), lot.rest)
                            : Math.abs(other.rest - report.quantity())
                                <= Math.abs(lot.rest - report.quantity())));
  }
}
