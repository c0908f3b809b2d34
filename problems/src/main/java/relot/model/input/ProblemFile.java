package relot.model.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.YamlUnicodeReader;
import relot.exports.HistorySource;
import relot.exports.sheets.FileErrors;
import relot.exports.sheets.SheetOptions;
import relot.model.InputException;
import relot.model.ItemNames;
import relot.model.Problem;
import relot.model.text.Words;
import relot.problems.ClosedDays;
import relot.problems.Field;
import relot.problems.ItemMaster;
import relot.problems.ItemMaster.Standing;
import relot.problems.PeriodTable;
import relot.problems.Section;
import relot.problems.SheetReference;
import relot.problems.TemplateReader;
import relot.problems.UnitConversion;
import relot.problems.YamlTree;

/**
 * A problem file in YAML or JSON, read and checked. Every fault is an {@link InputException} that
 * names the line.
 */
@NullMarked
public final class ProblemFile {
  public static final int MAX_BYTES = 10 * 1024 * 1024;

  private final Section root;
  private final @Nullable Template template;
  private final List<ProblemFile> items;
  private final Optional<String> onlyLine;
  private final Optional<HistorySource> history;
  private final List<String> readingNotes;
  private final List<InputException> emptyCosts = new ArrayList<>();
  private Optional<InputException> unstatedPeriod = Optional.empty();

  private ProblemFile(
      Section root,
      List<ProblemFile> items,
      Optional<String> onlyLine,
      Optional<HistorySource> history,
      List<String> readingNotes,
      boolean rolls) {
    this.root = root;
    this.template =
        items.isEmpty() ? TemplateReader.read(root, rolls || history.isPresent()) : null;
    this.items = items;
    this.onlyLine = onlyLine;
    requireOneDefinition(items);
    this.history = history;
    this.readingNotes = List.copyOf(readingNotes);
  }

  public static ProblemFile read(Path path) {
    return read(path, SheetOptions.DETECT);
  }

  /** Reads a file, whose table and history fall back on {@code flags} where it sets nothing. */
  public static ProblemFile read(Path path, SheetOptions flags) {
    return read(path, flags, line -> Optional.empty());
  }

  /**
   * The same beside the lines that are planned already.
   *
   * @param lines by its name, the terms of a line that stands. An item that names it takes them
   */
  public static ProblemFile read(
      Path path, SheetOptions flags, Function<String, Optional<String>> lines) {
    Section root = tree(path.toString(), decode(path.toString(), bytesOf(path)));
    Function<Field, SheetReference> sheets =
        field -> {
          SheetReference named = SheetReference.read(field, path);
          return new SheetReference(named.files(), named.options().or(flags.spelling()));
        };
    return of(
        withItsItems(root),
        sheets,
        field -> {
          SheetReference named = SheetReference.read(field, path);
          return new HistorySource(named.files(), named.options().or(flags));
        },
        new Standing<>(
            item -> Optional.empty(),
            line ->
                Optional.of(line)
                    .filter(name -> !ownLine(root).equals(Optional.of(name)))
                    .flatMap(lines)
                    .map(text -> tree(line, text))));
  }

  /** Reads a problem that arrived as bytes. It may not name a file. */
  public static ProblemFile parse(String source, byte[] content) {
    return selfContained(tree(source, decode(source, content)));
  }

  /**
   * The same for a line whose name is known, so that the content may leave out that, and its items.
   */
  public static ProblemFile parseLine(String source, byte[] content, String line) {
    return of(
        tree(source, decode(source, content)).withDefault("line", line),
        ProblemFile::noSheet,
        ProblemFile::noHistory,
        Standing.none());
  }

  /**
   * The same for one live item.
   *
   * @param lines by its name, the terms of a line that stands, for the keys that the item leaves
   *     out
   */
  public static ProblemFile parseItem(
      String source, byte[] content, Function<String, Optional<String>> lines) {
    Section given = tree(source, decode(source, content));
    if (given.find("items").isPresent()) {
      return selfContained(given);
    }
    Section root =
        given
            .find("line")
            .flatMap(line -> line.converted(lines))
            .map(text -> ItemMaster.overlaid(tree("line", text), given))
            .orElse(given);
    return of(root, ProblemFile::noSheet, ProblemFile::noHistory, Standing.none());
  }

  /**
   * The same for several items, with or without a line.
   *
   * @param master the sheet that {@code items} stands for, if it is no list
   * @param standing the problems that an item's own keys are laid over in place of the file's
   */
  public static ProblemFile parseItems(
      String source,
      byte[] content,
      Optional<Path> master,
      SheetOptions options,
      Standing<String> standing) {
    Section given = tree(source, decode(source, content));
    Section root = master.isPresent() ? given.withDefault("items", "master") : given;
    root.require("items", "[pump, valve]");
    return of(
        root,
        field ->
            master
                .filter(sheet -> field.path().equals("items"))
                .map(sheet -> new SheetReference(List.of(sheet), options))
                .orElseThrow(() -> namesAFile(field)),
        ProblemFile::noHistory,
        new Standing<>(
            item -> standing.item().apply(item).map(text -> tree(item, text)),
            line -> standing.line().apply(line).map(text -> tree(line, text))));
  }

