package relot.reports.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import relot.model.CorePurchase;
import relot.model.Distribution;
import relot.model.InputException;
import relot.model.Operation;
import relot.model.Period;
import relot.model.Shortage;
import relot.model.input.AfterHorizon;
import relot.model.input.LineDefinition;
import relot.model.input.PeriodCalendar;
import relot.model.input.Template;
import relot.model.input.WorkingHours;
import relot.model.input.WorkingLeadTimes;
import relot.model.line.Family;
import relot.model.text.Words;
import relot.problems.PeriodKey;

/** Writes a template as the problem file that reads back as it. */
public final class ProblemJson {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private ProblemJson() {}

  public static ObjectNode of(Template template) {
    List<Period> periods = template.periods();
    ObjectNode json = NODES.objectNode();
    template.item().ifPresent(item -> json.put("item", item));
    template.line().ifPresent(line -> json.put("line", line));
    template.family().ifPresent(family -> json.put("family", family));
    template.replaces().ifPresent(old -> json.put("replaces", old));
    template.ends().ifPresent(day -> json.put("ends", day.toString()));
    json.put("periods", periods.size()).put("timing", Words.lowerCase(template.timing()));
    template.afterHorizon().ifPresent(after -> json.put("after_horizon", Words.lowerCase(after)));
    json.set("calendar", calendar(template.calendar()));
    if (template.demandGiven()) {
      json.set("demand", distributions(periods.stream().map(Period::demand).toList()));
    }
    if (template.returnsGiven()) {
      json.set("returns", distributions(periods.stream().map(Period::returns).toList()));
    }
    template
        .returnsFromSales()
        .ifPresent(
            terms ->
                json.putObject("returns_from_sales")
                    .put("share", terms.share())
                    .put("delay", terms.delay()));
    template
        .firstDemand()
        .ifPresent(seen -> json.withObjectProperty("first_period").set("demand", number(seen)));
    template
        .firstReturns()
        .ifPresent(seen -> json.withObjectProperty("first_period").set("returns", number(seen)));
    WorkingLeadTimes days = template.workingLeadTimes();
    json.set(
        "manufacturing",
        operation(periods.stream().map(Period::manufacturing).toList(), days.manufacturing()));
    json.set(
        "remanufacturing",
        operation(periods.stream().map(Period::remanufacturing).toList(), days.remanufacturing()));
    putHours(json, template.hours(), template.families());
    putAmounts(json, PeriodKey.OF_PERIOD, periods, Period.builder().build());
    if (template.fillRate().isPresent()) {
      json.putObject("shortage").put("fill_rate", template.fillRate().getAsDouble());
    } else if (template.shortage() != Shortage.FORBIDDEN) {
      json.putObject("shortage")
          .set(
              template.shortage() == Shortage.BACKLOG ? "backlog_cost" : "lost_sale_cost",
              amounts(periods, Period::shortageCost));
    }
    if (periods.stream().anyMatch(period -> period.disposalCost().isPresent())) {
      json.putObject("disposal")
          .set("unit_cost", perPeriod(periods, period -> number(period.disposalCost())));
    }
    if (periods.stream().anyMatch(period -> !period.corePurchase().equals(CorePurchase.NONE))) {
      json.putObject("core_purchase")
          .<ObjectNode>set(
              "unit_cost", amounts(periods, period -> period.corePurchase().unitCost()))
          .<ObjectNode>set("limit", amounts(periods, period -> period.corePurchase().limit()))
          .put("lead_time", periods.get(0).corePurchase().leadTime());
    }
    if (!template.openingStock().coresOnOrder().isEmpty()) {
      json.withObjectProperty("core_purchase")
          .set("on_order", list(template.openingStock().coresOnOrder()));
    }
    json.putObject("opening_stock")
        .<ObjectNode>set("serviceable", number(template.openingStock().serviceable()))
        .set("returns", number(template.openingStock().returns()));
    if (!template.openingStock().underWay().isEmpty()) {
      json.set("receipts", list(template.openingStock().underWay()));
    }
    return json.put("whole_units", template.wholeUnits())
        .put("production", Words.lowerCase(template.production()))
        .put("study", template.study())
        .put("scenarios", template.scenarios())
        .put("seed", template.seed());
  }

  /** The keys that a line's items share. */
  public static ObjectNode of(LineDefinition line) {
    ObjectNode json =
        NODES
            .objectNode()
            .put("periods", line.periods())
            .put("timing", Words.lowerCase(line.timing()));
    if (line.stops()) {
      json.put("after_horizon", Words.lowerCase(AfterHorizon.STOP));
    }
    json.set("calendar", calendar(line.calendar()));
    putHours(json, line.hours(), line.families());
    return json;
  }

