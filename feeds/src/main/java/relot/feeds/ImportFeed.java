package relot.feeds;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import relot.exports.lists.ErpList;
import relot.exports.lists.ListKind;
import relot.exports.vocabulary.Meanings;
import relot.live.facts.Statement;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.schemas.avro.ItemStatement;

/** What the files of one import say of each item, held against all that was imported before. */
public final class ImportFeed {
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
      ZoneId zone) {
    public boolean wants(String item) {
      return only.isEmpty() || only.contains(item);
    }
  }

  private final Imported imported;
  private final List<String> registered;
  private final ListFeed lists;
  private final Optional<Restatement> sales;
  private final Statement blank;
  private final Set<String> named = new TreeSet<>();

  public ImportFeed(
      int id,
      Instant now,
      Optional<HistoryFeed> feed,
      List<ErpList> erpLists,
      Settings settings,
      Imported imported) {
    this.imported = imported;
    registered = imported.registered().stream().filter(settings::wants).toList();
    lists =
        new ListFeed(
            erpLists,
            settings.only,
            settings.asOf,
            feed.flatMap(export -> export.span(settings.zone)),
            now);
    String stated = Sources.named(settings.source);
    sales = feed.map(export -> Sources.settle(export, stated, settings.overlap, imported));
    blank = Statement.of(id, now, sales.map(restated -> restated.source).orElse(stated));
    feed.map(HistoryFeed::items).ifPresent(named::addAll);
    Stream.of(ListKind.values()).map(lists::itemsOf).forEach(named::addAll);
  }

  public int id() {
    return blank.importId();
  }

  public String source() {
    return blank.source();
  }

  /** The items that its files name. */
  public List<String> named() {
    return List.copyOf(named);
  }

  /** Those that it speaks of. A list of orders does of every item. */
  public Set<String> items() {
    var items = new TreeSet<>(named);
    sales.ifPresent(restated -> items.addAll(restated.byItem().keySet()));
    if (lists.listOrders()) {
      items.addAll(registered);
      items.addAll(imported.names());
    }
    return items;
  }

  public Optional<Restatement.ItemChange> salesOf(String item) {
    return sales.map(restated -> restated.byItem().get(item));
  }

  /** Without the item's sales, which take longer to work out. */
  public Statement listsOf(String item) {
    return lists.stating(item, blank, imported.zoneOf(item));
  }

  public List<ItemStatement> recordsOf(String item) {
    Statement listed = listsOf(item);
    return Statements.toRecords(
        item, salesOf(item).isPresent() ? sales.orElseThrow().stating(item, listed) : listed);
  }

  /** The import that said just this. Lists are of a new time, and repeat none. */
  public Optional<Integer> repeats() {
    return sales.flatMap(Restatement::repeats).filter(any -> lists.isEmpty());
  }

  public List<Note> warnings() {
    var warnings = new ArrayList<Note>();
    sales.flatMap(Restatement::surge).ifPresent(warnings::add);
    List<String> uncounted =
        registered.stream().filter(item -> !lists.itemsOf(ListKind.STOCK).contains(item)).toList();
    if (lists.has(ListKind.STOCK) && !uncounted.isEmpty()) {
      warnings.add(
          Note.Kind.NOT_IN_STOCK_FILE.of(
              Words.count(uncounted.size(), "item"), Words.firstOf(uncounted)));
    }
    return warnings;
  }
}