  /** Reads a problem that arrived as text. It may not name a file. */
  public static ProblemFile parse(String source, String text) {
    requireSize(source, text.length());
    return selfContained(tree(source, text));
  }

  /** As a live item or a backtest reads it: unless it says otherwise, lots are decided first. */
  public ProblemFile rolling() {
    return new ProblemFile(
        root,
        items.stream().map(ProblemFile::rolling).toList(),
        onlyLine,
        history,
        readingNotes,
        true);
  }

  /** With only one line's items, for {@code --line}. Those on no line go by "none". */
  public ProblemFile onLine(String name) {
    List<String> lines = items.stream().map(ProblemFile::lineOrNone).distinct().toList();
    String line = ItemNames.cleaned(name);
    if (!lines.contains(line)) {
      throw new InputException(
          "--line is %s, which the problem file does not have. %s"
              .formatted(
                  Words.quoted(name),
                  lines().isEmpty()
                      ? "Leave it out."
                      : "Give one of %s.".formatted(Words.firstOf(lines))));
    }
    return new ProblemFile(root, items, Optional.of(line), history, readingNotes, false);
  }

  private String lineOrNone() {
    return template().line().orElse("none");
  }

  /**
   * The same for items to be registered. Nobody reads a live plan's notes, so no cost is guessed.
   */
  public ProblemFile live() {
    if (!emptyCosts.isEmpty()) {
      throw emptyCosts.get(0);
    }
    return rolling();
  }

  /** What a file of one item says. A file with {@link #items} has none of its own. */
  public Template template() {
    if (template == null) {
      throw root.require("items", "")
          .error("lists several items, but this takes one. Give a file for each.");
    }
    return template;
  }

  /** Each item under {@code items}, as a file of its own. Without that key there are none. */
  public List<ProblemFile> items() {
    return onlyLine
        .map(line -> items.stream().filter(item -> item.lineOrNone().equals(line)).toList())
        .orElse(items);
  }

  /** Also those that {@link #onLine} has left out. */
  public List<ProblemFile> allItems() {
    return items;
  }

  /** The line that it names at its top level, and so states in full. */
  public Optional<String> ownLine() {
    return ownLine(root);
  }

  private static Optional<String> ownLine(Section root) {
    return root.find("line").map(line -> line.converted(name -> ItemNames.checked("line", name)));
  }

  /** The lines that its items are on, or the one that it is. */
  public List<String> lines() {
    return template == null
        ? items.stream().flatMap(item -> item.lines().stream()).distinct().toList()
        : template.line().stream().toList();
  }

  /** Whether it has a value for a key of a section, and does not leave that to the default. */
  public boolean gives(String section, String key) {
    return root.section(section).find(key).isPresent();
  }

  /** The history to learn from. Whoever reads it hands the fit to {@link Template#withLearned}. */
  public Optional<HistorySource> history() {
    return history;
  }

  /** The problem of a file that states its demand. Without an item it is named after the file. */
  public Problem problem() {
    Problem problem = problemAsListed();
    if (template().statesReturnsFromSales()) {
      throw root.require("returns_from_sales", "")
          .error(
              "gives a forecast, but this needs stated returns. Give returns, or use relot plan.");
    }
    return problem;
  }

  /** The same without any returns that follow sales, which the caller has yet to forecast. */
  public Problem problemAsListed() {
    Template template = template();
    if (history.isPresent()) {
      throw root.require("history", "sales.csv")
          .error("gives a forecast, but this needs stated demand. Give demand, or use relot plan.");
    }
    if (!template.demandGiven()) {
      throw root.place()
          .error(
              "demand is missing. Add it, such as 'demand: 100', or name a history to learn it from.");
    }
    if (unstatedPeriod.isPresent()) {
      throw unstatedPeriod.get();
    }
    TemplateReader.requireOneOff(root, template);
    return template
        .withItem(template.item().orElse(ItemNames.afterFile(root.place().source())))
        .problem();
  }

  /** How the sheets that it names were read. */
  public List<String> readingNotes() {
    return readingNotes;
  }

  /** What the user should know about how the file was read and resolved. */
  public List<String> notes() {
    return template == null
        ? readingNotes
        : Stream.concat(readingNotes.stream(), template.notes().stream()).toList();
  }

