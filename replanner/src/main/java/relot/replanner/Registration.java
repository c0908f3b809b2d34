package relot.replanner;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import relot.live.lots.LeadTimes;
import relot.live.lots.LotYield;
import relot.live.lots.Work;
import relot.live.time.ItemClock;
import relot.model.input.LineDefinition;
import relot.model.input.PeriodCalendar;
import relot.model.input.Production;
import relot.model.input.Template;
import relot.model.line.Family;
import relot.model.notes.Note;
import relot.schemas.Items;
import relot.schemas.Lines;
import relot.schemas.RecordFields;
import relot.schemas.avro.Item;
import relot.schemas.avro.replanner.EarlierLeadTimes;
import relot.schemas.avro.replanner.EarlierYields;

/**
 * A registered item under its line's terms, as its record and as the template that says.
 *
 * @param line its line's record, if there is one
 * @param statedFamily the one that its own record names
 */
record Registration(
    Item item,
    Template template,
    String revision,
    Optional<LineDefinition> line,
    Optional<String> statedFamily) {
  static Registration of(Item stored, Optional<LineDefinition> line) {
    Item item = line.map(terms -> Lines.over(terms, stored)).orElse(stored);
    return new Registration(
        item,
        Items.toModel(item),
        Items.revisionOf(item),
        line,
        Optional.ofNullable(stored.getFamily()));
  }

  Optional<LocalDate> listsFrom() {
    return line.flatMap(LineDefinition::listsFrom);
  }

  /** Whether its periods are those of its line's record, if there is one. */
  boolean fitsItsLine() {
    return line.map(
            terms ->
                terms.calendar().equals(calendar())
                    && terms.periods() == template.periods().size()
                    && terms.timing() == template.timing()
                    && terms.stops() == item.getStops())
        .orElse(true);
  }

  /** A feed's record is not checked against the lines, as a planner's is. */
  List<Note> warnings() {
    if (item.getLine() != null
        && line.isEmpty()
        && !template.hours().isEverLimited()
        && template.families().stream().allMatch(Family::isFree)) {
      return List.of(Note.Kind.UNKNOWN_LINE.of(item.getLine()));
    }
    return statedFamily
        .filter(family -> template.family().isEmpty())
        .map(family -> Note.Kind.UNKNOWN_FAMILY.of(family, item.getLine()))
        .stream()
        .toList();
  }

  String name() {
    return item.getItem();
  }

  PeriodCalendar calendar() {
    return template.calendar();
  }

  EarlierLeadTimes leadTimesUntil(LocalDate day) {
    var leadTimes = new LeadTimes(template);
    return new EarlierLeadTimes(
        day,
        leadTimes.of(Work.MANUFACTURE),
        leadTimes.of(Work.REMANUFACTURE),
        leadTimes.buysCores() ? leadTimes.of(Work.BUY) : null);
  }

  EarlierYields yieldsUntil(Instant moment) {
    return new EarlierYields(
        moment,
        LotYield.of(template, Work.MANUFACTURE).rate(),
        LotYield.of(template, Work.REMANUFACTURE).rate());
  }

  /** Whether relot releases the recommended lots by itself. In a replay nobody else could. */
  boolean assumesProduction(ItemClock clock) {
    return template.production() == Production.ASSUMED
        || (template.production() == Production.RELEASED && clock.isReplayed());
  }

  /**
   * Whether a per-period list that varies is as it was, so that the lists should keep their dates.
   */
  boolean sharesAListWith(Registration earlier) {
    Map<String, List<Object>> old = earlier.varyingLists();
    return template.hours().sharesAListWith(earlier.template.hours())
        || varyingLists().entrySet().stream()
            .anyMatch(list -> list.getValue().equals(old.get(list.getKey())));
  }

  private Map<String, List<Object>> varyingLists() {
    var lists = new HashMap<String, List<Object>>();
    template.periods().forEach(period -> collect("", period.repeated(), lists));
    lists.values().removeIf(values -> Set.copyOf(values).size() == 1);
    return lists;
  }

  private static void collect(String path, Object value, Map<String, List<Object>> lists) {
    if (value instanceof Record record) {
      RecordFields.of(record).forEach((name, part) -> collect(path + "." + name, part, lists));
    } else {
      lists.computeIfAbsent(path, key -> new ArrayList<>()).add(value);
    }
  }
}
