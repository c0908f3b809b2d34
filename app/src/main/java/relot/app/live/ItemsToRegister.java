package relot.app.live;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import relot.exports.HistoryFile;
import relot.exports.HistorySource;
import relot.exports.reading.HistorySummary;
import relot.feeds.HistoryFeed;
import relot.model.InputException;
import relot.model.input.ProblemFile;
import relot.model.input.Template;
import relot.model.notes.Note;
import relot.planning.rolling.ItemChoice;

/** The items that {@code relot item} is about: a master's, a file's one, or each of a history. */
final class ItemsToRegister {
  private final Path path;
  private final ProblemFile file;
  private final List<String> codes;
  private final Consumer<String> notes;

  /** The items that the file names, or else its one template without a name. */
  private final List<Template> templates;

  ItemsToRegister(Path path, ProblemFile file, List<String> codes, Consumer<String> notes) {
    this.path = path;
    this.file = file;
    this.codes = codes;
    this.notes = notes;
    if (!isMaster() && !codes.isEmpty()) {
      throw new InputException(
          "--item chooses among items:, which %s does not have. Put 'item: CODE' in it instead."
              .formatted(path));
    }
    this.templates =
        isMaster()
            ? ItemChoice.among(file, codes).stream().map(ProblemFile::template).toList()
            : List.of(file.template());
  }

  /** The file's own history, checked against the items. */
  HistoryFeed feed(HistoryFile history, String source) {
    Set<String> names =
        templates.stream()
            .flatMap(template -> template.item().stream())
            .collect(Collectors.toSet());
    var feed =
        new HistoryFeed(history, source, names, LocalDate.now(templates.get(0).calendar().zone()));
    Note.inWords(feed.notes()).forEach(notes);
    Set<String> fed = Set.copyOf(feed.items());
    templates.stream()
        .filter(template -> template.item().map(fed::contains).orElse(true))
        .forEach(template -> feed.requireFits(template.calendar()));
    return feed;
  }

  Map<String, Template> by(HistoryFeed feed) {
    return isMaster() ? listed(feed.allItems()) : named(feed.items());
  }

  /**
   * @param history the one whose items are meant, if the user has given one
   */
  Map<String, Template> by(Optional<HistorySource> history) {
    if (isMaster()) {
      return history.map(this::itemsIn).map(this::listed).orElseGet(() -> listed(List.of("")));
    }
    Optional<String> own = templates.get(0).item();
    List<String> found =
        history
            .or(() -> file.history().filter(source -> own.isEmpty()))
            .map(this::itemsIn)
            .orElse(List.of(""));
    if (!found.contains("")) {
      return named(found);
    }
    return named(
        List.of(
            own.orElseThrow(
                () ->
                    new InputException(
                        history
                            .map(
                                source ->
                                    "%s has no item column. Name it with --columns item=HEADING, or add 'item: CODE' to %s."
                                        .formatted(source.path(), path))
                            .orElse(
                                path
                                    + " names no item. Add 'item: CODE' or items: to it, or apply it to each item of a history with --for HISTORY.")))));
  }

  private boolean isMaster() {
    return !file.items().isEmpty();
  }

  private Map<String, Template> listed(List<String> inHistory) {
    if (codes.isEmpty()) {
      Note.inWords(ItemChoice.differences(file, inHistory)).forEach(notes);
    }
    var byName = new LinkedHashMap<String, Template>();
    templates.forEach(template -> byName.put(template.item().orElseThrow(), template));
    return byName;
  }

  private Map<String, Template> named(List<String> names) {
    var byName = new LinkedHashMap<String, Template>();
    names.forEach(name -> byName.put(name, templates.get(0).withItem(name)));
    return byName;
  }

  private List<String> itemsIn(HistorySource source) {
    var names = new TreeSet<String>();
    try (var history = HistoryFile.open(source)) {
      HistorySummary summary =
          history.read(templates.get(0).calendar().zone(), line -> names.add(line.item()));
      templates.stream()
          .filter(template -> !isMaster() || names.contains(template.item().orElse("")))
          .forEach(template -> summary.requireFits(template.calendar()));
      summary.notes().forEach(notes);
    }
    return List.copyOf(names);
  }
}
