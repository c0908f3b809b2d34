package relot.problems;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.Table;
import relot.exports.vocabulary.Meanings;

/**
 * The value of {@code table}, {@code items} or {@code history}: a path, or a section with one and
 * settings. A history may have a list of paths.
 */
public record SheetReference(List<Path> files, SheetOptions options) {

  public static SheetReference read(Field field, Path problemFile) {
    boolean several = field.path().equals("history");
    if (!(field.node() instanceof Node.Mapping)) {
      return new SheetReference(files(field, several, problemFile), SheetOptions.DETECT);
    }
    Section section = Section.of(field);
    List<Path> files = files(section.require("file", "data.csv"), several, problemFile);
    Map<String, String> columns =
        section.find("columns").map(SheetReference::columns).orElse(Map.of());
    var settings = new HashMap<String, String>();
    var meanings = new HashMap<String, List<String>>();
    for (String key :
        section.without("file").without("columns").without("reading").entries().keySet()) {
      Field setting = section.require(key, "…");
      // Each is parsed alone first, so that an error names its line.
      if (Meanings.KEYS.contains(key)) {
        List<String> typed = asTyped(key, setting, problemFile);
        setting.place().blaming(() -> Meanings.of(Map.of(key, typed)));
        meanings.put(key, typed);
      } else {
        setting.converted(text -> SheetOptions.parse(Map.of(), Map.of(key, text)));
        settings.put(key, setting.text());
      }
    }
    SheetOptions options = SheetOptions.parse(columns, settings).withMeanings(meanings);
    return new SheetReference(
        files,
        section
            .find("reading")
            .map(named -> options.following(ReadingFile.read(existing(named, problemFile))))
            .orElse(options));
  }

  /** The table of a reference to one file. */
  Table find(ToIntFunction<List<String>> known, int enough) {
    return Table.find(files.get(0), files.get(0).toString(), options, known, enough);
  }

  /** A key's value as it would follow the flag: {Status: [Draft, Void]} is two pairs. */
  private static List<String> asTyped(String key, Field setting, Path problemFile) {
    if (key.matches("returns|forecast|out_of_stock")) {
      return files(setting, true, problemFile).stream().map(Path::toString).toList();
    }
    if (key.equals("skip_bad_rows")) {
      return List.of(String.valueOf(setting.flag()));
    }
    var typed = new ArrayList<String>();
    for (Field each : oneOrMore(setting)) {
      if (each.node() instanceof Node.Mapping pairs) {
        pairs
            .entries()
            .forEach(
                (name, entry) ->
                    oneOrMore(new Field(setting.path() + "." + name, entry.place(), entry.value()))
                        .forEach(
                            value ->
                                typed.add(
                                    name
                                        + "="
                                        + (value.node() instanceof Node.Scalar cell
                                            ? cell.text()
                                            : value.text()))));
      } else {
        typed.add(each.text());
      }
    }
    return typed;
  }

  private static List<Field> oneOrMore(Field field) {
    return field.node() instanceof Node.Sequence list && !list.items().isEmpty()
        ? field.items("entry")
        : List.of(field);
  }

  private static List<Path> files(Field field, boolean several, Path problemFile) {
    return (several ? oneOrMore(field) : List.of(field))
        .stream().map(each -> existing(each, problemFile)).toList();
  }

  private static Map<String, String> columns(Field field) {
    if (!(field.node() instanceof Node.Mapping mapping)) {
      throw field.expected("headings by role, such as {demand: Units sold}");
    }
    var columns = new HashMap<String, String>();
    mapping
        .entries()
        .forEach(
            (role, entry) ->
                columns.put(
                    role,
                    new Field(field.path() + "." + role, entry.place(), entry.value()).text()));
    return columns;
  }

  private static Path existing(Field field, Path problemFile) {
    try {
      Path path = problemFile.resolveSibling(field.text());
      if (!Files.isRegularFile(path)) {
        throw field.error(
            "names %s, but there is no such file. Paths are relative to the problem file."
                .formatted(path));
      }
      return path;
    } catch (InvalidPathException e) {
      throw field.expected("the path of a file");
    }
  }
}
