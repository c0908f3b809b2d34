package relot.planning.history;

import java.util.Arrays;
import java.util.HashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import relot.exports.vocabulary.HistoryLine;
import relot.model.notes.Note;

/**
 * Lines that repeat an id replace the earlier line, as movements do. Only a hash of each id is
 * kept, and the lines themselves only where a hash repeats, so a large file stays small in memory.
 */
public final class Corrections {
  private static final long FNV_PRIME = 0x100000001b3L;

  private final LongStream.Builder hashes = LongStream.builder();
  private long[] repeats = new long[0];

  /** Takes note of each line's id, and passes the line on. */
  public Consumer<HistoryLine> noting(Consumer<HistoryLine> next) {
    return line -> {
      if (!line.id().isEmpty()) {
        hashes.add(hash(line.id()));
      }
      next.accept(line);
    };
  }

  /** Whether any id repeats. Call it once, after the last line. */
  public boolean findRepeats() {
    long[] sorted = hashes.build().toArray();
    Arrays.sort(sorted);
    repeats =
        IntStream.range(1, sorted.length)
            .filter(at -> sorted[at] == sorted[at - 1])
            .mapToLong(at -> sorted[at])
            .toArray();
    return repeats.length > 0;
  }

  public Note note() {
    return Note.Kind.REPEATED_IDS.of(repeats.length);
  }

  /** Reads the lines again, and passes on only the last of each id. */
  public void replay(Function<Consumer<HistoryLine>, ?> reader, Consumer<HistoryLine> next) {
    var last = new HashMap<String, HistoryLine>();
    var unused =
        reader.apply(
            line -> {
              if (!line.id().isEmpty() && Arrays.binarySearch(repeats, hash(line.id())) >= 0) {
                last.put(line.id(), line);
              } else {
                next.accept(line);
              }
            });
    last.values().forEach(next);
  }

  private static long hash(String id) {
    return id.chars().asLongStream().reduce(FNV_PRIME, (hash, next) -> (hash ^ next) * FNV_PRIME);
  }
}
