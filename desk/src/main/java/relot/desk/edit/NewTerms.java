package relot.desk.edit;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.desk.view.ClusterView;
import relot.desk.view.Registered;
import relot.feeds.Changes;
import relot.feeds.Statements;
import relot.model.input.LineDefinition;
import relot.schemas.Items;
import relot.schemas.Lines;
import relot.schemas.Topics;
import relot.schemas.avro.Item;
import relot.schemas.avro.ItemStatement;
import relot.schemas.avro.LineChange;

/**
 * What an edit makes of some items and lines.
 *
 * @param dropped the items that are no longer to be planned
 * @param lines by name, and empty for one that is to be no more
 */
public record NewTerms(
    List<Item> items, List<String> dropped, Map<String, Optional<LineDefinition>> lines) {
  /** What was written, to be listed with the imports. */
  public record Written(Changes changes, List<LineChange> lines) {}

  /** Each line that they name gets the terms that they state. */
  public static NewTerms of(List<Item> items, List<String> dropped) {
    var lines = new TreeMap<String, Optional<LineDefinition>>();
    items.stream()
        .filter(item -> item.getLine() != null)
        .forEach(
            item ->
                lines.computeIfAbsent(
                    item.getLine(), name -> LineDefinition.of(Items.toModel(item))));
    return new NewTerms(items, dropped, lines);
  }

  public NewTerms withLine(String name, Optional<LineDefinition> line) {
    var all = new TreeMap<>(lines);
    all.put(name, line);
    return new NewTerms(items, dropped, all);
  }

  /** Writes them, and for an import what each was before and after. */
  public Written writeIn(Edit edit, ClusterView view, int importId) {
    var before = new LinkedHashMap<String, Item>();
    var after = new LinkedHashMap<String, Item>();
    items.forEach(item -> after.put(item.getItem(), item));
    Stream.concat(dropped.stream(), after.keySet().stream())
        .forEach(
            name -> view.items().find(name).ifPresent(item -> before.put(name, item.record())));
    List<Item> changed = ownChanges(view);
    changed.forEach(
        item -> {
          keep(edit, importId, before.get(item.getItem()), ItemStatement::setItemBefore);
          keep(edit, importId, item, ItemStatement::setItemAfter);
        });
    dropped.forEach(name -> keep(edit, importId, before.get(name), ItemStatement::setItemBefore));
    List<LineChange> ofLines =
        datedLines(view).entrySet().stream()
            .filter(line -> !line.getValue().equals(view.lines().find(line.getKey())))
            .map(
                line ->
                    new LineChange(
                        line.getKey(),
                        view.lines().find(line.getKey()).map(Lines::encode).orElse(null),
                        line.getValue().map(Lines::encode).orElse(null)))
            .toList();
    put(edit, view, changed);
    Changes ofItems = Changes.between(before, after);
    return new Written(
        ofItems.equals(Changes.NONE) ? new Changes(0, ofLines.size(), 0) : ofItems, ofLines);
  }

  /** Writes them with no record of what they were. */
  public void putIn(Edit edit, ClusterView view) {
    put(edit, view, ownChanges(view));
  }

  private void put(Edit edit, ClusterView view, List<Item> changed) {
    datedLines(view)
        .forEach(
            (name, line) -> {
              if (line.isEmpty()) {
                edit.remove(Topics.LINES, name);
              } else if (!line.equals(view.lines().recordOf(name))) {
                edit.write(Topics.LINES, Lines.toRecord(line.get()));
              }
            });
    Map<String, Integer> sizes = lineSizes(view);
    dropped.forEach(name -> edit.remove(Topics.ITEMS, name));
    changed.forEach(
        item ->
            edit.register(
                item, item.getLine() == null ? 0 : sizes.getOrDefault(item.getLine(), 0)));
  }

  /** Its lines and those that its items leave, with the dates that their lists have got. */
  private Map<String, Optional<LineDefinition>> datedLines(ClusterView view) {
    var dated = new TreeMap<String, Optional<LineDefinition>>();
    Stream.concat(dropped.stream(), items.stream().map(Item::getItem))
        .flatMap(name -> view.items().find(name).flatMap(item -> item.line).stream())
        .distinct()
        .filter(name -> view.lines().recordOf(name).isPresent())
        .forEach(name -> dated.put(name, view.lines().find(name)));
    lines.forEach(
        (name, line) ->
            dated.put(
                name,
                line.map(terms -> view.lines().find(name).map(terms::datedAs).orElse(terms))));
    return dated;
  }

  /** How many items each line then has. */
  public Map<String, Integer> lineSizes(ClusterView view) {
    var lineOf = new HashMap<String, Optional<String>>();
    view.items().all().forEach(item -> lineOf.put(item.name, item.line));
    dropped.forEach(lineOf::remove);
    items.forEach(item -> lineOf.put(item.getItem(), Optional.ofNullable(item.getLine())));
    var sizes = new HashMap<String, Integer>();
    lineOf.values().forEach(line -> line.ifPresent(name -> sizes.merge(name, 1, Integer::sum)));
    return sizes;
  }

  /** The items that differ by more than their line's record will say. */
  private List<Item> ownChanges(ClusterView view) {
    return items.stream()
        .filter(
            item ->
                view.items()
                    .find(item.getItem())
                    .map(Registered::record)
                    .map(
                        old ->
                            Optional.ofNullable(item.getLine())
                                .flatMap(line -> lines.getOrDefault(line, Optional.empty()))
                                .map(line -> Lines.over(line, old))
                                .orElse(old))
                    .filter(item::equals)
                    .isEmpty())
        .toList();
  }

  private static void keep(
      Edit edit, int importId, @Nullable Item item, BiConsumer<ItemStatement, ByteBuffer> field) {
    if (item != null) {
      ItemStatement statement = Statements.blank(importId, item.getItem(), edit.now);
      field.accept(statement, ByteBuffer.wrap(Topics.ITEMS.codec().encode(item)));
      edit.write(Topics.STATEMENTS, statement);
    }
  }
}
