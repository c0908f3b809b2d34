package relot.replanner;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import relot.exports.ErpFiles;
import relot.exports.sheets.SheetOptions;
import relot.exports.vocabulary.Meanings;
import relot.feeds.Changes;
import relot.feeds.HistoryFeed;
import relot.feeds.ImportFeed;
import relot.feeds.Imported;
import relot.feeds.Statements;
import relot.live.facts.ExportLine;
import relot.live.facts.Statement;
import relot.schemas.Topics;
import relot.schemas.avro.ItemStatement;

/** Imports an ERP's files into a plant. Each file is taken for what it is. */
final class ErpImports implements Imported {
  private final Plant plant;
  private final Path folder;
  private final Map<String, List<ItemStatement>> stored = new HashMap<>();
  private final Map<Integer, ImportFeed> standing = new TreeMap<>(Comparator.reverseOrder());
  private final List<String> items;
  private int ids;
  private long bytes;

  ErpImports(Plant plant, Path folder, String... items) {
    this.plant = plant;
    this.folder = folder;
    this.items = List.of(items);
  }

  /** Returns the import's id. */
  int of(String... files) {
    return of(Statement.MAIN_SOURCE, Map.of(), files);
  }

  int of(String source, Map<String, List<String>> meanings, String... files) {
    SheetOptions options = SheetOptions.DETECT.withMeanings(meanings);
    try (var opened =
        ErpFiles.open(saved(files), InputStream.nullInputStream(), Map.of(), options)) {
      var stated =
          new ImportFeed(
              ++ids,
              plant.now(),
              opened
                  .history()
                  .map(history -> new HistoryFeed(history, "sales", Set.of(), plant.today())),
              opened.lists(),
              new ImportFeed.Settings(
                  Optional.of(source),
                  Optional.empty(),
                  Meanings.of(options.meanings()).overlap(),
                  Set.of(),
                  ZoneOffset.UTC),
              this);
      stated.items().forEach(item -> stated.recordsOf(item).forEach(this::store));
      standing.put(ids, stated);
      plant.settle();
      return ids;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void withdraw(int id) {
    standing
        .remove(id)
        .items()
        .forEach(item -> store(Statements.withdrawing(id, item, plant.now())));
    plant.settle();
  }

  /** What the last import did to an item's lines. */
  Changes changesOf(String item) {
    return standing.get(ids).salesOf(item).orElseThrow().lines();
  }

  long bytesStored() {
    return bytes;
  }

  @Override
  public Set<String> names() {
    return stored.keySet();
  }

  @Override
  public List<String> registered() {
    return items;
  }

  @Override
  public List<String> sources() {
    return standing.values().stream().map(ImportFeed::source).toList();
  }

  @Override
  public List<Statement> statementsOf(String item) {
    return Statements.toModel(stored.getOrDefault(item, List.of()));
  }

  @Override
  public List<ExportLine> movementsOf(String item) {
    return List.of();
  }

  @Override
  public ZoneId zoneOf(String item) {
    return ZoneOffset.UTC;
  }

  private void store(ItemStatement statement) {
    byte[] encoded = Topics.STATEMENTS.codec().encode(statement);
    stored.computeIfAbsent(statement.getItem(), item -> new ArrayList<>()).add(statement);
    bytes += encoded.length;
    plant.send(Topics.STATEMENTS, statement.getItem(), encoded);
  }

  private List<Path> saved(String... files) throws IOException {
    var paths = new ArrayList<Path>();
    for (String text : files) {
      paths.add(Files.writeString(folder.resolve(paths.size() + ".csv"), text));
    }
    return paths;
  }
}
