package relot.runtime;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import relot.model.InputException;

/** The directory in which relot keeps the embedded broker's log and the services' local state. */
public final class DataDirectory {
  private static final String FORMAT_FILE = "relot-format";
  private static final String FORMAT = "1";

  private final Path root;

  private DataDirectory(Path root) {
    this.root = root;
  }

  /** Creates the directory if need be, and refuses one in a format that this release lacks. */
  public static DataDirectory open(Path root) {
    Path marker = root.resolve(FORMAT_FILE);
    try {
      if (!Files.isDirectory(root)) {
        Files.createDirectories(root);
      }
      if (!Files.exists(marker)) {
        writeAtomically(marker, FORMAT);
      }
      String format = Files.readString(marker).strip();
      if (!format.equals(FORMAT)) {
        throw new InputException(
            "%s holds data in format '%s', and this release reads format %s. Use the release that wrote it or a later one, or give another --data directory."
                .formatted(root, format, FORMAT));
      }
    } catch (IOException e) {
      throw unusable(root, e);
    }
    return new DataDirectory(root.toAbsolutePath());
  }

  public Path broker() {
    return root.resolve("broker");
  }

  Path service(String name) {
    return root.resolve("services").resolve(name);
  }

  static InputException unusable(Path directory, IOException cause) {
    return new InputException(
        "%s cannot hold relot's data (%s). Give --data a directory that you can write to."
            .formatted(directory, cause),
        cause);
  }

  /** Neither a crash nor another process ever sees the file half written. */
  static void writeAtomically(Path file, String line) throws IOException {
    Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), "draft", null);
    Files.writeString(draft, line + "\n");
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }
}
