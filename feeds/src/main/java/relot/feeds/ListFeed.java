package relot.feeds;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.exports.lists.ErpList;
import relot.exports.lists.ListKind;
import relot.exports.lists.ListRow;
import relot.live.facts.Fact.Kind;
import relot.live.facts.Statement;
import relot.live.facts.Statement.AsOf;
import relot.live.facts.Statement.ListScope;
import relot.live.facts.Statement.OnHand;
import relot.live.facts.Statement.OpenLot;
import relot.live.facts.Statement.OpenOrder;
import relot.model.InputException;
import relot.model.input.DaySpan;
import relot.model.text.Words;
import relot.planning.history.Quantities;
import relot.schemas.MovementTime;
import relot.schemas.Movements;

/** The lists of one import, by item. They are all true at one time. */
public final class ListFeed {
  private static final int MOST_ORDERS_AN_ITEM = 1_500;
  private static final int MOST_STOCK_OUTS_AN_ITEM = 10_000;

  private final Map<ListKind, Map<String, List<ListRow>>> rows = new EnumMap<>(ListKind.class);
  private final Optional<AsOf> told;
  private final Optional<DaySpan> sales;
  private final Instant now;
  private final AsOf asOf;
  private final ListScope scope;

  /**
   * @param sales the days of the export that came with them
   */
  ListFeed(
      List<ErpList> lists,
      Set<String> only,
      Optional<AsOf> told,
      Optional<DaySpan> sales,
      Instant now) {
    this.told = told;
    this.sales = sales;
    this.now = now;
    for (ErpList list : lists) {
      Map<String, List<ListRow>> byItem = rows.computeIfAbsent(list.kind, kind -> new TreeMap<>());
      list.rows().stream()
          .filter(row -> only.isEmpty() || only.contains(row.item()))
          .forEach(
              row ->
                  add(
                      list.kind,
                      row,
                      byItem.computeIfAbsent(row.item(), item -> new ArrayList<>())));
    }
    scope = scopeOf(lists);
    asOf =
        timeOf(rows.getOrDefault(ListKind.STOCK, Map.of()).values().stream().flatMap(List::stream));
  }

  /** A date, or a date and a time, which without an offset is in each item's zone. */
  public static AsOf parseTime(String text) {
    MovementTime read = MovementTime.parse("as_of", text);
    return new AsOf(read.time(), read.local());
  }

  boolean has(ListKind kind) {
    return rows.containsKey(kind);
  }

