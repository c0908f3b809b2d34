package relot.desk.imports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import relot.desk.edit.Problems;
import relot.model.input.DaySpan;
import relot.model.input.LineDefinition;
import relot.model.line.Line;
import relot.reports.json.ProblemJson;
import relot.schemas.Items;
import relot.schemas.avro.Item;

/**
 * Takes out of the terms of {@code now} the change from {@code before} to {@code after}. What has
 * been changed again stays.
 */
final class Undoing {
  /** One of these holds all its keys or none, as a kind of shortage does. */
  private static final Set<String> WHOLE = Set.of("shortage", "demand", "returns");

  /** What an item has from being on its line, or on none. */
  private static final List<String> OF_LINE =
      Stream.concat(Line.SHARED_KEYS.stream(), Stream.of("line", "family")).toList();

  private Undoing() {}

  static Optional<Item> ofItem(Optional<Item> now, Optional<Item> after, Optional<Item> before) {
    if (now.equals(after) || (before.isEmpty() && now.isPresent())) {
      return before;
    }
    if (now.isEmpty() || after.isEmpty()) {
      return now;
    }
    Item is = now.get();
    Item was = before.orElseThrow();
    var merged = (ObjectNode) undone("", json(is), json(after.get()), json(was));
    boolean movedSince = !Objects.equals(is.getLine(), after.get().getLine());
    if (movedSince || !Objects.equals(is.getLine(), was.getLine())) {
      merged.remove(OF_LINE).setAll(json(movedSince ? is : was).retain(OF_LINE));
    }
    Item item = Problems.read(is, merged);
    item.setOptions((is.getOptions().equals(after.get().getOptions()) ? was : is).getOptions());
    return Optional.of(item);
  }

  static Optional<LineDefinition> ofLine(
      Optional<LineDefinition> now,
      Optional<LineDefinition> after,
      Optional<LineDefinition> before) {
    if (now.equals(after) || before.isEmpty()) {
      return before;
    }
    if (now.isEmpty() || after.isEmpty()) {
      return now;
    }
    JsonNode merged =
        undone(
            "",
            ProblemJson.of(now.get()),
            ProblemJson.of(after.get()),
            ProblemJson.of(before.get()));
    return Optional.of(
        Problems.readLine(now.get().name(), merged).datedAs(now.get()).datedAs(before.get()));
  }

  private static JsonNode undone(String key, JsonNode now, JsonNode after, JsonNode before) {
    if (now.equals(after)) {
      return before;
    }
    if (key.equals("closed")) {
      // Day by day, since closures that touch are joined.
      ArrayNode closed = JsonNodeFactory.instance.arrayNode();
      DaySpan.merged(undoneEntries(daysIn(now), daysIn(after), daysIn(before)))
          .forEach(days -> closed.add(days.toString()));
      return closed;
    }
    if (key.equals("capacity_changes")) {
      return JsonNodeFactory.instance
          .arrayNode()
          .addAll(
              undoneEntries(
                  now.valueStream().toList(),
                  after.valueStream().toList(),
                  before.valueStream().toList()));
    }
    if (!now.isObject() || WHOLE.contains(key)) {
      return now;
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

  private static <T> List<T> undoneEntries(List<T> now, List<T> after, List<T> before) {
    Set<T> had = Set.copyOf(before);
    Set<T> got = Set.copyOf(after);
    return Stream.concat(
            before.stream().filter(entry -> !got.contains(entry)),
            now.stream().filter(entry -> had.contains(entry) || !got.contains(entry)))
        .distinct()
        .toList();
  }

  private static List<DaySpan> daysIn(JsonNode closed) {
    return closed
        .valueStream()
        .map(span -> Stream.of(span.asText().split("/", -1)).map(LocalDate::parse).toList())
        .flatMap(ends -> new DaySpan(ends.get(0), ends.get(ends.size() - 1)).days())
        .map(day -> new DaySpan(day, day))
        .toList();
  }

  private static ObjectNode json(Item item) {
    return ProblemJson.of(Items.toModel(item));
  }
}
