package relot.desk.imports;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import relot.desk.edit.Edit;
import relot.desk.edit.Editor;
import relot.desk.edit.LineEdits;
import relot.desk.edit.NewTerms;
import relot.desk.edit.StaleException;
import relot.desk.view.ClusterView;
import relot.desk.view.Registered;
import relot.feeds.Statements;
import relot.model.input.LineDefinition;
import relot.model.text.Words;
import relot.schemas.Topics;
import relot.schemas.avro.ImportRecord;
import relot.schemas.avro.Item;
import relot.schemas.avro.ItemStatement;
import relot.schemas.avro.LineChange;

/**
 * Takes an import back. Its statements no longer count, and each term that it changed is put back.
 */
public record Withdrawal(ClusterView view, String by) {

  /** An item's record before and after one import. */
  private static final class Terms {
    Optional<Item> before = Optional.empty();
    Optional<Item> after = Optional.empty();
  }

  /** Returns it as it then stands, or empty if there is no such import. */
  public Optional<ImportRecord> of(int id) {
    var editor = new Editor(view, by);
    var stated = new TreeSet<String>();
    Optional<ImportRecord> withdrawn =
        editor.edit(
            edit ->
                view.imports()
                    .find(id)
                    .map(
                        made ->
                            made.getWithdrawnAt() != null ? made : withdraw(made, edit, stated)));
    editor.awaitLedgers(stated);
    return withdrawn;
  }

  private ImportRecord withdraw(ImportRecord made, Edit edit, Set<String> stated) {
    var renames = new Renames(view.imports());
    Renames.madeBy(made)
        .map(rename -> renamedBack(rename, renames.nameNow(rename.to(), made)))
        .orElseGet(
            () ->
                new LineEdits(view, by)
                    .fitted(withLinesPutBack(itemsPutBack(made, renames, stated), made, renames)))
        .putIn(edit, view);
    for (String item : stated) {
      edit.state(
          item,
          Topics.STATEMENTS.codec().encode(Statements.withdrawing(made.getId(), item, edit.now)));
    }
    ImportRecord withdrawn =
        ImportRecord.newBuilder(made).setWithdrawnAt(edit.now).setWithdrawnBy(by).build();
    edit.list(withdrawn);
    return withdrawn;
  }

  /** The line keeps all that it has been given since. */
  private NewTerms renamedBack(Renames.Rename rename, String nameNow) {
    if (!nameNow.equals(rename.to()) || view.lines().find(nameNow).isEmpty()) {
      throw new StaleException(
          "Nothing was changed, since the line %s has been renamed again or removed. Withdraw that first."
              .formatted(Words.quoted(rename.to())));
    }
    if (view.lines().find(rename.from()).isPresent()) {
      throw new StaleException(
          "Nothing was changed, since another line is now named %s. Rename that first."
              .formatted(Words.quoted(rename.from())));
    }
    return new LineEdits(view, by).renamed(nameNow, rename.from());
  }

  /**
   * The items whose terms it changed, without that change.
   *
   * @param stated gets the items of which it has stated facts
   */
  private NewTerms itemsPutBack(ImportRecord made, Renames renames, Set<String> stated) {
    var terms = new TreeMap<String, NavigableMap<Integer, Terms>>();
    StoredImports.read(
        view.cluster(),
        Topics.STATEMENTS,
        message ->
            message
                .read(Topics.STATEMENTS)
                .ifPresent(
                    statement -> {
                      if (Statements.isOfTerms(statement)) {
                        note(
                            statement,
                            renames,
                            terms.computeIfAbsent(statement.getItem(), item -> new TreeMap<>()));
                      } else if (statement.getImportId() == made.getId()) {
                        stated.add(statement.getItem());
                      }
                    }));
    var items = new ArrayList<Item>();
    var dropped = new ArrayList<String>();
    List<ImportRecord> withdrawn = withdrawnUnder(made);
    terms.forEach(
        (item, history) -> {
          if (history.containsKey(made.getId())) {
            Optional<Item> now = view.items().find(item).map(Registered::record);
            Optional<Item> back = putBack(now, made.getId(), history, withdrawn);
            if (!back.equals(now)) {
              back.ifPresentOrElse(items::add, () -> dropped.add(item));
            }
          }
        });
    return new NewTerms(items, dropped, Map.of());
  }

  /** A rename is no change to an item. */
  private void note(ItemStatement statement, Renames renames, Map<Integer, Terms> history) {
    view.imports()
        .find(statement.getImportId())
        .filter(then -> Renames.madeBy(then).isEmpty())
        .ifPresent(
            then -> {
              Terms own = history.computeIfAbsent(then.getId(), any -> new Terms());
              own.before = own.before.or(() -> renames.itemIn(statement.getItemBefore(), then));
              own.after = own.after.or(() -> renames.itemIn(statement.getItemAfter(), then));
            });
  }

  /** An item that it set up stays if a later change stands. */
  private Optional<Item> putBack(
      Optional<Item> now,
      int id,
      NavigableMap<Integer, Terms> history,
      List<ImportRecord> withdrawn) {
    Terms own = Objects.requireNonNull(history.get(id));
    Optional<Item> before = own.before;
    for (ImportRecord gone : withdrawn) {
      Terms earlier = history.get(gone.getId());
      if (earlier != null && (own.after.isPresent() || earlier.before.isPresent())) {
        before = Undoing.ofItem(before, earlier.after, earlier.before);
      }
    }
    return before.isEmpty() && history.tailMap(id, false).keySet().stream().anyMatch(this::stands)
        ? now
        : Undoing.ofItem(now, own.after, before);
  }

  /**
   * The changes that were still part of what it replaced, and have been withdrawn since. Newest
   * first.
   */
  private List<ImportRecord> withdrawnUnder(ImportRecord made) {
    var withdrawn = new ArrayList<ImportRecord>();
    Instant since = made.getMadeAt();
    for (ImportRecord earlier : view.imports().newestFirst()) {
      if (earlier.getId() < made.getId()
          && earlier.getWithdrawnAt() != null
          && earlier.getWithdrawnAt().isAfter(since)
          && Renames.madeBy(earlier).isEmpty()) {
        withdrawn.add(earlier);
        since = earlier.getMadeAt();
      }
    }
    return withdrawn;
  }

  /** A line that it added stays while it has items. */
  private NewTerms withLinesPutBack(NewTerms items, ImportRecord made, Renames renames) {
    NewTerms all = items;
    for (LineChange change : made.getLines()) {
      String name = renames.nameNow(change.getLine(), made);
      Optional<LineDefinition> before = renames.lineIn(change.getBefore(), made);
      for (ImportRecord earlier : withdrawnUnder(made)) {
        for (LineChange gone : earlier.getLines()) {
          if (gone.getBefore() != null && renames.nameNow(gone.getLine(), earlier).equals(name)) {
            before =
                Undoing.ofLine(
                    before,
                    renames.lineIn(gone.getAfter(), earlier),
                    renames.lineIn(gone.getBefore(), earlier));
          }
        }
      }
      Optional<LineDefinition> back =
          Undoing.ofLine(view.lines().find(name), renames.lineIn(change.getAfter(), made), before);
      if (back.isPresent() || !items.lineSizes(view).containsKey(name)) {
        all = all.withLine(name, back);
      }
    }
    return all;
  }

  private boolean stands(int id) {
    return view.imports().find(id).filter(made -> made.getWithdrawnAt() == null).isPresent();
  }
}
