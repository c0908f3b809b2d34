package relot.exports.sheets;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import relot.model.InputException;
import relot.model.text.Words;

/** One sheet of an xlsx workbook. */
record WorkbookSheet(Workbook workbook, Workbook.Tab tab, String source) implements Sheet {

  static List<Sheet> all(Path path, String source, Optional<String> wanted) {
    Workbook workbook = Workbook.open(path, source);
    List<Workbook.Tab> tabs =
        workbook.tabs.stream().filter(tab -> wanted.isPresent() || tab.isVisible()).toList();
    List<String> names = tabs.stream().map(Workbook.Tab::name).toList();
    List<String> chosen =
        wanted
            .map(
                text ->
                    names.stream().anyMatch(text::equalsIgnoreCase)
                        ? List.of(text)
                        : List.of(text.split(" *, *", -1)))
            .orElse(names);
    List<Sheet> sheets =
        tabs.stream()
            .filter(tab -> chosen.stream().anyMatch(tab.name()::equalsIgnoreCase))
            .<Sheet>map(tab -> new WorkbookSheet(workbook, tab, source))
            .toList();
    if (sheets.size() < Math.max(1, chosen.size())) {
      throw new InputException(
          "%s: there is no sheet %s. Choose from %s."
              .formatted(source, Words.quoted(wanted.orElse("in view")), Words.listed(names)));
    }
    return sheets;
  }

  WorkbookSheet named() {
    return new WorkbookSheet(workbook, tab, source + "[" + tab.name() + "]");
  }

  @Override
  public Optional<String> name() {
    return Optional.of(tab.name());
  }

  @Override
  public String format() {
    return "sheet " + Words.quoted(tab.name());
  }

  @Override
  public void read(Predicate<Row> visitor) {
    workbook.read(tab, source, visitor);
  }
}
