package relot.problems;

import java.util.List;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import relot.model.Operation;
import relot.model.OperationBuilder;
import relot.model.Period;
import relot.model.PeriodBuilder;

/**
 * A key that gives an amount for each period. Problem files, tables and item masters read it, and
 * the dashboard writes it, from its line here. Its default is that of the record's builder.
 *
 * @param section "" for the top of the file, or of an operation
 * @param shownByDefault whether a written problem has it even at its default
 */
public record PeriodKey<T, B>(
    String section,
    String name,
    ToDoubleFunction<T> value,
    ObjDoubleConsumer<B> setter,
    boolean shownByDefault,
    Function<Field, Double> reader) {

  public static final List<PeriodKey<Operation, OperationBuilder>> OF_OPERATION =
      List.of(
          new PeriodKey<>("", "unit_cost", Operation::unitCost, OperationBuilder::unitCost, true),
          new PeriodKey<>(
              "", "setup_cost", Operation::setupCost, OperationBuilder::setupCost, true),
          new PeriodKey<>("", "unit_time", Operation::unitTime, OperationBuilder::unitTime, true),
          new PeriodKey<>(
              "", "setup_time", Operation::setupTime, OperationBuilder::setupTime, true),
          new PeriodKey<>("", "min_lot", Operation::minLot, OperationBuilder::minLot, false),
          new PeriodKey<>(
              "", "lot_multiple", Operation::lotMultiple, OperationBuilder::lotMultiple, false),
          new PeriodKey<>(
              "", "yield", Operation::yieldRate, OperationBuilder::yieldRate, false, Field::share));

  public static final List<PeriodKey<Period, PeriodBuilder>> OF_PERIOD =
      List.of(
          new PeriodKey<>(
              "holding_cost",
              "serviceable",
              Period::serviceableHoldingCost,
              PeriodBuilder::serviceableHoldingCost,
              true),
          new PeriodKey<>(
              "holding_cost",
              "returns",
              Period::returnsHoldingCost,
              PeriodBuilder::returnsHoldingCost,
              true));

  private PeriodKey(
      String section,
      String name,
      ToDoubleFunction<T> value,
      ObjDoubleConsumer<B> setter,
      boolean shownByDefault) {
    this(section, name, value, setter, shownByDefault, Field::amount);
  }

  /** Sets it in each period's builder, if the file gives it. */
  void read(Section top, List<B> periods) {
    (section.isEmpty() ? top : top.section(section))
        .find(name)
        .map(field -> field.perPeriod(periods.size(), reader))
        .ifPresent(
            amounts -> {
              for (int index = 0; index < periods.size(); index++) {
                setter.accept(periods.get(index), amounts.get(index));
              }
            });
  }

  String path() {
    return section.isEmpty() ? name : section + "." + name;
  }
}
