package relot.desk.edit;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.desk.view.ClusterView;
import relot.desk.view.Registered;
import relot.feeds.Changes;
import relot.feeds.Statements;
import relot.model.input.Production;
import relot.model.line.Line;
import relot.model.text.Words;
import relot.schemas.Topics;
import relot.schemas.avro.ImportKind;
import relot.schemas.avro.ImportRecord;
import relot.schemas.avro.Item;
import relot.schemas.avro.ItemStatement;
import relot.schemas.avro.ProductionKind;

/**
 * Registers, changes and removes items. Each such edit is listed with the imports, to be withdrawn.
 */
public record ItemEdits(ClusterView view) {
  /** The items of these names as they stand. */
  public List<Registered> standing(List<Item> items) {
    return items.stream().flatMap(item -> view.items().find(item.getItem()).stream()).toList();
  }

  /**
   * Refused unless the items of these names are at the revision {@code seen}, if that is given.
   *
   * @param master the name of the file that they are from, if it is one
   * @return the id of its import, unless it changed nothing
   */
  public Optional<Integer> register(
      List<Item> items, Optional<String> master, Optional<String> seen) {
    return new Editor(view)
        .edit(
            edit -> {
              requireUnchanged(standing(items), items, seen);
              requireFitsLine(items);
              return record(
                  edit,
                  master.isPresent() ? ImportKind.MASTER : ImportKind.CHANGE,
                  master.orElse("Set up " + namesOf(items)),
                  items,
                  List.of());
            });
  }

  /** An item that the line no longer lists is no longer planned. */
  public void replaceLine(String line, List<Item> items, Optional<String> seen) {
    new Editor(view)
        .edit(
            edit -> {
              List<Registered> members = view.lines().membersOf(line);
              requireUnchanged(members, items, seen);
              return record(
                  edit,
                  ImportKind.CHANGE,
                  (items.isEmpty() ? "Stopped planning the line " : "Set up the line ") + line,
                  items,
                  besides(members, items).stream().map(item -> item.name).toList());
            });
  }

  public void remove(String item, Optional<String> seen) {
    new Editor(view)
        .edit(
            edit -> {
              requireUnchanged(view.items().find(item).stream().toList(), List.of(), seen);
              return record(
                  edit, ImportKind.CHANGE, "Stopped planning " + item, List.of(), List.of(item));
            });
  }

  /**
   * Changes the terms or the forecasts of some items.
   *
   * @param subjects asked for in the edit's turn
   */
  public Change apply(Supplier<List<Registered>> subjects, JsonNode body, Optional<String> seen) {
    var editor = new Editor(view);
    return editor.edit(
        edit -> {
          if (body.has("forecasts") || body.has("demand")) {
            editor.requireLedgers(subjects.get().stream().map(item -> item.name).toList());
          }
          var change = new Change(view, subjects.get(), body, edit.now);
          requireSound(change, seen);
          change.forecastMovements().forEach(edit::move);
          if (!change.items().isEmpty()) {
            record(
                edit,
                ImportKind.CHANGE,
                "Changed " + namesOf(change.items()),
                change.items(),
                List.of());
          }
          return change;
        });
  }

  /**
   * Has a planner release the lots of every item whose production is assumed. Returns their names.
   */
  public List<String> stopAssuming() {
    return new Editor(view)
        .edit(
            edit -> {
              List<Item> items =
                  view.items().all().stream()
                      .filter(item -> item.production == Production.ASSUMED)
                      .sorted(Comparator.comparing(item -> item.at))
                      .map(Registered::record)
                      .toList();
              items.forEach(item -> item.setProduction(ProductionKind.RELEASED));
              record(
                  edit,
                  ImportKind.CHANGE,
                  "Stopped assuming the lots of " + namesOf(items),
                  items,
                  List.of());
              return items.stream().map(Item::getItem).toList();
            });
  }

