package relot.app.live;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import relot.runtime.OperationalException;

/** {@code relot item}. */
@Command(name = "item", description = "Register or update an item for live planning.")
public final class ItemCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new OperationalException("relot item is not built yet.");
  }
}
