package relot.dashboard.view;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;
import relot.model.input.PeriodCalendar;
import relot.schemas.Items;
import relot.schemas.Topics;
import relot.schemas.avro.Item;
import relot.schemas.avro.LotOperation;
import relot.schemas.avro.ProblemSpec;
import relot.schemas.avro.TermsSpec;

/** An item as it was last registered. Its record stays encoded until it is asked for. */
public final class Registered {
  public final String name;
  public final Optional<String> line;
  public final PeriodCalendar calendar;

  /** The same for two registrations that say the same. */
  public final String revision;

  public final Instant at;
  final boolean learnsDemand;
  final TermsSpec firstTerms;
  private final byte[] encoded;

  Registered(Item item, Instant at) {
    this.at = at;
    name = item.getItem();
    line = Optional.ofNullable(item.getLine());
    calendar =
        new PeriodCalendar(
            PeriodCalendar.Unit.valueOf(item.getUnit().name()),
            Optional.empty(),
            ZoneId.of(item.getZone()),
            item.getWorkingDays());
    learnsDemand = item.getLearnsDemand();
    ProblemSpec problem = item.getProblem();
    firstTerms = problem.getTerms().get(problem.getPeriods().get(0).getTerms());
    encoded = Topics.ITEMS.codec().encode(item);
    revision = Items.revisionOf(item);
  }

  public Item record() {
    return Topics.ITEMS.codec().decode(encoded);
  }

  /** Only an item with a disposal cost may scrap. */
  public boolean allows(LotOperation operation) {
    return operation != LotOperation.SCRAP || firstTerms.getDisposalCost() != null;
  }
}
