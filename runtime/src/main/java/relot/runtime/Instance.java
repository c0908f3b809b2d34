package relot.runtime;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;

/**
 * The identity and local directory of one copy of a service.
 *
 * <p>A copy takes the first numbered slot that no living process has locked. Copies on one machine
 * therefore need no flags to stay apart, and a restarted copy inherits the id and state of a dead
 * one. The id is random, so that copies on different machines differ too.
 */
record Instance(String id, Path directory, DirectoryLock lock) implements AutoCloseable {

  static Instance claim(Path slots) {
    for (int slot = 1; ; slot++) {
      Path directory = slots.resolve(Integer.toString(slot));
      Optional<DirectoryLock> lock = DirectoryLock.tryTake(directory);
      if (lock.isPresent()) {
        return new Instance(idIn(directory), directory, lock.get());
      }
    }
  }

  /** Local state mirrors one cluster's topics, so it must never be used with another's. */
  Path stateDirectory(String clusterId) {
    try {
      return Files.createDirectories(directory.resolve(clusterId));
    } catch (IOException e) {
      throw DataDirectory.unusable(directory, e);
    }
  }

  @Override
  public void close() {
    lock.close();
  }

  private static String idIn(Path directory) {
    Path file = directory.resolve("id");
    try {
      if (!Files.exists(file)) {
        DataDirectory.writeAtomically(file, UUID.randomUUID().toString());
      }
      return Files.readString(file).strip();
    } catch (IOException e) {
      throw DataDirectory.unusable(directory, e);
    }
  }
}
