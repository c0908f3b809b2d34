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
import relot.schemas.Items;
import relot.schemas.Lines;
import relot.schemas.RecordFields;
import relot.schemas.avro.Item;
import relot.schemas.avro.replanner.EarlierLeadTimes;
import relot.schemas.avro.replanner.EarlierYields;

/**
 * A registered item under its line's terms, as its record and as the template that says.
 *
 * @param listsFrom as its line's record has it
 */
record Registration(Item item, Template template, String revision, Optional<LocalDate> listsFrom) {
  static Registration of(Item stored, Optional<LineDefinition> line) {
    Item item = line.map(terms -> Lines.over(terms, stored)).orElse(stored);
    return new Registration(
        item, Items.toModel(item), Items.revisionOf(item), line.flatMap(LineDefinition::listsFrom));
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
