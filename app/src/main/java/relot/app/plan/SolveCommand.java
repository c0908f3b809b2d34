package relot.app.plan;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import relot.runtime.OperationalException;

/** {@code relot solve}. */
@Command(name = "solve", description = "Find the optimal plan for known demand and returns.")
public final class SolveCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new OperationalException("relot solve is not built yet.");
  }
}
