package relot.model.input;

import java.util.function.Supplier;
import relot.model.InputException;

/** A line of a named source, for errors to point at. */
record SourceLine(String source, long line) {
  InputException error(String message) {
    return InputException.at(source, line, message);
  }

  /** Runs a step whose own checks know no place, and gives their errors this one. */
  <T> T blaming(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }
}
