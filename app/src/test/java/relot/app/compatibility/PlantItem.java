package relot.app.compatibility;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;

/**
 * A live item of the upgrade test, with movements in the periods that have just closed.
 *
 * @param countedToday whether the shelf was last counted in the open period
 * @param keys the rest of its problem file
 */
@SuppressWarnings("TimeInStaticInitializer") // Every date must count from the same day.
record PlantItem(String name, ChronoUnit unit, boolean countedToday, String keys) {
  static final int OPENING_STOCK = 5;

  /** It is now past noon there, so no period closes in the next eleven hours. */
  static final ZoneOffset ZONE = ZoneOffset.ofHours(12 - LocalTime.now(ZoneOffset.UTC).getHour());

  private static final LocalDate TODAY = LocalDate.now(ZONE);

  /** The item whose sales come as an export as well. */
  static final PlantItem EXPORTED =
      new PlantItem(
          "learned-assumed",
          ChronoUnit.WEEKS,
          false,
          """
          timing: decide_first
          production: assumed
          shortage: {backlog_cost: 15}
          """);

  static final List<PlantItem> ALL =
      List.of(
          EXPORTED,
          new PlantItem(
              "learned-reported",
              ChronoUnit.MONTHS,
              true,
              """
              timing: decide_first
              production: reported
              capacity: 37.5
              shortage: {lost_sale_cost: 50}
              """),
          new PlantItem(
              "normal-poisson",
              ChronoUnit.DAYS,
              false,
              """
              timing: observe_first
              production: assumed
              demand: {normal: {mean: 12.5, sd: 3}}
              returns: {poisson: {mean: [2, 3, 4]}}
              capacity: [40, 0, 40]
              shortage: {backlog_cost: 15}
              """),
          new PlantItem(
              "lumpy-discrete",
              ChronoUnit.WEEKS,
              false,
              """
              timing: observe_first
              production: reported
              demand: {negative_binomial: {mean: 9, sd: 5}}
              returns: {discrete: {values: [0, 4], probabilities: [0.25, 0.75]}}
              shortage: {backlog_cost: 15}
              """),
          new PlantItem(
              "Known/Ø12",
              ChronoUnit.DAYS,
              false,
              """
              timing: decide_first
              production: assumed
              demand: [20, 30.5, 25]
              returns: 2
              whole_units: false
              capacity: 60
              shortage: {backlog_cost: 15}
              """));

  String problem() {
    return """
        item: %s
        periods: 3
        calendar: {period: %s, zone: "%s", start: %s}
        manufacturing: {unit_cost: 3, setup_cost: 12, setup_time: 1}
        remanufacturing: {unit_cost: 1, setup_cost: 4, unit_time: 0.5}
        holding_cost: {serviceable: 0.8, returns: 0.2}
        opening_stock: {serviceable: %d, returns: 1}
        %s"""
        .formatted(
            name,
            unit.name().toLowerCase(Locale.ROOT).replaceAll("s$", ""),
            ZONE,
            ago(4),
            OPENING_STOCK,
            keys);
  }

  /** The first day of the period that lies so many before the open one. */
  LocalDate ago(int periods) {
    LocalDate open =
        switch (unit) {
          case MONTHS -> TODAY.withDayOfMonth(1);
          case WEEKS -> TODAY.with(DayOfWeek.MONDAY);
          default -> TODAY;
        };
    return open.minus(periods, unit);
  }

  /** Movements whose ids {@link #movements} and {@link #correction} send again, mended. */
  String mistakes() {
    return movement("sale-4", ago(4), 9, "demand", 1)
        + movement("sale-3", ago(2), 9, "demand", 14)
        + movement("sale-2", ago(2), 10, "demand", 10)
        + (countedToday ? movement("recount", TODAY, 9, "stock_count", 21) : "");
  }

  /** The last period is quiet, so that the stock is the same before and after its orders. */
  String movements() {
    return movement("sale-4", ago(4), 9, "demand", 11)
        + movement("count", ago(4), 15, "stock_count", 8)
        + movement("cores", ago(4), 16, "returns_count", 6)
        + movement("made", ago(3), 7, "manufactured", 17)
        + movement("remade", ago(3), 8, "remanufactured", 2)
        + movement("sale-3", ago(3), 9, "demand", 14)
        + movement("return", ago(2), 9, "return", 5)
        + movement("sale-1", ago(1), 9, "demand", 0);
  }

  /** A late movement, which has the replanner look at the item again and find nothing new. */
  String cancelledSale() {
    return movement("cancelled", ago(3), 9, "demand", 0);
  }

  /** Takes one unit off the stock, provided that the id is still known under its earlier time. */
  String correction() {
    return countedToday
        ? movement("recount", TODAY, 8, "stock_count", 20)
        : movement("sale-2", ago(2), 11, "demand", 11);
  }

  /** A sale on each day of ten periods, and a return on every fifth, up to the open period. */
  String export() {
    var csv = new StringBuilder("date,item,quantity\n");
    List<LocalDate> days = ago(10).datesUntil(ago(0)).toList();
    for (int day = 0; day < days.size(); day++) {
      csv.append("%s,%s,%d\n".formatted(days.get(day), name, day % 5 == 0 ? -2 : 1 + day % 4));
    }
    return csv.toString();
  }

  String movement(String id, LocalDate day, int hour, String kind, int quantity) {
    return """
        {"id": "%s %s", "item": "%s", "time": "%s", "kind": "%s", "quantity": %d}
        """
        .formatted(name, id, name, day.atTime(hour, 0), kind, quantity);
  }
}
