package relot.runtime.work;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import relot.schemas.Topics;

/**
 * Counts how often the process has died during each job. A job has a file while it runs, which only
 * a death leaves behind. The file's length is the count, so no death can leave it half written.
 *
 * <p>A death blames every job that was running. So those that have been blamed twice take turns,
 * and only the one at fault goes on to the limit.
 */
final class CrashTally implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(CrashTally.class);

  /** A try that published something may only have been killed, and counts a fifth as much. */
  private static final int DEATH = 5;

  private static final int DEATH_AFTER_PROGRESS = 1;
  private static final int SUSPECT = 2 * DEATH;
  private static final int LIMIT = 4 * DEATH;

  /** For all lanes and services, since they die together. */
  private static final Semaphore TURN_OF_SUSPECTS = new Semaphore(1, true);

  private final Path directory;
  private final Set<Try> running = ConcurrentHashMap.newKeySet();

  /** The job is not to be tried again. */
  static final class Exhausted extends Exception {
    private static final long serialVersionUID = 1L;
  }

  CrashTally(Path directory, Instant now) {
    this.directory = directory;
    long oldest = now.minus(Topics.RUN_RETENTION).toEpochMilli();
    try (Stream<Path> files = Files.list(Files.createDirectories(directory))) {
      for (Path file : files.toList()) {
        if (file.toFile().lastModified() < oldest) {
          Files.deleteIfExists(file);
        }
      }
    } catch (IOException e) {
      cannotCount(e);
    }
  }

  /** Counts a death, which closing the result takes back. A suspect first waits for its turn. */
  Try begin(Job job) throws Exhausted, InterruptedException {
    String name = job.partition + "/" + job.first().raw().offset() + "/" + job.spec.run();
    Path file = directory.resolve(UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).toString());
    long before = file.toFile().length();
    if (before >= LIMIT) {
      throw new Exhausted();
    }
    if (before >= SUSPECT) {
      TURN_OF_SUSPECTS.acquire();
    }
    var begun = new Try(file, (int) before);
    running.add(begun);
    begun.count(DEATH);
    return begun;
  }

  /** A job that outlasts a clean stop is not to blame for it. */
  @Override
  public void close() {
    running.forEach(Try::close);
  }

  private void cannotCount(IOException cause) {
    LOG.warn("Crashes cannot be counted in {}: {}", directory, cause.toString());
  }

  /** One run of a job. */
  final class Try implements AutoCloseable {
    private final Path file;
    private final int before;

    private Try(Path file, int before) {
      this.file = file;
      this.before = before;
    }

    synchronized void progressed() {
      if (running.contains(this) && file.toFile().length() == before + DEATH) {
        count(DEATH_AFTER_PROGRESS);
      }
    }

    @Override
    public synchronized void close() {
      if (running.remove(this)) {
        count(0);
        if (before >= SUSPECT) {
          TURN_OF_SUSPECTS.release();
        }
      }
    }

    private void count(int more) {
      try (var count = new RandomAccessFile(file.toFile(), "rw")) {
        count.setLength(before + more);
      } catch (IOException e) {
        cannotCount(e);
      }
      if (before + more == 0) {
        file.toFile().delete();
      }
    }
  }
}
