package relot.replanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;
import relot.model.input.ProblemFile;
import relot.schemas.Covers;
import relot.schemas.ProblemMapping;
import relot.schemas.avro.LotUnderWay;
import relot.schemas.avro.Movement;
import relot.schemas.avro.MovementKind;
import relot.schemas.avro.RunRequest;

/**
 * A plant with its own true stock follows the plans for five months, while its exports come late,
 * twice or not at all, relot stops, and planners count, report and edit.
 */
class SimulatedPlantTest {
  private static final String ITEM = "pump";
  private static final LocalDate FIRST_DAY = LocalDate.parse("2026-03-02");
  private static final int DAYS = 150;
  private static final List<String> CALENDARS =
      List.of(
          "period: week", "period: week, zone: America/New_York", "period: month", "period: day");

  /** A lot that the line is working on. */
  private static final class Job {
    double size;
    Instant doneAt;
    Instant periodCloses;
    LocalDate due;
  }

  private final Job[] jobs = new Job[2];
  private final List<Movement> trade = new ArrayList<>();
  private final List<Movement> unsent = new ArrayList<>();
  private final List<Job> underWay = new ArrayList<>();
  private int[] leadTimes;
  private int orders;
  private Random random;
  private Plant plant;
  private PeriodCalendar calendar;
  private RunRequest lastRequest;
  private double serviceable = 20;
  private double returns;
  private Instant shelfCounted = Instant.EPOCH;
  private Instant returnsCounted = Instant.EPOCH;
  private Instant unreportedUntil = Instant.EPOCH;
  private LocalDate exportedTo;
  private LocalDate lostUntil = LocalDate.MIN;
  private int agreements;
  private int warnings;

  @ParameterizedTest
  @CsvSource({
    "1, 0, 0",
    "2, 0, 0",
    "3, 0, 0",
    "4, 0, 0",
    "5, 0, 0",
    "6, 0, 0",
    "7, 2, 2",
    "8, 2, 0",
    "9, 1, 3",
    "10, 3, 1"
  })
  void theLedgerIsTheTrueStockOrThePlanWarns(
      long seed, int making, int remaking, @TempDir Path state) {
    leadTimes = new int[] {making, remaking};
    random = new Random(seed);
    try (var opened = new Plant(state, at(FIRST_DAY, 6))) {
      plant = opened;
      register(0);
      exportedTo = FIRST_DAY.minusDays(1);
      var past = new DaySpan(FIRST_DAY.minusWeeks(20), exportedTo);
      past.days()
          .filter(SimulatedPlantTest::isWeekday)
          .forEach(day -> trade.add(movement(at(day, 12), MovementKind.DEMAND)));
      export(past);
      new DaySpan(FIRST_DAY, FIRST_DAY.plusDays(DAYS)).days().forEach(this::live);

      assertThat(plant.failures()).isEmpty();
      assertThat(agreements).as("checks with a complete feed").isGreaterThan(20);
      assertThat(warnings).as("checks with an incomplete one").isGreaterThan(2);
      assertThat(orders > 0).as("lots that were sent as orders").isEqualTo(making > 0);
    }
  }

  private void live(LocalDate day) {
    long age = ChronoUnit.DAYS.between(FIRST_DAY, day);
    boolean stopped = age >= 100 && age < 110;
    if (age == 30 || age == 70) {
      lostUntil = day.plusDays(12 + random.nextInt(7));
    }
    for (int hour = day.equals(FIRST_DAY) ? 7 : 1; hour < 24; hour += 1 + random.nextInt(5)) {
      Instant now = at(day, hour).plusSeconds(600 + random.nextInt(1800));
      if (!stopped) {
        runUntil(now);
      }
      finishJobs(now);
      if (isWeekday(day) && hour >= 9 && hour <= 18) {
        trade(now);
      }
      if (!stopped) {
        meddle(day, hour);
        check(day);
      }
    }
  }

  private void trade(Instant now) {
    Movement sale = movement(now, MovementKind.DEMAND);
    serviceable -= sale.getQuantity();
    var made = new ArrayList<>(List.of(sale));
    if (random.nextInt(4) == 0) {
      made.add(movement(now, MovementKind.RETURN));
      returns += made.get(1).getQuantity();
    }
    trade.addAll(made);
    unsent.addAll(made);
  }

