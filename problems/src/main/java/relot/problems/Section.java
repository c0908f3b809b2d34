package relot.problems;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import relot.exports.sheets.SourceLine;
import relot.model.InputException;
import relot.model.text.Words;

/** A mapping of a problem file, whose keys have been checked against {@link Keys}. */
public record Section(String path, SourceLine place, Map<String, Node.Member> entries) {

  public static Section root(Node node) {
    if (!(node instanceof Node.Mapping mapping)) {
      throw node.place()
          .error("this is not a problem. Give keys with values, such as 'periods: 13'.");
    }
    return new Section("", mapping.place(), mapping.entries()).checked();
  }

  static Section of(Field field) {
    if (!(field.node() instanceof Node.Mapping mapping)) {
      List<String> keys = Keys.of(field.path());
      throw field.expected(
          "a section with %s, such as {%s: …}".formatted(Words.either(keys), keys.get(0)));
    }
    return new Section(field.path(), field.place(), mapping.entries()).checked();
  }

  public Optional<Field> find(String key) {
    return Optional.ofNullable(entries.get(key))
        .filter(entry -> !(entry.value() instanceof Node.Scalar scalar && scalar.absent()))
        .map(entry -> new Field(pathTo(key), entry.place(), entry.value()));
  }

  public Field require(String key, String example) {
    return find(key)
        .orElseThrow(
            () ->
                place.error(
                    "%s is missing. Add it, such as '%s: %s'."
                        .formatted(pathTo(key), key, example)));
  }

  public Section without(String key) {
    var others = new LinkedHashMap<>(entries);
    others.remove(key);
    return new Section(path, place, others);
  }

  Section only(List<String> keys) {
    var some = new LinkedHashMap<>(entries);
    some.keySet().retainAll(keys);
    return new Section(path, place, some);
  }

  Section with(String key, Node value) {
    var all = new LinkedHashMap<>(entries);
    all.put(key, new Node.Member(value.place(), value));
    return new Section(path, place, all);
  }

  public Section withDefault(String key, String value) {
    var all = new LinkedHashMap<>(entries);
    all.putIfAbsent(key, new Node.Member(place, new Node.Scalar(place, value, false)));
    return new Section(path, place, all);
  }

  Node tree() {
    return new Node.Mapping(place, entries);
  }

  /** The section under a key, which is empty if the key is left out. */
  public Section section(String key) {
    return find(key).map(Section::of).orElseGet(() -> new Section(pathTo(key), place, Map.of()));
  }

  /** One for each period. */
  List<Double> amounts(String key, int periods, double fallback) {
    return find(key)
        .map(field -> field.perPeriod(periods, Field::amount))
        .orElseGet(() -> Collections.nCopies(periods, fallback));
  }

  private String pathTo(String key) {
    return path.isEmpty() ? key : path + "." + key;
  }

  private Section checked() {
    List<String> known = Keys.of(path);
    entries.forEach(
        (key, entry) -> {
          if (!known.contains(key)) {
            throw unknown(key, entry.place(), known);
          }
        });
    return this;
  }

  private InputException unknown(String key, SourceLine at, List<String> known) {
    String complaint =
        "unknown key " + Words.quoted(key) + (path.isEmpty() ? "" : " in " + path) + ". ";
    if (key.matches("\\d+")) {
      return at.error(
          complaint + "Is it part of a number? Write numbers as 1200 or 0.5, with no comma.");
    }
    if (key.equals("to") && known.contains("through")) {
      return at.error(complaint + "Did you mean through?");
    }
    if (key.contains(":")) {
      return at.error(complaint + "Put a space after the colon.");
    }
    if (known.equals(Keys.DISTRIBUTIONS) && Keys.of("normal").contains(key)) {
      return at.error(complaint + "Name the distribution, as in {normal: {mean: 100, sd: 30}}.");
    }
    List<String> homes = Keys.homesOf(key);
    if (!homes.isEmpty() && Words.misspelt(key, known).isEmpty()) {
      return at.error(
          complaint
              + "Did you mean %s? Check the indentation."
                  .formatted(
                      homes.contains(key) ? key + " at the top level" : Words.either(homes)));
    }
    String suggestion = "Did you mean " + Words.nearest(key, known).orElseThrow() + "?";
    return at.error(
        Words.misspelt(key, known).isPresent()
            ? complaint + suggestion
            : complaint + suggestion + " The keys here are " + String.join(", ", known) + ".");
  }
}
