package relot.app.plan;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import relot.runtime.OperationalException;

/** {@code relot plan}. */
@Command(
    name = "plan",
    description = "Recommend what to make and remake now, and study the policy's gaps.")
public final class PlanCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new OperationalException("relot plan is not built yet.");
  }
}
