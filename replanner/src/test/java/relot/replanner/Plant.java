package relot.replanner;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.test.TestRecord;
import relot.model.Lots;
import relot.model.Stock;
import relot.model.input.ProblemFile;
import relot.runtime.StateTopics;
import relot.runtime.cluster.Cluster;
import relot.schemas.AvroCodec;
import relot.schemas.Covers;
import relot.schemas.EditMark;
import relot.schemas.Items;
import relot.schemas.LotJson;
import relot.schemas.ProblemMapping;
import relot.schemas.Requests;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.avro.Failure;
import relot.schemas.avro.Item;
import relot.schemas.avro.ItemLedger;
import relot.schemas.avro.Movement;
import relot.schemas.avro.MovementKind;
import relot.schemas.avro.Plan;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.StockLevel;
import relot.schemas.avro.replanner.ItemEvent;
import relot.schemas.avro.replanner.Registered;

/** The replanner's topology under a clock that the test moves. It starts on a Wednesday. */
final class Plant implements AutoCloseable {
  static final String COSTS =
      """
      periods: 4
      manufacturing: {unit_cost: 4, setup_cost: 50}
      opening_stock: {serviceable: 100, returns: 10}
      """;
  static final String BACKLOG = COSTS + "shortage: {backlog_cost: 2}\n";
  static final String REPORTED = BACKLOG + "timing: decide_first\nproduction: reported\n";
  static final String ASSUMED = BACKLOG + "timing: decide_first\nproduction: assumed\n";

  private final Cluster cluster = new Cluster("127.0.0.1:1");
  private final TopologyTestDriver driver;
  private final List<RunRequest> requests = new ArrayList<>();
  private final Map<String, ItemLedger> ledgers = new HashMap<>();
  private Instant now;
  private int ids;

  Plant(Path stateDirectory) {
    this(stateDirectory, Instant.parse("2026-03-04T10:00:00Z"));
  }

  Plant(Path stateDirectory, Instant start) {
    now = start;
    var properties = new Properties();
    properties.put(StreamsConfig.STATE_DIR_CONFIG, stateDirectory.toString());
    // The driver flushes to disk after every record, so the integration tests cover RocksDB.
    driver =
        new TopologyTestDriver(
            ReplannerTopology.build(
                cluster,
                new SimpleMeterRegistry(),
                new StateTopics.Shape(1, Map.of()),
                Stores::inMemoryKeyValueStore),
            properties,
            now);
  }

  void register(String item, String yaml) {
    send(
        Topics.ITEMS,
        Items.toRecord(ProblemFile.parse("test", yaml).live().template().withItem(item)));
  }

  Stock onHand(String item) {
    StockLevel level = ledger(item).getStock();
    return new Stock(level.getServiceable(), level.getReturns());
  }

  /** As a program that writes only items would. */
  void registerLine(String yaml) {
    itemsOf(yaml).forEach(item -> send(Topics.ITEMS, item));
  }

  /** As part of an edit that leaves their line with so many items. */
  void registerLine(String yaml, int among) {
    for (Item item : itemsOf(yaml)) {
      send(
          Topics.ITEMS,
          item.getItem(),
          Topics.ITEMS.codec().encode(item),
          new EditMark(now.toEpochMilli(), among).addTo(new RecordHeaders()));
    }
  }

  private static List<Item> itemsOf(String yaml) {
    return ProblemFile.parse("test", yaml).live().items().stream()
        .map(item -> Items.toRecord(item.template()))
        .toList();
  }

  /** As version 1 left it on the inner topic, which is read again if the offsets are lost. */
  void registerAsVersion1(String item, String yaml, Instant sentAt) {
    byte[] record =
        Topics.ITEMS
            .codec()
            .encode(Items.toRecord(ProblemFile.parse("test", yaml).template().withItem(item)));
    String topic =
        driver.producedTopicNames().stream()
            .filter(name -> name.contains(ReplannerTopology.BY_ITEM))
            .findAny()
            .orElseThrow();
    driver
        .createInputTopic(
            topic, Serdes.String().serializer(), new AvroCodec<>(new ItemEvent()).serializer())
        .pipeInput(item, new ItemEvent(new Registered(ByteBuffer.wrap(record), -1)), sentAt);
  }

  void move(String item, String time, String kind, double quantity) {
    move("m" + ++ids, item, time, kind, quantity);
  }

  /** As plain JSON, with no key. */
  void move(String id, String item, String time, String kind, double quantity) {
    String json =
        "{\"id\": \"%s\", \"item\": \"%s\", \"time\": \"%s\", \"kind\": \"%s\", \"quantity\": %s}";
    send(Topics.MOVEMENTS, null, json.formatted(id, item, time, kind, quantity).getBytes(UTF_8));
  }

  /** A lot of a kind such as manufacturing_order, with its due day or null. */
  void order(String id, String item, String start, String kind, double quantity, String due) {
    String json =
        "{\"id\": \"%s\", \"item\": \"%s\", \"time\": \"%s\", \"kind\": \"%s\", \"quantity\": %s, \"due\": %s}";
    send(
        Topics.MOVEMENTS,
        null,
        json.formatted(id, item, start, kind, quantity, due == null ? null : '"' + due + '"')
            .getBytes(UTF_8));
  }

