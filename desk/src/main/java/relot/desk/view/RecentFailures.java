package relot.desk.view;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import relot.schemas.avro.Failure;
import relot.schemas.avro.FailureKind;
import relot.schemas.avro.RecordOrigin;

/** The newest records of {@code failures}. */
public final class RecentFailures {
  private static final int HELD = 500;

  public record Row(
      Instant failedAt,
      String service,
      FailureKind kind,
      String message,
      @Nullable String run,
      @Nullable String item,
      Optional<Origin> origin) {}

  public record Origin(String topic, int partition, long offset) {}

  private record Position(Instant at, int partition, long offset) {}

  private final NavigableMap<Position, Failure> failures =
      new TreeMap<>(
          Comparator.comparing(Position::at)
              .thenComparingInt(Position::partition)
              .thenComparingLong(Position::offset));

  synchronized void add(Failure failure, RecordOrigin readAt) {
    failures.put(
        new Position(failure.getFailedAt(), readAt.getPartition(), readAt.getOffset()), failure);
    if (failures.size() > HELD) {
      failures.pollFirstEntry();
    }
  }

  /** Newest first. */
  public synchronized List<Row> list() {
    return failures.descendingMap().values().stream().map(RecentFailures::row).toList();
  }

  private static Row row(Failure failure) {
    return new Row(
        failure.getFailedAt(),
        failure.getService(),
        failure.getKind(),
        failure.getMessage(),
        failure.getRun(),
        failure.getItem(),
        Optional.ofNullable(failure.getOrigin())
            .map(at -> new Origin(at.getTopic(), at.getPartition(), at.getOffset())));
  }
}
