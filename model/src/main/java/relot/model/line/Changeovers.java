package relot.model.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import relot.model.Cost;
import relot.model.Hours;
import relot.model.Lots;
import relot.model.Period;
import relot.model.Problem;
import relot.model.rules.LotRules;

/**
 * What some items of a line pay together in one period: their families' changeovers, and overtime.
 */
public final class Changeovers {
  /** Of an item that needs no changeover. */
  public static final int NONE = -1;

  /** Those that are still to be paid, in the order of their first items. */
  public final List<Family> families = new ArrayList<>();

  public final Hours hours;
  private final List<Period> periods;
  private final int[] familyOf;

  Changeovers(SharedHours shared, List<Problem> items, Map<String, Family> byItem, int index) {
    hours = shared.hours();
    periods = items.stream().map(item -> item.periodAt(index)).toList();
    familyOf = new int[items.size()];
    for (int item = 0; item < familyOf.length; item++) {
      Family family = byItem.get(items.get(item).item());
      boolean isDue =
          family != null && !family.isFree() && !shared.changedOver().contains(family.name());
      if (isDue && !families.contains(family)) {
        families.add(family);
      }
      familyOf[item] = isDue ? families.indexOf(family) : NONE;
    }
  }

  /** Its place among the families, or {@link #NONE}. */
  public int familyOf(int item) {
    return familyOf[item];
  }

  /** Those that these lots need. */
  public List<Family> neededBy(List<Lots> lots) {
    int[] running = runningIn(lots);
    return IntStream.range(0, running.length)
        .filter(family -> running[family] > 0)
        .mapToObj(families::get)
        .toList();
  }

  public double changeoverTime(List<Lots> lots) {
    return neededBy(lots).stream().mapToDouble(Family::setupTime).sum();
  }

  /** Of the lots and their changeovers. */
  public double lineTime(List<Lots> lots) {
    return timeOfItems(lots) + changeoverTime(lots);
  }

  public List<Lots> firmLots() {
    return periods.stream().map(LotRules::firm).toList();
  }

  /** Each item's share: an equal part of its changeover, and the overtime by its line time. */
  public List<Cost> shares(List<Lots> lots) {
    if (families.isEmpty() && hours.overtime().limit() == 0) {
      return Collections.nCopies(lots.size(), Cost.ZERO);
    }
    double[] changeovers = partsOf(lots, Family::setupCost);
    double[] overtime = overtimeShares(lots);
    return IntStream.range(0, lots.size())
        .mapToObj(
            item ->
                new Cost(0, changeovers[item], 0, 0, hours.overtime().cost() * overtime[item], 0))
        .toList();
  }

  /** Each item's equal part of its changeover, in hours. */
  public double[] changeoverShares(List<Lots> lots) {
    return partsOf(lots, Family::setupTime);
  }

  /** In hours. */
  public double[] overtimeShares(List<Lots> lots) {
    double all = lineTime(lots);
    double overtime = hours.overtimeFor(all);
    double[] times = changeoverShares(lots);
    Arrays.setAll(
        times,
        item ->
            overtime == 0
                ? 0
                : overtime * (times[item] + periods.get(item).lineTime(lots.get(item))) / all);
    return times;
  }

  /** A figure of each family that runs, in equal parts for its items that have a lot. */
  private double[] partsOf(List<Lots> lots, ToDoubleFunction<Family> figure) {
    int[] running = runningIn(lots);
    double[] parts = new double[familyOf.length];
    for (int item = 0; item < parts.length; item++) {
      if (familyOf[item] != NONE && lots.get(item).units() > 0) {
        parts[item] = figure.applyAsDouble(families.get(familyOf[item])) / running[familyOf[item]];
      }
    }
    return parts;
  }

  private double timeOfItems(List<Lots> lots) {
    double time = 0;
    for (int item = 0; item < familyOf.length; item++) {
      time += periods.get(item).lineTime(lots.get(item));
    }
    return time;
  }

  /** How many of each family's items have a lot. */
  private int[] runningIn(List<Lots> lots) {
    int[] running = new int[families.size()];
    for (int item = 0; item < familyOf.length; item++) {
      if (familyOf[item] != NONE && lots.get(item).units() > 0) {
        running[familyOf[item]]++;
      }
    }
    return running;
  }
}
