package relot.app.live;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
import relot.app.text.ProgressLine;
import relot.desk.edit.Actions;
import relot.desk.imports.FileImport;
import relot.desk.imports.ImportPreview;
import relot.desk.imports.SourceReading;
import relot.desk.view.ClusterView;
import relot.exports.ErpFiles;
import relot.exports.answers.Understood;
import relot.exports.lists.ListKind;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.SheetOptions.WhenNew;
import relot.exports.vocabulary.Meanings;
import relot.feeds.Changes;
import relot.feeds.HistoryFeed;
import relot.feeds.ImportFeed;
import relot.feeds.ListFeed;
import relot.model.InputException;
import relot.model.input.DaySpan;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.reports.json.RecordJson;
import relot.runtime.cluster.Cluster;
import relot.runtime.cluster.OperationalException;
import relot.runtime.topic.TopicWriter;
import relot.schemas.MovementJson;
import relot.schemas.Topics;

/** {@code relot feed}. */
@Command(
    name = "feed",
    description = {
      "Import an ERP's sales, stock and open orders, or send movements.",
      "An export replaces what its source said of the same days, and a list of open orders closes all that it lacks."
    },
    footer = {
      "%nWithout --bootstrap it uses the broker of 'relot up', at 127.0.0.1:9092.",
      "Example: relot feed sales.csv --stock stock.csv --open-lots lots.csv --open-orders orders.csv"
    })
public final class FeedCommand extends Subcommand {
  private static final String STANDARD_INPUT = "-";
  private static final int BYTES_TO_FIRST_SIGN = 4096;
  private static final String BEFORE_OBJECT = " \t\r\n[\357\273\277";

  @Parameters(
      paramLabel = "HISTORY",
      arity = "0..*",
      description =
          "One or more exports or lists, or a file of movements as JSON. If no file is given at all, it reads standard input.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--item",
      paramLabel = "CODE",
      description = "Send only this item's lines. Names the item of a file without that column.")
  private @Nullable String item;

  @Option(
      names = "--stock",
      paramLabel = "FILE",
      description = "A list of what is on hand: item, stock, returns.")
  private List<Path> stock = new ArrayList<>();

  @Option(
      names = "--open-lots",
      paramLabel = "FILE",
      description =
          "A list of all open production orders: number, item, quantity still to come, start, due.")
  private List<Path> openLots = new ArrayList<>();

  @Option(
      names = "--open-orders",
      paramLabel = "FILE",
      description = "A list of all open sales orders: number, item, quantity, due.")
  private List<Path> openOrders = new ArrayList<>();

  @Option(
      names = "--source",
      paramLabel = "NAME",
      description = "The branch or system that the files are from, if there are several.")
  private @Nullable String source;

  @Option(
      names = "--as-of",
      paramLabel = "TIME",
      description = "When the lists were true. Default: the stock's own date, or now.")
  private @Nullable String asOf;

  @Option(names = "--preview", description = "Only say what the files would change.")
  private boolean preview;

  @Option(
      names = "--confirm",
      description =
          "Keep how the files are read, for this source's later imports. Those then stop at any new heading or value.")
  private boolean confirm;

  @Option(names = "--json", description = "Print what was sent as JSON.")
  private boolean json;

  @Mixin private SheetFlags sheets;
  @Mixin private ClusterOptions clusterOptions;

  @Override
  public Integer call() throws IOException {
    SheetOptions options =
        confirm ? sheets.options().withWhenNew(WhenNew.CONFIRM) : sheets.options();
    Meanings meanings = Meanings.of(options.meanings());
    boolean namesNoFile =
        Stream.of(files, stock, openLots, openOrders, meanings.returns(), meanings.forecast())
            .allMatch(List::isEmpty);
    List<Path> paths = namesNoFile ? List.of(Path.of(STANDARD_INPUT)) : files;
    boolean piped = paths.equals(List.of(Path.of(STANDARD_INPUT)));
    var in = new BufferedInputStream(System.in);
    if (paths.size() == 1 && (piped ? startsAsJson(in) : isJsonFile(paths.get(0)))) {
      if (preview || Stream.of(stock, openLots, openOrders).anyMatch(lists -> !lists.isEmpty())) {
        throw new InputException(
            "movements as JSON are sent by themselves, and have no preview. Feed the lists apart.");
      }
      if (piped) {
        sendJson("standard input", in);
      } else {
        try (InputStream check = Files.newInputStream(paths.get(0));
            InputStream again = Files.newInputStream(paths.get(0))) {
          MovementJson.read(paths.get(0).toString(), check, movement -> {});
          sendJson(paths.get(0).toString(), again);
        }
      }
      return 0;
    }
    ClusterView view;
    try {
      view = ClusterView.read(clusterOptions.connect(), Clock.systemUTC(), Topics.LEDGERS);
    } catch (OperationalException unreachable) {
      // The user would meet a fault in the files next, so it comes first.
      try (ErpFiles read = open(paths, in, options)) {
        salesOf(read);
      }
      throw unreachable;
    }
    try (view) {
      var reading = new SourceReading(view, Optional.ofNullable(source), options);
      var progress = new ProgressLine(err(), "Importing");
      return progress.during(
          () -> {
            try (ErpFiles read = open(paths, in, reading.options)) {
              importFiles(view, read, reading, meanings, progress);
            }
            return 0;
          });
    }
  }

