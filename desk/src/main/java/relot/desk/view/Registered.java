package relot.desk.view;

import java.time.Instant;
import java.util.Optional;
import relot.model.Period;
import relot.model.input.PeriodCalendar;
import relot.model.input.Production;
import relot.model.input.Template;
import relot.schemas.Items;
import relot.schemas.Topics;
import relot.schemas.avro.Item;
import relot.schemas.avro.LotOperation;

/** An item as it was last registered. Its record stays encoded until it is asked for. */
public final class Registered {
  public final String name;
  public final Optional<String> line;
  public final PeriodCalendar calendar;

  /** The same for two registrations that say the same. */
  public final String revision;

  public final Instant at;
  public final Production production;
  public final boolean wholeUnits;
  final boolean learnsDemand;
  final Period firstTerms;
  private final byte[] encoded;

  Registered(Item item, Instant at) {
    this.at = at;
    name = item.getItem();
    line = Optional.ofNullable(item.getLine());
    Template template = Items.toModel(item);
    calendar = template.calendar().withStart(Optional.empty());
    production = template.production();
    wholeUnits = template.wholeUnits();
    learnsDemand = item.getLearnsDemand();
    firstTerms = template.periods().get(0);
    encoded = Topics.ITEMS.codec().encode(item);
    revision = Items.revisionOf(item);
  }

  public Item record() {
    return Topics.ITEMS.codec().decode(encoded);
  }

  /** Only an item with a disposal cost may scrap. */
  public boolean allows(LotOperation operation) {
    return operation != LotOperation.SCRAP || firstTerms.disposalCost().isPresent();
  }
}
