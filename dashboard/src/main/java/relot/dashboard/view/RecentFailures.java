package relot.dashboard.view;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Comparator;
import java.util.NavigableMap;
import java.util.TreeMap;
import relot.model.text.Words;
import relot.schemas.avro.Failure;
import relot.schemas.avro.RecordOrigin;

/** The newest records of {@code failures}. */
public final class RecentFailures {
  private static final int HELD = 500;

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
  public synchronized ArrayNode list() {
    ArrayNode rows = JsonNodeFactory.instance.arrayNode();
    for (Failure failure : failures.descendingMap().values()) {
      ObjectNode row =
          rows.addObject()
              .put("failed_at", failure.getFailedAt().toString())
              .put("service", failure.getService())
              .put("kind", Words.lowerCase(failure.getKind()))
              .put("message", failure.getMessage())
              .put("run", failure.getRun())
              .put("item", failure.getItem());
      RecordOrigin origin = failure.getOrigin();
      if (origin != null) {
        row.putObject("origin")
            .put("topic", origin.getTopic())
            .put("partition", origin.getPartition())
            .put("offset", origin.getOffset());
      }
    }
    return rows;
  }
}
