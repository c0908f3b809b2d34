package relot.replanner;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relot.live.facts.EditIds;
import relot.live.facts.Fact;
import relot.live.facts.Fact.Kind;
import relot.live.facts.Fact.Origin;
import relot.live.lots.LeadTimes;
import relot.model.input.PeriodCalendar;
import relot.model.input.Template;
import relot.planning.rolling.RollingHorizon;
import relot.schemas.avro.replanner.DatedReceipt;
import relot.schemas.avro.replanner.ItemState;

/**
 * Puts an item's {@code receipts}, cores on order and {@code firm_lots} on the calendar. Each list
 * happens once, from the period in which it was first seen.
 */
record FirstPeriods(Template template, ItemState state) {
  /**
   * Dates a list that is new or has changed.
   *
   * @param today a day of the period that is about to be planned
   */
  void date(LocalDate today) {
    PeriodCalendar calendar = template.calendar();
    int behind = RollingHorizon.periodsBehindOpen(template.timing());
    LocalDate from =
        calendar.startIndex().stream()
            .mapToObj(start -> calendar.firstDay(start + behind))
            .filter(start -> state.getVersion() == 0 || start.isAfter(today))
            .findAny()
            .orElse(today);
    List<List<Double>> firm =
        template.periods().stream()
            .map(
                period ->
                    List.of(
                        period.manufacturing().firmLot().orElse(-1),
                        period.remanufacturing().firmLot().orElse(-1)))
            .collect(Collectors.toCollection(ArrayList::new));
    while (!firm.isEmpty() && firm.get(firm.size() - 1).equals(List.of(-1.0, -1.0))) {
      firm.remove(firm.size() - 1);
    }
    if (!digest(firm).equals(state.getFirmLotsDated())) {
      state.setFirmLotsDated(digest(firm));
      state.setFirmLotsFrom(from);
    }
    List<Double> receipts = template.openingStock().underWay();
    if (!digest(receipts).equals(state.getReceiptsDated())) {
      state.setReceiptsDated(digest(receipts));
      state.setReceipts(replaced(state.getReceipts(), receipts, from));
    }
    List<Double> cores = template.openingStock().coresOnOrder();
    if (!digest(cores).equals(state.getCoresOnOrderDated())) {
      state.setCoresOnOrderDated(digest(cores));
      state.setCoresOnOrder(replaced(state.getCoresOnOrder(), cores, from));
    }
  }

  /** Has the lists dated again, since the item turns out to begin earlier. */
  void forget() {
    if (template.calendar().start().isEmpty()) {
      state.setFirmLotsDated("");
      state.setReceiptsDated("");
      state.setReceipts(List.of());
      state.setCoresOnOrderDated("");
      state.setCoresOnOrder(List.of());
    }
  }

  /** The period of a plan that the first firm lots belong to. */
  long firmFrom() {
    LocalDate from = state.getFirmLotsFrom();
    return from == null
        ? 0
        : template.calendar().indexOf(from) - RollingHorizon.periodsBehindOpen(template.timing());
  }

  List<Fact> withReceipts(List<Fact> entries) {
    return Stream.of(
            state.getReceipts().stream().map(receipt -> factOf(Kind.RECEIPT, receipt)),
            state.getCoresOnOrder().stream().map(cores -> factOf(Kind.PURCHASE_ORDER, cores)),
            entries.stream())
        .flatMap(some -> some)
        .toList();
  }

  private Fact factOf(Kind kind, DatedReceipt receipt) {
    ZoneId zone = template.calendar().zone();
    return Fact.of(
            receipt.getSince().atStartOfDay(zone).toInstant(),
            zone,
            kind,
            receipt.getQuantity(),
            Origin.REPORTED)
        .with()
        .id(EditIds.receipt(kind, receipt.getSince(), receipt.getDue()))
        .due(receipt.getDue())
        .build();
  }

  /**
   * What was due stays, unless its list is corrected within the period when it was given. The
   * correction then takes its dates.
   */
  private List<DatedReceipt> replaced(
      List<DatedReceipt> standing, List<Double> receipts, LocalDate changedOn) {
    PeriodCalendar calendar = template.calendar();
    long period = calendar.indexOf(changedOn);
    LocalDate from =
        standing.stream()
            .map(DatedReceipt::getSince)
            .filter(since -> calendar.indexOf(since) == period)
            .findAny()
            .orElse(changedOn);
    var dated = new ArrayList<>(standing);
    dated.removeIf(old -> old.getDue().isAfter(from) || calendar.indexOf(old.getSince()) >= period);
    // As an assumed lot would be, the first is due a day later.
    LocalDate first = calendar.indexOf(from.plusDays(1)) == period ? from.plusDays(1) : from;
    for (int ahead = 0; ahead < receipts.size(); ahead++) {
      if (receipts.get(ahead) > 0) {
        dated.add(
            new DatedReceipt(
                from, new LeadTimes(template).after(first, ahead), receipts.get(ahead)));
      }
    }
    return dated;
  }

  private static String digest(List<?> values) {
    return values.isEmpty() ? "" : Digests.of(values);
  }
}
