package relot.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import relot.reports.json.RecordJson;
import relot.schemas.Failures;
import relot.schemas.avro.FailureKind;

/** The items of a master that got no result, while the others went on. */
public final class FailedItems {
  public record FailedItem(String item, FailureKind kind, String message) {}

  private final List<FailedItem> failed = new ArrayList<>();

  /** Does some work that concerns only one item. Empty if it fails. */
  public <T> Optional<T> attempt(String item, Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      add(item, e);
      return Optional.empty();
    }
  }

  public void add(String item, RuntimeException cause) {
    add(item, Failures.kindOf(cause), Failures.messageOf(cause));
  }

  public void add(String item, FailureKind kind, String message) {
    failed.add(new FailedItem(item, kind, message));
  }

  public ObjectNode addTo(ObjectNode result) {
    return failed.isEmpty() ? result : result.set("failed", RecordJson.of(failed));
  }

  /** Names each with its cause, and returns the exit code. */
  public int report(PrintWriter err) {
    failed.forEach(each -> err.println(each.item + ": " + each.message));
    return failed.stream().mapToInt(each -> Errors.exitCodeOf(each.kind)).max().orElse(0);
  }
}
