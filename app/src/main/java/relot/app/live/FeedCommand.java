package relot.app.live;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import relot.runtime.OperationalException;

/** {@code relot feed}. */
@Command(name = "feed", description = "Send a history, or standard input, as movements.")
public final class FeedCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new OperationalException("relot feed is not built yet.");
  }
}
