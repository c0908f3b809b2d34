package relot.app.live;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import relot.runtime.OperationalException;

/** {@code relot backtest}. */
@Command(name = "backtest", description = "Replay a history through rolling replanning.")
public final class BacktestCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new OperationalException("relot backtest is not built yet.");
  }
}
