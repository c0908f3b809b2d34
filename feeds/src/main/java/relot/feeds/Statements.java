package relot.feeds;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.live.facts.Export;
import relot.live.facts.ExportLine;
import relot.live.facts.Fact.Kind;
import relot.live.facts.Statement;
import relot.live.lots.Work;
import relot.model.InputException;
import relot.model.ItemNames;
import relot.model.input.DaySpan;
import relot.schemas.Movements;
import relot.schemas.avro.Days;
import relot.schemas.avro.ItemStatement;
import relot.schemas.avro.ListScopeKind;
import relot.schemas.avro.LotOperation;
import relot.schemas.avro.MovementKind;
import relot.schemas.avro.OpenLot;
import relot.schemas.avro.OpenOrder;
import relot.schemas.avro.SharedDay;
import relot.schemas.avro.StatedCover;
import relot.schemas.avro.StatedExport;
import relot.schemas.avro.StatedLine;
import relot.schemas.avro.StatedStock;
import relot.schemas.avro.StatedTime;

/** Maps what an import says of an item to its records on {@code statements}, and back. */
public final class Statements {
  /** A line takes under 40 bytes, so a part stays well within a record's limit. */
  private static final int LINES_A_PART = 15_000;

  private Statements() {}

  public static List<ItemStatement> toRecords(String item, Statement statement) {
    List<StatedLine> lines =
        statement.changedDays().values().stream()
            .flatMap(List::stream)
            .map(Statements::toRecord)
            .toList();
    var parts = new ArrayList<ItemStatement>();
    for (int from = 0; from == 0 || from < lines.size(); from += LINES_A_PART) {
      ItemStatement part = blank(statement.importId(), item, statement.madeAt());
      part.setPart(parts.size());
      part.setSource(statement.source());
      part.setLines(lines.subList(from, Math.min(lines.size(), from + LINES_A_PART)));
      parts.add(part);
    }
    ItemStatement head = parts.get(0);
    statement
        .export()
        .ifPresent(
            export ->
                head.setExport(
                    new StatedExport(
                        export.zone().getId(),
                        export.covers().stream()
                            .map(
                                cover ->
                                    new StatedCover(
                                        MovementKind.valueOf(cover.kind().name()),
                                        cover.days().first(),
                                        cover.days().last(),
                                        cover.learned()))
                            .toList(),
                        export.shared().stream()
                            .map(shared -> new SharedDay(shared.day(), shared.importId()))
                            .toList(),
                        export.historyEnd(),
                        export.movesStock(),
                        export.returnsApart(),
                        List.copyOf(statement.changedDays().keySet()),
                        export.saleDays().stream().findFirst().orElse(null),
                        bitsOf(export.saleDays()),
                        export.items())));
    head.setOutOfStock(
        statement.outOfStock().stream().map(days -> new Days(days.first(), days.last())).toList());
    statement
        .stock()
        .ifPresent(
            stock ->
                head.setStock(
                    new StatedStock(toRecord(stock.asOf()), stock.serviceable(), stock.returns())));
    statement.asOf().ifPresent(time -> head.setAsOf(toRecord(time)));
    head.setScope(ListScopeKind.valueOf(statement.scope().name()));
    statement
        .openLots()
        .ifPresent(
            lots ->
                head.setOpenLots(
                    lots.stream()
                        .map(
                            lot ->
                                new OpenLot(
                                    lot.number(),
                                    lot.lot(),
                                    LotOperation.valueOf(Work.of(lot.kind()).name()),
                                    lot.quantity(),
                                    lot.ordered(),
                                    lot.start(),
                                    lot.due()))
                        .toList()));
    statement
        .openOrders()
        .ifPresent(
            orders ->
                head.setOpenOrders(
                    orders.stream()
                        .map(order -> new OpenOrder(order.number(), order.quantity(), order.due()))
                        .toList()));
    return parts;
  }

  /** One that says nothing yet. */
  public static ItemStatement blank(int importId, String item, Instant madeAt) {
    return new ItemStatement(
        importId,
        item,
        0,
        madeAt,
        "",
        false,
        null,
        List.of(),
        null,
        null,
        null,
        null,
        null,
        null,
        ListScopeKind.PRODUCTION,
        List.of());
  }

