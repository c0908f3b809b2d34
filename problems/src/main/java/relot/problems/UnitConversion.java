package relot.problems;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import relot.exports.sheets.NumberCells;
import relot.model.InputException;
import relot.model.text.Words;
import relot.problems.units.Dimension;
import relot.problems.units.Unit;
import relot.problems.units.UnitWord;
import relot.problems.units.UnitWord.Base;

/** Turns the figures of one item that a sheet gave in other units into hours, units and periods. */
public final class UnitConversion {
  private static final int ALL_PERIODS = -1;

  private final Section item;
  private final Notes notes;
  private final Consumer<InputException> unstatedPeriod;

  /** One sentence for each column and unit, with its first figure as an example. */
  public static final class Notes {
    private final Map<String, String> bySubject = new LinkedHashMap<>();

    public Collection<String> sentences() {
      return bySubject.values();
    }

    private void add(String subject, String rest) {
      bySubject.putIfAbsent(subject, subject + rest);
    }
  }

  private UnitConversion(Section item, Notes notes, Consumer<InputException> unstatedPeriod) {
    this.item = item;
    this.notes = notes;
    this.unstatedPeriod = unstatedPeriod;
  }

  /**
   * The item with plain numbers throughout.
   *
   * @param unstatedPeriod told of each figure that is converted to weeks only because that is the
   *     default. A plan with no dates may have periods of any length
   */
  public static Section of(Section item, Notes notes, Consumer<InputException> unstatedPeriod) {
    return Section.root(
        new UnitConversion(item, notes, unstatedPeriod).converted(item.tree(), ALL_PERIODS));
  }

  private Node converted(Node node, int period) {
    if (node instanceof Node.Mapping mapping) {
      var entries = new LinkedHashMap<>(mapping.entries());
      entries.replaceAll(
          (key, entry) -> new Node.Member(entry.place(), converted(entry.value(), period)));
      return new Node.Mapping(mapping.place(), entries);
    }
    if (node instanceof Node.Sequence list
        && list.items().stream().anyMatch(Node.Measured.class::isInstance)) {
      return new Node.Sequence(
          list.place(),
          IntStream.range(0, list.items().size())
              .mapToObj(index -> converted(list.items().get(index), index))
              .toList());
    }
    return node instanceof Node.Measured measured ? converted(measured, period) : node;
  }

  private Node converted(Node.Measured measured, int period) {
    Unit unit = measured.unit();
    Dimension dimension = measured.column().dimension();
    double stated = Double.parseDouble(measured.figure().text());
    double amount = stated * unit.scale();
    if (stated < 0 && dimension != Dimension.STOCK) {
      // It is refused later, as it was written.
      return measured.figure();
    }
    if (dimension == Dimension.LEAD_TIME) {
      return leadTime(measured, amount);
    }
    if (dimension.isSpeed(unit)) {
      if (amount < 1 / NumberCells.LARGEST) {
        throw fieldOf(measured).expected("a speed above 0, or leave the cell empty");
      }
      amount = 1 / amount;
    }
    double spans = unit.under(Base.SPAN).map(span -> spansInAPeriod(span, measured)).orElse(1.0);
    if (dimension == Dimension.SPREAD) {
      // The scale has divided by the count of "per 4 weeks", whose root is due.
      spans /= unit.span().scale();
    }
    amount *= dimension == Dimension.SPREAD ? Math.sqrt(spans) : spans;
    if (dimension == Dimension.CAPACITY && unit.over(Base.PIECES).isPresent()) {
      requireOneHourAUnit(measured);
    }
    if (dimension == Dimension.HOLDING_COST && unit.over(Base.SHARE).isPresent()) {
      Field cost = unitCost(measured);
      if (period == ALL_PERIODS && cost.node() instanceof Node.Sequence list) {
        return new Node.Sequence(
            measured.place(),
            IntStream.range(0, list.items().size())
                .mapToObj(index -> converted(measured, index))
                .toList());
      }
      int horizon = TemplateReader.horizon(item.require("periods", "13"));
      amount *= cost.perPeriod(horizon).get(Math.min(Math.max(0, period), horizon - 1)).amount();
    }
    if (amount != stated) {
      note(measured, stated, amount);
    }
    return measured.figure().withText(Words.number(amount, 15));
  }

