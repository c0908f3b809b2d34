package relot.schemas;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import relot.model.Distribution;
import relot.model.InputException;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.Timing;
import relot.model.input.AfterHorizon;
import relot.model.input.PeriodCalendar;
import relot.model.input.Production;
import relot.model.input.Template;
import relot.schemas.avro.CalendarUnit;
import relot.schemas.avro.Item;
import relot.schemas.avro.ProblemSpec;
import relot.schemas.avro.ProductionKind;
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
    Problem problem = template.withLearned(Distribution.ZERO, Distribution.ZERO).problem();
    PeriodCalendar calendar = template.calendar();
    var item =
        new Item(
            problem.item(),
            ProblemMapping.toRecord(problem, template.periods()),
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
            calendar.workingDays());
    toModel(item); // Refuses what the replanner would.
    return item;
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
    var template =
        new Template(
            Optional.of(item.getItem()),
            Timing.valueOf(item.getProblem().getTiming().name()),
            problem.shortage(),
            problem.periods(),
            !item.getLearnsDemand(),
            !item.getLearnsReturns(),
            unboxed(item.getFirstDemand()),
            unboxed(item.getFirstReturns()),
            problem.openingStock(),
            problem.wholeUnits(),
            problem.scenarios(),
            problem.seed(),
            calendar(item),
            Production.valueOf(item.getProduction().name()),
            item.getOptions().getStudy() != null,
            item.getStops() ? Optional.of(AfterHorizon.STOP) : Optional.empty(),
            problem.fillRate(),
            Optional.ofNullable(item.getLine()));
    requirePlannable(template, item);
    return template;
  }

  private static PeriodCalendar calendar(Item item) {
    if (item.getStart() != null) {
      Movements.requireYear("calendar.start", item.getStart());
    }
    try {
      return new PeriodCalendar(
          PeriodCalendar.Unit.valueOf(item.getUnit().name()),
          Optional.ofNullable(item.getStart()),
          ZoneId.of(item.getZone()),
          item.getWorkingDays());
    } catch (DateTimeException e) {
      throw new InputException("the zone is not known. Give one such as Europe/Paris.", e);
    }
  }

  private static void requirePlannable(Template template, Item item) {
    if (item.getItem().startsWith(Topics.ONE_OFF_KEY_PREFIX)
        || template.line().orElse("").startsWith(Topics.ONE_OFF_KEY_PREFIX)) {
      throw new InputException(
          "%s starts with '%s', which is kept for one-off runs. Give it another name."
              .formatted(
                  item.getItem().startsWith(Topics.ONE_OFF_KEY_PREFIX) ? "item" : "line",
                  Topics.ONE_OFF_KEY_PREFIX));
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
