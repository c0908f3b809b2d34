package relot.problems.units;

import static relot.problems.units.UnitWord.Base.CLOCK;
import static relot.problems.units.UnitWord.Base.LOT;
import static relot.problems.units.UnitWord.Base.MONEY;
import static relot.problems.units.UnitWord.Base.NUMBER;
import static relot.problems.units.UnitWord.Base.PIECES;
import static relot.problems.units.UnitWord.Base.SHARE;
import static relot.problems.units.UnitWord.Base.SPAN;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import relot.problems.units.Unit.Term;
import relot.problems.units.UnitWord.Base;

/** What a key measures, and so which units it can take. */
@SuppressWarnings("ImmutableEnumChecker") // Its sets are from Set.of.
public enum Dimension {
  UNIT_COST(
      ".*\\.(unit|lost_sale)_cost",
      Set.of(MONEY),
      Set.of(PIECES),
      "money per unit, money per 100 units, money per 1000 units"),
  SETUP_COST(".*setup_cost", Set.of(MONEY), Set.of(LOT), "money per setup"),
  /** A share is of the unit cost. */
  HOLDING_COST(
      "holding_cost.serviceable",
      Set.of(MONEY, SHARE),
      Set.of(PIECES, SPAN),
      "money per period, money per week, money per month, money per year, % per year, % per month, share per year"),
  COST_OF_WAITING(
      "holding_cost.returns|shortage.backlog_cost",
      Set.of(MONEY),
      Set.of(PIECES, SPAN),
      "money per period, money per day, money per week, money per month, money per year"),
  OVERTIME_COST("overtime.cost", Set.of(MONEY), Set.of(CLOCK), "money per hour, money per minute"),
  /** Or its inverse, a speed. */
  UNIT_TIME(
      ".*unit_time",
      Set.of(CLOCK),
      Set.of(PIECES),
      "hours per unit, minutes per unit, seconds per unit, hours per 100 units, units per hour, units per 8 hours"),
  SETUP_TIME(".*setup_time", Set.of(CLOCK), Set.of(LOT), "hours, minutes, seconds, 8 hours"),
  /** Pieces are line time where each takes 1. */
  CAPACITY(
      "capacity|overtime.limit",
      Set.of(CLOCK, PIECES),
      Set.of(SPAN),
      "hours per period, hours per day, hours per week, hours per month, minutes per day, 8 hours per week"),
  LEAD_TIME(".*lead_time", Set.of(SPAN), Set.of(LOT), "periods, days, working days, weeks, months"),
  RETURN_SHARE("returns_from_sales.share", Set.of(SHARE), Set.of(), "share, %"),
  /** It may be a range, so it is read as words. */
  RETURN_DELAY("returns_from_sales.delay", Set.of(SPAN), Set.of(), "weeks, days, months"),
  /** Of independent periods, so it grows with the root of a span. */
  SPREAD(".*[._]sd", Set.of(PIECES), Set.of(SPAN), Dimension.FLOWS),
  FLOW(
      "(first_period.)?(demand|returns).*|core_purchase.limit",
      Set.of(PIECES),
      Set.of(SPAN),
      Dimension.FLOWS),
  LOT_SIZE(".*lot.*", Set.of(PIECES), Set.of(LOT), "units, 1000 units"),
  STOCK(
      "opening_stock.*|receipts|core_purchase.on_order",
      Set.of(PIECES),
      Set.of(),
      "units, 1000 units"),
  FILL_RATE("shortage.fill_rate", Set.of(SHARE), Set.of(), "share, %"),
  YIELD(".*\\.yield", Set.of(SHARE), Set.of(), "share, %"),
  HORIZON("periods", Set.of(), Set.of(), "periods"),
  NONE(".*", Set.of(), Set.of(), "");

  private static final String FLOWS =
      "units per period, units per working day, units per calendar day, units per week, units per month, units per year";

  private final Pattern keys;
  private final Set<Base> over;
  private final Set<Base> under;
  private final String usual;

  Dimension(String keys, Set<Base> over, Set<Base> under, String usual) {
    this.keys = Pattern.compile(keys);
    this.over = over;
    this.under = under;
    this.usual = usual;
  }

  public static Dimension of(String key) {
    return Arrays.stream(values())
        .filter(each -> each.keys.matcher(key).matches())
        .findFirst()
        .orElseThrow();
  }

  /** Units to offer. The first is the key's own. */
  public List<String> usualUnits() {
    return List.of(usual.split(", "));
  }

  /** Whether a figure in the key's own unit could be mistaken, if no time is stated beside it. */
  public boolean lacksTime(Unit unit) {
    return List.of(CLOCK, SPAN).stream()
        .anyMatch(
            time ->
                (over.contains(time) || under.contains(time))
                    && unit.over(time).or(() -> unit.under(time)).isEmpty());
  }

  /** Whether it has nothing that is foreign to the key. */
  public boolean admits(Unit stated) {
    Unit unit = isSpeed(stated) ? stated.inverse() : stated;
    List<Term> measures = unit.over().stream().filter(term -> term.word().base != NUMBER).toList();
    return unit.unknown().isEmpty()
        && measures.size() <= 1
        && measures.stream()
            .allMatch(
                term ->
                    over.contains(term.word().base)
                        || (this == HORIZON && term.word() == UnitWord.PERIOD))
        && unit.under().stream().allMatch(term -> under.contains(term.word().base))
        && unit.under().stream().map(term -> term.word().base).distinct().count()
            == unit.under().size();
  }

  /** Whether it leaves only one reading. */
  public boolean isSettledBy(Unit unit) {
    return admits(unit)
        && switch (this) {
          case HOLDING_COST ->
              unit.over(SHARE).isPresent()
                  ? !lacksTime(unit) && unit.under(PIECES).isEmpty()
                  : !unit.isRate() || unit.over(MONEY).isPresent();
          case UNIT_TIME -> !unit.isRate() || !lacksTime(unit);
          default -> true;
        };
  }

  public boolean isSpeed(Unit unit) {
    return this == UNIT_TIME && unit.under(CLOCK).isPresent();
  }
}
