package relot.live.plan;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relot.live.facts.EditIds;
import relot.live.facts.Fact;
import relot.live.facts.Fact.Kind;
import relot.live.facts.Fact.Origin;
import relot.live.facts.Statement;
import relot.live.stock.StockAccount;
import relot.planning.history.Quantities;

/**
 * The customers' orders that are open.
 *
 * @param ahead those that are not past due, and sales that are dated ahead
 * @param pastDue each with what is left of it
 */
public record Bookings(List<Fact> ahead, List<Fact> pastDue) {
  static final Bookings NONE = new Bookings(List.of(), List.of());

  private static final int PERIODS_REMEMBERED = 52;
  private static final double USUAL_SHARE = 0.9;

  /** Sales fill the order that has waited longest, from its due day on. */
  static Bookings at(Snapshot now) {
    var unused = new TreeMap<Instant, Fact>();
    now.counted().stream()
        .filter(sale -> sale.kind() == Kind.DEMAND)
        .forEach(
            sale -> unused.merge(sale.time(), sale, (one, other) -> one.less(-other.quantity())));
    LocalDate from = now.demandFrom();
    Optional<StockAccount.Step> count = now.stock().lastCount();
    // A count below 0 is of orders that wait.
    double counted = count.map(step -> Math.max(0, -step.after().serviceable())).orElse(0.0);
    var ahead = new ArrayList<Fact>();
    var pastDue = new ArrayList<Fact>();
    for (Fact order : stated(now)) {
      Instant openAt = now.present() ? order.sentAt() : null;
      LocalDate heard =
          openAt == null ? LocalDate.MIN : LocalDate.ofInstant(openAt, now.calendar().zone());
      boolean wasLate = heard.isAfter(order.day());
      LocalDate waitsFrom = wasLate ? heard : order.day();
      // With no word that it is open, or a count since, it is taken to have shipped.
      if (waitsFrom.isBefore(
          openAt == null ? from : count.map(StockAccount.Step::day).orElse(LocalDate.MIN))) {
        continue;
      }
      double left = order.quantity();
      Instant first =
          wasLate && heard.equals(now.today()) && openAt != null
              ? openAt
              : waitsFrom.atStartOfDay(now.calendar().zone()).toInstant();
      for (Map.Entry<Instant, Fact> sale : unused.tailMap(first).entrySet()) {
        double shipped = Math.min(left, sale.getValue().quantity());
        sale.setValue(sale.getValue().less(shipped));
        left = Quantities.tidy(left - shipped);
      }
      boolean late = wasLate || order.day().isBefore(from);
      double inCount = late ? Math.min(left, counted) : 0;
      counted -= inCount;
      if (left > inCount) {
        (late ? pastDue : ahead).add(order.withQuantity(left - inCount));
      }
    }
    now.history().entries().stream()
        .filter(
            sale ->
                now.present()
                    && sale.kind() == Kind.DEMAND
                    && sale.quantity() > 0
                    && sale.day().isAfter(now.today()))
        .forEach(ahead::add);
    ahead.sort(Comparator.comparing(Fact::time));
    return new Bookings(ahead, pastDue);
  }

  public boolean isEmpty() {
    return ahead.isEmpty() && pastDue.isEmpty();
  }

  public double backlog() {
    return Quantities.tidy(pastDue.stream().mapToDouble(Fact::quantity).sum());
  }

  /** The size that a period's largest sale stays within, nine times in ten. Empty without sales. */
  static OptionalDouble usualLargestSale(Snapshot now) {
    var largest = new HashMap<Long, Double>();
    for (Fact sale : now.counted()) {
      long period = now.calendar().indexOf(sale.day());
      if (sale.kind() == Kind.DEMAND
          && sale.quantity() > 0
          && period < now.open()
          && period >= now.open() - PERIODS_REMEMBERED) {
        largest.merge(period, Math.min(sale.largest(), sale.quantity()), Math::max);
      }
    }
    return largest.values().stream()
        .mapToDouble(Double::doubleValue)
        .sorted()
        .skip((long) (USUAL_SHARE * largest.size()))
        .findFirst();
  }

  /** Each source's newest list, and the orders that were sent since, by their due days. */
  private static List<Fact> stated(Snapshot now) {
    ZoneId zone = now.calendar().zone();
    var newest = new TreeMap<String, Statement>();
    now.history().facts().statements().stream()
        .filter(list -> now.present() && list.openOrders().isPresent())
        .forEach(
            list ->
                newest.merge(
                    list.source(),
                    list,
                    (old, next) -> next.listedAt(zone).isBefore(old.listedAt(zone)) ? old : next));
    Optional<Instant> listed =
        newest.values().stream().map(list -> list.listedAt(zone)).max(Comparator.naturalOrder());
    List<Fact> sent =
        now.history().entries().stream()
            .filter(order -> order.kind() == Kind.ORDER)
            .filter(
                order ->
                    listed.isEmpty()
                        || (order.sentAt() != null && order.sentAt().isAfter(listed.get())))
            .toList();
    Set<String> ids = sent.stream().map(Fact::id).collect(Collectors.toSet());
    String item = now.history().template().item().orElse("");
    Stream<Fact> rows =
        newest.values().stream()
            .flatMap(
                list ->
                    list.openOrders().orElseThrow().stream()
                        .filter(row -> !ids.contains(row.number()))
                        .map(
                            row ->
                                Fact.of(
                                        row.due().atStartOfDay(zone).toInstant(),
                                        zone,
                                        Kind.ORDER,
                                        row.quantity(),
                                        Origin.REPORTED)
                                    .with()
                                    .id(EditIds.listedOrder(item, row))
                                    .sentAt(list.listedAt(zone))
                                    .build()));
    return Stream.concat(sent.stream(), rows.filter(row -> !ids.contains(row.id())))
        .filter(order -> order.quantity() > 0)
        .sorted(Comparator.comparing(Fact::time))
        .toList();
  }
}