  private void meddle(LocalDate day, int hour) {
    LocalDate yesterday = day.minusDays(1);
    if (day.isBefore(lostUntil)) {
      exportedTo = yesterday;
    } else if (hour >= 6 && exportedTo.isBefore(yesterday) && random.nextInt(3) == 0) {
      export(new DaySpan(exportedTo.plusDays(1), yesterday));
      exportedTo = yesterday;
    } else if (hour >= 6 && random.nextInt(60) == 0) {
      export(new DaySpan(day.minusDays(45), yesterday));
    }
    switch (random.nextInt(150)) {
      case 0, 1 -> {
        shelfCounted = plant.now();
        plant.move(ITEM, plant.now().toString(), "stock_count", serviceable);
      }
      case 2, 3, 4, 5 -> {
        returnsCounted = plant.now();
        plant.move(ITEM, plant.now().toString(), "returns_count", returns);
      }
      case 6, 7, 8, 9 -> register(random.nextInt(3) == 0 ? random.nextInt(CALENDARS.size()) : 0);
      case 10, 11, 12, 13, 14, 15, 16, 17, 18, 19 -> meddleWithAnOrder();
      default -> reportEarly();
    }
    answerAll();
  }

  /**
   * Only a period's first lot is reported, since a report replaces all that was assumed before it.
   */
  private void reportEarly() {
    if (leadTimes[0] == 0
        && jobs[0] != null
        && jobs[0].size > 0
        && plant.now().isAfter(unreportedUntil)
        && random.nextInt(12) == 0) {
      double made = Math.floor(0.8 * jobs[0].size);
      serviceable += made;
      jobs[0] = null;
      plant.move(ITEM, plant.now().toString(), "manufactured", made);
    }
  }

  /** Sends the new units of the period's only lot as an order, which is then delayed and resent. */
  private void meddleWithAnOrder() {
    if (leadTimes[0] == 0
        || jobs[0] == null
        || jobs[0].size == 0
        || !plant.now().isAfter(unreportedUntil)) {
      return;
    }
    Job job = jobs[0];
    jobs[0] = null;
    unreportedUntil = job.periodCloses;
    String id = "order-" + plant.now();
    LocalDate due = LocalDate.ofInstant(plant.now(), calendar.zone()).plusDays(5);
    plant.order(id, ITEM, plant.now().toString(), "manufacturing_order", job.size, due.toString());
    job.due = due.plusDays(random.nextInt(9));
    plant.order(
        id, ITEM, plant.now().toString(), "manufacturing_order", job.size, job.due.toString());
    plant.order(
        id, ITEM, plant.now().toString(), "manufacturing_order", job.size, job.due.toString());
    underWay.add(job);
    orders++;
  }

  private void check(LocalDate day) {
    finishJobs(plant.now());
    List<Movement> missing =
        unsent.stream()
            .filter(
                each ->
                    each.getTime()
                        .isAfter(
                            each.getKind() == MovementKind.DEMAND ? shelfCounted : returnsCounted))
            .toList();
    if (missing.isEmpty()) {
      assertThat(plant.onHand(ITEM))
          .as("the stock at %s", plant.now())
          .isEqualTo(new Stock(serviceable, returns));
      assertThat(
              plant.ledger(ITEM).getUnderWay().stream().mapToDouble(LotUnderWay::getQuantity).sum())
          .as("what is under way at %s", plant.now())
          .isEqualTo(underWay.stream().mapToDouble(job -> job.size).sum());
      agreements++;
    }
    // The open period's sales are still expected, so only those of closed periods need a warning.
    long daysMissed =
        missing.stream()
            .filter(
                each ->
                    each.getKind() == MovementKind.DEMAND
                        && calendar.indexOf(each.getTime()) < calendar.indexOf(plant.now()))
            .map(each -> LocalDate.ofInstant(each.getTime(), ZoneOffset.UTC))
            .distinct()
            .count();
    if (daysMissed >= 4) {
      assertThat(lastRequest.getWarnings())
          .as("the warnings on %s", day)
          .anyMatch(warning -> warning.contains("misses any sales"));
      warnings++;
    }
  }

