package relot.desk.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;
import relot.model.InputException;
import relot.model.input.DatedTerms;
import relot.model.input.Template;
import relot.schemas.Items;
import relot.schemas.avro.Item;
import relot.schemas.avro.ProblemSpec;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.TermsSpec;

/**
 * Carries a change of an item's terms over to the request that its plan was made from. It goes by
 * the schema, so that no new cost or rule can be left out.
 */
record TriedTerms(Item before, Item after) {
  TriedTerms {
    ProblemSpec was = before.getProblem();
    ProblemSpec now = after.getProblem();
    boolean sameFlows = was.getPeriods().size() == now.getPeriods().size();
    for (int index = 0; sameFlows && index < was.getPeriods().size(); index++) {
      sameFlows =
          was.getPeriods().get(index).getDemand() == now.getPeriods().get(index).getDemand()
              && was.getPeriods().get(index).getReturns()
                  == now.getPeriods().get(index).getReturns();
    }
    Item rest =
        Item.newBuilder(after)
            .setProblem(
                ProblemSpec.newBuilder(now)
                    .setTerms(was.getTerms())
                    .setPeriods(was.getPeriods())
                    .setShortage(was.getShortage())
                    .setFillRate(was.getFillRate())
                    .build())
            .setWorkingDays(before.getWorkingDays())
            .setHours(before.getHours())
            .setFamilies(before.getFamilies())
            .setFamily(before.getFamily())
            .setManufacturingWorkingDays(before.getManufacturingWorkingDays())
            .setRemanufacturingWorkingDays(before.getRemanufacturingWorkingDays())
            .build();
    if (!sameFlows || !rest.equals(before)) {
      throw beyondTrial();
    }
  }

  /**
   * Its hours and lead times by date, if the change is to those or to what takes the time.
   *
   * @param listsFrom the period whose lots have the first hours of its lists as they stand
   * @param madeIn the period of the plan's first lots, where new lists would begin
   */
  Optional<DatedTerms> dated(long listsFrom, long madeIn) {
    Template was = Items.toModel(before);
    Template now = Items.toModel(after);
    Function<Template, List<?>> ofTime =
        each ->
            List.of(
                each.calendar(),
                each.hours(),
                each.workingLeadTimes(),
                each.families(),
                each.family());
    boolean keepsDates =
        now.calendar().start().isPresent() || now.hours().sharesAListWith(was.hours());
    return Optional.of(DatedTerms.rolling(now, keepsDates ? listsFrom : madeIn, 0))
        .filter(any -> !ofTime.apply(was).equals(ofTime.apply(now)));
  }

  boolean changesPurchases() {
    return !byPeriod(before, TermsSpec::getCorePurchase)
        .equals(byPeriod(after, TermsSpec::getCorePurchase));
  }

  /** All but the hours, of which a request holds only what is left. */
  void applyTo(RunRequest request) {
    request.getProblem().setShortage(after.getProblem().getShortage());
    request.getProblem().setFillRate(after.getProblem().getFillRate());
    var terms = new ArrayList<IndexedRecord>(request.getProblem().getTerms());
    if (request.getAfterHorizon() != null) {
      terms.addAll(request.getAfterHorizon().getTerms());
    }
    copyChanges(
        records(byPeriod(before, each -> each)), records(byPeriod(after, each -> each)), terms);
  }

  private static void copyChanges(
      List<IndexedRecord> was, List<IndexedRecord> now, List<IndexedRecord> targets) {
    for (Schema.Field field : now.get(0).getSchema().getFields()) {
      List<@Nullable Object> old = valuesOf(was, field);
      List<@Nullable Object> fresh = valuesOf(now, field);
      if (old.equals(fresh) || field.name().equals("capacity")) {
        continue;
      }
      if (field.schema().getType() == Schema.Type.RECORD) {
        copyChanges(records(old), records(fresh), records(valuesOf(targets, field)));
      } else if (field.name().equals("firm_lot")) {
        throw beyondTrial();
      } else {
        Object value = single(fresh);
        targets.forEach(target -> target.put(field.pos(), value));
      }
    }
  }

  private static List<@Nullable Object> byPeriod(
      Item item, Function<TermsSpec, @Nullable Object> value) {
    var values = new ArrayList<@Nullable Object>();
    item.getProblem()
        .getPeriods()
        .forEach(
            period -> values.add(value.apply(item.getProblem().getTerms().get(period.getTerms()))));
    return values;
  }

  private static List<@Nullable Object> valuesOf(List<IndexedRecord> records, Schema.Field field) {
    var values = new ArrayList<@Nullable Object>();
    records.forEach(record -> values.add(record.get(field.pos())));
    return values;
  }

  private static List<IndexedRecord> records(List<@Nullable Object> values) {
    return values.stream().map(IndexedRecord.class::cast).toList();
  }

  private static @Nullable Object single(List<@Nullable Object> values) {
    if (values.stream().distinct().count() > 1) {
      throw beyondTrial();
    }
    return values.get(0);
  }

  private static InputException beyondTrial() {
    return new InputException(
        "a what-if takes one value for all periods of a cost, a time or a lot rule, and changes to the hours, the families and the forecast. Try anything else as a new run.");
  }
}
