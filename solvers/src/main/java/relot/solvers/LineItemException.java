package relot.solvers;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import relot.model.InfeasibleException;
import relot.model.InputException;

/** One of a line's items cannot be planned, though the others may be. */
public final class LineItemException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String item;

  private LineItemException(String item, RuntimeException cause) {
    super(item + ": " + cause.getMessage(), named(item, cause));
    this.item = item;
  }

  /** Does some work that concerns only one item. */
  public static <T> T blaming(String item, Supplier<T> work) {
    try {
      return work.get();
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new LineItemException(item, e);
    }
  }

  public RuntimeException reason() {
    return (RuntimeException) Objects.requireNonNull(getCause());
  }

  public String item() {
    return item;
  }

  private static RuntimeException named(String item, RuntimeException cause) {
    if (cause instanceof InfeasibleException infeasible) {
      return infeasible.of(item);
    }
    return cause instanceof InputException
        ? new InputException(item + ": " + cause.getMessage(), cause)
        : cause;
  }
}
