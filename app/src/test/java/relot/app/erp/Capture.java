package relot.app.erp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import relot.app.dashboard.Api;
import relot.app.testing.TestCluster;

/** Has Debezium write {@code erp/changes.sql} in each of its usual forms, and saves the records. */
record Capture(Example example) {
  static final Path SAVED = Path.of("../replanner/src/test/resources/captured");

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String NO_SCHEMAS =
      converters("=org.apache.kafka.connect.json.JsonConverter", ".schemas.enable=false");
  private static final String FLATTENED =
      """
      transforms=items,movements,flat
      transforms.flat.type=io.debezium.transforms.ExtractNewRecordState
      transforms.flat.delete.tombstone.handling.mode=rewrite
      """;

  /** Each leaves the items' 5 records, and the movements' 8, less the tombstones if it flattens. */
  private Map<String, String> settings() {
    return Map.of(
        "default",
        "",
        "connect-times",
        "time.precision.mode=connect\n",
        "text",
        "time.precision.mode=isostring\ndecimal.handling.mode=string\n",
        "no-schemas",
        NO_SCHEMAS + "decimal.handling.mode=double\n",
        "no-schemas-bytes",
        NO_SCHEMAS,
        "flattened",
        FLATTENED,
        "flattened-no-schemas",
        FLATTENED
            + NO_SCHEMAS
            + "decimal.handling.mode=string\nkey.converter=org.apache.kafka.connect.storage.StringConverter\n",
        "avro",
        converters(
            "=io.apicurio.registry.utils.converter.AvroConverter",
            ".apicurio.registry.url=" + example.registry.resolve("/apis/registry/v2"),
            ".apicurio.registry.auto-register=true",
            ".apicurio.registry.headers.enabled=false",
            ".apicurio.registry.as-confluent=true",
            ".apicurio.registry.use-id=contentId"));
  }

  void record() throws Exception {
    var command =
        new ArrayList<>(
            List.of(
                "java",
                "-cp",
                "jars/*:" + Example.PARTS.resolve("avro-converter/*"),
                "org.apache.kafka.connect.cli.ConnectStandalone",
                edited(
                    "worker",
                    "capture",
                    "offset.storage.file.filename=capture.offsets\nplugin.discovery=hybrid_warn\n")));
    try (Admin admin = Admin.create(example.cluster.adminProperties())) {
      for (String form : settings().keySet()) {
        admin
            .createTopics(
                topicsOf(form).stream().map(name -> new NewTopic(name, 1, (short) 1)).toList())
            .all()
            .get();
        String own =
            """
            name=%1$s
            slot.name=%2$s
            topic.prefix=erp
            snapshot.mode=no_data
            custom.metric.tags=form=%1$s
            transforms.items.replacement=%1$s.items
            transforms.movements.replacement=%1$s.movements
            """
                .formatted(form, form.replace('-', '_'));
        command.add(edited("to-relot", form, own + settings().get(form)));
      }
    }
    example.spawn("capture", command);
    await()
        .atMost(TestCluster.PATIENCE)
        .until(
            () -> example.sql("SELECT count(*) FROM pg_replication_slots WHERE active"),
            count -> Integer.parseInt(count) > settings().size());
    example.sql(Files.readString(Path.of("src/test/resources/erp/changes.sql")));
    for (String form : settings().keySet()) {
      save(form);
    }
  }

  private void save(String form) throws Exception {
    var records = new ArrayList<ConsumerRecord<byte[], byte[]>>();
    int expected = form.startsWith("flattened") ? 11 : 13;
    try (var consumer =
        new KafkaConsumer<>(
            example.cluster.consumerProperties(),
            new ByteArrayDeserializer(),
            new ByteArrayDeserializer())) {
      consumer.assign(topicsOf(form).stream().map(name -> new TopicPartition(name, 0)).toList());
      await()
          .atMost(TestCluster.PATIENCE)
          .pollInSameThread()
          .untilAsserted(
              () -> {
                consumer.poll(Duration.ofMillis(200)).forEach(records::add);
                assertThat(records).as(form).hasSize(expected);
              });
    }
    var schemas = new TreeMap<Integer, String>();
    var lines = new ArrayList<String>();
    for (var record : records) {
      ObjectNode line =
          JSON.createObjectNode().put("topic", record.topic().substring(form.length() + 1));
      put(line, "key", record.key(), schemas);
      put(line, "value", record.value(), schemas);
      lines.add(line.toString());
    }
    Files.write(Files.createDirectories(SAVED).resolve(form + ".jsonl"), lines);
    if (!schemas.isEmpty()) {
      Files.writeString(
          SAVED.resolve(form + "-schemas.json"), JSON.writeValueAsString(schemas) + "\n");
    }
  }

  /** Framed bytes are saved in Base64, with the registry's answer for their schema. */
  private void put(ObjectNode line, String field, byte[] bytes, Map<Integer, String> schemas)
      throws Exception {
    if (bytes == null || bytes[0] != 0) {
      line.put(field, bytes == null ? null : new String(bytes, UTF_8));
    } else {
      int id = ByteBuffer.wrap(bytes).getInt(1);
      schemas.put(id, new Api(example.registry).get("/schemas/ids/" + id).body());
      line.put(field, bytes);
    }
  }

  private String edited(String file, String name, String more) throws Exception {
    String usual = Files.readString(Example.FILES.resolve("connect/%s.properties".formatted(file)));
    return Files.writeString(example.folder.resolve(name + ".properties"), usual + more).toString();
  }

  private static List<String> topicsOf(String form) {
    return List.of(form + ".items", form + ".movements");
  }

  private static String converters(String... settings) {
    var text = new StringBuilder();
    for (String setting : settings) {
      text.append("key.converter%1$s\nvalue.converter%1$s\n".formatted(setting));
    }
    return text.toString();
  }
}