  boolean listOrders() {
    return has(ListKind.OPEN_LOTS) || has(ListKind.OPEN_ORDERS);
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  /** Those that a list names. */
  Set<String> itemsOf(ListKind kind) {
    return rows.getOrDefault(kind, Map.of()).keySet();
  }

  /**
   * Adds what the lists say of an item to a statement. One that a list of orders lacks has none
   * open.
   */
  Statement stating(String item, Statement statement, ZoneId zone) {

    return statement
        .with()
        .stock(stockOf(item, zone))
        .asOf(Optional.of(asOf).filter(any -> listOrders()).map(time -> past(time, zone)))
        .openLots(
            of(ListKind.OPEN_LOTS, item)
                .map(
                    lots ->
                        lots.stream()
                            .map(
                                row ->
                                    new OpenLot(
                                        row.number(),
                                        row.lot(),
                                        orderOf(row),
                                        Objects.requireNonNull(row.quantity()),
                                        Objects.requireNonNull(row.ordered()),
                                        row.start(),
                                        row.due()))
                            .toList()))
        .scope(scope)
        .outOfStock(
            DaySpan.merged(
                of(ListKind.OUT_OF_STOCK, item).orElse(List.of()).stream()
                    .map(row -> row.daysUpTo(LocalDate.ofInstant(now, zone)))
                    .toList()))
        .openOrders(
            of(ListKind.OPEN_ORDERS, item)
                .map(
                    orders ->
                        orders.stream()
                            .map(
                                row ->
                                    new OpenOrder(
                                        row.number(),
                                        Objects.requireNonNull(row.quantity()),
                                        Objects.requireNonNull(row.due())))
                            .toList()))
        .build();
  }

  private static ListScope scopeOf(List<ErpList> lists) {
    Set<Boolean> arePurchases =
        lists.stream()
            .filter(list -> list.kind == ListKind.OPEN_LOTS)
            .flatMap(
                list ->
                    list.rows().isEmpty()
                        ? Stream.of(false)
                        : list.rows().stream().map(row -> orderOf(row) == Kind.PURCHASE_ORDER))
            .collect(Collectors.toSet());
    if (!arePurchases.contains(true)) {
      return ListScope.PRODUCTION;
    }
    return arePurchases.contains(false) ? ListScope.BOTH : ListScope.PURCHASES;
  }

  private static Kind orderOf(ListRow row) {
    return switch (row.operation()) {
      case REMANUFACTURED -> Kind.REMANUFACTURING_ORDER;
      case BOUGHT_CORES -> Kind.PURCHASE_ORDER;
      default -> Kind.MANUFACTURING_ORDER;
    };
  }

  /** Its rows of one day, as for several bins, add up. Of several days the last stands. */
  private Optional<OnHand> stockOf(String item, ZoneId zone) {
    List<ListRow> all = of(ListKind.STOCK, item).orElse(List.of());
    Function<ListRow, LocalDate> day =
        row ->
            row.asOf() == null
                ? LocalDate.MAX
                : LocalDate.ofInstant(row.asOf().time(), ZoneOffset.UTC);
    return all.stream()
        .map(day)
        .max(Comparator.naturalOrder())
        .map(last -> all.stream().filter(row -> day.apply(row).equals(last)).toList())
        .map(
            last ->
                new OnHand(
                    past(timeOf(last.stream()), zone),
                    sum(last, ListRow::quantity),
                    Optional.ofNullable(sum(last, ListRow::returns))
                        .map(returns -> Math.max(0, returns))
                        .orElse(null)))
        .filter(stock -> stock.serviceable() != null || stock.returns() != null);
  }

  private AsOf timeOf(Stream<ListRow> stock) {
    return told.or(
            () ->
                stock
                    .map(ListRow::asOf)
                    .filter(Objects::nonNull)
                    .map(moment -> new AsOf(moment.time(), moment.local()))
                    .max(Comparator.comparing(AsOf::time)))
        .orElse(new AsOf(now, false));
  }

  /**
   * A bare date is its day's start. But if the sales that came with it end on that day, they have
   * left the stock already.
   */
  private AsOf past(AsOf time, ZoneId zone) {
    LocalDate day = LocalDate.ofInstant(time.in(zone), zone);
    if (day.isAfter(LocalDate.ofInstant(now, zone))) {
      throw new InputException(
          "the lists are dated %s, which lies ahead. Check the stock file's date, and the time that was given."
              .formatted(day));
    }
    boolean afterSales =
        time.in(zone).equals(day.atStartOfDay(zone).toInstant())
            && sales.filter(days -> days.last().equals(day)).isPresent();
    Instant moment =
        afterSales ? day.plusDays(1).atStartOfDay(zone).toInstant().minusMillis(1) : time.in(zone);
    return moment.isAfter(now) ? new AsOf(now, false) : afterSales ? new AsOf(moment, false) : time;
  }

  private Optional<List<ListRow>> of(ListKind kind, String item) {
    return Optional.ofNullable(rows.get(kind)).map(byItem -> byItem.getOrDefault(item, List.of()));
  }

  private static void add(ListKind kind, ListRow row, List<ListRow> earlier) {
    row.place()
        .blaming(
            () -> {
              Stream.of(row.quantity(), row.ordered(), row.returns())
                  .filter(Objects::nonNull)
                  .forEach(Movements::requireQuantity);
              Stream.of(row.start(), row.due())
                  .filter(Objects::nonNull)
                  .forEach(day -> Movements.requireYear("a date", day));
              return row;
            });
    if (kind == ListKind.OPEN_LOTS) {
      earlier.stream()
          .filter(other -> other.number().equals(row.number()))
          .findAny()
          .ifPresent(
              first -> {
                throw row.place()
                    .error(
                        "the order %s of %s is on line %d too. Export one row for each order, not for each of its steps."
                            .formatted(
                                Words.quoted(row.number()), row.item(), first.place().line()));
              });
    }
    if (kind == ListKind.OUT_OF_STOCK && earlier.size() == MOST_STOCK_OUTS_AN_ITEM) {
      throw row.place()
          .error(
              "%s has more stock-outs than the limit of %,d. Give each as one row, from its first day to its last."
                  .formatted(row.item(), MOST_STOCK_OUTS_AN_ITEM));
    }
    if ((kind == ListKind.OPEN_LOTS || kind == ListKind.OPEN_ORDERS)
        && earlier.size() == MOST_ORDERS_AN_ITEM) {
      throw row.place()
          .error(
              "%s has more open orders than the limit of %,d. Export only those that are open, or sum them by due day."
                  .formatted(row.item(), MOST_ORDERS_AN_ITEM));
    }
    earlier.add(row);
  }

  private static @Nullable Double sum(
      List<ListRow> stock, Function<ListRow, @Nullable Double> figure) {
    return stock.stream()
        .map(figure)
        .filter(Objects::nonNull)
        .reduce(Double::sum)
        .map(Quantities::tidy)
        .orElse(null);
  }
}
