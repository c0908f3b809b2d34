package relot.app.plan;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import relot.runtime.OperationalException;

/** {@code relot watch}. */
@Command(name = "watch", description = "Print a topic as JSON lines.")
public final class WatchCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new OperationalException("relot watch is not built yet.");
  }
}
