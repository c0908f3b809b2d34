package relot.dashboard.edit;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relot.dashboard.view.ClusterView;
import relot.dashboard.view.Registered;
import relot.model.line.Line;
import relot.runtime.topic.TopicWriter;
import relot.schemas.Topics;
import relot.schemas.avro.Item;
import relot.schemas.avro.Movement;

/** Registers and removes items. */
public record ItemEdits(ClusterView view, TopicWriter writer, Clock clock) {
  /** The items of these names as they stand. */
  public List<Registered> standing(List<Item> items) {
    return items.stream().flatMap(item -> view.items().find(item.getItem()).stream()).toList();
  }

  /** Refused unless the items of these names are at the revision {@code seen}, if that is given. */
  public synchronized void register(List<Item> items, Optional<String> seen) {
    requireUnchanged(standing(items), items, seen);
    requireFitsLine(items);
    send(items, List.of(), List.of());
  }

  /** An item that the line no longer lists is no longer planned. */
  public synchronized void replaceLine(String line, List<Item> items, Optional<String> seen) {
    List<Registered> members = view.lines().membersOf(line);
    requireUnchanged(members, items, seen);
    send(items, besides(members, items).stream().map(item -> item.name).toList(), List.of());
  }

  public synchronized void remove(Registered item, Optional<String> seen) {
    requireUnchanged(List.of(item), List.of(), seen);
    send(List.of(), List.of(item.name), List.of());
  }

  /** The body is read under the lock, since that is what checks its forecasts. */
  public synchronized Change apply(
      List<Registered> subjects, JsonNode body, Optional<String> seen) {
    var change = new Change(view, subjects, body, clock.instant());
    requireSound(change, seen);
    send(change.items(), List.of(), change.forecastMovements());
    for (Change.Forecast each : change.forecasts()) {
      view.items().sent().forecast(each.item().name, each.period().getStart(), each.demand());
    }
    return change;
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

  private void send(List<Item> items, List<String> dropped, List<Movement> movements) {
    Instant now = clock.instant();
    Set<Item> unchanged =
        standing(items).stream().map(Registered::record).collect(Collectors.toSet());
    view.items()
        .sent()
        .change(
            Stream.concat(
                    items.stream().filter(item -> !unchanged.contains(item)).map(Item::getItem),
                    movements.stream().map(Movement::getItem))
                .toList(),
            () ->
                writer.writeAll(
                    batch -> {
                      dropped.forEach(item -> batch.send(Topics.ITEMS, item, null));
                      items.forEach(item -> batch.send(Topics.ITEMS, item));
                      movements.forEach(movement -> batch.send(Topics.MOVEMENTS, movement));
                    }));
    dropped.forEach(view.items()::remove);
    items.forEach(item -> view.items().register(item, now));
  }
}
