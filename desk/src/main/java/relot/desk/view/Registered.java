package relot.desk.view;

import java.time.Instant;
import java.util.Optional;
import relot.live.lots.LeadTimes;
import relot.model.Period;
import relot.model.input.DatedTerms;
import relot.model.input.LineDefinition;
import relot.model.input.PeriodCalendar;
import relot.model.input.Production;
import relot.model.input.Template;
import relot.model.line.Family;
import relot.schemas.Items;
import relot.schemas.Lines;
import relot.schemas.Topics;
import relot.schemas.avro.Item;
import relot.schemas.avro.LotOperation;

/**
 * An item as it was last registered, under its line's terms. Its record stays encoded until it is
 * asked for.
 */
public final class Registered {
  public final String name;
  public final Optional<String> line;
  public final Optional<Family> family;
  public final PeriodCalendar calendar;

  /** The same for two registrations that say the same. */
  public final String revision;

  public final Instant at;
  public final Production production;
  public final boolean wholeUnits;
  final boolean learnsDemand;
  final Period firstTerms;
  private final boolean buysCores;
  private final byte[] encoded;

  /** As it is on {@code items}. */
  final byte[] stored;

  Registered(Item own, Optional<LineDefinition> terms, Instant at) {
    Item item = terms.map(shared -> Lines.over(shared, own)).orElse(own);
    this.at = at;
    name = item.getItem();
    line = Optional.ofNullable(item.getLine());
    Template template = Items.toModel(item);
    calendar = template.calendar().withStart(Optional.empty());
    family = template.ownFamily();
    production = template.production();
    wholeUnits = template.wholeUnits();
    learnsDemand = item.getLearnsDemand();
    buysCores = new LeadTimes(template).buysCores();
    long open = calendar.indexOf(at);
    firstTerms = DatedTerms.rolling(template, open, 0).applyTo(template.periods().get(0), open);
    encoded = Topics.ITEMS.codec().encode(item);
    stored = item.equals(own) ? encoded : Topics.ITEMS.codec().encode(own);
    revision = Items.revisionOf(item);
  }

  public Item record() {
    return Topics.ITEMS.codec().decode(encoded);
  }

  /** Only an item with a disposal cost may scrap, and only one with a price for cores may buy. */
  public boolean allows(LotOperation operation) {
    return switch (operation) {
      case MANUFACTURE, REMANUFACTURE -> true;
      case SCRAP -> firstTerms.disposalCost().isPresent();
      case BUY -> buysCores;
    };
  }
}
