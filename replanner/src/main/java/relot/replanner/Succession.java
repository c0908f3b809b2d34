package relot.replanner;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.streams.state.KeyValueStore;
import relot.live.facts.Facts;
import relot.live.facts.OtherItems;
import relot.live.plan.ItemHistory;
import relot.live.plan.StockOuts;
import relot.model.InputException;
import relot.model.input.DaySpan;
import relot.planning.forecast.PlantProfile;
import relot.planning.history.CoveredRanges;
import relot.planning.history.DailyTotals;
import relot.planning.rolling.Lineage;
import relot.planning.rolling.Successions;
import relot.schemas.avro.DayTotal;
import relot.schemas.avro.Days;
import relot.schemas.avro.Handover;
import relot.schemas.avro.Legacy;
import relot.schemas.avro.replanner.ItemState;

/**
 * What passes between an item and the one that it replaces, which another partition may keep. The
 * successor asks once, and the other then answers whenever what it hands on has changed.
 */
record Succession(
    String item, ItemState state, KeyValueStore<String, Handover> answers, Output output) {
  private static final int YEARS_HANDED_ON = 4;

  /** Tells the item that it now replaces, and any that it no longer does. */
  void ask(Optional<String> replaces) {
    Optional<String> asked = Optional.ofNullable(state.getReplaces());
    if (!asked.equals(replaces)) {
      asked.ifPresent(old -> output.send(old, new Handover(old, item, false, null)));
      replaces.ifPresent(old -> output.send(old, new Handover(old, item, true, null)));
      answers.delete(item);
      state.setReplaces(replaces.orElse(null));
    }
  }

  boolean isAwaited() {
    return state.getReplaces() != null && answers.get(item) == null;
  }

  /** Takes in a question or an answer. */
  void take(Handover news) {
    if (news.getLegacy() == null) {
      state.setSuccessors(
          Stream.concat(
                  state.getSuccessors().stream().filter(name -> !name.equals(news.getSender())),
                  Stream.of(news.getSender()).filter(name -> news.getReplaces()))
              .sorted()
              .toList());
      state.setHandedOn("");
    } else if (news.getSender().equals(state.getReplaces())) {
      answers.put(item, news);
    }
  }

  OtherItems with(PlantProfile plant) {
    return new OtherItems(
        plant,
        new Lineage(predecessor(), state.getSuccessors().stream().findFirst()),
        legacy().flatMap(this::faultOf));
  }

  /** Sends its successors its history and its cores, if those have changed. */
  void handOn(Facts facts, ZoneId zone, LocalDate today, Optional<LocalDate> ends, double cores) {
    if (state.getSuccessors().isEmpty()) {
      return;
    }
    Optional<Lineage.Predecessor> older = predecessor();
    DailyTotals own = ItemHistory.dailyTotals(facts.movements());
    DailyTotals days = older.map(each -> own.plus(each.days())).orElse(own);
    CoveredRanges ownDays = facts.coveredUpTo(today, zone);
    CoveredRanges covered = older.map(each -> ownDays.plus(each.covered())).orElse(ownDays);
    var legacy =
        new Legacy(
            ends.orElse(null),
            toRecords(days.sales(), days.largestSales()),
            toRecords(days.returns(), days.largestReturns()),
            toRecords(covered.sales()),
            toRecords(covered.returns()),
            toRecords(
                DaySpan.merged(
                    StockOuts.stated(facts),
                    older.map(Lineage.Predecessor::outOfStock).orElse(List.of()))),
            cores,
            state.getSuccessors(),
            Stream.concat(
                    Stream.of(item), legacy().stream().flatMap(each -> each.getItems().stream()))
                .distinct()
                .toList());
    String digest = Digests.of(legacy);
    if (!digest.equals(state.getHandedOn())) {
      state.setHandedOn(digest);
      state.getSuccessors().forEach(to -> output.send(to, new Handover(to, item, false, legacy)));
    }
  }

  private Optional<Legacy> legacy() {
    return Optional.ofNullable(answers.get(item)).map(Handover::getLegacy);
  }

  private Optional<InputException> faultOf(Legacy legacy) {
    if (legacy.getItems().contains(item)) {
      return Optional.of(Successions.circular(legacy.getItems()));
    }
    return Optional.of(legacy.getSuccessors())
        .filter(all -> all.size() > 1)
        .map(all -> Successions.replacedTwice(legacy.getItems().get(0), all));
  }

  private Optional<Lineage.Predecessor> predecessor() {
    return legacy()
        .filter(legacy -> faultOf(legacy).isEmpty())
        .map(
            legacy -> {
              var days = new DailyTotals();
              legacy
                  .getSales()
                  .forEach(day -> days.addSales(day.getDay(), day.getUnits(), day.getLargest()));
              legacy
                  .getReturns()
                  .forEach(day -> days.addReturns(day.getDay(), day.getUnits(), day.getLargest()));
              return new Lineage.Predecessor(
                  legacy.getItems().get(0),
                  Optional.ofNullable(legacy.getEnds()),
                  days,
                  new CoveredRanges(
                      toSpans(legacy.getCoveredSales()), toSpans(legacy.getCoveredReturns())),
                  toSpans(legacy.getOutOfStock()),
                  legacy.getCores());
            });
  }

  private static List<DayTotal> toRecords(
      NavigableMap<LocalDate, Double> days, NavigableMap<LocalDate, Double> largest) {
    return days.entrySet().stream()
        .skip(Math.max(0, days.size() - 366 * YEARS_HANDED_ON))
        .map(
            day ->
                new DayTotal(day.getKey(), day.getValue(), largest.getOrDefault(day.getKey(), 0.0)))
        .toList();
  }

  private static List<Days> toRecords(List<DaySpan> spans) {
    return spans.stream().map(days -> new Days(days.first(), days.last())).toList();
  }

  private static List<DaySpan> toSpans(List<Days> ranges) {
    return ranges.stream().map(days -> new DaySpan(days.getFirst(), days.getLast())).toList();
  }
}