  /** Stops at each period's close, where a plan comes. */
  private void runUntil(Instant until) {
    while (plant.now().isBefore(until)) {
      Instant close = calendar.startOf(calendar.indexOf(plant.now()) + 1);
      boolean justRestarted = Duration.between(plant.now(), until).toDays() > 1;
      plant
          .after(
              Duration.between(
                  plant.now(), close.isBefore(until) && !justRestarted ? close : until))
          .forEach(this::follow);
      answerAll();
    }
  }

  private void answerAll() {
    for (int second = 0; second < 3; second++) {
      plant.after(Duration.ofSeconds(1)).forEach(this::follow);
    }
  }

  /**
   * A simple rule stands in for the solver. A lot is fixed after a day, or with its period, and
   * arrives one lead time later.
   */
  private void follow(RunRequest request) {
    lastRequest = request;
    finishJobs(plant.now());
    Problem problem = ProblemMapping.toModel(request.getProblem());
    double lacking =
        (1 + leadTimes[0]) * problem.period(0).demand().mean()
            + 10
            - problem.openingStock().position();
    double wanted = lacking > 0 ? Math.ceil(lacking + 30) : 0;
    double remade = Math.min(wanted, Math.min(returns, problem.openingStock().returns()));
    double[] lots = {wanted - remade, remade};
    plant.answer(request, lots[0], lots[1]);
    Instant close = calendar.startOf(calendar.indexOf(plant.now()) + 1).minusMillis(1);
    for (int operation = 0; operation < 2; operation++) {
      if (jobs[operation] == null && lots[operation] > 0) {
        jobs[operation] = new Job();
        jobs[operation].doneAt = plant.now().plus(Duration.ofDays(1));
      }
      if (jobs[operation] != null) {
        jobs[operation].size = lots[operation];
        jobs[operation].periodCloses = close;
        jobs[operation].doneAt = Collections.min(List.of(jobs[operation].doneAt, close));
        jobs[operation].due =
            LocalDate.ofInstant(jobs[operation].doneAt, calendar.zone())
                .plus(leadTimes[operation], ChronoUnit.valueOf(calendar.unit() + "S"));
      }
    }
  }

  private void finishJobs(Instant now) {
    for (int operation = 0; operation < 2; operation++) {
      if (jobs[operation] != null && jobs[operation].doneAt.isBefore(now)) {
        if (operation == 0) {
          unreportedUntil = Collections.max(List.of(unreportedUntil, jobs[0].periodCloses));
        }
        underWay.add(jobs[operation]);
        returns -= operation * jobs[operation].size;
        jobs[operation] = null;
      }
    }
    for (Job job : List.copyOf(underWay)) {
      if (!job.due.isAfter(LocalDate.ofInstant(now, calendar.zone()))) {
        serviceable += job.size;
        underWay.remove(job);
      }
    }
  }

  private void register(int calendarChoice) {
    String yaml =
        """
        periods: 4
        timing: decide_first
        production: assumed
        calendar: {%s}
        manufacturing: {setup_cost: %d, lead_time: %d}
        remanufacturing: {lead_time: %d}
        shortage: {backlog_cost: 15}
        opening_stock: {serviceable: 20}
        """
            .formatted(
                CALENDARS.get(calendarChoice), random.nextInt(900), leadTimes[0], leadTimes[1]);
    calendar = ProblemFile.parse("test", yaml).template().calendar();
    plant.register(ITEM, yaml);
  }

  private void export(DaySpan days) {
    List<Movement> lines =
        trade.stream()
            .filter(each -> days.holds(LocalDate.ofInstant(each.getTime(), ZoneOffset.UTC)))
            .toList();
    plant.export(lines, new Covers(days.first(), days.last(), true, true));
    unsent.removeAll(lines);
  }

  private Movement movement(Instant time, MovementKind kind) {
    return new Movement(
        kind + "~" + time,
        ITEM,
        time,
        kind,
        1.0 + random.nextInt(6),
        false,
        true,
        null,
        null,
        null,
        false,
        null);
  }

  private static boolean isWeekday(LocalDate day) {
    return day.getDayOfWeek().getValue() <= 5;
  }

  private static Instant at(LocalDate day, int hour) {
    return day.atTime(hour, 0).toInstant(ZoneOffset.UTC);
  }
}
