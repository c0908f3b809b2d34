package relot.desk.view;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.schemas.avro.Action;

/** The last things that were done to each item and line. The topic has them all. */
public final class Activity {
  private static final int KEPT = 50;

  /**
   * One thing that was done.
   *
   * @param by null for a feed
   */
  public record Row(Instant madeAt, @Nullable String by, String text) {}

  private final Map<String, Deque<Row>> byItem = new HashMap<>();
  private final Map<String, Deque<Row>> byLine = new HashMap<>();
  private final Map<String, Row> fed = new HashMap<>();
  private final Map<Integer, Long> lastOffsets = new HashMap<>();

  synchronized void accept(Action action, int partition, long offset) {
    if (offset > lastOffsets.getOrDefault(partition, -1L)) {
      lastOffsets.put(partition, offset);
      var row = new Row(action.getMadeAt(), action.getBy(), action.getText());
      action.getItems().forEach(item -> add(byItem, item, row));
      action.getLines().forEach(line -> add(byLine, line, row));
    }
  }

  synchronized void fed(String item, Instant at) {
    fed.put(item, new Row(at, null, "Its terms came from a feed"));
  }

  /** Its own and its line's, newest first. */
  public synchronized List<Row> of(Registered item) {
    return Stream.of(
            rowsOf(byItem, item.name),
            item.line.stream().flatMap(line -> rowsOf(byLine, line)),
            Stream.ofNullable(fed.get(item.name)))
        .flatMap(rows -> rows)
        .distinct()
        .sorted(Comparator.comparing(Row::madeAt).reversed())
        .limit(KEPT)
        .toList();
  }

  private static void add(Map<String, Deque<Row>> all, String name, Row row) {
    Deque<Row> rows = all.computeIfAbsent(name, any -> new ArrayDeque<>());
    rows.addFirst(row);
    if (rows.size() > KEPT) {
      rows.removeLast();
    }
  }

  private static Stream<Row> rowsOf(Map<String, Deque<Row>> all, String name) {
    return Stream.ofNullable(all.get(name)).flatMap(Deque::stream);
  }
}
