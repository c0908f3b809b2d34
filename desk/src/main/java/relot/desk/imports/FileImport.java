package relot.desk.imports;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relot.desk.edit.Editor;
import relot.desk.edit.ItemEdits;
import relot.desk.view.ClusterView;
import relot.exports.ErpFiles;
import relot.exports.lists.ErpList;
import relot.exports.lists.ListKind;
import relot.exports.vocabulary.Meanings;
import relot.feeds.Changes;
import relot.feeds.HistoryFeed;
import relot.feeds.ListFeed;
import relot.feeds.Restatement;
import relot.feeds.Sources;
import relot.feeds.Statements;
import relot.live.facts.Statement;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.planning.history.DaySpan;
import relot.schemas.Topics;
import relot.schemas.avro.ImportKind;
import relot.schemas.avro.ImportRecord;
import relot.schemas.avro.Item;

/** The files of one import, held against all that was imported before. */
public final class FileImport {
  /**
   * What the files are said to be.
   *
   * @param only the items to take, or none for all
   * @param zone of the items that are not registered
   */
  public record Settings(
      Optional<String> source,
      Optional<Statement.AsOf> asOf,
      Optional<Meanings.Overlap> overlap,
      Set<String> only,
      ZoneId zone) {}

  private final ClusterView view;
  private final Optional<HistoryFeed> feed;
  private final ListFeed lists;
  private final Settings settings;
  private final String name;
  private final List<String> readingNotes;
  private final Instant now;

  public FileImport(
      ClusterView view,
      String name,
      Optional<HistoryFeed> feed,
      List<ErpList> lists,
      Settings settings) {
    this.view = view;
    this.name = name;
    this.feed = feed;
    this.settings = settings;
    now = view.clock().instant().truncatedTo(ChronoUnit.MILLIS);
    this.lists = new ListFeed(lists, settings.only, settings.asOf, span(), now);
    readingNotes =
        Stream.concat(
                feed.stream().flatMap(sales -> Note.inWords(sales.notes()).stream()),
                lists.stream().map(ErpList::note))
            .toList();
    feed.ifPresent(
        sales ->
            sales
                .items()
                .forEach(
                    item ->
                        view.items().find(item).ifPresent(own -> sales.requireFits(own.calendar))));
  }

  /** Reads the files through, so that a bad one is refused before the cluster is asked anything. */
  public static Optional<HistoryFeed> salesOf(ErpFiles files, Set<String> only, LocalDate today) {
    return files
        .history()
        .map(history -> new HistoryFeed(history, files.historyName(), only, today));
  }

  public ImportPreview preview() {
    view.catchUpOnEdits();
    return prepare((item, statement) -> {}).preview;
  }

  /** Writes it, wholly or not at all. The same file again is the same import. */
  public ImportPreview commit() {
    return commit(List.of(), List.of());
  }

  /** The same, with items that it registers and removes. */
  public ImportPreview commit(List<Item> items, List<String> dropped) {
    while (true) {
      view.catchUpOnEdits();
      long revision = view.imports().revision();
      var encoded = new ArrayList<Map.Entry<String, byte[]>>();
      Prepared prepared =
          prepare(
              (item, statement) ->
                  Statements.toRecords(item, statement.get())
                      .forEach(
                          part ->
                              encoded.add(
                                  Map.entry(item, Topics.STATEMENTS.codec().encode(part)))));
      Optional<Integer> made =
          new Editor(view)
              .edit(
                  encoded.stream().mapToLong(part -> part.getValue().length).sum(),
                  edit -> {
                    // What it stores is the difference from the imports that it has read.
                    if (view.imports().revision() != revision) {
                      return Optional.empty();
                    }
                    Changes ofTerms = new ItemEdits(view).write(edit, prepared.id, items, dropped);
                    if (prepared.repeats.isPresent() && ofTerms.equals(Changes.NONE)) {
                      return prepared.repeats;
                    }
                    encoded.forEach(part -> edit.state(part.getKey(), part.getValue()));
                    Changes all = prepared.preview.total().plus(ofTerms);
                    edit.write(
                        Topics.IMPORTS,
                        new ImportRecord(
                            prepared.id,
                            now,
                            ImportKind.FILES,
                            name,
                            prepared.preview.source(),
                            prepared.preview.items().size(),
                            span().map(DaySpan::first).orElse(null),
                            span().map(DaySpan::last).orElse(null),
                            all.added(),
                            all.changed(),
                            all.removed(),
                            null));
                    return Optional.of(prepared.id);
                  });
      if (made.isPresent()) {
        return prepared.preview.withId(made);
      }
    }
  }

