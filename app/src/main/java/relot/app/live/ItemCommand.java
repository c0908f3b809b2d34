package relot.app.live;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import relot.app.cli.ClusterOptions;
import relot.app.cli.InFile;
import relot.app.cli.SheetFlags;
import relot.app.cli.Subcommand;
import relot.desk.edit.Editor;
import relot.desk.edit.ItemEdits;
import relot.desk.edit.NewTerms;
import relot.desk.edit.Problems;
import relot.desk.imports.FileImport;
import relot.desk.view.ClusterView;
import relot.exports.HistoryFile;
import relot.exports.HistorySource;
import relot.exports.vocabulary.Meanings;
import relot.feeds.HistoryFeed;
import relot.feeds.ImportFeed;
import relot.model.InputException;
import relot.model.Lazy;
import relot.model.input.ProblemFile;
import relot.model.input.Template;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.reports.json.ProblemJson;
import relot.schemas.Items;
import relot.schemas.avro.ImportKind;
import relot.schemas.avro.Item;

/** {@code relot item}. */
@Command(
    name = "item",
    description = {
      "Register or update an item, an item master or a line, for live planning.",
      "Demand and returns that the file leaves out are learned from the item's movements."
          + " If the file names a history, that is fed too."
    },
    footer = {
      "%nWithout --bootstrap it uses the broker of 'relot up', at 127.0.0.1:9092.",
      "Example: relot item examples/workshop.yaml --for examples/workshop-sales.csv"
    })