  private ErpFiles open(List<Path> paths, InputStream in, SheetOptions options) throws IOException {
    return ErpFiles.open(
        paths,
        in,
        Map.of(
            ListKind.STOCK, stock, ListKind.OPEN_LOTS, openLots, ListKind.OPEN_ORDERS, openOrders),
        options);
  }

  private Set<String> only() {
    return item == null ? Set.of() : Set.of(item);
  }

  private Optional<HistoryFeed> salesOf(ErpFiles read) {
    return FileImport.salesOf(read, only(), LocalDate.now(ZoneId.systemDefault()));
  }

  private void importFiles(
      ClusterView view,
      ErpFiles read,
      SourceReading reading,
      Meanings meanings,
      ProgressLine progress) {
    var settings =
        new ImportFeed.Settings(
            Optional.ofNullable(source),
            Optional.ofNullable(asOf).map(ListFeed::parseTime),
            meanings.overlap(),
            only(),
            ZoneOffset.UTC);
    Optional<HistoryFeed> sales = salesOf(read);
    Understood understood = FileImport.understood(read, sales);
    understood.news().forEach(progress::note);
    var made =
        new FileImport(
                view,
                ClusterOptions.user(),
                Words.firstOf(read.names()),
                sales,
                read.lists(),
                settings)
            .keeping(reading.confirmedBy(understood));
    ImportPreview result = preview ? made.preview() : made.commit();
    progress.stop();
    Stream.concat(result.notes().stream(), Note.inWords(result.warnings()).stream())
        .forEach(err()::println);
    var sent =
        new Sent(
            sales.map(HistoryFeed::lines).orElse(0L),
            result.items(),
            unregistered(sales.map(HistoryFeed::items).orElse(List.of()), view),
            sales.flatMap(feed -> feed.span(ZoneOffset.UTC)).map(DaySpan::last).orElse(null),
            result.id(),
            Optional.of(result.total()),
            Optional.of(result.changes()));
    report(sent, () -> new ImportText(out()).print(result, sent.movements, sent.historyEnd));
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
                      new Actions(ClusterOptions.user(), Instant.now())
                          .send(movement, ZoneOffset.UTC, batch);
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
    try (var view = ClusterView.read(cluster, Clock.systemUTC())) {
      report(
          new Sent(
              sent.get(),
              List.copyOf(items),
              unregistered(List.copyOf(items), view),
              null,
              Optional.empty(),
              Optional.empty(),
              Optional.empty()),
          () ->
              out()
                  .printf(
                      "Sent %s for %s.%n",
                      Words.count(sent.get(), "movement"), Words.count(items.size(), "item")));
    }
  }

  /** What {@code --json} prints. */
  public record Sent(
      long movements,
      List<String> items,
      List<String> unregistered,
      @Nullable LocalDate historyEnd,
      @JsonProperty("import") Optional<Integer> id,
      @JsonUnwrapped Optional<Changes> total,
      Optional<List<ImportPreview.OfItem>> changes) {}

  private void report(Sent sent, Runnable inWords) {
    if (json) {
      out().println(RecordJson.of(sent).toPrettyString());
    } else {
      inWords.run();
    }
    if (!sent.unregistered.isEmpty() && !preview) {
      err()
          .printf(
              "Not registered yet: %s. The movements are kept, and planning starts with 'relot item'.%n",
              Words.firstOf(sent.unregistered));
    }
  }

  private static List<String> unregistered(List<String> names, ClusterView view) {
    return names.stream().filter(name -> view.items().find(name).isEmpty()).toList();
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