  private void note(Node.Measured measured, double stated, double amount) {
    Dimension dimension = measured.column().dimension();
    String own = dimension.usualUnits().get(0);
    notes.add(
        "%s is converted from %s to %s"
            .formatted(
                Words.quoted(measured.column().heading()),
                measured.unit().inWordsBeside(own),
                own.replace("period", period().singular())),
        ": %s becomes %s%s."
            .formatted(
                Words.number(stated),
                Words.number(amount, 4),
                item.find("item").map(name -> " for " + name.text()).orElse("")));
    if (measured.unit().over(Base.CLOCK).or(() -> measured.unit().under(Base.CLOCK)).isPresent()) {
      notes.add("A capacity or line time that names no unit is taken to be in hours.", "");
    }
  }

  /** Only the calendar can turn days into periods, which {@link OperationReader} does. */
  private Node leadTime(Node.Measured measured, double count) {
    UnitWord span = measured.unit().over(Base.SPAN).orElse(UnitWord.PERIOD);
    if (span != UnitWord.PERIOD) {
      notes.add(
          "%s is read in %s, and rounded up to whole periods."
              .formatted(Words.quoted(measured.column().heading()), span.plural),
          "");
    }
    return measured
        .figure()
        .withText(
            switch (span) {
              case PERIOD -> Words.number(count);
              case CALENDAR_DAY -> Words.number(count) + " days";
              case QUARTER, YEAR -> Words.number(count * 12 / timesAYear(span, span)) + " months";
              default -> Words.number(count) + " " + span.plural;
            });
  }

  private double spansInAPeriod(UnitWord stated, Node.Measured measured) {
    KeyColumn column = measured.column();
    if (stated == UnitWord.PERIOD || stated == period()) {
      return 1;
    }
    Section calendar = item.section("calendar");
    if (calendar.find("period").isEmpty()) {
      unstatedPeriod.accept(
          column
              .header()
              .error(
                  "%s is per %s, but the problem file does not say how long a period is. Add calendar: {period: week}, or day or month."
                      .formatted(Words.quoted(column.heading()), stated.singular())));
    }
    // A line has hours on its working days alone, but stock costs money on all.
    UnitWord day =
        column.dimension() == Dimension.CAPACITY ? UnitWord.WORKING_DAY : UnitWord.CALENDAR_DAY;
    UnitWord span = stated == UnitWord.DAY ? day : stated;
    UnitWord period = period() == UnitWord.DAY ? day : period();
    int workingDays = new CalendarReader(item).workingDays();
    if (stated == UnitWord.DAY
        && workingDays < 7
        && List.of(Dimension.FLOW, Dimension.SPREAD).contains(column.dimension())) {
      throw column.doubt("is per day, of which a week may have %d or 7.".formatted(workingDays));
    }
    if (span != period && List.of(span, period).contains(UnitWord.WORKING_DAY)) {
      if (period() == UnitWord.DAY && calendar.find("working_days").isEmpty()) {
        throw fieldOf(measured)
            .error(
                "depends on the days that are worked. Give them, as in calendar: {working_days: 5}.");
      }
      notes.add(
          "A week is taken to have %s.".formatted(Words.count(workingDays, "working day")), "");
    }
    return timesAYear(span, period) / timesAYear(period, span);
  }

  /** As a planner would count: a year has 52 weeks or 365 days, and yet a week has 7. */
  private double timesAYear(UnitWord span, UnitWord beside) {
    return switch (span) {
      case CALENDAR_DAY -> beside == UnitWord.WEEK || beside == UnitWord.WORKING_DAY ? 52 * 7 : 365;
      case WORKING_DAY -> 52 * new CalendarReader(item).workingDays();
      case WEEK -> 52;
      case MONTH -> 12;
      case QUARTER -> 4;
      default -> 1;
    };
  }

  private UnitWord period() {
    return UnitWord.valueOf(new CalendarReader(item).unit().name());
  }

  private Field unitCost(Node.Measured share) {
    Field cost =
        item.section("manufacturing")
            .find("unit_cost")
            .orElseThrow(
                () ->
                    fieldOf(share)
                        .error(
                            "is a share of the unit cost, but there is none. Give manufacturing.unit_cost."));
    return new Field(cost.path(), cost.place(), converted(cost.node(), ALL_PERIODS));
  }

  private void requireOneHourAUnit(Node.Measured capacity) {
    if (item.section("manufacturing")
        .find("unit_time")
        .filter(time -> !time.word().matches("1(\\.0*)?"))
        .isPresent()) {
      throw capacity
          .column()
          .doubt("counts units, but with a unit_time the line is planned in hours.");
    }
  }

  private static Field fieldOf(Node.Measured measured) {
    return new Field(measured.column().key(), measured.place(), measured.figure());
  }
}
