package relot.problems;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.representer.StandardRepresenter;
import relot.exports.Roles;
import relot.exports.sheets.FileErrors;
import relot.exports.sheets.LayoutReading;
import relot.exports.sheets.Reading;
import relot.exports.sheets.SheetOptions;
import relot.exports.vocabulary.Meanings;
import relot.exports.vocabulary.RowKind;
import relot.model.InputException;
import relot.model.text.Words;

/** A {@link Reading} as YAML, which a user can read and edit. The same as JSON is read too. */
public final class ReadingFile {
  private static final int MOST_BYTES = 2 << 20;
  private static final List<String> HOLDS = List.copyOf(Roles.BY_HOLDING.keySet());

  private static final String LEAD =
      """
      # How relot reads these files. Check it, and give it to any command with --reading.
      # Under values, put one of these in place of each "?": %s.
      """
          .formatted(RowKind.CHOICES);

  private ReadingFile() {}

  public static Reading read(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new InputException(
            path
                + ": it is over the limit of 2 MB for a reading. Is it the file that --save-reading wrote?");
      }
      return parse(path.toString(), new String(bytes, StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw FileErrors.unreadable(path, e);
    }
  }

  public static Reading parse(String source, String text) {
    Node root = YamlTree.parseExactly(source, text);
    Map<String, Field> keys =
        keysOf(
            new Field("the reading", root.place(), root),
            List.of("spelling", "sheets", "units", "layouts"));
    return new Reading(
        each(keys.get("spelling"), List.of("encoding", "delimiter"), ReadingFile::setting),
        each(keys.get("sheets"), List.of(), (name, field) -> field.flag()),
        each(keys.get("units"), List.of(), (name, field) -> field.converted(Meanings::size)),
        listed(keys.get("layouts")).stream().map(ReadingFile::layout).toList());
  }

  public static String format(Reading reading) {
    var root = new LinkedHashMap<String, Object>();
    putUnlessEmpty(root, "spelling", reading.spelling());
    putUnlessEmpty(root, "sheets", reading.sheets());
    putUnlessEmpty(root, "units", reading.units());
    root.put("layouts", reading.layouts().stream().map(ReadingFile::keysOf).toList());
    DumpSettings settings =
        DumpSettings.builder()
            .setDefaultFlowStyle(FlowStyle.BLOCK)
            .setSplitLines(false)
            .setDereferenceAliases(true)
            .build();
    // Only double quotes keep every kind of line break that a cell may hold.
    var quotingBreaks =
        new StandardRepresenter(settings) {
          @Override
          protected org.snakeyaml.engine.v2.nodes.Node representScalar(
              Tag tag, String text, ScalarStyle style) {
            return super.representScalar(
                tag, text, text.matches("(?s).*\\R.*") ? ScalarStyle.DOUBLE_QUOTED : style);
          }
        };
    return LEAD + new Dump(settings, quotingBreaks).dumpToString(root);
  }

  public static void write(Path path, Reading reading) {
    try {
      Files.writeString(path, format(reading));
    } catch (IOException e) {
      throw new InputException(
          path + ": the reading cannot be written there. Check the folder.", e);
    }
  }

  private static Map<String, Object> keysOf(LayoutReading layout) {
    var keys = new LinkedHashMap<String, Object>();
    keys.put("file", layout.file());
    keys.put("holds", layout.holds());
    if (layout.partial()) {
      keys.put("partial", true);
    }
    putUnlessEmpty(keys, "columns", layout.columns());
    putUnlessEmpty(keys, "settings", layout.settings());
    putUnlessEmpty(keys, "values", layout.values());
    keys.put("headings", layout.headings());
    return keys;
  }

  private static void putUnlessEmpty(Map<String, Object> keys, String key, Map<String, ?> value) {
    if (!value.isEmpty()) {
      keys.put(key, value);
    }
  }

  private static LayoutReading layout(Field field) {
    Map<String, Field> keys =
        keysOf(
            field,
            List.of("file", "holds", "partial", "columns", "settings", "values", "headings"));
    Field holding = keys.get("holds");
    if (holding == null || !HOLDS.contains(holding.text()) || !keys.containsKey("headings")) {
      throw field.error("needs its headings, and holds with %s.".formatted(Words.either(HOLDS)));
    }
    return new LayoutReading(
        holding.text(),
        Optional.ofNullable(keys.get("file")).map(Field::text).orElse(""),
        listed(keys.get("headings")).stream().map(Field::text).toList(),
        Optional.ofNullable(keys.get("partial")).map(Field::flag).orElse(false),
        each(
            keys.get("columns"),
            Roles.BY_HOLDING.getOrDefault(holding.text(), List.of()),
            (role, heading) -> heading.text()),
        each(
            keys.get("settings"),
            LayoutReading.SETTINGS,
            (key, value) ->
                value.text().equals(LayoutReading.OPEN) ? value.text() : setting(key, value)),
        each(
            keys.get("values"),
            List.of(),
            (heading, values) ->
                each(
                    values,
                    List.of(),
                    (value, kind) ->
                        kind.converted(
                            word ->
                                word.equals(LayoutReading.OPEN) ? word : RowKind.checked(word)))));
  }

  /** Each is parsed alone, so that an error names its line. */
  private static String setting(String key, Field field) {
    field.converted(text -> SheetOptions.parse(Map.of(), Map.of(key, text)));
    field.converted(text -> Meanings.of(Map.of(key, List.of(text))));
    return field.text();
  }

  private static List<Field> listed(@Nullable Field field) {
    return field == null ? List.of() : field.items("entry");
  }

  private static <V> Map<String, V> each(
      @Nullable Field field, List<String> known, BiFunction<String, Field, V> read) {
    var values = new LinkedHashMap<String, V>();
    if (field != null) {
      keysOf(field, known).forEach((key, value) -> values.put(key, read.apply(key, value)));
    }
    return values;
  }

  /**
   * @param known the keys that it may have, or none for any
   */
  private static Map<String, Field> keysOf(Field field, List<String> known) {
    if (!(field.node() instanceof Node.Mapping mapping)) {
      throw field.expected("keys with values, as --save-reading writes them");
    }
    var keys = new LinkedHashMap<String, Field>();
    mapping
        .entries()
        .forEach(
            (key, entry) -> {
              if (!known.isEmpty() && !known.contains(key)) {
                throw entry
                    .place()
                    .error(
                        "unknown key %s in %s. Give %s."
                            .formatted(Words.quoted(key), field.path(), Words.either(known)));
              }
              keys.put(key, new Field(Words.quoted(key), entry.place(), entry.value()));
            });
    return keys;
  }
}
