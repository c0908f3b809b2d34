package relot.replanner;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
 * Puts an item's {@code receipts} and {@code firm_lots} on the calendar. Each list happens once,
 * from the period in which it was first seen.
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
      replaceReceipts(receipts, from);
    }
  }

  /** Has the lists dated again, since the item turns out to begin earlier. */
  void forget() {
    if (template.calendar().start().isEmpty()) {
      state.setFirmLotsDated("");
      state.setReceiptsDated("");
      state.setReceipts(List.of());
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
    ZoneId zone = template.calendar().zone();
    return Stream.concat(
            state.getReceipts().stream()
                .map(
                    receipt ->
                        Fact.of(
                                receipt.getSince().atStartOfDay(zone).toInstant(),
                                zone,
                                Kind.RECEIPT,
                                receipt.getQuantity(),
                                Origin.REPORTED)
                            .with()
                            .id("receipt/" + receipt.getSince() + "/" + receipt.getDue())
                            .due(receipt.getDue())
                            .build()),
            entries.stream())
        .toList();
  }

  /**
   * What was due stays, unless its list is corrected within the period when it was given. The
   * correction then takes its dates.
   */
  private void replaceReceipts(List<Double> receipts, LocalDate changedOn) {
    PeriodCalendar calendar = template.calendar();
    long period = calendar.indexOf(changedOn);
    LocalDate from =
        state.getReceipts().stream()
            .map(DatedReceipt::getSince)
            .filter(since -> calendar.indexOf(since) == period)
            .findAny()
            .orElse(changedOn);
    var dated = new ArrayList<>(state.getReceipts());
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
    state.setReceipts(dated);
  }

  private static String digest(List<?> values) {
    return values.isEmpty() ? "" : Digests.of(values);
  }
}
