package relot.app.live;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import relot.app.cli.ClusterOptions;
import relot.app.cli.SheetFlags;
import relot.app.cli.Subcommand;
import relot.exports.HistoryFile;
import relot.exports.HistorySource;
import relot.feeds.HistoryFeed;
import relot.model.InputException;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.planning.history.DaySpan;
import relot.runtime.cluster.Cluster;
import relot.runtime.topic.TopicWriter;
import relot.schemas.MovementJson;
import relot.schemas.Topics;

/** {@code relot feed}. */
@Command(
    name = "feed",
    description = {
      "Send a history, or standard input, as movements.",
      "Feeding a file again, or a longer export of the same data, counts nothing twice."
    },
    footer = {
      "%nWithout --bootstrap it uses the broker of 'relot up', at 127.0.0.1:9092.",
      "Example: relot feed examples/workshop-sales.csv"
    })
public final class FeedCommand extends Subcommand {
  private static final String STANDARD_INPUT = "-";
  private static final int BYTES_TO_FIRST_SIGN = 4096;
  private static final String BEFORE_OBJECT = " \t\r\n[\357\273\277";

  @Parameters(
      paramLabel = "HISTORY",
      arity = "0..*",
      description =
          "One or more exports, or a file of movements as JSON. Default: only --forecast if it is given, or else -, standard input.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--item",
      paramLabel = "CODE",
      description = "Send only this item's lines. Names the item of a file without that column.")
  private @Nullable String item;

  @Option(names = "--json", description = "Print what was sent as JSON.")
  private boolean json;

  @Mixin private SheetFlags sheets;
  @Mixin private ClusterOptions clusterOptions;

  @Override
  public Integer call() throws IOException {
    List<Path> paths =
        Stream.of(files, sheets.forecasts(), List.of(Path.of(STANDARD_INPUT)))
            .filter(given -> !given.isEmpty())
            .findFirst()
            .orElseThrow();
    Path path = paths.get(0);
    if (paths.size() == 1 && path.toString().equals(STANDARD_INPUT)) {
      var in = new BufferedInputStream(System.in);
      if (startsAsJson(in)) {
        sendJson("standard input", in);
      } else {
        sendHistory(HistoryFile.of(in, "standard input", sheets.options()), "standard input");
      }
    } else if (paths.size() == 1 && isJsonFile(path)) {
      try (InputStream check = Files.newInputStream(path);
          InputStream in = Files.newInputStream(path)) {
        MovementJson.read(path.toString(), check, movement -> {});
        sendJson(path.toString(), in);
      }
    } else {
      sendHistory(
          HistoryFile.open(new HistorySource(paths, sheets.options())), HistoryFeed.nameOf(paths));
    }
    return 0;
  }

  private void sendHistory(HistoryFile file, String source) {
    try (file) {
      LocalDate today = LocalDate.now(ZoneId.systemDefault());
      var feed = new HistoryFeed(file, source, item == null ? Set.of() : Set.of(item), today);
      Note.inWords(feed.notes()).forEach(err()::println);
      Cluster cluster = clusterOptions.connect();
      var registry = new RegisteredItems(cluster);
      feed.items().forEach(name -> registry.calendarOf(name).ifPresent(feed::requireFits));
      try (var writer = new TopicWriter(cluster)) {
        writer.writeAll(
            batch ->
                feed.send(
                    registry::zoneOf,
                    (line, headers) -> batch.send(Topics.MOVEMENTS, line, headers)));
      }
      report(feed.lines(), feed.items(), feed.span(ZoneOffset.UTC).map(DaySpan::last), registry);
    }
  }

  /** Sends each movement as it is read, so that a stream need never end. */
  private void sendJson(String source, InputStream in) {
    Cluster cluster = clusterOptions.connect();
    var items = new TreeSet<String>();
    var sent = new AtomicLong();
    try (var writer = new TopicWriter(cluster)) {
      writer.writeAll(
          batch ->
              MovementJson.read(
                  source,
                  in,
                  movement -> {
                    if (item == null || item.equals(movement.getItem())) {
                      batch.send(Topics.MOVEMENTS, movement);
                      items.add(movement.getItem());
                      sent.incrementAndGet();
                    }
                  }));
    } catch (InputException e) {
      throw sent.get() == 0
          ? e
          : new InputException(
              "%s What came before it (%s) was sent, and can safely be sent again."
                  .formatted(e.getMessage(), Words.count(sent.get(), "movement")),
              e);
    }
    if (item != null && sent.get() == 0) {
      throw new InputException(
          "%s has no movements for item %s. Check the item's code."
              .formatted(source, Words.quoted(item)));
    }
    report(sent.get(), List.copyOf(items), Optional.empty(), new RegisteredItems(cluster));
  }

  private void report(
      long sent, List<String> items, Optional<LocalDate> end, RegisteredItems registry) {
    List<String> waiting =
        items.stream().filter(name -> registry.calendarOf(name).isEmpty()).toList();
    if (json) {
      ObjectNode result = JsonNodeFactory.instance.objectNode().put("movements", sent);
      items.forEach(result.putArray("items")::add);
      waiting.forEach(result.putArray("unregistered")::add);
      out()
          .println(
              result.put("history_end", end.map(String::valueOf).orElse(null)).toPrettyString());
    } else {
      out()
          .printf(
              "Sent %s for %s%s.%n",
              Words.count(sent, "movement"),
              Words.count(items.size(), "item"),
              end.map(day -> ", up to " + day).orElse(""));
    }
    if (!waiting.isEmpty()) {
      err()
          .printf(
              "Not registered yet: %s. The movements are kept, and planning starts with 'relot item'.%n",
              Words.firstOf(waiting));
    }
  }

  private static boolean isJsonFile(Path path) throws IOException {
    if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
      return false;
    }
    try (var in = new BufferedInputStream(Files.newInputStream(path))) {
      return startsAsJson(in);
    }
  }

  /** Looks for an object, perhaps in an array, past any blanks and a UTF-8 byte-order mark. */
  private static boolean startsAsJson(BufferedInputStream in) throws IOException {
    in.mark(BYTES_TO_FIRST_SIGN + 1);
    int sign = in.read();
    for (int read = 1;
        read < BYTES_TO_FIRST_SIGN && sign >= 0 && BEFORE_OBJECT.indexOf(sign) >= 0;
        read++) {
      sign = in.read();
    }
    in.reset();
    return sign == '{';
  }
}
