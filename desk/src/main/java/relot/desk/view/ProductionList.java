package relot.desk.view;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import relot.desk.view.ItemLots.Status;
import relot.model.input.PeriodCalendar;
import relot.model.input.Production;
import relot.model.line.Family;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.reports.json.Warnings;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.LinePeriod;
import relot.schemas.avro.LotOperation;

/** What to start now, by line, with the reasons why an item needs a look. */
public record ProductionList(LiveItems items, LiveLines lines, Clock clock) {
  private static final double HIGH_RISK = 0.2;

  private static final Set<Note.Kind> RISKS =
      Set.of(Note.Kind.TIGHT_CAPACITY, Note.Kind.OUT_OF_REACH);
  private static final Duration OVERDUE = Duration.ofMinutes(5);

  /**
   * The list.
   *
   * @param assuming how many items have their lots released by relot
   */
  public record Sheet(
      List<Row> items, List<LineLoad> lines, List<String> unregistered, long assuming) {}

  public record Row(
      String item,
      Optional<String> line,
      Optional<String> family,
      LocalDate periodStart,
      PeriodCalendar.Unit unit,
      Status status,
      @JsonUnwrapped Optional<ToStart> toStart,
      @JsonUnwrapped Optional<OnHand> onHand,
      boolean decided,
      boolean replanning,
      String revision,
      List<String> reasons,
      List<Note> reasonDetails) {}

  /**
   * An item's lots, as the units to start.
   *
   * @param manufactureGood the good units to expect, where some may fail
   * @param buy the cores to order
   */
  public record ToStart(
      double manufacture,
      double remanufacture,
      Optional<Double> manufactureGood,
      Optional<Double> remanufactureGood,
      Optional<Double> scrap,
      Optional<Double> buy,
      double lineTime,
      Optional<Double> overtime,
      boolean assumed,
      Optional<String> lineEffect) {}

  public record OnHand(
      double serviceable,
      double returns,
      double underWay,
      Optional<Double> coresOnOrder,
      double backlog,
      @Nullable Instant countedAt,
      long edit,
      List<OpenLots.Row> lots) {}

  public record LineLoad(
      String line,
      double lineTime,
      @Nullable Double capacity,
      @Nullable Double capacityFromToday,
      @Nullable Double timeLeft,
      List<OpenPeriod.Changeover> changeovers,
      Optional<ToBook> overtime,
      boolean replanning,
      @JsonUnwrapped Warnings warnings) {}

  /**
   * A line's overtime in the open period.
   *
   * @param saving beyond its cost, of the hours that the plan would still use
   */
  public record ToBook(double hours, double limit, double cost, double saving) {}

  /** The items are by family, and within that by name. */
  public Sheet all() {
    var rows = new ArrayList<Row>();
    var byLine = new TreeMap<String, List<ItemLots>>();
    for (Registered item : items.all()) {
      ItemLots lots = items.lotsOf(item);
      rows.add(row(lots));
      item.line.ifPresent(
          line -> byLine.computeIfAbsent(line, name -> new ArrayList<>()).add(lots));
    }
    rows.sort(Comparator.comparing(row -> row.family.orElse("")));
    return new Sheet(
        rows,
        byLine.entrySet().stream().map(line -> line(line.getKey(), line.getValue())).toList(),
        items.unregistered(),
        items.all().stream().filter(item -> item.production == Production.ASSUMED).count());
  }

  public Row row(ItemLots lots) {
    Registered item = lots.item;
    Status status = lots.status();
    List<Note> reasons = reasons(lots, status);
    return new Row(
        item.name,
        item.line,
        item.family.map(Family::name),
        lots.period,
        item.calendar.unit(),
        status,
        status == Status.RECOMMENDED || status == Status.ACCEPTED
            ? Optional.of(toStart(lots, status))
            : Optional.empty(),
        lots.ledger.map(
            ledger ->
                new OnHand(
                    ledger.stock.getServiceable(),
                    ledger.stock.getReturns(),
                    ledger.underWay,
                    Optional.of(ledger.coresOnOrder).filter(cores -> cores > 0),
                    ledger.backlog,
                    ledger.countedAt.orElse(null),
                    ledger.edit,
                    OpenLots.of(item, ledger).filter(OpenLots.Row::isUnconfirmed).toList())),
        !lots.accepted.isEmpty(),
        lots.awaitsPlan,
        lots.revision(),
        Note.inWords(reasons),
        reasons);
  }

  /** The lot rules that these lots would break, and the capacities that they would overrun. */
  public List<String> objectionsTo(List<ItemLots> tried) {
    var objections = new ArrayList<String>();
    var byName = new HashMap<String, ItemLots>();
    var busierLines = new TreeSet<String>();
    for (ItemLots lots : tried) {
      String name = lots.item.name;
      byName.put(name, lots);
      lots.accepted.forEach(
          lot -> lots.offLotRules(lot).ifPresent(why -> objections.add(name + ": " + why.text())));
      if (lots.lineTime() > items.lotsOf(lots.item).lineTime()) {
        lots.item.line.ifPresentOrElse(
            busierLines::add,
            () ->
                openPeriod(List.of(lots))
                    .overrun()
                    .ifPresent(why -> objections.add(name + ": " + why.text())));
      }
    }
    for (String line : busierLines) {
      openPeriod(
              lines.membersOf(line).stream()
                  .map(item -> byName.computeIfAbsent(item.name, untried -> items.lotsOf(item)))
                  .toList())
          .overrun()
          .ifPresent(why -> objections.add(line + ": " + why.text()));
    }
    return objections;
  }

