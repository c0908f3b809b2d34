package relot.desk.view;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import relot.schemas.avro.ImportRecord;

/** Every import, and every change of terms. */
public final class ImportList {
  private final NavigableMap<Integer, ImportRecord> byId = new ConcurrentSkipListMap<>();

  void accept(ImportRecord made) {
    byId.merge(made.getId(), made, (old, fresh) -> old.getWithdrawnAt() == null ? fresh : old);
  }

  public Optional<ImportRecord> find(int id) {
    return Optional.ofNullable(byId.get(id));
  }

  public List<ImportRecord> newestFirst() {
    return List.copyOf(byId.descendingMap().values());
  }

  public int nextId() {
    return byId.isEmpty() ? 1 : byId.lastKey() + 1;
  }

  /** Rises with each import and each withdrawal. */
  public long revision() {
    return byId.size()
        + byId.values().stream().filter(each -> each.getWithdrawnAt() != null).count();
  }
}
