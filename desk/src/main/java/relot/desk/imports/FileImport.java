package relot.desk.imports;

import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import relot.desk.edit.Editor;
import relot.desk.edit.NewTerms;
import relot.desk.view.ClusterView;
import relot.exports.ErpFiles;
import relot.exports.answers.Understood;
import relot.exports.lists.ErpList;
import relot.exports.sheets.Reading;
import relot.feeds.Changes;
import relot.feeds.HistoryFeed;
import relot.feeds.ImportFeed;
import relot.model.input.DaySpan;
import relot.model.notes.Note;
import relot.schemas.Topics;
import relot.schemas.avro.ImportKind;
import relot.schemas.avro.ImportRecord;
import relot.schemas.avro.Item;

/** Previews the files of one import, or writes them to the cluster. */
public final class FileImport {

  private final ClusterView view;
  private final String by;
  private final Optional<HistoryFeed> feed;
  private final List<ErpList> lists;
  private final ImportFeed.Settings settings;
  private final String name;

  private final Instant now;
  private Reading confirmed = Reading.NONE;

  public FileImport(
      ClusterView view,
      String by,
      String name,
      Optional<HistoryFeed> feed,
      List<ErpList> lists,
      ImportFeed.Settings settings) {
    this.view = view;
    this.by = by;
    this.name = name;
    this.feed = feed;
    this.lists = lists;
    this.settings = settings;
    now = view.clock().instant().truncatedTo(ChronoUnit.MILLIS);

    feed.ifPresent(
        sales ->
            sales
                .items()
                .forEach(
                    item ->
                        view.items().find(item).ifPresent(own -> sales.requireFits(own.calendar))));
  }

  public static Understood understood(ErpFiles files, Optional<HistoryFeed> sales) {
    return sales.map(HistoryFeed::understood).orElse(Understood.NOTHING).plus(files.ofLists());
  }

  /** Reads the files through. */
  public static Optional<HistoryFeed> salesOf(ErpFiles files, Set<String> only, LocalDate today) {
    return files
        .history()
        .map(history -> new HistoryFeed(history, files.historyName(), only, today));
  }

  /** Stores a reading with the import, for its source's later ones. */
  public FileImport keeping(Reading reading) {
    confirmed = reading;
    return this;
  }

  public ImportPreview preview() {
    view.catchUpOnEdits();
    StoredImports stored = readStored();
    return previewOf(heldAgainst(stored), stored);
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
      StoredImports stored = readStored();
      ImportFeed stated = heldAgainst(stored);
      ImportPreview preview = previewOf(stated, stored);
      String reading = SourceReading.toStore(view, preview.source(), confirmed);
      List<Map.Entry<String, byte[]>> encoded = new ArrayList<>();
      for (String item : stated.items()) {
        stated
            .recordsOf(item)
            .forEach(part -> encoded.add(Map.entry(item, Topics.STATEMENTS.codec().encode(part))));
      }
      Optional<Integer> made =
          new Editor(view, by)
              .edit(
                  encoded.stream().mapToLong(part -> part.getValue().length).sum(),
                  edit -> {
                    // What it stores is the difference from the imports that it has read.
                    if (view.imports().revision() != revision) {
                      return Optional.empty();
                    }
                    NewTerms.Written written =
                        NewTerms.of(items, dropped).writeIn(edit, view, stated.id());
                    Changes ofTerms = written.changes();
                    if (stated.repeats().isPresent()
                        && ofTerms.equals(Changes.NONE)
                        && reading == null) {
                      return stated.repeats();
                    }
                    encoded.forEach(part -> edit.state(part.getKey(), part.getValue()));
                    Changes all = preview.total().plus(ofTerms);
                    edit.list(
                        new ImportRecord(
                            stated.id(),
                            now,
                            ImportKind.FILES,
                            name,
                            preview.source(),
                            preview.items().size(),
                            span().map(DaySpan::first).orElse(null),
                            span().map(DaySpan::last).orElse(null),
                            all.added(),
                            all.changed(),
                            all.removed(),
                            null,
                            written.lines(),
                            reading,
                            by,
                            null));
                    return Optional.of(stated.id());
                  });
      if (made.isPresent()) {
        return preview.withId(made);
      }
    }
  }

  private StoredImports readStored() {
    return new StoredImports(
        view, settings::wants, feed.map(HistoryFeed::items).orElse(List.of()), settings.zone());
  }

  private ImportFeed heldAgainst(StoredImports stored) {
    return new ImportFeed(view.imports().nextId(), now, feed, lists, settings, stored);
  }

  private ImportPreview previewOf(ImportFeed stated, StoredImports stored) {
    return new ImportPreview(
        Optional.empty(),
        stated.source(),
        Stream.concat(
                feed.stream().flatMap(sales -> Note.inWords(sales.notes()).stream()),
                lists.stream().map(ErpList::note))
            .toList(),
        stated.warnings(),
        stated.named(),
        stated.items().stream()
            .map(
                item ->
                    ImportPreview.OfItem.of(
                        item,
                        stated.salesOf(item),
                        stated.listsOf(item),
                        () -> stored.statementsOf(item),
                        view.items().newestLedger(item)))
            .toList());
  }

  private Optional<DaySpan> span() {
    return feed.flatMap(sales -> sales.span(settings.zone()));
  }
}
