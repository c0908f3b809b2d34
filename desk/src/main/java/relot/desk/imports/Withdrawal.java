package relot.desk.imports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import relot.desk.edit.Edit;
import relot.desk.edit.Editor;
import relot.desk.edit.NewTerms;
import relot.desk.edit.Problems;
import relot.desk.view.ClusterView;
import relot.desk.view.Registered;
import relot.feeds.Statements;
import relot.model.input.LineDefinition;
import relot.reports.json.ProblemJson;
import relot.schemas.Items;
import relot.schemas.Lines;
import relot.schemas.Topics;
import relot.schemas.avro.ImportRecord;
import relot.schemas.avro.Item;
import relot.schemas.avro.LineChange;

/**
 * Takes an import back. Its statements no longer count, and each term that it changed is put back.
 */
public record Withdrawal(ClusterView view) {
  /** One of these holds all its keys or none, as a kind of shortage does. */
  private static final Set<String> WHOLE = Set.of("shortage", "demand", "returns");

  /** Each entry of these lists is a change of its own. */
  private static final Set<String> DATED = Set.of("closed", "capacity_changes");

  /** An item's record before and after one import. */
  private static final class Terms {
    Optional<Item> before = Optional.empty();
    Optional<Item> after = Optional.empty();
  }

  /** Returns it as it then stands, or empty if there is no such import. */
  public Optional<ImportRecord> of(int id) {
    var editor = new Editor(view);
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
                        Terms own =
                            terms
                                .computeIfAbsent(statement.getItem(), item -> new TreeMap<>())
                                .computeIfAbsent(statement.getImportId(), any -> new Terms());
                        own.before = own.before.or(() -> itemIn(statement.getItemBefore()));
                        own.after = own.after.or(() -> itemIn(statement.getItemAfter()));
                      } else if (statement.getImportId() == made.getId()) {
                        stated.add(statement.getItem());
                      }
                    }));
    for (String item : stated) {
      edit.state(
          item,
          Topics.STATEMENTS.codec().encode(Statements.withdrawing(made.getId(), item, edit.now)));
    }
    var items = new ArrayList<Item>();
    var dropped = new ArrayList<String>();
    terms.forEach(
        (item, history) -> {
          if (history.containsKey(made.getId())) {
            Optional<Item> now = view.items().find(item).map(Registered::record);
            Optional<Item> back = putBack(now, made.getId(), history);
            if (!back.equals(now)) {
              back.ifPresentOrElse(items::add, () -> dropped.add(item));
            }
          }
        });
    withLinesPutBack(new NewTerms(items, dropped, Map.of()), made).putIn(edit, view);
    ImportRecord withdrawn = ImportRecord.newBuilder(made).setWithdrawnAt(edit.now).build();
    edit.write(Topics.IMPORTS, withdrawn);
    return withdrawn;
  }

  /**
   * What it replaced may itself have been withdrawn since. An item that it set up stays if a later
   * change stands.
   */
  private Optional<Item> putBack(Optional<Item> now, int id, NavigableMap<Integer, Terms> history) {
    Terms own = Objects.requireNonNull(history.get(id));
    Optional<Item> before = own.before;
    for (Map.Entry<Integer, Terms> earlier :
        history.headMap(id, false).descendingMap().entrySet()) {
      before =
          stands(earlier.getKey()) || (own.after.isEmpty() && earlier.getValue().before.isEmpty())
              ? before
              : undone(before, earlier.getValue().after, earlier.getValue().before);
    }
    return before.isEmpty() && history.tailMap(id, false).keySet().stream().anyMatch(this::stands)
        ? now
        : undone(now, own.after, before);
  }

  /** A line that it added stays while it has items. */
  private NewTerms withLinesPutBack(NewTerms items, ImportRecord made) {
    NewTerms all = items;
    for (LineChange change : made.getLines()) {
      Optional<LineDefinition> now = view.lines().find(change.getLine());
      Optional<LineDefinition> before = lineIn(change.getBefore());
      for (ImportRecord earlier : view.imports().newestFirst()) {
        for (LineChange gone :
            earlier.getId() < made.getId() && !stands(earlier.getId())
                ? earlier.getLines()
                : List.<LineChange>of()) {
          if (gone.getLine().equals(change.getLine()) && gone.getBefore() != null) {
            before = undoneLine(before, lineIn(gone.getAfter()), lineIn(gone.getBefore()));
          }
        }
      }
      Optional<LineDefinition> back = undoneLine(now, lineIn(change.getAfter()), before);
      if (back.isPresent() || !items.lineSizes(view).containsKey(change.getLine())) {
        all = all.withLine(change.getLine(), back);
      }
    }
    return all;
  }

  private static Optional<LineDefinition> undoneLine(
      Optional<LineDefinition> now,
      Optional<LineDefinition> after,
      Optional<LineDefinition> before) {
    if (now.equals(after) || before.isEmpty()) {
      return before;
    }
    if (now.isEmpty() || after.isEmpty()) {
      return now;
    }
    return Optional.of(
        Problems.readLine(
            now.get().name(),
            undone(
                "",
                ProblemJson.of(now.get()),
                ProblemJson.of(after.get()),
                ProblemJson.of(before.get()))));
  }

  private static Optional<LineDefinition> lineIn(@Nullable ByteBuffer encoded) {
    return Optional.ofNullable(encoded).map(Lines::decode);
  }

  private boolean stands(int id) {
    return view.imports().find(id).filter(made -> made.getWithdrawnAt() == null).isPresent();
  }

  /**
   * An item without the change from {@code before} to {@code after}. What has been changed again
   * stays.
   */
  static Optional<Item> undone(Optional<Item> now, Optional<Item> after, Optional<Item> before) {
    if (now.equals(after) || (before.isEmpty() && now.isPresent())) {
      return before;
    }
    if (now.isEmpty() || after.isEmpty()) {
      return now;
    }
    JsonNode merged = undone("", json(now.get()), json(after.get()), json(before.orElseThrow()));
    Item item = Problems.read(now.get(), merged);
    item.setOptions(
        now.get().getOptions().equals(after.get().getOptions())
            ? before.get().getOptions()
            : now.get().getOptions());
    return Optional.of(item);
  }

  private static JsonNode undone(String key, JsonNode now, JsonNode after, JsonNode before) {
    if (DATED.contains(key) && !now.equals(after)) {
      return undoneEntries(now, after, before);
    }
    if (now.equals(after) || !now.isObject() || WHOLE.contains(key)) {
      return now.equals(after) ? before : now;
    }
    ObjectNode merged = JsonNodeFactory.instance.objectNode();
    Stream.concat(now.propertyStream(), before.propertyStream())
        .map(Map.Entry::getKey)
        .distinct()
        .forEach(
            name ->
                Optional.of(undone(name, now.path(name), after.path(name), before.path(name)))
                    .filter(value -> !value.isMissingNode())
                    .ifPresent(value -> merged.set(name, value)));
    return merged;
  }

  private static JsonNode undoneEntries(JsonNode now, JsonNode after, JsonNode before) {
    List<JsonNode> had = before.valueStream().toList();
    List<JsonNode> got = after.valueStream().toList();
    return JsonNodeFactory.instance
        .arrayNode()
        .addAll(
            Stream.concat(
                    had.stream().filter(entry -> !got.contains(entry)),
                    now.valueStream().filter(entry -> had.contains(entry) || !got.contains(entry)))
                .distinct()
                .toList());
  }

  private static JsonNode json(Item item) {
    return ProblemJson.of(Items.toModel(item));
  }

  private static Optional<Item> itemIn(@Nullable ByteBuffer encoded) {
    return Optional.ofNullable(encoded)
        .map(bytes -> Topics.ITEMS.codec().decode(Utils.toArray(bytes)));
  }
}
