package relot.desk.imports;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.desk.view.NewestLedger;
import relot.feeds.Changes;
import relot.feeds.Restatement;
import relot.live.facts.Fact;
import relot.live.facts.Statement;
import relot.model.input.DaySpan;
import relot.model.notes.Note;
import relot.schemas.avro.LotUnderWay;

/**
 * What an import changes.
 *
 * @param id once it has been made
 * @param notes how its files were read
 * @param items those that they name
 */
@RecordBuilder
public record ImportPreview(
    Optional<Integer> id,
    String source,
    List<String> notes,
    List<Note> warnings,
    List<String> items,
    List<OfItem> byItem)
    implements ImportPreviewBuilder.With {
  /**
   * A stock as the file has it.
   *
   * @param was in the ledger, before the import's sales and lots
   */
  public record Count(@Nullable Double was, double now) {}

  private record ToCome(double quantity, @Nullable LocalDate due) {}

  /**
   * What it changes of one item.
   *
   * @param demand the change in units sold
   */
  public record OfItem(
      String item,
      @JsonUnwrapped Changes all,
      Optional<Changes> lines,
      Optional<Double> demand,
      Optional<Double> returns,
      Optional<Count> stock,
      Optional<Count> returnsStock,
      Optional<Changes> openLots,
      Optional<Changes> openOrders,
      Optional<Changes> outOfStock) {
    static OfItem of(
        String item,
        Optional<Restatement.ItemChange> sales,
        Statement listed,
        Supplier<List<Statement>> earlier,
        Optional<NewestLedger> ledger) {
      Optional<Count> stock =
          listed
              .stock()
              .map(Statement.OnHand::serviceable)
              .map(
                  units ->
                      new Count(ledger.map(own -> own.stock.getServiceable()).orElse(null), units));
      Optional<Count> returns =
          listed
              .stock()
              .map(Statement.OnHand::returns)
              .map(
                  units ->
                      new Count(ledger.map(own -> own.stock.getReturns()).orElse(null), units));
      Optional<Changes> lots =
          listed
              .openLots()
              .map(
                  rows ->
                      ofLots(
                          ledger.stream()
                              .flatMap(own -> own.lots.stream())
                              .filter(
                                  lot ->
                                      listed
                                          .scope()
                                          .covers(Fact.Kind.valueOf(lot.getKind().name())))
                              .toList(),
                          rows,
                          listedElsewhere(earlier.get(), listed.source())));
      Optional<Changes> orders =
          listed
              .openOrders()
              .map(
                  rows ->
                      Changes.between(
                          byNumber(
                              earlier.get().stream()
                                  .filter(
                                      each ->
                                          !each.withdrawn()
                                              && each.source().equals(listed.source()))
                                  .flatMap(each -> each.openOrders().stream())
                                  .reduce(List.of(), (older, newer) -> newer)),
                          byNumber(rows)));
      var counts =
          new Changes(
              0,
              Stream.of(stock, returns)
                  .flatMap(Optional::stream)
                  .filter(count -> count.was == null || count.was != count.now)
                  .count(),
              0);
      Optional<Changes> stockOuts =
          Optional.of(listed.outOfStock())
              .filter(spans -> !spans.isEmpty())
              .map(spans -> ofStockOuts(spans, earlier.get()));
      Optional<Changes> lines = sales.map(Restatement.ItemChange::lines);
      return new OfItem(
          item,
          Stream.of(lines, lots, orders, stockOuts)
              .flatMap(Optional::stream)
              .reduce(counts, Changes::plus),
          lines,
          sales.map(Restatement.ItemChange::demand),
          sales.map(Restatement.ItemChange::returns),
          stock,
          returns,
          lots,
          orders,
          stockOuts);
    }

    /** The numbers of the lots whose last list was another source's. */
    private static Set<String> listedElsewhere(List<Statement> earlier, String source) {
      var lastSource = new HashMap<String, String>();
      earlier.stream()
          .filter(each -> !each.withdrawn())
          .forEach(
              each ->
                  each.openLots()
                      .orElse(List.of())
                      .forEach(lot -> lastSource.put(lot.number(), each.source())));
      lastSource.values().removeIf(source::equals);
      return lastSource.keySet();
    }

    /**
     * A row with no due day does not change its lot's, and a list removes no other source's lot.
     */
    private static Changes ofLots(
        List<LotUnderWay> lots, List<Statement.OpenLot> rows, Set<String> elsewhere) {
      var before = new HashMap<String, ToCome>();
      lots.stream()
          .filter(lot -> lot.getInErp() && lot.getQuantity() > 0)
          .forEach(lot -> before.putIfAbsent(lot.getId(), new ToCome(asListed(lot), lot.getDue())));
      var after = new HashMap<String, ToCome>();
      for (Statement.OpenLot row : rows) {
        ToCome known = before.get(row.number());
        after.put(
            row.number(),
            new ToCome(row.quantity(), row.due() == null && known != null ? known.due : row.due()));
      }
      before.keySet().removeIf(lot -> elsewhere.contains(lot) && !after.containsKey(lot));
      return Changes.between(before, after);
    }

    /** They add up over the imports. */
    private static Changes ofStockOuts(List<DaySpan> listed, List<Statement> earlier) {
      List<DaySpan> known =
          DaySpan.merged(
              earlier.stream()
                  .filter(each -> !each.withdrawn())
                  .flatMap(each -> each.outOfStock().stream())
                  .toList());
      return new Changes(
          listed.stream()
              .filter(days -> known.stream().noneMatch(old -> old.spanning(days).equals(old)))
              .count(),
          0,
          0);
    }

    /** An ERP's open quantity includes the units that will fail. */
    private static double asListed(LotUnderWay lot) {
      return lot.getYieldRate() < 1 ? lot.getOrdered() - lot.getReceived() : lot.getQuantity();
    }

    private static Map<String, Set<Statement.OpenOrder>> byNumber(
        List<Statement.OpenOrder> orders) {
      return orders.stream()
          .collect(Collectors.groupingBy(Statement.OpenOrder::number, Collectors.toSet()));
    }
  }

  public Changes total() {
    return byItem.stream().map(OfItem::all).reduce(Changes.NONE, Changes::plus);
  }

  /** Only the items of which anything changes. */
  public List<OfItem> changes() {
    return byItem.stream().filter(item -> !item.all.equals(Changes.NONE)).toList();
  }
}
