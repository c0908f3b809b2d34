package relot.model.internal.problem;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import relot.model.input.SheetOptions;

/** The value of {@code table} or {@code history}: a path, or a section with one and settings. */
public record SheetReference(Path path, SheetOptions options) {

  public static SheetReference read(Field field, Path problemFile) {
    if (!(field.node() instanceof Node.Mapping)) {
      return new SheetReference(existing(field, problemFile), SheetOptions.DETECT);
    }
    Section section = Section.of(field);
    Path path = existing(section.require("file", "data.csv"), problemFile);
    Map<String, String> columns =
        section.find("columns").map(SheetReference::columns).orElse(Map.of());
    var settings = new HashMap<String, String>();
    for (String key : section.entries().keySet()) {
      if (!key.equals("file") && !key.equals("columns")) {
        Field setting = section.require(key, "…");
        // Each is parsed alone first, so that an error names its line.
        setting.converted(text -> SheetOptions.parse(Map.of(), Map.of(key, text)));
        settings.put(key, setting.text());
      }
    }
    return new SheetReference(path, SheetOptions.parse(columns, settings));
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
