package relot.feeds.connect;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;
import relot.live.lots.LotYield;
import relot.model.InputException;
import relot.model.ItemNames;
import relot.model.input.ProblemFile;
import relot.model.input.Template;
import relot.problems.Keys;
import relot.schemas.AvroCodec;
import relot.schemas.Items;
import relot.schemas.Topics;
import relot.schemas.UnreadableRecordException;
import relot.schemas.avro.Item;

/**
 * What a record of {@code items} says, in whichever format.
 *
 * @param terms empty if the item is no longer to be planned
 */
public record ItemChange(String name, Optional<Item> terms) {
  private static final List<String> DATES = List.of("ends", "start");

  public ItemChange {
    ItemNames.require("item", name);
  }

  /** Throws {@link InputException} or {@link UnreadableRecordException} with the reason. */
  public static ItemChange of(@Nullable String key, byte @Nullable [] value, Headers headers) {
    UnreadableRecordException.requireNoneIn(headers);
    if (value != null && AvroCodec.isSingleObject(value)) {
      Item item = Topics.ITEMS.codec().decode(value);
      return new ItemChange(item.getItem(), Optional.of(item));
    }
    return Optional.ofNullable(value)
        .flatMap(FedRow::of)
        .map(row -> row.read("item", () -> of(row, key)))
        .orElseGet(() -> new ItemChange(nameIn(key), Optional.empty()));
  }

  private static ItemChange of(FedRow row, @Nullable String key) {
    String given = (row.isDeleted() ? row.before() : row.after()).path("item").asText("");
    if (given.isBlank() && key == null) {
      throw new InputException("item is missing. Name it, in the problem or as the record's key.");
    }
    String name = given.isBlank() ? nameIn(key) : ItemNames.cleaned(given).strip();
    if (row.isDeleted()) {
      return new ItemChange(name, Optional.empty());
    }
    if (!(row.after() instanceof ObjectNode columns)) {
      throw new InputException("this is not a JSON object. Send one problem in each record.");
    }
    byte[] problem = problemOf(columns, row.untyped()).put("item", name).toString().getBytes(UTF_8);
    Template template = templateOf(problem, row);
    LotYield.requireConstant(template);
    return new ItemChange(name, Optional.of(Items.toRecord(template)));
  }

  private static Template templateOf(byte[] problem, FedRow row) {
    try {
      return ProblemFile.parseItem("problem", problem, line -> Optional.empty())
          .rolling()
          .template();
    } catch (InputException e) {
      throw row.untyped() ? new InputException(e.getMessage() + " " + Columns.IF_BYTES, e) : e;
    }
  }

  private static String nameIn(@Nullable String key) {
    String name = FedRow.inKey(key, "item");
    return name.equals(key) ? name : ItemNames.cleaned(name).strip();
  }

  /** A table has no sections, so its column {@code shortage_backlog_cost} stands for that key. */
  private static ObjectNode problemOf(ObjectNode columns, boolean untyped) {
    ObjectNode problem = columns.objectNode();
    for (var column : columns.properties()) {
      String name = column.getKey();
      List<String> path = Keys.pathOf(name);
      if (column.getValue().isNull() && Keys.isCostOrTime(String.join(".", path))) {
        throw new InputException(name + " is null. Give a figure, or 0 if there is none.");
      }
      if (!column.getValue().isNull() && !name.startsWith("__")) {
        ObjectNode section = problem;
        for (String step : path.subList(0, path.size() - 1)) {
          section =
              section.get(step) instanceof ObjectNode begun ? begun : putNew(section, step, name);
        }
        String last = path.get(path.size() - 1);
        requireNew(section, last, name);
        section.set(last, valueOf(column.getValue(), untyped && DATES.contains(last)));
      }
    }
    // The line's record has the changeovers, and is laid over the item's.
    if (problem.has("line") && problem.has("family") && !problem.has("families")) {
      problem.putObject("families").putObject(problem.get("family").asText());
    }
    return problem;
  }

  private static ObjectNode putNew(ObjectNode section, String key, String column) {
    requireNew(section, key, column);
    return section.putObject(key);
  }

  private static void requireNew(ObjectNode section, String key, String column) {
    if (section.has(key)) {
      throw new InputException(
          "%s gives %s a second time. Give it whole, or key by key.".formatted(column, key));
    }
  }

  /** A column of JSON comes as text. */
  private static JsonNode valueOf(JsonNode value, boolean isUntypedDate) {
    if (value.isTextual() && value.asText().matches("(?s)\\s*(\\{.*}|\\[.*])\\s*")) {
      try {
        return FedRow.parse(value.asText().getBytes(UTF_8));
      } catch (UnreadableRecordException onlyText) {
        return value;
      }
    }
    return isUntypedDate
        ? Columns.untypedTime(value)
        : value.has("scale") ? Columns.number("", value) : value;
  }
}
