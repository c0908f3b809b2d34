package relot.desk.edit;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import relot.desk.view.LiveItems;
import relot.desk.view.Registered;
import relot.model.InputException;
import relot.model.text.Words;

/** One object of a request's JSON, whose errors name its place. */
record Fields(String place, JsonNode json) {
  /** A mistyped field would otherwise be passed over, and the rest applied. */
  static Fields of(String place, JsonNode json, String... known) {
    if (!json.isObject()) {
      throw new InputException(
          "%s is not a JSON object. Give one with %s."
              .formatted(place, Words.either(List.of(known))));
    }
    json.fieldNames()
        .forEachRemaining(
            name -> {
              if (!List.of(known).contains(name)) {
                throw new InputException(
                    "%s has the unknown field %s. Give %s."
                        .formatted(place, Words.quoted(name), Words.either(List.of(known))));
              }
            });
    return new Fields(place, json);
  }

  /** An array's entries, or one object by itself. */
  static List<Fields> each(String noun, JsonNode json, String... known) {
    List<JsonNode> entries = json.isArray() ? json.valueStream().toList() : List.of(json);
    return IntStream.range(0, entries.size())
        .mapToObj(index -> of(noun + " " + (index + 1), entries.get(index), known))
        .toList();
  }

  /** The same for entries that must each be of another item. */
  static List<Fields> ofItems(String noun, JsonNode json, String... known) {
    List<Fields> rows = each(noun, json, known);
    var seen = new HashSet<Optional<String>>();
    for (Fields row : rows) {
      if (!seen.add(row.text("item"))) {
        throw row.wrong("item", "each item once");
      }
    }
    return rows;
  }

  Optional<String> text(String name) {
    return value(name)
        .map(
            value -> {
              if (!value.isTextual()) {
                throw wrong(name, "text in quotes");
              }
              return value.asText();
            });
  }

  Optional<Double> number(String name) {
    return value(name)
        .map(
            value -> {
              if (!value.isNumber()) {
                throw wrong(name, "a number");
              }
              return value.doubleValue();
            });
  }

  Optional<Double> amount(String name) {
    Optional<Double> amount = number(name);
    if (amount.filter(value -> value < 0 || value > 1e12).isPresent()) {
      throw wrong(name, "a number from 0 to 1e12");
    }
    return amount;
  }

  Optional<LocalDate> day(String name) {
    try {
      return text(name).map(LocalDate::parse);
    } catch (DateTimeException e) {
      throw wrong(name, "a date such as 2026-03-02");
    }
  }

  Optional<Boolean> flag(String name) {
    return value(name)
        .map(
            value -> {
              if (!value.isBoolean()) {
                throw wrong(name, "true or false");
              }
              return value.asBoolean();
            });
  }

  Registered item(LiveItems items) {
    return items
        .find(text("item").orElseThrow(() -> missing("item")))
        .orElseThrow(() -> wrong("item", "one that is registered"));
  }

  /** An amount of an item, which is whole if the item is counted so. */
  Optional<Double> units(String name, Registered item) {
    Optional<Double> units = amount(name);
    if (item.wholeUnits && units.filter(value -> value != Math.rint(value)).isPresent()) {
      throw new InputException(
          "%s is made in whole units, so a lot cannot be %s. Give a whole number."
              .formatted(item.name, Words.number(units.orElseThrow())));
    }
    return units;
  }

  InputException missing(String name) {
    return new InputException("%s has no %s. Add it.".formatted(place, name));
  }

  InputException wrong(String name, String wanted) {
    return new InputException(
        "%s: %s is %s. Give %s."
            .formatted(place, name, Words.shortened(json.path(name).toString(), 60), wanted));
  }

  private Optional<JsonNode> value(String name) {
    return Optional.ofNullable(json.get(name)).filter(value -> !value.isNull());
  }
}
