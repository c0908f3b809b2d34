package relot.solvers;

import java.time.YearMonth;
import relot.model.input.DaySpan;

/**
 * One month under a policy. Each figure is summed along each path before its band is taken, since a
 * large lot in one period means none in the next.
 *
 * @param days those of the periods in which its lots are made
 * @param whole whether those are all of the month's periods
 * @param load line time, with changeovers
 * @param stock the serviceable units on hand at its end
 */
public record MonthOutlook(
    YearMonth month,
    DaySpan days,
    boolean whole,
    double capacity,
    Figure load,
    Figure overtime,
    Figure manufacture,
    Figure remanufacture,
    Figure buy,
    Figure stock,
    Figure cost) {
  /** Over the paths. */
  public record Figure(Moments moments, Band band) {}
}