  /**
   * Writes the items and lists that as one import, whose id it returns. Empty if nothing changes.
   */
  public Optional<Integer> record(
      Edit edit, ImportKind kind, String name, List<Item> items, List<String> dropped) {
    int id = view.imports().nextId();
    Changes changes = write(edit, id, items, dropped);
    if (changes.equals(Changes.NONE)) {
      return Optional.empty();
    }
    edit.write(
        Topics.IMPORTS,
        new ImportRecord(
            id,
            edit.now,
            kind,
            name,
            "",
            Math.toIntExact(changes.added() + changes.changed() + changes.removed()),
            null,
            null,
            changes.added(),
            changes.changed(),
            changes.removed(),
            null));
    return Optional.of(id);
  }

  /** Writes the items, and for an import what each was before and after. */
  public Changes write(Edit edit, int importId, List<Item> items, List<String> dropped) {
    var after = new LinkedHashMap<String, Item>();
    var before = new LinkedHashMap<String, Item>();
    items.forEach(item -> after.put(item.getItem(), item));
    for (String name : Stream.concat(dropped.stream(), after.keySet().stream()).toList()) {
      view.items().find(name).ifPresent(item -> before.put(name, item.record()));
      put(edit, name, Optional.ofNullable(after.get(name)));
      if (!Objects.equals(before.get(name), after.get(name))) {
        keep(edit, importId, before.get(name), ItemStatement::setItemBefore);
        keep(edit, importId, after.get(name), ItemStatement::setItemAfter);
      }
    }
    return Changes.between(before, after);
  }

  /** Registers an item, or removes it, with no record of what it was. */
  public static void put(Edit edit, String name, Optional<Item> item) {
    item.ifPresentOrElse(terms -> edit.write(Topics.ITEMS, terms), () -> edit.remove(name));
  }

  private static void keep(
      Edit edit, int importId, @Nullable Item item, BiConsumer<ItemStatement, ByteBuffer> field) {
    if (item != null) {
      ItemStatement statement = Statements.blank(importId, item.getItem(), edit.now);
      field.accept(statement, ByteBuffer.wrap(Topics.ITEMS.codec().encode(item)));
      edit.write(Topics.STATEMENTS, statement);
    }
  }

  void requireSound(Change change, Optional<String> seen) {
    if (!change.items().isEmpty()) {
      requireUnchanged(standing(change.items()), change.items(), seen);
      requireFitsLine(change.items());
    }
  }

  /** Each line that any of them is on must be able to take them. */
  public void requireFitsLine(List<Item> items) {
    items.stream()
        .filter(item -> item.getLine() != null)
        .collect(Collectors.groupingBy(Item::getLine))
        .forEach(
            (line, joining) -> {
              List<Registered> others = besides(view.lines().membersOf(line), items);
              new Problems(view.lines()).requireLineTerms(joining.get(0), others);
              Line.requireWithinLimits(
                  Stream.concat(
                          others.stream().map(item -> item.name),
                          joining.stream().map(Item::getItem))
                      .toList(),
                  joining.get(0).getProblem().getPeriods().size());
            });
  }

  /** An edit whose result already stands is one that was sent twice. */
  private static void requireUnchanged(
      List<Registered> standing, List<Item> wanted, Optional<String> seen) {
    if (seen.filter(revision -> !revision.equals(Problems.revisionOf(standing))).isPresent()
        && !standing.stream()
            .map(Registered::record)
            .collect(Collectors.toSet())
            .equals(Set.copyOf(wanted))) {
      throw new StaleException(
          "Nothing was changed, since somebody else has changed this meanwhile. Look at their values, and make your change again.");
    }
  }

  private static List<Registered> besides(List<Registered> members, List<Item> items) {
    Set<String> listed = items.stream().map(Item::getItem).collect(Collectors.toSet());
    return members.stream().filter(item -> !listed.contains(item.name)).toList();
  }

  private static String namesOf(List<Item> items) {
    return Words.firstOf(items.stream().map(Item::getItem).toList(), 3);
  }
}
