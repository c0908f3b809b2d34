package relot.app.dashboard;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A small seeded plant, whose lots come whole, short, early or late, and the files of its ERP. */
final class ErpPlant {
  static final List<String> ITEMS = IntStream.range(0, 6).mapToObj(n -> "part-" + n).toList();

  private record Sale(LocalDate day, String item, int units) {}

  private record Order(int number, String item, int open, LocalDate start, LocalDate due) {}

  private final Random random = new Random(28);
  private final List<Sale> sales = new ArrayList<>();
  private final Map<String, Integer> stock = new TreeMap<>();
  private List<Order> orders = new ArrayList<>();
  private int ordersMade;
  private LocalDate today;

  /** It has sold for ten weeks, and has one order open. */
  ErpPlant(LocalDate today) {
    this.today = today.with(DayOfWeek.MONDAY).minusWeeks(10);
    ITEMS.forEach(item -> stock.put(item, 1_000));
    workUntil(today);
    ITEMS.forEach(item -> stock.put(item, 25 + random.nextInt(10)));
    orders.add(new Order(++ordersMade, ITEMS.get(0), 9, today.minusDays(1), today.plusDays(9)));
  }

  LocalDate today() {
    return today;
  }

  /** Meanwhile a clerk corrects one old sale, and deletes another. */
  void workUntil(LocalDate end) {
    List<Order> open = new ArrayList<>();
    for (Order order : orders) {
      int fate = order.number % 4;
      boolean ends = fate == 0 || (!order.due.isAfter(end) && order.number % 8 != 3);
      int made = ends && fate != 2 ? order.open : fate >= 2 ? order.open / 2 : 0;
      stock.merge(order.item, made, Integer::sum);
      if (!ends) {
        open.add(new Order(order.number, order.item, order.open - made, order.start, order.due));
      }
    }
    orders = open;

    for (; today.isBefore(end); today = today.plusDays(1)) {
      for (String item : ITEMS) {
        int units = Math.min(stock.get(item), 1 + random.nextInt(6));
        stock.merge(item, -units, Integer::sum);
        if (units > 0) {
          sales.add(new Sale(today, item, units));
        }
      }
    }
    sales.remove(sales.size() / 2 + random.nextInt(20));
    Sale wrong = sales.remove(sales.size() / 2 + random.nextInt(20));
    sales.add(sales.size() / 2, new Sale(wrong.day, wrong.item, wrong.units + 3));
  }

  /** Makes an order of each row of relot's released lots, and returns how many there were. */
  int load(String sheet) {
    List<String[]> rows = sheet.lines().skip(1).map(row -> row.split(",", -1)).toList();
    for (String[] row : rows) {
      orders.add(
          new Order(
              ++ordersMade,
              row[1],
              Integer.parseInt(row[4]),
              LocalDate.parse(row[5]),
              LocalDate.parse(row[6])));
    }
    return rows.size();
  }

  Map<String, Integer> stock() {
    return stock;
  }

  /** The item, the units to come and the due day of each. */
  List<String> openLots() {
    return orders.stream().map(order -> order.item + " " + order.open + " " + order.due).toList();
  }

  int soldInWeek(String item, LocalDate monday) {
    return sales.stream()
        .filter(sale -> sale.item.equals(item) && sale.day.with(DayOfWeek.MONDAY).equals(monday))
        .mapToInt(Sale::units)
        .sum();
  }

  /** All that were ever made. */
  String salesFile() {
    return sales.stream()
        .map(sale -> "%s,%s,%d\n".formatted(sale.day, sale.item, sale.units))
        .collect(Collectors.joining("", "date,item,quantity\n", ""));
  }

  String stockFile() {
    return ITEMS.stream()
        .map(item -> item + "," + stock.get(item) + "\n")
        .collect(Collectors.joining("", "item,stock\n", ""));
  }

  String openLotsFile() {
    return orders.stream()
        .map(
            order ->
                "WO-%d,%s,%d,%s,%s\n"
                    .formatted(order.number, order.item, order.open, order.start, order.due))
        .collect(Collectors.joining("", "work order,item,open quantity,start,due\n", ""));
  }

  /** One customer waits for the first item, and is promised a later day each week. */
  String openOrdersFile() {
    return "sales order,item,open quantity,due\nSO-1,%s,4,%s\n"
        .formatted(ITEMS.get(0), today.plusDays(10));
  }
}
