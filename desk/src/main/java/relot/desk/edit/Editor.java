package relot.desk.edit;

import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import relot.desk.view.ClusterView;
import relot.desk.view.Registered;
import relot.model.text.Words;
import relot.runtime.topic.TopicWriter;

/**
 * Makes edits one at a time across all copies and commands. Each is checked against every edit
 * before it, and against the ledgers that show those.
 *
 * @param by who makes them
 */
public record Editor(ClusterView view, String by) {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);
  private static final Duration LEDGER_PATIENCE = Duration.ofSeconds(20);
  private static final long BYTES_A_SECOND = 500_000;
  private static final Duration LONGEST_TIMEOUT = Duration.ofMinutes(15);

  /** The work may be done again, so it changes nothing but the edit. */
  public <T> T edit(Function<Edit, T> work) {
    return edit(0, work);
  }

  /**
   * The same for a large edit, which is given more time.
   *
   * @param bytes about how much it writes
   */
  public <T> T edit(long bytes, Function<Edit, T> work) {
    synchronized (view.imports()) {
      T result =
          TopicWriter.inTurn(
              view.cluster(),
              Collections.min(
                  List.of(LONGEST_TIMEOUT, TIMEOUT.plusSeconds(bytes / BYTES_A_SECOND))),
              batch -> {
                view.catchUpOnEdits();
                var edit = new Edit(view.clock().instant(), by);
                T made = work.apply(edit);
                edit.sendIn(batch, view.items());
                return made;
              });
      view.catchUpOnEdits();
      return result;
    }
  }

  /**
   * Waits a while for the items' ledgers to show every edit, and returns the items of those that do
   * not.
   */
  public List<String> awaitLedgers(Collection<String> items) {
    view.awaits(LEDGER_PATIENCE, () -> items.stream().allMatch(view.items()::isShown));
    return items.stream().filter(item -> !view.items().isShown(item)).toList();
  }

  /** Makes an edit of some rows, and returns their items once the ledgers show it. */
  List<Registered> editRows(List<Fields> rows, Consumer<Edit> work) {
    List<Registered> items =
        edit(
            edit -> {
              work.accept(edit);
              return rows.stream().map(row -> row.item(view.items())).distinct().toList();
            });
    awaitLedgers(items.stream().map(item -> item.name).toList());
    return items;
  }

  void requireLedgersOf(List<Fields> rows) {
    requireLedgers(rows.stream().map(row -> row.item(view.items()).name).distinct().toList());
  }

  void requireLedgers(Collection<String> items) {
    List<String> behind = awaitLedgers(items);
    if (!behind.isEmpty()) {
      throw new StaleException(
          "Nothing was changed, since an earlier change to %s has not been taken in yet. Try again shortly, and check that the services are running."
              .formatted(Words.firstOf(behind)));
    }
  }
}
