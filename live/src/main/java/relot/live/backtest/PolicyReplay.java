package relot.live.backtest;

import java.util.List;
import relot.model.Cost;
import relot.model.Distribution;
import relot.model.Lots;
import relot.model.PeriodResult;
import relot.model.Stock;
import relot.model.notes.Note;
import relot.model.rules.Rollout;

/**
 * What came of following one policy through the periods after the warm-up.
 *
 * @param avoidable each period's avoidable cost
 * @param overtime each period's hours. A line's are shared out by the items' line time
 * @param forecasts the demand that each period's plan expected next
 * @param position the stock from which the last decision was made, when the history had ended
 * @param notes what the last plan said of its forecast
 */
public record PolicyReplay(
    List<PeriodResult> periods,
    List<Double> avoidable,
    List<Double> overtime,
    List<Distribution> forecasts,
    Stock position,
    Lots decision,
    List<Note> notes) {
  public PolicyReplay {
    periods = List.copyOf(periods);
    forecasts = List.copyOf(forecasts);
    notes = List.copyOf(notes);
  }

  public Cost cost() {
    return Rollout.cost(periods);
  }

  public double avoidableCost() {
    return avoidable.stream().mapToDouble(Double::doubleValue).sum();
  }

  /** The demand that was not served within its own period. */
  public double unmet() {
    return periods.stream().mapToDouble(PeriodResult::unmet).sum();
  }
}
