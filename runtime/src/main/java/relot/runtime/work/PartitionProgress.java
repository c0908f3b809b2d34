package relot.runtime.work;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Which records of one partition are finished. Jobs end out of order, so the committed offset is
 * that of the oldest unfinished record, and its metadata lists the later ones that are done or have
 * begun to publish, as in {@code v1 done=12-40,45-45 begun=11}. Whoever takes the partition over
 * skips the first and resumes the second. What does not fit in the metadata is merely done again.
 */
final class PartitionProgress {
  private static final int MAX_RANGES = 100;
  private static final int MAX_BEGUN = 40;
  private static final Pattern METADATA = Pattern.compile("v1 done=([-,0-9]*) begun=([,0-9]*)");
  private static final Pattern RANGE = Pattern.compile("(\\d{1,18})-(\\d{1,18})");
  private static final Pattern OFFSET = Pattern.compile("\\d{1,18}");

  private final NavigableSet<Long> unfinished = new TreeSet<>();
  private final NavigableMap<Long, Long> done = new TreeMap<>();
  private final NavigableSet<Long> begun = new TreeSet<>();
  private long next;

  PartitionProgress(@Nullable OffsetAndMetadata committed) {
    if (committed == null) {
      return;
    }
    next = committed.offset();
    Matcher metadata = METADATA.matcher(committed.metadata());
    if (metadata.matches()) {
      RANGE
          .matcher(metadata.group(1))
          .results()
          .forEach(range -> done.put(Long.valueOf(range.group(1)), Long.valueOf(range.group(2))));
      OFFSET
          .matcher(metadata.group(2))
          .results()
          .forEach(at -> begun.add(Long.valueOf(at.group())));
    }
  }

  /** Notes a record that was read, and says whether it is still to do. */
  boolean receive(long offset) {
    if (offset < next) {
      // The log was truncated or made anew, so what was known of these offsets no longer holds.
      done.clear();
      begun.clear();
    }
    next = offset + 1;
    Map.Entry<Long, Long> range = done.floorEntry(offset);
    return (range == null || range.getValue() < offset) && unfinished.add(offset);
  }

  /** Steps over transaction markers, and says whether that moved anything. */
  boolean advanceTo(long position) {
    boolean moved = position > next;
    next = Math.max(next, position);
    return moved;
  }

  void begin(long offset) {
    begun.add(offset);
  }

  boolean hasBegun(long offset) {
    return begun.contains(offset);
  }

  void finish(long offset) {
    unfinished.remove(offset);
    begun.remove(offset);
    // Everything between the unfinished neighbours is done, or is no record at all.
    long from = Objects.requireNonNullElse(unfinished.lower(offset), -1L) + 1;
    long to = Math.max(offset, Objects.requireNonNullElse(unfinished.higher(offset), next) - 1);
    NavigableMap<Long, Long> inside = done.subMap(from, true, to, true);
    long end = inside.isEmpty() ? to : Math.max(to, inside.lastEntry().getValue());
    inside.clear();
    done.put(from, end);
  }

  OffsetAndMetadata toCommit() {
    long offset = unfinished.isEmpty() ? next : unfinished.first();
    done.values().removeIf(last -> last < offset);
    begun.headSet(offset).clear();
    String ranges =
        done.entrySet().stream()
            .limit(MAX_RANGES)
            .map(range -> range.getKey() + "-" + range.getValue())
            .collect(joining(","));
    String offsets = begun.stream().limit(MAX_BEGUN).map(String::valueOf).collect(joining(","));
    return new OffsetAndMetadata(offset, "v1 done=" + ranges + " begun=" + offsets);
  }
}