  /** Takes back what an import said of an item. */
  public static ItemStatement withdrawing(int importId, String item, Instant now) {
    ItemStatement statement = blank(importId, item, now);
    statement.setWithdrawn(true);
    return statement;
  }

  /** Whether it is of an item's terms, which {@code items} has too. */
  public static boolean isOfTerms(ItemStatement record) {
    return record.getItemBefore() != null || record.getItemAfter() != null;
  }

  /** Of one item's records, in any order. Oldest first. */
  public static List<Statement> toModel(Collection<ItemStatement> records) {
    var statements = new ArrayList<Statement>();
    for (List<ItemStatement> parts :
        records.stream()
            .filter(record -> !isOfTerms(record))
            .collect(
                Collectors.groupingBy(
                    ItemStatement::getImportId, TreeMap::new, Collectors.toList()))
            .values()) {
      parts.stream()
          .filter(part -> part.getPart() == 0 && !part.getWithdrawn())
          .findAny()
          .ifPresent(head -> statements.add(toModel(head, parts)));
    }
    return statements;
  }

  private static Statement toModel(ItemStatement head, List<ItemStatement> parts) {
    Optional<StatedExport> export = Optional.ofNullable(head.getExport());
    var days = new TreeMap<LocalDate, List<ExportLine>>();
    export.ifPresent(
        stated -> stated.getChangedDays().forEach(day -> days.put(day, new ArrayList<>())));
    // A part that was delivered twice counts once.
    parts.stream()
        .filter(part -> !part.getLines().isEmpty())
        .collect(
            Collectors.toMap(
                ItemStatement::getPart, ItemStatement::getLines, (one, again) -> one, TreeMap::new))
        .values()
        .stream()
        .flatMap(List::stream)
        .map(Statements::toModel)
        .forEach(line -> days.computeIfAbsent(line.filedOn(), day -> new ArrayList<>()).add(line));
    return new Statement(
        head.getImportId(),
        head.getMadeAt(),
        head.getSource(),
        parts.stream().anyMatch(ItemStatement::getWithdrawn),
        export.map(
            stated ->
                new Export(
                    ZoneId.of(stated.getZone()),
                    stated.getCovers().stream()
                        .map(
                            cover ->
                                new Export.Cover(
                                    Kind.valueOf(cover.getKind().name()),
                                    new DaySpan(cover.getFirst(), cover.getLast()),
                                    cover.getLearned()))
                        .toList(),
                    stated.getShared().stream()
                        .map(shared -> new Export.SharedDay(shared.getDay(), shared.getImportId()))
                        .toList(),
                    stated.getHistoryEnd(),
                    stated.getMovesStock(),
                    stated.getReturnsApart(),
                    saleDaysOf(stated),
                    stated.getItems())),
        days,
        Optional.ofNullable(head.getStock())
            .map(
                stock ->
                    new Statement.OnHand(
                        toModel(stock.getAsOf()), stock.getServiceable(), stock.getReturns())),
        Optional.ofNullable(head.getAsOf()).map(Statements::toModel),
        Optional.ofNullable(head.getOpenLots())
            .map(
                lots ->
                    lots.stream()
                        .map(
                            lot ->
                                new Statement.OpenLot(
                                    lot.getNumber(),
                                    lot.getLot(),
                                    switch (lot.getOperation()) {
                                      case MANUFACTURE, SCRAP -> Kind.MANUFACTURING_ORDER;
                                      case REMANUFACTURE -> Kind.REMANUFACTURING_ORDER;
                                      case BUY -> Kind.PURCHASE_ORDER;
                                    },
                                    lot.getQuantity(),
                                    lot.getOrdered(),
                                    lot.getStart(),
                                    lot.getDue()))
                        .toList()),
        Statement.ListScope.valueOf(head.getScope().name()),
        Optional.ofNullable(head.getOpenOrders())
            .map(
                orders ->
                    orders.stream()
                        .map(
                            order ->
                                new Statement.OpenOrder(
                                    order.getNumber(), order.getQuantity(), order.getDue()))
                        .toList()),
        head.getOutOfStock().stream()
            .map(span -> new DaySpan(span.getFirst(), span.getLast()))
            .toList());
  }