  private ToStart toStart(ItemLots lots, Status status) {
    return new ToStart(
        lots.quantity(LotOperation.MANUFACTURE),
        lots.quantity(LotOperation.REMANUFACTURE),
        lots.good(LotOperation.MANUFACTURE),
        lots.good(LotOperation.REMANUFACTURE),
        ifOfUse(lots, LotOperation.SCRAP),
        ifOfUse(lots, LotOperation.BUY),
        lots.lineTime(),
        Optional.of(lots)
            .filter(own -> own.item.line.isEmpty())
            .map(own -> openPeriod(List.of(own)).overtime())
            .filter(hours -> hours > 0),
        lots.isAssumedStarted(),
        status == Status.RECOMMENDED && !lots.awaitsPlan
            ? lines.effectOn(lots).map(Note::text)
            : Optional.empty());
  }

  private static Optional<Double> ifOfUse(ItemLots lots, LotOperation operation) {
    return Optional.of(lots.quantity(operation))
        .filter(units -> units > 0 || lots.item.allows(operation));
  }

  private LineLoad line(String name, List<ItemLots> all) {
    OpenPeriod open = openPeriod(all);
    Optional<OpenPeriod> limited =
        Optional.of(open).filter(any -> Double.isFinite(open.whole().capacity()));
    var warnings = new ArrayList<Note>();
    open.overrun().ifPresent(warnings::add);
    warnings.addAll(lines.warnings(name, all.stream().map(lots -> lots.item).toList()));
    return new LineLoad(
        name,
        open.lineTime(),
        limited.map(any -> open.whole().capacity()).orElse(null),
        limited.map(OpenPeriod::capacityFromToday).orElse(null),
        limited.map(any -> Math.max(0, open.timeLeft())).orElse(null),
        open.changeovers(),
        Optional.of(open.whole().overtime())
            .filter(terms -> terms.limit() > 0)
            .map(
                terms ->
                    new ToBook(
                        open.overtime(),
                        terms.limit(),
                        open.overtime() * terms.cost(),
                        open.planned().map(LinePeriod::getOvertimeSaving).orElse(0.0))),
        all.stream().anyMatch(lots -> lots.plan.isPresent() && lots.awaitsPlan),
        Warnings.of(warnings));
  }

  private List<Note> reasons(ItemLots lots, Status status) {
    var reasons = new ArrayList<Note>();
    if (lots.awaitsPlan && isOverdue(lots)) {
      reasons.add(Note.Kind.PLAN_OVERDUE.of());
    }
    for (AcceptedLot lot : lots.accepted) {
      lots.offLotRules(lot).ifPresent(reasons::add);
      double more = lots.advised(lot.getOperation());
      if (more > 0) {
        reasons.add(
            Note.Kind.MORE_THAN_ACCEPTED.of(
                Words.lowerCase(lot.getOperation()), more, lot.getQuantity()));
      }
    }
    if (lots.item.line.isEmpty()) {
      openPeriod(List.of(lots)).overrun().ifPresent(reasons::add);
    }
    if (status != Status.REPLANNING) {
      reasons.addAll(items.warnings(lots.item.name));
    }
    if (status == Status.RECOMMENDED
        && lots.item.learnsDemand
        && lots.ledger.orElseThrow().startsFromNothing) {
      reasons.add(Note.Kind.NEVER_COUNTED.of());
    }
    double risk = lots.plan.flatMap(plan -> plan.summary.shortageChance()).orElse(0.0);
    long percent = Math.round(100 * risk);
    // A warning with the same figure also gives its cause.
    if (risk >= HIGH_RISK
        && reasons.stream()
            .noneMatch(
                warning ->
                    RISKS.contains(warning.kind())
                        && Long.valueOf(percent).equals(warning.figures().get("percent")))
        && !lots.isSuperseded
        && (status == Status.RECOMMENDED || status == Status.ACCEPTED)) {
      reasons.add(
          (status == Status.RECOMMENDED && lots.startsNothing()
                  ? Note.Kind.RISK_TAKEN
                  : Note.Kind.HIGH_RISK)
              .of(percent, Words.lowerCase(lots.item.calendar.unit())));
    }
    return reasons;
  }

  /** A version is the time of its request. An item that has asked for none awaits its sales. */
  private boolean isOverdue(ItemLots lots) {
    return lots.unansweredSince
        .or(
            () ->
                lots.ledger
                    .map(
                        ledger ->
                            Optional.of(Math.max(ledger.requested, ledger.needed))
                                .filter(version -> version > 0)
                                .map(Instant::ofEpochMilli))
                    .orElse(Optional.of(lots.item.at)))
        .filter(since -> since.plus(OVERDUE).isBefore(clock.instant()))
        .isPresent();
  }

  private OpenPeriod openPeriod(List<ItemLots> sharing) {
    ItemLots any = sharing.get(0);
    Optional<String> line = any.item.line;
    return new OpenPeriod(
        sharing,
        line.flatMap(lines::find)
            .map(
                terms ->
                    lines
                        .hoursOf(terms, clock.instant())
                        .in(terms.calendar().indexOf(clock.instant())))
            .orElseGet(() -> any.terms().hours()),
        line.filter(
                name -> sharing.stream().allMatch(lots -> lots.plan.isEmpty() || !lots.awaitsPlan))
            .flatMap(lines::planned));
  }
}