  /** Feeds one sale a week, in a history that ends on {@code end}. */
  void feed(String item, String first, String end, double... weekly) {
    var sales = new ArrayList<Movement>();
    for (int week = 0; week < weekly.length; week++) {
      Instant time = Instant.parse(first + "T09:00:00Z").plus(Duration.ofDays(7L * week));
      sales.add(
          new Movement(
              item + "~" + time,
              item,
              time,
              MovementKind.DEMAND,
              weekly[week],
              true,
              true,
              null,
              null,
              null,
              false,
              null));
    }
    export(sales, new Covers(LocalDate.parse(first), LocalDate.parse(end), true, false));
  }

  /** As {@code relot feed} sends one item's lines of a file. */
  void export(List<Movement> lines, Covers covers) {
    for (int at = 0; at < lines.size(); at++) {
      boolean last = at == lines.size() - 1;
      Movement line =
          Movement.newBuilder(lines.get(at))
              .setHistory(true)
              .setHistoryEnd(last ? covers.last() : null)
              .build();
      send(
          Topics.MOVEMENTS,
          line.getItem(),
          Topics.MOVEMENTS.codec().encode(line),
          last ? Covers.toHeaders(List.of(covers)) : new RecordHeaders());
    }
  }

  Instant now() {
    return now;
  }

  LocalDate today() {
    return LocalDate.ofInstant(now, ZoneOffset.UTC);
  }

  void move(Movement movement) {
    send(Topics.MOVEMENTS, movement.getItem(), Topics.MOVEMENTS.codec().encode(movement));
  }

  ItemLedger ledger(String item) {
    read(Topics.LEDGERS).forEach(ledger -> ledgers.put(ledger.getItem(), ledger));
    return ledgers.get(item);
  }

  void answer(RunRequest request, double manufacture, double remanufacture) {
    answer(request, new Lots(manufacture, remanufacture));
  }

  void answer(RunRequest request, Lots lots) {
    var problem = request.getProblem();
    Plan plan =
        Plan.newBuilder()
            .setRun(request.getRun())
            .setItem(problem.getItem())
            .setSubmittedAt(now)
            .setMadeAt(now)
            .setDecision(ProblemMapping.toRecord(lots))
            .setRecommended("grid")
            .setSaving(0)
            .setSavingStdError(0)
            .setPaths(2)
            .setPolicies(List.of())
            .setTiming(problem.getTiming())
            .setShortage(problem.getShortage())
            .setOpeningStock(problem.getOpeningStock())
            .setForecast(List.of())
            .setLive(request.getLive())
            .setScrap(lots.scrap())
            .build();
    send(Topics.PLANS, plan);
  }

  <T extends SpecificRecordBase> void send(Topic<T> topic, T record) {
    send(topic, topic.key(record), topic.codec().encode(record));
  }

  void send(Topic<?> topic, String key, byte[] value) {
    send(topic, key, value, new RecordHeaders());
  }

  void send(Topic<?> topic, String key, byte[] value, Headers headers) {
    driver
        .createInputTopic(
            cluster.nameOf(topic), Serdes.String().serializer(), Serdes.ByteArray().serializer())
        .pipeInput(new TestRecord<>(key, value, headers, now));
  }

  /** Lets time pass, and returns the requests since the last call. */
  List<RunRequest> after(Duration time) {
    now = now.plus(time);
    driver.advanceWallClockTime(time);
    List<RunRequest> fresh = read(Topics.REQUESTS);
    requests.addAll(fresh);
    return fresh;
  }

  /** Lets every wait run out, and returns the requests since the last call. */
  List<RunRequest> settle() {
    var fresh = new ArrayList<RunRequest>();
    for (int second = 0; second < 8; second++) {
      fresh.addAll(after(Duration.ofSeconds(1)));
    }
    return fresh;
  }

  /** The item's newest request, once all has settled. */
  RunRequest latest(String item) {
    settle();
    return requests.stream()
        .filter(request -> request.getProblem().getItem().equals(item))
        .reduce((older, newer) -> newer)
        .orElseThrow();
  }

  Stock stock(String item) {
    return Requests.problemOf(latest(item)).openingStock();
  }

  String planned(String item) {
    return latest(item).getLive().getPeriodStart().toString();
  }

  List<Double> demand(String item) {
    return latest(item).getLive().getPast().stream().map(past -> past.getDemand()).toList();
  }

  /** What has been written to {@code lots} since the last call. */
  List<JsonNode> lots() {
    settle();
    return driver
        .createOutputTopic(
            cluster.nameOf(Topics.LOTS),
            Serdes.String().deserializer(),
            Serdes.ByteArray().deserializer())
        .readKeyValuesToList()
        .stream()
        .<JsonNode>map(lot -> ((ObjectNode) LotJson.read(lot.value)).put("key", lot.key))
        .toList();
  }

  List<Failure> failures() {
    return read(Topics.FAILURES);
  }

  <T extends SpecificRecordBase> List<T> read(Topic<T> topic) {
    return driver
        .createOutputTopic(
            cluster.nameOf(topic), Serdes.String().deserializer(), topic.codec().deserializer())
        .readValuesToList();
  }

  @Override
  public void close() {
    driver.close();
  }
}
