package relot.solvers;

import java.util.List;
import java.util.Map;
import relot.model.Cost;
import relot.model.Hours;
import relot.model.Lots;
import relot.model.notes.Note;

/**
 * What a line should start now, and how good that is.
 *
 * @param saving mrp's cost less the policy's, with no gain or loss from the stock that they leave
 * @param boundIsExact whether no policy can cost less, and not only about so much
 * @param items in the line's order
 */
public record LineAdvice(
    Score policy,
    Score mrp,
    Estimate saving,
    double lowerBound,
    boolean boundIsExact,
    int paths,
    List<Load> periods,
    Months months,
    List<Item> items,
    List<Note> warnings) {
  /** A simulated mean. */
  public record Estimate(double mean, double stdError) {}

  /** Of the whole line, and of each family by its name. Without dates there are none. */
  public record Months(List<MonthOutlook> all, Map<String, List<MonthOutlook>> byFamily) {
    public static final String NO_FAMILY = "";
  }

  /** How a policy did over the horizon. The fill rate is of all units, whatever their item. */
  public record Score(Cost split, double stdError, double fillRate) {}

  /**
   * One period of the line.
   *
   * @param fullChance that the items want 98% of its capacity or more
   * @param timeWorth what one more unit of its time would save
   * @param changeoverTime the mean, as the overtime is
   * @param overtimeSaving beyond its cost, against having none in this period
   */
  public record Load(
      Hours hours,
      double fullChance,
      double timeWorth,
      double changeoverTime,
      double overtime,
      double overtimeSaving) {
    /** Whether it is full more often than not. */
    public boolean isTight() {
      return fullChance >= 0.5;
    }
  }

  /**
   * One item's part. Periods are counted from 0.
   *
   * @param alone its lots now if it had the line to itself
   * @param builtAhead the periods by whose end it has started clearly more than it would alone
   * @param atRisk those in which it is clearly more likely to run short than it would be alone
   */
  public record Item(
      Advice advice,
      Lots alone,
      List<Lots> meanLots,
      List<Double> meanTime,
      List<Integer> builtAhead,
      List<Integer> atRisk) {}
}
