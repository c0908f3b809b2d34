package relot.runtime;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The sole use of a directory. The system frees it when the process dies, however it dies. */
public final class DirectoryLock implements AutoCloseable {
  private final FileChannel file;

  private DirectoryLock(FileChannel file) {
    this.file = file;
  }

  /** Creates the directory if need be. Empty when another holds it. */
  public static Optional<DirectoryLock> tryTake(Path directory) {
    try {
      Path name = Files.createDirectories(directory).resolve("lock");
      FileChannel file = FileChannel.open(name, CREATE, WRITE);
      if (tryLock(file)) {
        return Optional.of(new DirectoryLock(file));
      }
      file.close();
      return Optional.empty();
    } catch (IOException e) {
      throw DataDirectory.unusable(directory, e);
    }
  }

  private static boolean tryLock(FileChannel file) throws IOException {
    try {
      return file.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
