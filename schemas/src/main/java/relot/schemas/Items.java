package relot.schemas;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relot.model.Distribution;
import relot.model.InputException;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.Timing;
import relot.model.input.AfterHorizon;
import relot.model.input.PeriodCalendar;
import relot.model.input.Production;
import relot.model.input.ReturnsFromSales;
import relot.model.input.Template;
import relot.model.input.WorkingHours;
import relot.model.input.WorkingLeadTimes;
import relot.model.text.Words;
import relot.schemas.avro.CalendarUnit;
import relot.schemas.avro.HoursSpec;
import relot.schemas.avro.Item;
import relot.schemas.avro.ProblemSpec;
import relot.schemas.avro.ProductionKind;
import relot.schemas.avro.ReturnsFromSalesSpec;
import relot.schemas.avro.TimingKind;

/** Maps a template to a live item and back. Both ways refuse an item that cannot be planned. */
public final class Items {
  /** Leaves room for the forecast and the past periods that its requests add. */
  private static final int MAX_ITEM_BYTES = 800_000;

  /** Made first, since Avro's builders fail until a codec has had the generated classes trusted. */
  private static final AvroCodec<Item> CODEC = Topics.ITEMS.codec();

  private Items() {}

  /** The record that registers a template, which must name its item. */
  public static Item toRecord(Template template) {
    Item item = unchecked(template);
    toModel(item); // Refuses what the replanner would.
    return item;
  }

  static Item unchecked(Template template) {
    Problem problem =
        template.withLearned(Distribution.ZERO, Distribution.ZERO).problemOf(template.periods());
    PeriodCalendar calendar = template.calendar();
    List<Double> capacity = template.hours().capacity();
    List<Period> periods =
        IntStream.range(0, template.periods().size())
            .mapToObj(
                index ->
                    template
                        .periods()
                        .get(index)
                        .withCapacity(capacity.get(index % capacity.size())))
            .toList();
    HoursSpec hours = Lines.toRecord(template.hours(), calendar);
    WorkingHours inPeriods = WorkingHours.of(periods.stream().map(Period::capacity).toList());
    if (inPeriods.capacity().equals(capacity)) {
      hours.setCapacity(List.of());
    }
    return new Item(
        problem.item(),
        ProblemMapping.toRecord(problem, periods),
        !template.demandGiven(),
        !template.returnsGiven(),
        ProblemMapping.toRecord(template.firstDemand()),
        ProblemMapping.toRecord(template.firstReturns()),
        CalendarUnit.valueOf(calendar.unit().name()),
        calendar.start().orElse(null),
        calendar.zone().getId(),
        ProductionKind.valueOf(template.production().name()),
        Requests.defaultOptions(template.study()),
        template.says(AfterHorizon.STOP),
        template.line().orElse(null),
        calendar.workingDays(),
        inPeriods.equals(template.hours()) && calendar.closed().isEmpty() ? null : hours,
        template.families().stream().map(Lines::toRecord).toList(),
        template.family().orElse(null),
        template.workingLeadTimes().manufacturing(),
        template.workingLeadTimes().remanufacturing(),
        template
            .returnsFromSales()
            .map(
                each ->
                    new ReturnsFromSalesSpec(each.share(), each.soonestDays(), each.latestDays()))
            .orElse(null),
        template.replaces().orElse(null),
        template.ends().orElse(null));
  }

  /** The same for two records that say the same, within one release. */
  public static String revisionOf(Item item) {
    return UUID.nameUUIDFromBytes(CODEC.encode(item)).toString();
  }

  public static Template toModel(Item item) {
    // A template's first period may be random, which a Problem only allows under decide_first.
    Problem problem =
        ProblemMapping.toModel(
            ProblemSpec.newBuilder(item.getProblem()).setTiming(TimingKind.DECIDE_FIRST).build());
    List<Double> capacity = problem.periods().stream().map(Period::capacity).toList();
    var template =
        new Template(
            Optional.of(item.getItem()),
            Timing.valueOf(item.getProblem().getTiming().name()),
            problem.shortage(),
            problem.periods().stream()
                .map(period -> period.within(Double.POSITIVE_INFINITY))
                .toList(),
            !item.getLearnsDemand(),
            !item.getLearnsReturns(),
            unboxed(item.getFirstDemand()),
            unboxed(item.getFirstReturns()),
            problem.openingStock(),
            problem.wholeUnits(),
            problem.scenarios(),
            problem.seed(),
            Lines.calendarOf(
                item.getUnit(),
                item.getStart(),
                item.getZone(),
                item.getWorkingDays(),
                item.getHours()),
            Production.valueOf(item.getProduction().name()),
            item.getOptions().getStudy() != null,
            item.getStops() ? Optional.of(AfterHorizon.STOP) : Optional.empty(),
            problem.fillRate(),
            Optional.ofNullable(item.getLine()),
            item.getHours() == null
                ? WorkingHours.of(capacity)
                : Lines.toModel(item.getHours(), capacity),
            new WorkingLeadTimes(
                item.getManufacturingWorkingDays(), item.getRemanufacturingWorkingDays()),
            item.getFamilies().stream().map(Lines::toModel).toList(),
            Optional.ofNullable(item.getFamily()),
            Optional.ofNullable(item.getReturnsFromSales())
                .map(
                    each ->
                        new ReturnsFromSales(
                            each.getShare(), each.getSoonestDays(), each.getLatestDays())),
            Optional.ofNullable(item.getReplaces()),
            Optional.ofNullable(item.getEnds()));
    requirePlannable(template, item);
    return template;
  }

  static void requireLiveName(String key, String name) {
    if (name.startsWith(Topics.ONE_OFF_KEY_PREFIX)) {
      throw new InputException(
          "%s starts with '%s', which is kept for one-off runs. Give it another name."
              .formatted(key, Topics.ONE_OFF_KEY_PREFIX));
    }
  }

  private static void requirePlannable(Template template, Item item) {
    requireLiveName("item", item.getItem());
    template.line().ifPresent(line -> requireLiveName("line", line));
    if (template.family().isPresent() && template.ownFamily().isEmpty()) {
      throw new InputException(
          "family is %s, which families does not have. Add it there, or leave it out."
              .formatted(Words.quoted(item.getFamily())));
    }
    if (template.shortage() == Shortage.FORBIDDEN && !template.demandGiven()) {
      throw new InputException(
          "demand is learned, so it is random, but there is no shortage cost. Add shortage: {backlog_cost: …} or {lost_sale_cost: …}.");
    }
    int bytes = CODEC.encode(item).length;
    if (bytes > MAX_ITEM_BYTES) {
      throw new InputException(
          "the item takes %,d bytes as a Kafka record, and the limit is %,d. Give its discrete distributions fewer values."
              .formatted(bytes, MAX_ITEM_BYTES));
    }
  }

  private static OptionalDouble unboxed(@Nullable Double value) {
    return value == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(new Distribution.Known(value).mean());
  }
}
