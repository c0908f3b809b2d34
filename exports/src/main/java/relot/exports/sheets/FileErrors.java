package relot.exports.sheets;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import relot.model.InputException;

/** Says why a file could not be read. */
public final class FileErrors {
  private FileErrors() {}

  public static InputException unreadable(Path path, IOException cause) {
    String reason = "it cannot be read: " + cause.getMessage() + ".";
    if (cause instanceof NoSuchFileException) {
      reason = "there is no such file. Check the name and the folder.";
    } else if (cause instanceof AccessDeniedException) {
      reason = "you may not read it. Check its permissions.";
    } else if (Files.isDirectory(path)) {
      reason = "this is a folder. Name a file in it.";
    }
    return new InputException(path + ": " + reason, cause);
  }
}
