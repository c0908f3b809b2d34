package relot.live.plan;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import relot.live.facts.Fact;
import relot.live.facts.Fact.Kind;
import relot.live.stock.StockAccount;
import relot.model.input.DaySpan;
import relot.model.notes.Note;
import relot.planning.history.SalesHistory;
import relot.planning.history.TradingDays;

/** Looks for signs that an item's sales or bookings are not what really happened. */
record SalesChecks(Snapshot now, DataWarnings dataWarnings) {
  /** Days that usually bring less than this share of a period's sales hide none. */
  private static final double NEGLIGIBLE = 0.05;

  /** A sale or an order of this share of a usual period's sales is worth a warning. */
  private static final double LARGE = 0.5;

  private static final int GAPS_NAMED = 3;

  void run(LocalDate registeredOn) {
    lastSales(registeredOn);
    missingSales();
    now.stock()
        .lastCount()
        .filter(count -> now.isRecent(count.day()))
        .ifPresent(this::undatedSales);
    shippedEarly();
    LocalDate seen = now.present() ? now.today() : now.days().last();
    now.history().entries().stream()
        .filter(entry -> entry.isRecord() && entry.day().isAfter(seen))
        .filter(entry -> !now.present() || entry.kind() != Kind.DEMAND)
        .findFirst()
        .ifPresent(ahead -> dataWarnings.notes().add(Note.Kind.MOVEMENTS_AHEAD.of(ahead.day())));
  }

  private void lastSales(LocalDate registeredOn) {
    LocalDate received = salesHistory().lastReceived().orElse(null);
    if (received == null) {
      if (now.present() && registeredOn.isBefore(now.days().first())) {
        dataWarnings.warn(Note.Kind.NO_SALES);
      }
    } else if (salesHistory().unknownSales().stream()
        .anyMatch(span -> span.first().isAfter(received) && span.first().isBefore(now.today()))) {
      dataWarnings.warn(Note.Kind.STALE_SALES, received);
    } else if (salesHistory().endsWithAFile()
        && !TradingDays.isRecent(received, now.days().first())) {
      dataWarnings.warn(Note.Kind.OLD_EXPORT, received);
    } else {
      dataWarnings.notes().add(Note.Kind.LAST_RECEIVED.of(received));
    }
  }

  /**
   * A gap from before the opening stock does the stock no harm, but a recent one is worth mending.
   */
  private void missingSales() {
    LocalDate from = now.stock().salesCountFrom();
    var gaps = new ArrayList<Note>();
    for (DaySpan span : salesHistory().unknownSales()) {
      DaySpan missed = span.from(from).upTo(now.today().minusDays(1));
      if (missed.length() > 0 && now.periodsOfSales(missed) > NEGLIGIBLE) {
        gaps.add(Note.Kind.STOCK_MISSES_SALES.of(missed.first(), missed.last()));
      } else if (now.stock().lastCount().isEmpty()
          && TradingDays.isRecent(span.last(), now.today())
          && salesHistory().isBetweenSales(span)) {
        gaps.add(Note.Kind.SALES_GAP.of(span.first(), span.last()));
      }
    }
    dataWarnings
        .warnings()
        .addAll(gaps.subList(Math.max(0, gaps.size() - GAPS_NAMED), gaps.size()));
  }

  /** Nothing says whether a sale without a time came before that day's count. */
  private void undatedSales(StockAccount.Step count) {
    Instant midnight = count.day().atStartOfDay(now.calendar().zone()).toInstant();
    double undated =
        sales().filter(sale -> sale.time().equals(midnight)).mapToDouble(Fact::quantity).sum();
    if (salesHistory().arePeriodTotals()) {
      dataWarnings.notes().add(Note.Kind.TOTAL_SPLIT.of(count.day()));
    } else if (undated > 0 && count.fact() != null && count.fact().time().isAfter(midnight)) {
      (undated > LARGE * now.usualSales() ? dataWarnings.warnings() : dataWarnings.notes())
          .add(Note.Kind.UNDATED_SALES.of(undated, count.day()));
    }
  }

  /** A large order is matched to a sale by its size. */
  private void shippedEarly() {
    Bookings open = now.bookings();
    List<Fact> orders =
        Stream.concat(open.pastDue().stream(), open.ahead().stream())
            .filter(order -> order.kind() == Kind.ORDER)
            .toList();
    double large = orders.isEmpty() ? 0 : LARGE * now.usualSales();
    for (Fact order :
        orders.stream().filter(each -> each.quantity() > large).limit(GAPS_NAMED).toList()) {
      LocalDate heard =
          order.sentAt() == null
              ? LocalDate.MIN
              : LocalDate.ofInstant(order.sentAt(), now.calendar().zone());
      sales()
          .filter(
              sale ->
                  sale.largest() == order.largest()
                      && now.isRecent(sale.day())
                      && !sale.day().isBefore(heard)
                      && sale.day().isBefore(order.day()))
          .findFirst()
          .ifPresent(
              sale ->
                  dataWarnings.warn(
                      Note.Kind.ORDER_MAY_HAVE_SHIPPED,
                      order.largest(),
                      order.day(),
                      sale.day(),
                      order.id()));
    }
  }

  private Stream<Fact> sales() {
    return now.counted().stream().filter(entry -> entry.kind() == Kind.DEMAND);
  }

  private SalesHistory salesHistory() {
    return now.history().salesHistory();
  }
}