  private record Prepared(int id, ImportPreview preview, Optional<Integer> repeats) {}

  private Prepared prepare(BiConsumer<String, Supplier<Statement>> each) {
    int id = view.imports().nextId();
    List<String> exported = feed.map(HistoryFeed::items).orElse(List.of());
    var named = new TreeSet<>(exported);
    Stream.of(ListKind.values()).map(lists::itemsOf).forEach(named::addAll);
    boolean listsOrders = lists.has(ListKind.OPEN_LOTS) || lists.has(ListKind.OPEN_ORDERS);
    Predicate<String> isWanted = item -> settings.only.isEmpty() || settings.only.contains(item);
    var stored = new StoredImports(view, isWanted, exported, settings.zone);
    String stated = settings.source.map(Sources::checked).orElse(Statement.MAIN_SOURCE);
    Set<String> known =
        view.imports().newestFirst().stream()
            .filter(made -> made.getKind() == ImportKind.FILES && made.getWithdrawnAt() == null)
            .map(ImportRecord::getSource)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    known.add(Statement.MAIN_SOURCE);
    Optional<Restatement> sales =
        feed.map(export -> Sources.settle(export, stated, known, settings.overlap, stored));
    Statement blank = Statement.of(id, now, sales.map(restated -> restated.source).orElse(stated));

    var touched = new TreeSet<>(named);
    sales.ifPresent(restated -> touched.addAll(restated.byItem().keySet()));
    if (listsOrders) {
      Stream.concat(view.items().all().stream().map(item -> item.name), stored.names().stream())
          .filter(isWanted)
          .forEach(touched::add);
    }
    var changes = new ArrayList<ImportPreview.OfItem>();
    for (String item : touched) {
      Statement listed = lists.stating(item, blank, stored.zoneOf(item));
      Optional<Restatement> sold = sales.filter(restated -> restated.byItem().containsKey(item));
      changes.add(
          ImportPreview.OfItem.of(
              item,
              sold.map(restated -> restated.byItem().get(item)),
              listed,
              () -> stored.statementsOf(item),
              view.items().newestLedger(item)));
      each.accept(item, () -> sold.map(restated -> restated.stating(item, listed)).orElse(listed));
    }
    List<String> uncounted =
        view.items().all().stream()
            .map(item -> item.name)
            .filter(
                item ->
                    lists.has(ListKind.STOCK)
                        && isWanted.test(item)
                        && !lists.itemsOf(ListKind.STOCK).contains(item))
            .toList();
    List<Note> warnings =
        Stream.concat(
                sales.flatMap(Restatement::surge).stream(),
                Stream.of(
                        Note.Kind.NOT_IN_STOCK_FILE.of(
                            Words.count(uncounted.size(), "item"), Words.firstOf(uncounted)))
                    .filter(note -> !uncounted.isEmpty()))
            .toList();
    return new Prepared(
        id,
        new ImportPreview(
            Optional.empty(), blank.source(), readingNotes, warnings, List.copyOf(named), changes),
        sales.flatMap(Restatement::repeats).filter(any -> lists.isEmpty()));
  }

  private Optional<DaySpan> span() {
    return feed.flatMap(sales -> sales.span(settings.zone));
  }
}