  private static ByteBuffer bitsOf(List<LocalDate> days) {
    var bits = new BitSet();
    days.forEach(day -> bits.set((int) ChronoUnit.DAYS.between(days.get(0), day)));
    return ByteBuffer.wrap(bits.toByteArray());
  }

  private static List<LocalDate> saleDaysOf(StatedExport export) {
    LocalDate first = export.getFirstSale();
    return first == null
        ? List.of()
        : BitSet.valueOf(export.getSaleDays()).stream().mapToObj(first::plusDays).toList();
  }

  /** Throws {@link InputException} for one that no import would have written. */
  public static void check(ItemStatement record) {
    ItemNames.require("item", record.getItem());
    Stream<@Nullable Double> amounts =
        Stream.of(
                record.getLines().stream().map(StatedLine::getQuantity),
                Stream.ofNullable(record.getStock())
                    .flatMap(stock -> Stream.of(stock.getServiceable(), stock.getReturns())),
                Stream.ofNullable(record.getOpenLots())
                    .flatMap(List::stream)
                    .flatMap(lot -> Stream.of(lot.getQuantity(), lot.getOrdered())),
                Stream.ofNullable(record.getOpenOrders())
                    .flatMap(List::stream)
                    .map(OpenOrder::getQuantity))
            .flatMap(some -> some);
    Stream<@Nullable LocalDate> days =
        Stream.of(
                Stream.of(
                        Stream.of(record.getMadeAt()),
                        record.getLines().stream().map(StatedLine::getTime),
                        Stream.concat(
                                Stream.ofNullable(record.getAsOf()),
                                Stream.ofNullable(record.getStock()).map(StatedStock::getAsOf))
                            .map(StatedTime::getTime))
                    .flatMap(some -> some)
                    .map(time -> LocalDate.ofInstant(time, ZoneOffset.UTC)),
                Stream.ofNullable(record.getExport())
                    .flatMap(
                        export ->
                            Stream.concat(
                                Stream.of(export.getHistoryEnd(), export.getFirstSale()),
                                export.getCovers().stream()
                                    .flatMap(
                                        cover -> Stream.of(cover.getFirst(), cover.getLast())))),
                record.getOutOfStock().stream()
                    .flatMap(span -> Stream.of(span.getFirst(), span.getLast())),
                Stream.ofNullable(record.getOpenLots())
                    .flatMap(List::stream)
                    .flatMap(lot -> Stream.of(lot.getStart(), lot.getDue())),
                Stream.ofNullable(record.getOpenOrders())
                    .flatMap(List::stream)
                    .map(OpenOrder::getDue))
            .flatMap(some -> some);
    amounts.filter(Objects::nonNull).forEach(Movements::requireQuantity);
    days.filter(Objects::nonNull).forEach(day -> Movements.requireYear("a date", day));
    boolean lists = record.getOpenLots() != null || record.getOpenOrders() != null;
    if ((lists && record.getAsOf() == null)
        || Stream.ofNullable(record.getOpenLots())
            .flatMap(List::stream)
            .anyMatch(lot -> lot.getStart() == null && lot.getDue() == null)) {
      throw new InputException("a list or one of its lots has no date. Import it with relot feed.");
    }
    toModel(List.of(record));
  }

  private static StatedLine toRecord(ExportLine line) {
    return new StatedLine(
        line.time(),
        line.local(),
        MovementKind.valueOf(line.kind().name()),
        line.quantity(),
        line.reference(),
        line.identified(),
        line.total());
  }

  private static ExportLine toModel(StatedLine line) {
    return new ExportLine(
        line.getTime(),
        line.getLocalTime(),
        Kind.valueOf(line.getKind().name()),
        line.getQuantity(),
        line.getReference(),
        line.getIdentified(),
        line.getTotal());
  }

  private static StatedTime toRecord(Statement.AsOf time) {
    return new StatedTime(time.time(), time.local());
  }

  private static Statement.AsOf toModel(StatedTime time) {
    return new Statement.AsOf(time.getTime(), time.getLocalTime());
  }
}
