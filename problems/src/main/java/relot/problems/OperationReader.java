package relot.problems;

import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relot.model.Operation;
import relot.model.OperationBuilder;
import relot.model.input.PeriodCalendar;
import relot.model.rules.LotRules;
import relot.model.text.Words;

/** Reads the section of one operation, and refuses lot rules that the line can never follow. */
record OperationReader(
    Section section, List<Double> capacity, boolean wholeUnits, PeriodCalendar calendar) {
  private static final Pattern SPAN =
      Pattern.compile("(\\d{1,6}(?:\\.\\d+)?)_(working_day|day|week|month)s?");

  private static final double FINEST_MULTIPLE = 1e-9;

  List<Operation> read() {
    int horizon = capacity.size();
    List<OperationBuilder> periods = Stream.generate(Operation::builder).limit(horizon).toList();
    PeriodKey.OF_OPERATION.forEach(key -> key.read(section, periods));
    section
        .find("lot_multiple")
        .ifPresent(
            field -> field.perPeriod(horizon).stream().distinct().forEach(this::requireUsable));
    List<OptionalDouble> firm =
        section.find("firm_lots").map(field -> field.firstPeriods(horizon)).orElse(List.of());
    int leadTime = leadTime();
    List<Operation> operations =
        IntStream.range(0, horizon)
            .mapToObj(
                index ->
                    periods
                        .get(index)
                        .leadTime(leadTime)
                        .firmLot(index < firm.size() ? firm.get(index) : OptionalDouble.empty())
                        .build())
            .toList();
    section
        .find("min_lot")
        .or(() -> section.find("lot_multiple"))
        .ifPresent(rule -> requireRoom(rule, operations));
    return operations;
  }

  /** Refuses a period's firm lot if it does not fit beside the line time that is taken already. */
  void requireFirmLotFits(int index, Operation operation, double taken) {
    double time = operation.lineTime(operation.firmLot().orElse(0));
    if (time > 0 && taken + time > capacity.get(index) * (1 + 1e-12)) {
      throw section
          .require("firm_lots", "")
          .in(index)
          .error(
              "takes %s of line time%s, but the capacity is %s. Lower the lot, or raise the capacity."
                  .formatted(
                      Words.number(time),
                      taken > 0
                          ? " beside the firm manufacturing lot's " + Words.number(taken)
                          : "",
                      Words.number(capacity.get(index))));
    }
  }

  /** In periods. */
  int leadTime() {
    return section.find("lead_time").map(this::leadTime).orElse(0);
  }

  private int leadTime(Field field) {
    Matcher span = SPAN.matcher(field.word());
    double periods =
        workingDays() > 0
            ? calendar.periodsToWork(workingDays())
            : span.matches()
                ? Math.ceil(
                    days(Double.parseDouble(span.group(1)), span.group(2))
                            / days(1, Words.lowerCase(calendar.unit()))
                        - 1e-9)
                : field.node() instanceof Node.Scalar ? field.number() : -1;
    if (periods < 0 || periods > Operation.MAX_LEAD_TIME || periods != Math.rint(periods)) {
      throw field.expected(
          "one whole number of periods, from 0 to %d. Round a part of a period up"
              .formatted(Operation.MAX_LEAD_TIME));
    }
    return (int) periods;
  }

  /** The lead time, if it is given in those, or else 0. */
  int workingDays() {
    return section.find("lead_time").stream()
        .map(field -> SPAN.matcher(field.word()))
        .filter(span -> span.matches() && span.group(2).equals("working_day"))
        .mapToInt(span -> (int) Math.ceil(Double.parseDouble(span.group(1))))
        .sum();
  }

  private static double days(double count, String unit) {
    return switch (unit) {
      case "week" -> 7 * count;
      case "month" -> 30 * count;
      default -> count;
    };
  }

  private void requireUsable(Field multiple) {
    if (multiple.amount() > 0 && multiple.amount() < FINEST_MULTIPLE) {
      throw multiple.expected("0.000000001 or more, or leave it out for lots of any size");
    }
    if (wholeUnits && multiple.amount() % 1 != 0) {
      throw multiple.expected("a whole number, or set whole_units: false");
    }
  }

  /** A line that could make no lot even without the rule is not the rule's fault. */
  private void requireRoom(Field rule, List<Operation> operations) {
    int roomiest = -1;
    for (int index = 0; index < operations.size(); index++) {
      double room = operations.get(index).largestLot(capacity.get(index));
      if (room > 0 && smallest(operations.get(index)) <= room * (1 + 1e-12)) {
        return;
      }
      roomiest =
          room > 0 && (roomiest < 0 || capacity.get(index) > capacity.get(roomiest))
              ? index
              : roomiest;
    }
    if (roomiest >= 0) {
      Operation operation = operations.get(roomiest);
      throw rule.error(
          "never fits: the smallest lot, of %s, takes %s of line time, and the capacity is %s at most. Lower it, or raise the capacity."
              .formatted(
                  Words.number(smallest(operation)),
                  Words.number(operation.lineTime(smallest(operation))),
                  Words.number(capacity.get(roomiest))));
    }
  }

  private double smallest(Operation operation) {
    return LotRules.smallest(operation.withFirmLot(OptionalDouble.empty()), wholeUnits);
  }
}
