package relot.desk.edit;

import java.util.stream.IntStream;
import relot.desk.view.ItemLots;
import relot.model.CorePurchase;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.UnprovenLot;
import relot.planning.history.Quantities;
import relot.schemas.avro.LedgerLineKind;
import relot.schemas.avro.LotOperation;
import relot.schemas.avro.LotUnderWay;

/**
 * Does to a what-if's problem what the live plan would do with new yields or new terms for cores:
 * the lots under way get the yields, and what has been bought counts against the limit.
 *
 * @param madeIn the calendar period of the plan's first lots
 * @param hasNewLimits whether the tried problem has whole limits on cores, and not what is left of
 *     them
 */
record TriedSupply(ItemLots lots, long madeIn, boolean hasNewLimits) {
  /**
   * @param live the problem before the change
   */
  Problem applyTo(Problem live, Problem tried) {
    return tried
        .withOpeningStock(withYields(live.period(0), tried))
        .withPeriods(
            IntStream.range(0, tried.horizon())
                .mapToObj(index -> withLimitLeft(tried.period(index), index))
                .toList());
  }

  private Period withLimitLeft(Period tried, int index) {
    CorePurchase offer = tried.corePurchase();
    if (!hasNewLimits) {
      return tried;
    }
    boolean declined =
        index == 0
            && lots.acceptedOf(LotOperation.BUY).filter(lot -> lot.getQuantity() == 0).isPresent();
    return tried.withCorePurchase(
        offer.withLimit(declined ? 0 : Math.max(0, offer.limit() - lots.boughtIn(madeIn + index))));
  }

  private Stock withYields(Period live, Problem tried) {
    Stock stock = tried.openingStock();
    for (boolean remade : new boolean[] {false, true}) {
      double was = (remade ? live.remanufacturing() : live.manufacturing()).yieldRate();
      Period terms = tried.period(0);
      double rate = (remade ? terms.remanufacturing() : terms.manufacturing()).yieldRate();
      if (rate != was) {
        stock = withYield(stock, remade, was, rate);
      }
    }
    return stock;
  }

  private Stock withYield(Stock live, boolean remade, double was, double rate) {
    var stock =
        new Stock(
            live.serviceable(),
            live.returns(),
            live.underWay(),
            live.unproven().stream().filter(lot -> lot.remade() != remade).toList(),
            live.coresOnOrder());
    LedgerLineKind kind =
        remade ? LedgerLineKind.REMANUFACTURING_ORDER : LedgerLineKind.MANUFACTURING_ORDER;
    for (LotUnderWay lot : lots.underWay(kind)) {
      int ahead = (int) Math.max(0, lots.item.calendar.indexOf(lot.getDue()) - madeIn);
      if (ahead < live.underWay().size()) {
        double started = lots.restStarted(lot);
        double others = Math.max(0, Quantities.tidy(stock.arriving(ahead) - started * was));
        stock =
            stock
                .plusArrival(ahead, -stock.arriving(ahead))
                .plusArrival(ahead, others)
                .plusLot(new UnprovenLot(ahead, remade, started, rate));
      }
    }
    return stock;
  }
}
