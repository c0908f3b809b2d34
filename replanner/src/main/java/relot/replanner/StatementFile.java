package relot.replanner;

import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import relot.feeds.Statements;
import relot.live.facts.Statement;
import relot.schemas.avro.ItemStatement;

/** One item's statements. Their lines lie apart, since only the summing of a period reads those. */
record StatementFile(KeyValueStore<Bytes, ItemStatement> store, String item) {
  private static final long LINES_FROM = 1L << 40;

  void add(ItemStatement statement) {
    if (!statement.getLines().isEmpty()) {
      store.put(
          key(LINES_FROM + statement.getImportId(), String.valueOf(statement.getPart())),
          statement);
    }
    if (statement.getPart() == 0) {
      store.put(
          key(statement.getImportId(), statement.getWithdrawn() ? "withdrawn" : ""),
          ItemStatement.newBuilder(statement).setLines(List.of()).build());
    }
  }

  /** Oldest first, and without their lines. */
  List<Statement> standing() {
    return before(LINES_FROM).stream().filter(statement -> !statement.withdrawn()).toList();
  }

  List<Statement> all() {
    return before(Long.MAX_VALUE);
  }

  private List<Statement> before(long position) {
    var records = new ArrayList<ItemStatement>();
    try (KeyValueIterator<Bytes, ItemStatement> stored =
        store.range(key(0, ""), key(position, ""))) {
      stored.forEachRemaining(pair -> records.add(pair.value));
    }
    return Statements.toModel(records);
  }

  private Bytes key(long position, String suffix) {
    return StateStores.key(item, position, suffix);
  }
}
