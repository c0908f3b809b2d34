package relot.desk.imports;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.common.KafkaException;
import relot.desk.view.ClusterView;
import relot.feeds.FedMovements;
import relot.feeds.Imported;
import relot.feeds.Statements;
import relot.live.facts.ExportLine;
import relot.live.facts.StatedLines;
import relot.live.facts.Statement;
import relot.model.InputException;
import relot.runtime.cluster.Cluster;
import relot.runtime.topic.Message;
import relot.runtime.topic.TopicReader;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.UnreadableRecordException;
import relot.schemas.avro.ImportKind;
import relot.schemas.avro.ImportRecord;
import relot.schemas.avro.ItemStatement;
import relot.schemas.avro.Movement;

/** What the topics hold of some items. It stays encoded until one item is asked for. */
final class StoredImports implements Imported {
  private final ClusterView view;
  private final ZoneId zone;
  private final Map<String, List<byte[]>> statements = new HashMap<>();
  private final Map<String, List<ExportLine>> movements = new HashMap<>();

  /**
   * @param wanted the items whose statements are read
   * @param exported those whose history may have come as movements
   * @param zone of the items that are not registered
   */
  StoredImports(
      ClusterView view, Predicate<String> wanted, Collection<String> exported, ZoneId zone) {
    this.view = view;
    this.zone = zone;
    read(
        view.cluster(),
        Topics.STATEMENTS,
        message -> {
          if (message.key() != null && !message.isTombstone() && wanted.test(message.key())) {
            statements
                .computeIfAbsent(message.key(), item -> new ArrayList<>())
                .add(message.raw().value());
          }
        });
    Set<String> unseen =
        exported.stream().filter(this::mayRestOnMovements).collect(Collectors.toSet());
    if (!unseen.isEmpty()) {
      var byId = new HashMap<String, Movement>();
      read(
          view.cluster(),
          Topics.MOVEMENTS,
          message ->
              message
                  .read(Topics.MOVEMENTS)
                  .filter(
                      movement ->
                          unseen.contains(movement.getItem())
                              && FedMovements.lineOf(movement).isPresent())
                  .ifPresent(movement -> byId.put(movement.getId(), movement)));
      byId.values()
          .forEach(
              movement ->
                  movements
                      .computeIfAbsent(movement.getItem(), item -> new ArrayList<>())
                      .add(FedMovements.lineOf(movement).orElseThrow()));
    }
  }

  static void read(Cluster cluster, Topic<?> topic, Consumer<Message> each) {
    try (var reader = new TopicReader(cluster, List.of(topic))) {
      reader.catchUp(each);
    } catch (KafkaException e) {
      throw cluster.explain(e);
    }
  }

  @Override
  public Set<String> names() {
    return statements.keySet();
  }

  @Override
  public List<String> registered() {
    return view.items().all().stream().map(item -> item.name).toList();
  }

  @Override
  public List<String> sources() {
    return view.imports().newestFirst().stream()
        .filter(made -> made.getKind() == ImportKind.FILES && made.getWithdrawnAt() == null)
        .map(ImportRecord::getSource)
        .toList();
  }

  @Override
  public List<Statement> statementsOf(String item) {
    var records = new ArrayList<ItemStatement>();
    for (byte[] encoded : statements.getOrDefault(item, List.of())) {
      try {
        ItemStatement record = Topics.STATEMENTS.codec().decode(encoded);
        Statements.check(record);
        records.add(record);
      } catch (InputException | UnreadableRecordException | DateTimeException bad) {
        // The replanner has reported it, and goes without it too.
      }
    }
    return Statements.toModel(records);
  }

  @Override
  public List<ExportLine> movementsOf(String item) {
    return movements.getOrDefault(item, List.of());
  }

  @Override
  public ZoneId zoneOf(String item) {
    return view.items().find(item).map(own -> own.calendar.zone()).orElse(zone);
  }

  /** Once an import has been held against such a history, it stands for that. */
  private boolean mayRestOnMovements(String item) {
    List<Statement> standing =
        new StatedLines(statementsOf(item), Statement.MAIN_SOURCE).statements();
    return standing.isEmpty()
        || standing.get(0).export().orElseThrow().shared().stream()
            .anyMatch(day -> day.importId() == StatedLines.AS_MOVEMENTS);
  }
}