  private static JsonNode calendar(PeriodCalendar calendar) {
    ObjectNode json =
        NODES
            .objectNode()
            .put("period", Words.lowerCase(calendar.unit()))
            .put("zone", calendar.zone().getId());
    calendar.start().ifPresent(day -> json.put("start", day.toString()));
    json.put("working_days", calendar.workingDays());
    calendar.closed().forEach(days -> json.withArray("closed").add(days.toString()));
    return json;
  }

  private static void putHours(ObjectNode json, WorkingHours hours, List<Family> families) {
    json.set("capacity", perPeriod(hours.capacity(), ProblemJson::number));
    for (WorkingHours.Change change : hours.changes()) {
      json.withArray("capacity_changes")
          .addObject()
          .put("from", change.days().first().toString())
          .put("through", change.days().last().toString())
          .set("capacity", number(change.capacity()));
    }
    if (!hours.overtimeLimit().equals(List.of(0.0)) || !hours.overtimeCost().equals(List.of(0.0))) {
      json.putObject("overtime")
          .<ObjectNode>set("limit", perPeriod(hours.overtimeLimit(), ProblemJson::number))
          .set("cost", perPeriod(hours.overtimeCost(), ProblemJson::number));
    }
    for (Family family : families) {
      json.withObjectProperty("families")
          .putObject(family.name())
          .<ObjectNode>set("setup_time", number(family.setupTime()))
          .set("setup_cost", number(family.setupCost()));
    }
  }

  private static JsonNode operation(List<Operation> periods, int workingDays) {
    ObjectNode json = NODES.objectNode();
    putAmounts(json, PeriodKey.OF_OPERATION, periods, Operation.builder().build());
    json.set(
        "lead_time",
        workingDays > 0
            ? NODES.textNode(workingDays + " working days")
            : NODES.numberNode(periods.get(0).leadTime()));
    var firm =
        new ArrayList<>(periods.stream().map(operation -> number(operation.firmLot())).toList());
    while (!firm.isEmpty() && firm.get(firm.size() - 1).isNull()) {
      firm.remove(firm.size() - 1);
    }
    return firm.isEmpty() ? json : json.set("firm_lots", NODES.arrayNode().addAll(firm));
  }

  private static <T, B> void putAmounts(
      ObjectNode json, List<PeriodKey<T, B>> keys, List<T> periods, T defaults) {
    for (PeriodKey<T, B> key : keys) {
      JsonNode amounts = amounts(periods, key.value());
      if (key.shownByDefault() || !amounts.equals(number(key.value().applyAsDouble(defaults)))) {
        (key.section().isEmpty() ? json : json.withObjectProperty(key.section()))
            .set(key.name(), amounts);
      }
    }
  }

  /** A file has one family for all periods. Known values among random ones have no spread. */
  private static JsonNode distributions(List<Distribution> periods) {
    List<Distribution> random =
        periods.stream().filter(each -> !(each instanceof Distribution.Known)).toList();
    if (random.isEmpty()) {
      return amounts(periods, Distribution::mean);
    }
    Distribution first = random.get(0);
    boolean isNormal = first instanceof Distribution.Normal;
    if (!(isNormal ? random : periods).stream().allMatch(first.getClass()::isInstance)) {
      throw new InputException(
          "the item mixes kinds of distribution, which no problem file can say. Register it again with one kind.");
    }
    ObjectNode json = NODES.objectNode();
    if (first instanceof Distribution.Discrete) {
      json.putObject("discrete")
          .<ObjectNode>set(
              "values", perPeriod(periods, each -> list(((Distribution.Discrete) each).values())))
          .set(
              "probabilities",
              perPeriod(periods, each -> list(((Distribution.Discrete) each).probabilities())));
    } else if (first instanceof Distribution.Poisson) {
      json.putObject("poisson").set("mean", amounts(periods, Distribution::mean));
    } else {
      json.putObject(isNormal ? "normal" : "negative_binomial")
          .<ObjectNode>set("mean", amounts(periods, Distribution::mean))
          .set("sd", amounts(periods, Distribution::sd));
    }
    return json;
  }

  private static <T> JsonNode amounts(List<T> periods, ToDoubleFunction<T> amount) {
    return perPeriod(periods, period -> number(amount.applyAsDouble(period)));
  }

  /** One value if all periods have it, or else a list. */
  private static <T> JsonNode perPeriod(List<T> periods, Function<T, JsonNode> value) {
    List<JsonNode> values = periods.stream().map(value).toList();
    return values.stream().allMatch(values.get(0)::equals)
        ? values.get(0)
        : NODES.arrayNode().addAll(values);
  }

  private static JsonNode list(List<Double> values) {
    return NODES.arrayNode().addAll(values.stream().map(ProblemJson::number).toList());
  }

  private static JsonNode number(OptionalDouble value) {
    return value.isPresent() ? number(value.getAsDouble()) : NODES.nullNode();
  }

  private static JsonNode number(double value) {
    if (Double.isInfinite(value)) {
      return NODES.textNode("unlimited");
    }
    return value == (long) value ? NODES.numberNode((long) value) : NODES.numberNode(value);
  }
}
