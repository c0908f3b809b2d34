package relot.replanner;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relot.model.Stock;

/** One item's true stock and lots, and the files that an ERP would export of them. */
final class SimulatedErp {
  /** A production order. */
  static final class Job {
    String number;
    String acceptedAs;
    boolean remakes;
    double size;
    double made;
    LocalDate start;
    LocalDate due;
    LocalDate done;

    boolean isKnownAs(String id) {
      return id.equals(number) || id.equals(acceptedAs);
    }
  }

  private record Line(LocalDate day, int hour, int number, boolean returned, int units) {
    String row(String item, int times) {
      return "%s %d:30,INV%d,%s,%s,%d\n"
          .formatted(day, hour, number, item, returned ? "Return" : "Sale", units * times);
    }
  }

  private static final String SALES = "Date,Invoice,Item,Type,Quantity\n";

  final List<Job> jobs = new ArrayList<>();

  private final List<Line> lines = new ArrayList<>();
  private final String item;
  private final Random random;
  private double serviceable;
  private double returns;
  private int numbers;

  SimulatedErp(String item, Random random, LocalDate first) {
    this.item = item;
    this.random = random;
    first
        .minusWeeks(10)
        .datesUntil(first)
        .filter(day -> day.getDayOfWeek().getValue() <= 5)
        .forEach(this::trade);
    serviceable = 80;
    returns = 30;
  }

  Stock onHand() {
    return new Stock(serviceable, returns);
  }

  void trade(LocalDate day) {
    for (int hour = 10; hour < 13; hour++) {
      var line = new Line(day, hour, ++numbers, hour == 12, 1 + random.nextInt(9));
      lines.add(line);
      serviceable -= line.returned ? 0 : line.units;
      returns += line.returned ? line.units : 0;
    }
  }

  void start(String acceptedAs, boolean remakes, double size, LocalDate start, LocalDate due) {
    var job = new Job();
    job.number = "WO" + ++numbers;
    job.acceptedAs = acceptedAs;
    job.remakes = remakes;
    job.size = size;
    job.made = random.nextInt(5) == 0 ? Math.ceil(size * (0.2 + 0.7 * random.nextDouble())) : size;
    job.start = start;
    job.due = due;
    job.done = due.plusDays(random.nextBoolean() ? 0 : random.nextInt(24) - 11);
    returns -= remakes ? size : 0;
    jobs.add(job);
  }

  void delay(Job job, LocalDate due) {
    job.due = due;
    job.done = due;
  }

  void cancel(Job job) {
    jobs.remove(job);
    returns += job.remakes ? job.size : 0;
  }

  List<Job> finishBy(LocalDate day) {
    List<Job> done = jobs.stream().filter(job -> !job.done.isAfter(day)).toList();
    jobs.removeAll(done);

    done.forEach(job -> serviceable += job.made);
    return done;
  }

  double soldInWeekBefore(LocalDate monday) {
    return recent(monday, 1).filter(line -> !line.returned).mapToDouble(Line::units).sum();
  }

  String sales(LocalDate monday) {
    return export(monday, line -> 1);
  }

  /** One line is ten times too large, and another never happened. */
  String mistypedSales(LocalDate monday) {
    int mistyped = lines.get(lines.size() - 1 - random.nextInt(60)).number;
    return export(monday, line -> line.number == mistyped ? 10 : 1)
        + new Line(monday.minusDays(4), 15, ++numbers, false, 18).row(item, 1);
  }

  String anotherPlantsSales(LocalDate monday) {
    return export(monday, line -> 24);
  }

  /** Dated, or true when it is imported. */
  String stock(LocalDate day, double more) {
    return (random.nextBoolean() ? "Item,On hand,Cores\n" : "Date,Item,On hand,Cores\n" + day + ",")
        + "%s,%.0f,%.0f\n".formatted(item, serviceable + more, returns + more);
  }

  String openLots(List<Job> open) {
    return open.stream()
        .map(
            job ->
                "%s,%s,%s,%.0f,%s,%s\n"
                    .formatted(
                        job.number,
                        item,
                        job.remakes ? "remanufacture" : "manufacture",
                        job.size,
                        job.start,
                        job.due))
        .collect(
            Collectors.joining(
                "", "Production order,Item,Operation,Open quantity,Start,Due\n", ""));
  }

  private String export(LocalDate monday, ToIntFunction<Line> times) {
    return recent(monday, 6)
        .map(line -> line.row(item, times.applyAsInt(line)))
        .collect(Collectors.joining("", SALES, ""));
  }

  private Stream<Line> recent(LocalDate monday, int weeks) {
    return lines.stream()
        .filter(line -> line.day.isBefore(monday) && !line.day.isBefore(monday.minusWeeks(weeks)));
  }
}
