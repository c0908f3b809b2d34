package relot.desk.edit;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relot.desk.view.ClusterView;
import relot.desk.view.Registered;
import relot.feeds.Changes;
import relot.model.input.Production;
import relot.model.line.Line;
import relot.model.text.Words;
import relot.schemas.avro.ImportKind;
import relot.schemas.avro.ImportRecord;
import relot.schemas.avro.Item;
import relot.schemas.avro.ProductionKind;

/**
 * Registers, changes and removes items. Each such edit is listed with the imports, to be withdrawn.
 */
public record ItemEdits(ClusterView view, String by) {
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
    return new Editor(view, by)
        .edit(
            edit -> {
              requireUnchanged(standing(items), items, seen);
              requireFitsLine(items);
              return record(
                  edit,
                  master.isPresent() ? ImportKind.MASTER : ImportKind.CHANGE,
                  master.orElse("Set up " + namesOf(items)),
                  NewTerms.of(items, List.of()));
            });
  }

  public void remove(String item, Optional<String> seen) {
    new Editor(view, by)
        .edit(
            edit -> {
              requireUnchanged(view.items().find(item).stream().toList(), List.of(), seen);
              return record(
                  edit,
                  ImportKind.CHANGE,
                  "Stopped planning " + item,
                  NewTerms.of(List.of(), List.of(item)));
            });
  }

  /**
   * Changes the terms or the forecasts of some items.
   *
   * @param subjects asked for in the edit's turn
   */
  public Change apply(Supplier<List<Registered>> subjects, JsonNode body, Optional<String> seen) {
    var editor = new Editor(view, by);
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
                "Changed %s: %s".formatted(subjectOf(change.items()), change.keys()),
                NewTerms.of(change.items(), List.of()));
          }
          return change;
        });
  }

  /**
   * Has a planner release the lots of every item whose production is assumed. Returns their names.
   */
  public List<String> stopAssuming() {
    return new Editor(view, by)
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
                  new NewTerms(items, List.of(), Map.of()));
              return items.stream().map(Item::getItem).toList();
            });
  }

  /**
   * Writes the terms and lists that as one import, whose id it returns. Empty if nothing changes.
   */
  public Optional<Integer> record(Edit edit, ImportKind kind, String name, NewTerms terms) {
    int id = view.imports().nextId();
    NewTerms.Written written = terms.writeIn(edit, view, id);
    Changes changes = written.changes();
    if (changes.equals(Changes.NONE)) {
      return Optional.empty();
    }
    edit.list(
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
            null,
            written.lines(),
            null,
            by,
            null));
    return Optional.of(id);
  }

  void requireSound(Change change, Optional<String> seen) {
    if (!change.items().isEmpty()) {
      requireUnchanged(standing(change.items()), change.items(), seen);
      requireFitsLine(change.items());
    }
  }

  /** Each line that any of them is on must be able to take them. */
  public void requireFitsLine(List<Item> items) {
    byLine(items)
        .forEach(
            (line, joining) -> {
              if (!besides(view.lines().membersOf(line), items).isEmpty()) {
                new Problems(view.lines()).requireLineTerms(joining.get(0));
              }
            });
    requireWithinLimits(items);
  }

  void requireWithinLimits(List<Item> items) {
    byLine(items)
        .forEach(
            (line, joining) ->
                Line.requireWithinLimits(
                    Stream.concat(
                            besides(view.lines().membersOf(line), items).stream()
                                .map(item -> item.name),
                            joining.stream().map(Item::getItem))
                        .toList(),
                    joining.get(0).getProblem().getPeriods().size()));
  }

  private static Map<String, List<Item>> byLine(List<Item> items) {
    return items.stream()
        .filter(item -> item.getLine() != null)
        .collect(Collectors.groupingBy(Item::getLine));
  }

  /** An edit whose result already stands is one that was sent twice. */
  static void requireUnchanged(
      List<Registered> standing, List<Item> wanted, Optional<String> seen) {
    if (seen.filter(revision -> !revision.equals(Problems.revisionOf(standing))).isPresent()
        && !standing.stream()
            .map(Registered::record)
            .collect(Collectors.toSet())
            .equals(Set.copyOf(wanted))) {
      throw changedMeanwhile();
    }
  }

  static StaleException changedMeanwhile() {
    return new StaleException(
        "Nothing was changed, since somebody else has changed this meanwhile. Look at their values, and make your change again.");
  }

  static List<Registered> besides(List<Registered> members, List<Item> items) {
    Set<String> listed = items.stream().map(Item::getItem).collect(Collectors.toSet());
    return members.stream().filter(item -> !listed.contains(item.name)).toList();
  }

  private static String subjectOf(List<Item> items) {
    String line = items.get(0).getLine();
    return line != null && items.size() > 1 ? "the line " + line : namesOf(items);
  }

  static String namesOf(List<Item> items) {
    return Words.firstOf(items.stream().map(Item::getItem).toList(), 3);
  }
}
