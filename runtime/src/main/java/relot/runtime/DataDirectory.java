package relot.runtime;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.IntStream;
import relot.model.InputException;
import relot.schemas.ReleasedSchemas;

/** The directory in which relot keeps the embedded broker's log and the services' local state. */
public final class DataDirectory {
  private static final String FORMAT_FILE = "relot-format";
  private static final String FORMAT = String.valueOf(ReleasedSchemas.FORMAT);

  private final Path root;

  private DataDirectory(Path root) {
    this.root = root;
  }

  /** Creates the directory if need be, and refuses one in a later format. */
  public static DataDirectory open(Path root) {
    Path marker = root.resolve(FORMAT_FILE);
    try {
      if (!Files.isDirectory(root)) {
        Files.createDirectories(root);
      }
      String format = Files.exists(marker) ? Files.readString(marker).strip() : FORMAT;
      if (IntStream.rangeClosed(1, ReleasedSchemas.FORMAT)
          .mapToObj(String::valueOf)
          .noneMatch(format::equals)) {
        throw new InputException(
            "%s holds data in format '%s', and this release reads format %s. Use the release that wrote it or a later one, or give another --data directory."
                .formatted(root, format, FORMAT));
      }
    } catch (IOException e) {
      throw unusable(root, e);
    }
    return new DataDirectory(root.toAbsolutePath());
  }

  /**
   * Marks it as this format, so that no earlier release is started on records that it would skip.
   */
  public void claim() {
    try {
      writeAtomically(root.resolve(FORMAT_FILE), FORMAT);
    } catch (IOException e) {
      throw unusable(root, e);
    }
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
