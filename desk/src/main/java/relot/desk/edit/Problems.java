package relot.desk.edit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import relot.desk.view.LiveLines;
import relot.desk.view.Registered;
import relot.model.InputException;
import relot.model.input.LineDefinition;
import relot.model.input.ProblemFile;
import relot.model.line.Line;
import relot.model.text.Words;
import relot.reports.json.ProblemJson;
import relot.schemas.Items;
import relot.schemas.Lines;
import relot.schemas.avro.Item;

/** Registered items and lines as problem files, and changes to those. */
public final class Problems {
  private final LiveLines lines;

  /** Finding a line's terms may take a look at every item, so it is done once for a request. */
  private final Map<String, Optional<ObjectNode>> termsByLine = new HashMap<>();

  public Problems(LiveLines lines) {
    this.lines = lines;
  }

  /** On a line it has the line's terms. */
  public ObjectNode of(Registered item) {
    ObjectNode json = written(item.record());
    item.line
        .flatMap(this::termsOf)
        .ifPresent(terms -> json.remove(Line.SHARED_KEYS).setAll(terms.deepCopy()));
    return json;
  }

  /** The keys that a line's items share, if there is such a line. */
  public Optional<ObjectNode> termsOf(String line) {
    return termsByLine.computeIfAbsent(line, name -> lines.find(name).map(ProblemJson::of));
  }

  public static ObjectNode ofLine(LineDefinition line, List<Registered> members) {
    ObjectNode json =
        JsonNodeFactory.instance.objectNode().put("line", line.name()).setAll(ProblemJson.of(line));
    members.forEach(
        item ->
            json.withArray("items")
                .add(written(item.record()).remove(Line.SHARED_KEYS).remove(List.of("line"))));
    return json;
  }

  /** Differs once its terms or its items have been changed. An item's revision holds both. */
  public static String revisionOf(LineDefinition line, List<Registered> members) {
    return members.isEmpty()
        ? UUID.nameUUIDFromBytes(Lines.encode(line).array()).toString()
        : revisionOf(members);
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
    return items.stream().map(item -> read(item.record(), merged(of(item), patch))).toList();
  }

  /**
   * An item's record with another problem. No problem file says how runs are made, so that stays.
   */
  public static Item read(Item earlier, JsonNode problem) {
    Item item =
        Items.toRecord(
            ProblemFile.parseItem(
                    earlier.getItem(), problem.toString().getBytes(UTF_8), line -> Optional.empty())
                .rolling()
                .template());
    if ((item.getOptions().getStudy() == null) == (earlier.getOptions().getStudy() == null)) {
      item.setOptions(earlier.getOptions());
    }
    return item;
  }

  /** A line's terms from the keys that its items share. */
  public static LineDefinition readLine(String line, JsonNode terms) {
    return LineDefinition.of(
            ProblemFile.parseLine(line, terms.toString().getBytes(UTF_8), line)
                .rolling()
                .template())
        .orElseThrow();
  }

  /**
   * One item's capacity would become the whole line's, and its other terms leave the rest out. It
   * may bring the line its first families.
   */
  void requireLineTerms(Item item) {
    ObjectNode own = written(item);
    ObjectNode terms = termsOf(item.getLine()).orElseThrow();
    for (String key : Line.SHARED_KEYS) {
      if (!own.path(key).equals(terms.path(key)) && (terms.has(key) || !key.equals("families"))) {
        throw new InputException(
            "%s is shared by the line %s, where it is %s. Give the same, or change it for the whole line."
                .formatted(
                    key,
                    Words.quoted(item.getLine()),
                    terms.has(key) ? Words.shortened(terms.get(key).toString(), 100) : "left out"));
      }
    }
  }

  private static ObjectNode written(Item item) {
    return ProblemJson.of(Items.toModel(item));
  }

  static JsonNode merged(JsonNode base, JsonNode patch) {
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
