package relot.exports.sheets;

import java.util.function.Supplier;
import relot.model.InputException;

/** A line of a named source, for errors to point at. */
public record SourceLine(String source, long line) {
  public InputException error(String message) {
    return InputException.at(source, line, message);
  }

  /** Runs a step whose own checks know no place, and gives their errors this one. */
  public <T> T blaming(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }
}
