package relot.exports;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.exports.answers.Review;
import relot.exports.answers.Understood;
import relot.exports.lists.ErpList;
import relot.exports.lists.ListDetection;
import relot.exports.lists.ListKind;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.Unpacker;
import relot.exports.sheets.Unpacker.Plain;
import relot.exports.vocabulary.Meanings;
import relot.model.text.Words;

/**
 * The files of one import: exports of sales, and lists. One that comes unnamed is taken for what it
 * is.
 */
public final class ErpFiles implements AutoCloseable {
  private final Unpacker unpacker = new Unpacker();
  private final List<ErpList> lists = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final List<String> salesNames = new ArrayList<>();
  private final SheetOptions options;
  private @Nullable HistoryFile history;

  private ErpFiles(SheetOptions options) {
    this.options = options;
  }

  /**
   * Reads the lists through, and opens the exports.
   *
   * @param unnamed a path of {@code -} stands for {@code in}
   * @param options its files of returns and forecasts are read too
   */
  public static ErpFiles open(
      List<Path> unnamed, InputStream in, Map<ListKind, List<Path>> named, SheetOptions options)
      throws IOException {
    var files = new ErpFiles(options.spelledAsRead());
    try {
      files.read(unnamed, in, named);
      return files;
    } catch (IOException | RuntimeException e) {
      files.close();
      throw e;
    }
  }

  public Optional<HistoryFile> history() {
    return Optional.ofNullable(history);
  }

  /** What errors call the history. */
  public String historyName() {
    return Words.firstOf(salesNames);
  }

  public List<ErpList> lists() {
    return lists;
  }

  /** How the lists were read. */
  public Understood ofLists() {
    return Understood.of(lists.stream().map(ErpList::shown).toList(), options, Map.of());
  }

  /** Of all the files, without their folders. */
  public List<String> names() {
    return Stream.concat(salesNames.stream(), names.stream())
        .map(name -> name.replaceAll("^.*[/\\\\]", ""))
        .distinct()
        .toList();
  }

  @Override
  public void close() {
    history().ifPresent(HistoryFile::close);
    unpacker.close();
  }

  private void read(List<Path> unnamed, InputStream in, Map<ListKind, List<Path>> named)
      throws IOException {
    Meanings meanings = Meanings.of(options.meanings());
    // A pattern such as *.csv also finds the files that were named.
    Set<Path> taken =
        Stream.concat(named.values().stream().flatMap(List::stream), meanings.files())
            .map(path -> path.toAbsolutePath().normalize())
            .collect(Collectors.toSet());
    var sales = new ArrayList<List<Plain>>();
    for (Path path : unnamed) {
      if (!taken.contains(path.toAbsolutePath().normalize())) {
        boolean piped = path.toString().equals("-");
        var rest = new ArrayList<Plain>();
        for (Plain file : piped ? unpacker.open(in, "standard input") : unpacker.open(path)) {
          ListDetection.kindOf(file, options)
              .ifPresentOrElse(kind -> add(kind, file), () -> rest.add(file));
        }
        if (!rest.isEmpty()) {
          sales.add(rest);
          salesNames.add(piped ? "standard input" : path.toString());
        }
      }
    }
    var byKind = new TreeMap<>(named);
    byKind.putIfAbsent(ListKind.OUT_OF_STOCK, meanings.outOfStock());
    byKind.forEach(
        (kind, paths) ->
            paths.stream()
                .flatMap(path -> unpacker.open(path).stream())
                .forEach(file -> add(kind, file)));
    Stream.concat(meanings.returns().stream(), meanings.forecast().stream())
        .map(Path::toString)
        .forEach(salesNames::add);
    if (!salesNames.isEmpty()) {
      history = HistoryFile.of(sales, historyName(), options);
    }
  }

  private void add(ListKind kind, Plain file) {
    ErpList list = ErpList.read(kind, file, options);
    Review.requireNothingNew(List.of(list.shown()), options);
    lists.add(list);
    names.add(file.source());
  }
}