  private static ProblemFile ofItem(
      Section item,
      Function<Field, SheetReference> sheets,
      Optional<HistorySource> history,
      UnitConversion.Notes conversions) {
    var notes = new ArrayList<String>();
    return ItemMaster.naming(
        ItemMaster.nameOf(item),
        item.place(),
        () -> ofOne(withTable(item, sheets, notes), history, conversions, () -> notes));
  }

  /** {@code notes} are asked for once the item is converted. */
  private static ProblemFile ofOne(
      Section item,
      Optional<HistorySource> history,
      UnitConversion.Notes conversions,
      Supplier<List<String>> notes) {
    var doubts = new ArrayList<InputException>();
    Section converted = UnitConversion.of(item, conversions, doubts::add);
    var file = new ProblemFile(converted, List.of(), Optional.empty(), history, notes.get(), false);
    file.unstatedPeriod = doubts.stream().findFirst();
    return file;
  }

  private static Section withTable(
      Section root, Function<Field, SheetReference> sheets, List<String> notes) {
    Optional<PeriodTable> table = root.find("table").map(sheets).map(PeriodTable::new);
    Section merged = table.map(values -> values.mergedInto(root)).orElse(root);
    table.ifPresent(values -> notes.add(values.note()));
    return merged.without("table");
  }

  private static ProblemFile of(
      Section root,
      Function<Field, SheetReference> sheets,
      Function<Field, HistorySource> histories,
      Standing<Section> standing) {
    var notes = new ArrayList<String>();
    var emptyCosts = new ArrayList<InputException>();
    Section all = withTable(ClosedDays.readInto(root, sheets, notes::add), sheets, notes);
    Optional<HistorySource> history = all.find("history").map(histories);

    var conversions = new UnitConversion.Notes();
    Supplier<List<String>> allNotes =
        () -> Stream.concat(notes.stream(), conversions.sentences().stream()).toList();
    if (all.find("items").isEmpty()) {
      return ofOne(all, history, conversions, allNotes);
    }
    List<ProblemFile> items =
        ItemMaster.read(all, sheets, standing, notes::add, emptyCosts::add).stream()
            .map(item -> ofItem(item, sheets, history, conversions))
            .toList();
    var file = new ProblemFile(all, items, Optional.empty(), history, allNotes.get(), false);
    file.emptyCosts.addAll(emptyCosts);
    return file;
  }

  private static ProblemFile selfContained(Section root) {
    if (root.find("items").isPresent() && root.find("line").isEmpty()) {
      throw root.require("items", "")
          .error(
              "lists several items, which a problem sent over the network can do only for a line. Name the line, send each item by itself, or use the command line.");
    }
    return of(withItsItems(root), ProblemFile::noSheet, ProblemFile::noHistory, Standing.none());
  }

  private static Section withItsItems(Section root) {
    if (root.find("line").isPresent() && root.find("items").isEmpty()) {
      throw root.require("line", "")
          .error(
              "names a line, but there are no items. List all that share it under items, or remove line.");
    }
    return root;
  }

  private static SheetReference noSheet(Field named) {
    throw namesAFile(named);
  }

  private static HistorySource noHistory(Field named) {
    throw namesAFile(named);
  }

  private static InputException namesAFile(Field named) {
    return named.error(
        "names a file, which a problem sent over the network cannot do. Write the values into the problem, or use the command line.");
  }

  /** An item's own table could bring other hours in. */
  private static void requireOneDefinition(List<ProblemFile> items) {
    var byName = new HashMap<String, LineDefinition>();
    for (ProblemFile item : items) {
      Optional<LineDefinition> own = LineDefinition.of(item.template());
      if (own.isPresent()
          && !own.get().equals(byName.computeIfAbsent(own.get().name(), name -> own.get()))) {
        throw item.root
            .place()
            .error(
                "this item's capacity or calendar differs from the first item's, but the items of a line share it. Remove it from their tables, and give it once, at the top level.");
      }
    }
  }

  private static Section tree(String source, String text) {
    return Section.root(YamlTree.parse(source, text.replace("\uFEFF", "")));
  }

  private static byte[] bytesOf(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      return in.readNBytes(MAX_BYTES + 1);
    } catch (IOException e) {
      throw FileErrors.unreadable(path, e);
    }
  }

  private static String decode(String source, byte[] content) {
    requireSize(source, content.length);
    var text = new StringWriter();
    try (var reader = new YamlUnicodeReader(new ByteArrayInputStream(content))) {
      reader.transferTo(text);
    } catch (IOException e) {
      throw new InputException(source + ": this is not UTF-8 text. Save it as UTF-8.", e);
    }
    return text.toString();
  }

  private static void requireSize(String source, int size) {
    if (size > MAX_BYTES) {
      throw InputException.at(
          source,
          1,
          "the problem is larger than the limit of 10 MB. Keep sales data in a file of its own, named by history.");
    }
  }
}
