package relot.app.cli;

import java.nio.file.Path;
import java.util.function.Supplier;
import relot.model.InputException;

/** Names the file in an error that is found after it has been read. */
public final class InFile {
  private InFile() {}

  public static <T> T checked(Path file, Supplier<T> check) {
    try {
      return check.get();
    } catch (InputException e) {
      throw new InputException(file + ": " + e.getMessage(), e);
    }
  }
}
