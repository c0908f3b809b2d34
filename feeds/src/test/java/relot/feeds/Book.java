package relot.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import relot.exports.HistoryFile;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.Unpacker;
import relot.exports.vocabulary.Meanings;
import relot.live.facts.ExportLine;
import relot.live.facts.Fact;
import relot.live.facts.StatedLines;
import relot.live.facts.Statement;
import relot.schemas.avro.ItemStatement;

/** Imports that are kept in memory, as the records that a cluster would hold. */
final class Book implements Imported {
  static final LocalDate TODAY = LocalDate.parse("2026-01-01");
  static final Instant NOW = Instant.parse("2026-01-01T09:00:00Z");

  private final List<ItemStatement> records = new ArrayList<>();
  private final Map<String, List<ExportLine>> movements = new HashMap<>();

  private int imports;

  static HistoryFeed feed(String csv) {
    return feed(csv, Set.of(), SheetOptions.DETECT);
  }

  static HistoryFeed feed(String csv, Set<String> only, SheetOptions options) {
    var in = new ByteArrayInputStream(csv.getBytes(UTF_8));
    try (var unpacker = new Unpacker();
        var file = HistoryFile.of(List.of(unpacker.open(in, "test")), "test", options)) {
      return new HistoryFeed(file, "test", only, TODAY);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Restatement preview(String csv) {
    return preview(csv, Statement.MAIN_SOURCE, Optional.empty());
  }

  Restatement preview(String csv, String source, Optional<Meanings.Overlap> overlap) {
    return Sources.settle(feed(csv), source, overlap, this);
  }

  Changes take(String csv) {
    return take(preview(csv));
  }

  Changes take(Restatement sales) {
    Statement blank = Statement.of(++imports, NOW, sales.source);

    for (String item : sales.byItem().keySet()) {
      records.addAll(Statements.toRecords(item, sales.stating(item, blank)));
    }
    return sales.byItem().values().stream()
        .map(Restatement.ItemChange::lines)
        .reduce(Changes.NONE, Changes::plus);
  }

  void fedEarlier(String item, ExportLine line) {
    movements.computeIfAbsent(item, name -> new ArrayList<>()).add(line);
  }

  double sold(String item) {
    return StatedLines.merged(
            statementsOf(item),
            isReplaced ->
                movementsOf(item).stream()
                    .filter(isReplaced.negate())
                    .map(
                        line ->
                            Fact.of(
                                line.time(),
                                ZoneOffset.UTC,
                                line.kind(),
                                line.quantity(),
                                Fact.Origin.HISTORY))
                    .toList(),
            ZoneOffset.UTC)
        .stream()
        .filter(fact -> fact.kind() == Fact.Kind.DEMAND)
        .mapToDouble(Fact::quantity)
        .sum();
  }

  @Override
  public Set<String> names() {
    return records.stream().map(ItemStatement::getItem).collect(Collectors.toSet());
  }

  @Override
  public List<String> registered() {
    return List.of();
  }

  @Override
  public List<String> sources() {
    return records.stream().map(ItemStatement::getSource).toList();
  }

  @Override
  public List<Statement> statementsOf(String item) {
    return Statements.toModel(
        records.stream().filter(each -> each.getItem().equals(item)).toList());
  }

  @Override
  public List<ExportLine> movementsOf(String item) {
    return movements.getOrDefault(item, List.of());
  }

  @Override
  public ZoneId zoneOf(String item) {
    return ZoneOffset.UTC;
  }
}
