package relot.app.live;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import relot.app.cli.ClusterOptions;
import relot.app.cli.SheetFlags;
import relot.app.cli.Subcommand;
import relot.model.InputException;
import relot.model.input.HistoryFile;
import relot.model.input.HistorySource;
import relot.model.input.HistorySummary;
import relot.model.input.ProblemFile;
import relot.model.input.Production;
import relot.model.input.Template;
import relot.model.text.Note;
import relot.model.text.Words;
import relot.runtime.topic.TopicWriter;
import relot.schemas.Items;
import relot.schemas.Topics;
import relot.schemas.avro.Item;

/** {@code relot item}. */
@Command(
    name = "item",
    description = {
      "Register or update an item for live planning.",
      "Demand and returns that the file leaves out are learned from the item's movements."
          + " If the file names a history, that is fed too."
    },
    footer = {
      "%nWithout --bootstrap it uses the broker of 'relot up', at 127.0.0.1:9092.",
      "Example: relot item examples/workshop.yaml --for examples/workshop-sales.csv"
    })
public final class ItemCommand extends Subcommand {

  @Parameters(paramLabel = "FILE", description = "The problem file, in YAML or JSON.")
  private Path path;

  @Option(
      names = "--for",
      paramLabel = "HISTORY",
      description = "Register each item of this history, with FILE as the template.")
  private @Nullable Path itemsOf;

  @Option(names = "--remove", description = "Stop planning the items. Their movements are kept.")
  private boolean remove;

  @Option(names = "--json", description = "Print the items as JSON.")
  private boolean json;

  @Mixin private SheetFlags sheets;
  @Mixin private ClusterOptions clusterOptions;

  @Override
  public Integer call() {
    ProblemFile file = ProblemFile.read(path, sheets.options());
    Template template = file.template();
    file.notes().forEach(err()::println);
    if (file.history().isEmpty() || remove) {
      List<String> names = names(file);
      send(template, names, null);
      return report(template, names, 0);
    }
    HistorySource source = file.history().get();
    try (var history = HistoryFile.open(source.path(), source.options())) {
      LocalDate today = LocalDate.now(template.calendar().zone());
      var feed = new HistoryFeed(history, source.path().toString(), template.item(), today);
      feed.requireFits(template.calendar());
      Note.inWords(feed.notes()).forEach(err()::println);
      List<String> names = itemsOf == null ? feed.items() : names(file);
      send(template, names, feed);
      return report(template, names, feed.lines());
    }
  }

  private List<String> names(ProblemFile file) {
    Template template = file.template();
    if (itemsOf != null) {
      return itemsIn(new HistorySource(itemsOf, sheets.options()), template);
    }
    return template
        .item()
        .map(List::of)
        .or(() -> file.history().map(source -> itemsIn(source, template)))
        .orElseThrow(
            () ->
                new InputException(
                    path
                        + " names no item. Add 'item: CODE' to it, or apply it to each item of a history with --for HISTORY."));
  }

  private List<String> itemsIn(HistorySource source, Template template) {
    var names = new TreeSet<String>();
    try (var history = HistoryFile.open(source.path(), source.options())) {
      HistorySummary summary =
          history.read(template.calendar().zone(), line -> names.add(line.item()));
      summary.requireFits(template.calendar());
      summary.notes().forEach(err()::println);
    }
    if (names.contains("")) {
      return List.of(
          template
              .item()
              .orElseThrow(
                  () ->
                      new InputException(
                          "%s has no item column. Name it with --columns item=HEADING, or add 'item: CODE' to %s."
                              .formatted(source.path(), path))));
    }
    return List.copyOf(names);
  }

  /** Every item is checked before any is sent. */
  private void send(Template template, List<String> names, @Nullable HistoryFeed feed) {
    List<Item> items = names.stream().map(name -> toRecord(template, name)).toList();
    try (var writer = new TopicWriter(clusterOptions.connect())) {
      if (feed != null) {
        ZoneId zone = template.calendar().zone();
        writer.writeAll(
            batch ->
                feed.send(
                    name -> zone, (line, headers) -> batch.send(Topics.MOVEMENTS, line, headers)));
      }
      if (remove) {
        writer.writeAll(batch -> names.forEach(name -> batch.send(Topics.ITEMS, name, null)));
      } else {
        writer.writeAll(Topics.ITEMS, items);
      }
    }
  }

  private Item toRecord(Template template, String name) {
    try {
      return Items.toRecord(template.withItem(name));
    } catch (InputException e) {
      throw new InputException(path + ": " + e.getMessage(), e);
    }
  }

  private int report(Template template, List<String> names, long movements) {
    if (json) {
      ObjectNode result = JsonNodeFactory.instance.objectNode();
      names.forEach(result.putArray("items")::add);
      result
          .put("removed", remove)
          .put("period", Words.lowerCase(template.calendar().unit()))
          .put("production", Words.lowerCase(template.production()))
          .put("movements", movements);
      out().println(result.toPrettyString());
      return 0;
    }
    out()
        .printf(
            "%s %s: %s.%n",
            remove ? "Stopped planning" : "Registered",
            Words.count(names.size(), "item"),
            Words.firstOf(names));
    if (movements > 0) {
      out().printf("Sent %s from the history.%n", Words.count(movements, "movement"));
    }
    if (!remove) {
      out()
          .printf(
              "A new plan comes each %s. Production is %s.%n",
              Words.lowerCase(template.calendar().unit()),
              template.production() == Production.ASSUMED
                  ? "assumed to follow the plan"
                  : "counted when movements report it");
    }
    return 0;
  }
}