public final class ItemCommand extends Subcommand {

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "The problem file, in YAML or JSON.")
  private @Nullable Path given;

  @Option(
      names = "--for",
      paramLabel = "HISTORY",
      arity = "1..*",
      description =
          "Register each item of these exports, with FILE as the template. If FILE has items, only compare them.")
  private List<Path> itemsOf = new ArrayList<>();

  @Option(
      names = "--item",
      paramLabel = "CODE",
      description = "Only this one of FILE's items; repeat it for more.")
  private List<String> codes = new ArrayList<>();

  @Option(names = "--remove", description = "Stop planning the items. Their movements are kept.")
  private boolean remove;

  @Option(names = "--json", description = "Print the items as JSON.")
  private boolean json;

  @Mixin private SheetFlags sheets;
  @Mixin private ClusterOptions clusterOptions;

  @Override
  public Integer call() {
    // In "--for HISTORY FILE", the flag has taken both.
    if (given == null && itemsOf.size() < 2) {
      throw new InputException(
          "FILE is missing. Give a problem file, as in: relot item examples/workshop.yaml --for examples/workshop-sales.csv");
    }
    Path path = given != null ? given : itemsOf.remove(itemsOf.size() - 1);
    try (var cluster = new OnDemand(clusterOptions)) {
      return register(path, cluster);
    }
  }

  /** Connects at first need, so that most faults of a file are told without a broker. */
  private static final class OnDemand implements AutoCloseable {
    private final ClusterOptions options;
    private @Nullable ClusterView view;

    OnDemand(ClusterOptions options) {
      this.options = options;
    }

    ClusterView view() {
      if (view == null) {
        view = ClusterView.read(options.connect(), Clock.systemUTC());
      }
      return view;
    }

    @Override
    public void close() {
      if (view != null) {
        view.close();
      }
    }
  }

  private int register(Path path, OnDemand cluster) {
    var problems = new Lazy<>(() -> new Problems(cluster.view().lines()));
    var standing = new TreeSet<String>();
    ProblemFile file =
        ProblemFile.read(
            path,
            sheets.options(),
            line -> {
              Optional<String> terms = problems.get().termsOf(line).map(JsonNode::toString);
              terms.ifPresent(any -> standing.add(line));
              return terms;
            });
    file = remove ? file : file.live();
    file.notes().forEach(err()::println);
    if (!remove && !standing.isEmpty()) {
      err()
          .printf(
              "The hours, calendar and families of %s stay as they are. Change them on the Lines pages.%n",
              Words.firstOf(List.copyOf(standing)));
    }
    var chosen = new ItemsToRegister(path, file, codes, err()::println);
    Optional<HistorySource> compared =
        Optional.of(itemsOf)
            .filter(files -> !files.isEmpty())
            .map(files -> new HistorySource(files, sheets.options()));
    if (file.history().isEmpty() || remove) {
      return send(path, file.ownLine(), chosen.by(compared), null, cluster);
    }
    try (var history = HistoryFile.open(file.history().get())) {
      HistoryFeed feed = chosen.feed(history, HistoryFeed.nameOf(file.history().get().files()));
      return send(
          path,
          file.ownLine(),
          compared.isPresent() ? chosen.by(compared) : chosen.by(feed),
          feed,
          cluster);
    }
  }

  /**
   * Every item is checked before any is sent.
   *
   * @param own the line whose terms the file states. It lists all its items, unless some are picked
   */
  private int send(
      Path path,
      Optional<String> own,
      Map<String, Template> templates,
      @Nullable HistoryFeed feed,
      OnDemand cluster) {
    List<Item> items =
        templates.values().stream().map(template -> toRecord(path, template)).toList();
    ClusterView view = cluster.view();
    var edits = new ItemEdits(view, ClusterOptions.user());
    Optional<String> whole = own.filter(line -> codes.isEmpty());
    List<String> unlisted =
        whole.stream()
            .flatMap(line -> view.lines().membersOf(line).stream())
            .map(item -> item.name)
            .filter(item -> !templates.containsKey(item))
            .toList();
    if (remove) {
      List<String> gone = List.copyOf(templates.keySet());
      NewTerms without = NewTerms.of(List.of(), gone);
      NewTerms terms =
          whole
              .filter(line -> unlisted.isEmpty())
              .map(line -> without.withLine(line, Optional.empty()))
              .orElse(without);
      new Editor(view, ClusterOptions.user())
          .edit(
              edit ->
                  edits.record(
                      edit,
                      ImportKind.CHANGE,
                      "Stopped planning " + Words.firstOf(gone, 3),
                      terms));
      report(templates, 0);
      return 0;
    }
    edits.requireFitsLine(
        items.stream().filter(item -> !own.equals(Optional.ofNullable(item.getLine()))).toList());
    NewTerms terms = NewTerms.of(items, unlisted);
    List<String> lost = own.map(line -> keysLost(view, terms, line)).orElse(List.of());
    String name = String.valueOf(path.getFileName());
    if (feed == null) {
      new Editor(view, ClusterOptions.user())
          .edit(
              edit ->
                  edits.record(
                      edit,
                      templates.size() == 1 ? ImportKind.CHANGE : ImportKind.MASTER,
                      name,
                      terms));
    } else {
      var settings =
          new ImportFeed.Settings(
              Optional.empty(),
              Optional.empty(),
              Meanings.of(sheets.options().meanings()).overlap(),
              Set.of(),
              templates.values().iterator().next().calendar().zone());
      Note.inWords(
              new FileImport(
                      view, ClusterOptions.user(), name, Optional.of(feed), List.of(), settings)
                  .commit(items, unlisted)
                  .warnings())
          .forEach(err()::println);
    }
    if (!unlisted.isEmpty()) {
      err()
          .printf(
              "Stopped planning %s that the line no longer lists: %s.%n",
              Words.count(unlisted.size(), "item"), Words.firstOf(unlisted));
    }
    if (!lost.isEmpty()) {
      err()
          .printf(
              "The file has replaced the line's %s. To undo that, withdraw it with 'relot imports'.%n",
              String.join(", ", lost));
    }
    report(templates, feed == null ? 0 : feed.lines());
    return 0;
  }

  /** What a planner may have entered on the line's page, unknown to the file's author. */
  private static List<String> keysLost(ClusterView view, NewTerms terms, String line) {
    Optional<ObjectNode> before = view.lines().find(line).map(ProblemJson::of);
    Optional<ObjectNode> after =
        terms.lines().getOrDefault(line, Optional.empty()).map(ProblemJson::of);
    if (before.isEmpty() || after.isEmpty()) {
      return List.of();
    }
    return Stream.of("/calendar/closed", "/capacity_changes", "/overtime", "/families")
        .filter(
            key ->
                !before.get().at(key).isEmpty()
                    && !before.get().at(key).equals(after.get().at(key)))
        .map(key -> key.substring(1).replace('/', '.'))
        .toList();
  }

  private static Item toRecord(Path path, Template template) {
    return InFile.checked(path, () -> Items.toRecord(template));
  }

  private void report(Map<String, Template> templates, long movements) {
    List<String> lines =
        templates.values().stream().flatMap(item -> item.line().stream()).distinct().toList();
    Optional<String> line =
        lines.stream()
            .findFirst()
            .filter(
                first ->
                    templates.values().stream()
                        .allMatch(item -> item.line().equals(Optional.of(first))));
    List<String> names = List.copyOf(templates.keySet());
    Function<Function<Template, String>, String> each =
        word -> Words.either(templates.values().stream().map(word).distinct().toList());
    String period = each.apply(template -> Words.lowerCase(template.calendar().unit()));
    if (json) {
      ObjectNode result = JsonNodeFactory.instance.objectNode();
      line.ifPresent(name -> result.put("line", name));
      lines.forEach(name -> result.withArray("lines").add(name));
      names.forEach(result.putArray("items")::add);
      result
          .put("removed", remove)
          .put("period", period)
          .put("production", each.apply(template -> Words.lowerCase(template.production())))
          .put("movements", movements);
      out().println(result.toPrettyString());
      return;
    }
    out()
        .printf(
            "%s %s%s: %s.%n",
            remove ? "Stopped planning" : "Registered",
            Words.count(names.size(), "item"),
            line.map(name -> " on the line " + name)
                .orElse(
                    lines.isEmpty()
                        ? ""
                        : " for the %s %s"
                            .formatted(Words.plural(lines.size(), "line"), Words.firstOf(lines))),
            Words.firstOf(names));
    if (movements > 0) {
      out().printf("Imported %s of the history.%n", Words.count(movements, "line"));
    }
    if (!remove) {
      out()
          .printf(
              "A new plan comes each %s. Production is %s.%n",
              period,
              each.apply(
                  template ->
                      switch (template.production()) {
                        case RELEASED -> "counted once a lot is released";
                        case ASSUMED -> "assumed to follow the plan";
                        case REPORTED -> "counted when movements report it";
                      }));
    }
  }
}
