package relot.desk.edit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import relot.desk.view.LiveLines;
import relot.desk.view.Registered;
import relot.model.InputException;
import relot.model.input.ProblemFile;
import relot.model.line.Line;
import relot.model.text.Words;
import relot.reports.json.ProblemJson;
import relot.schemas.Items;
import relot.schemas.avro.Item;
import relot.schemas.avro.RunOptions;

/** Registered items and lines as problem files, and changes to those. */
public final class Problems {
  private final LiveLines lines;

  /** Finding a line's members takes a look at every item, so it is done once for a request. */
  private final Map<String, Optional<ObjectNode>> termsByLine = new HashMap<>();

  public Problems(LiveLines lines) {
    this.lines = lines;
  }

  /** On a line it has the line's terms, which are those of the item that was registered last. */
  public ObjectNode of(Registered item) {
    return under(
        item.line.flatMap(
            line -> termsByLine.computeIfAbsent(line, name -> termsOf(lines.membersOf(name)))),
        item);
  }

  public static ObjectNode ofLine(String line, List<Registered> members) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("line", line);
    termsOf(members).ifPresent(json::setAll);
    json.putArray("items")
        .addAll(
            members.stream()
                .map(
                    item -> written(item.record()).remove(Line.SHARED_KEYS).remove(List.of("line")))
                .toList());
    return json;
  }

  /** Differs once any of these has been changed, or one has come or gone. */
  public static String revisionOf(List<Registered> items) {
    return UUID.nameUUIDFromBytes(
            items.stream().map(item -> item.revision).collect(Collectors.joining()).getBytes(UTF_8))
        .toString();
  }

  /** The items with a JSON merge patch (RFC 7386) laid over each. */
  List<Item> patched(List<Registered> items, JsonNode patch) {
    for (String key : List.of("item", "line", "items")) {
      if (patch.has(key)) {
        throw new InputException(
            "a change cannot set %s. Register the item or the line anew.".formatted(key));
      }
    }
    return items.stream()
        .map(
            item -> {
              Item changed =
                  Items.toRecord(
                      ProblemFile.parseItem(
                              item.name, merged(of(item), patch).toString().getBytes(UTF_8))
                          .template());
              // No problem file can say how runs are made, but a record on the topic can.
              RunOptions earlier = item.record().getOptions();
              changed.setOptions(patch.has("study") ? changed.getOptions() : earlier);
              return changed;
            })
        .toList();
  }

  /** One item's capacity would become the whole line's, and its other terms leave the rest out. */
  void requireLineTerms(Item item, List<Registered> others) {
    ObjectNode own = written(item);
    termsOf(others)
        .ifPresent(
            terms ->
                Line.SHARED_KEYS.stream()
                    .filter(key -> !own.path(key).equals(terms.path(key)))
                    .findFirst()
                    .ifPresent(
                        key -> {
                          throw new InputException(
                              "%s is shared by the line %s, where it is %s. Give the same, or change it for the whole line."
                                  .formatted(
                                      key,
                                      Words.quoted(item.getLine()),
                                      terms.has(key)
                                          ? Words.shortened(terms.get(key).toString(), 100)
                                          : "left out"));
                        }));
  }

  private static ObjectNode under(Optional<ObjectNode> lineTerms, Registered item) {
    ObjectNode json = written(item.record());
    lineTerms.ifPresent(
        terms -> {
          json.remove(Line.SHARED_KEYS.stream().filter(key -> !terms.has(key)).toList());
          json.setAll(terms.deepCopy());
        });
    return json;
  }

  private static Optional<ObjectNode> termsOf(List<Registered> members) {
    return members.stream()
        .max(Comparator.comparing(item -> item.at))
        .map(last -> written(last.record()).retain(Line.SHARED_KEYS));
  }

  private static ObjectNode written(Item item) {
    return ProblemJson.of(Items.toModel(item));
  }

  private static JsonNode merged(JsonNode base, JsonNode patch) {
    if (!patch.isObject()) {
      return patch;
    }
    ObjectNode result =
        base instanceof ObjectNode fields ? fields : JsonNodeFactory.instance.objectNode();
    patch.forEachEntry(
        (key, value) -> {
          if (value.isNull()) {
            result.remove(key);
          } else {
            result.set(key, merged(result.path(key), value));
          }
        });
    return result;
  }
}
