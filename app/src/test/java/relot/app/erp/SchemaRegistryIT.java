package relot.app.erp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import relot.app.dashboard.Api;
import relot.app.testing.RelotProcess;
import relot.app.testing.Result;
import relot.app.testing.SelfSigned;
import relot.app.testing.TestCluster;
import relot.schemas.Topics;

/**
 * Debezium's own Avro records, and relot's, through a registry that answers as the real one did.
 */
class SchemaRegistryIT {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir static Path directory;
  private static Path keys;

  @RegisterExtension final TestCluster kafka = new TestCluster();
  private ReplayedRegistry registry;

  @BeforeAll
  static void makeKeys() throws Exception {
    keys = SelfSigned.in(directory);
  }

  @BeforeEach
  void startRegistry() throws Exception {
    registry = new ReplayedRegistry(keys);
  }

  @AfterEach
  void stopRegistry() {
    registry.close();
  }

  @Test
  void recordsWaitWhileItIsDownAndThenGivePlansThatAnyClientReads() throws Exception {
    try (var up =
        RelotProcess.start(
            directory, withRegistry(ReplayedRegistry.LOGIN, true, "up", "--port", "0"))) {
      var api = new Api(up.http());
      registry.isDown = true;
      for (String line : Files.readAllLines(Capture.SAVED.resolve("avro.jsonl"))) {
        JsonNode record = JSON.readTree(line);
        send(
            record.get("topic").asText(), bytesOf(record.get("key")), bytesOf(record.get("value")));
      }
      api.awaitJson(
          "/health",
          health -> health.at("/parts/schema-registry/status").asText().equals("waiting"));
      registry.isDown = false;

      api.awaitJson(
          "/api/items/gearbox", terms -> terms.at("/manufacturing/setup_cost").asInt() == 275);
      JsonNode ledger =
          api.awaitJson(
              "/api/items/gearbox/ledger",
              each ->
                  each.at("/stock/serviceable").asDouble() == 86.25
                      && each.toString().contains("WO-118"));
      assertThat(ledger.path("lines").findValuesAsText("time"))
          .contains("2026-03-01T22:30:00.123Z");
      assertThat(api.get("/api/items").json().path("items").findValuesAsText("item"))
          .containsExactly("gearbox");
      assertThat(registry.configs).containsOnlyKeys(subject("items"), subject("movements"));
      assertThat(firstPlan().get("item")).hasToString("gearbox");
      assertThat(kafka.relot("watch", "plans", "--once").out())
          .as("with no registry")
          .contains("\"item\":\"gearbox\"");

      send("movements", null, framed(999, "abc"));
      send(
          "movements",
          null,
          framed(registry.add("{\"schemaType\": \"PROTOBUF\", \"schema\": \"syntax\"}"), "abc"));
      send("movements", null, framed(registry.subjects.get(subject("movements")), "abc"));
      String endless =
          JSON.writeValueAsString(Map.of("schema", "{\"type\": \"array\", \"items\": \"null\"}"));
      send(
          "movements",
          null,
          ByteBuffer.allocate(11)
              .putInt(1, registry.add(endless))
              .put(5, new byte[] {-16, -1, -1, -1, 7})
              .array());
      send(
          "movements",
          null,
          framed(
              registry.add("{\"schemaType\": \"JSON\", \"schema\": \"{}\"}"),
              "{\"id\": \"j\", \"item\": \"gearbox\", \"time\": \"2026-03-03\", \"kind\": \"demand\", \"quantity\": 6}"));
      api.awaitJson(
          "/api/items/gearbox/ledger", each -> each.at("/stock/serviceable").asDouble() == 80.25);
      assertThat(
              api.awaitJson("/api/failures", all -> all.path("failures").size() >= 4)
                  .findValuesAsText("message"))
          .hasSize(4)
          .allMatch(message -> message.contains("Confluent's framing"))
          .anyMatch(message -> message.contains("schema 999") && message.contains("does not have"))
          .anyMatch(message -> message.contains("PROTOBUF"))
          .anyMatch(message -> message.contains("relot's Movement"));
      assertThat(up.terminate()).isZero();
      assertThat(up.output()).doesNotContain("secret-");
    }
    assertThat(kafka.relot("watch", "movements", "--once").err())
        .contains("Give relot --schema-registry");
  }

  @Test
  void aWrongLoginAndAnUntrustedCertificateAreNamed() throws IOException {
    Result refused =
        Result.of(
            withRegistry("relot:secret-but-wrong", true, "item", "../examples/spare-part.yaml"));
    Result untrusted =
        Result.of(
            withRegistry(ReplayedRegistry.LOGIN, false, "item", "../examples/spare-part.yaml"));

    assertThat(List.of(refused.exit(), untrusted.exit())).containsOnly(1);
    assertThat(refused.err()).contains("refused the login").doesNotContain("secret-");
    assertThat(untrusted.err()).contains("TLS handshake with the schema registry");
    assertThat(kafka.relot("watch", "items", "--once").out()).isEmpty();
  }

  /** As a client would that has only the registry. */
  private GenericRecord firstPlan() throws IOException {
    var values = new ArrayList<byte[]>();
    try (var consumer = new KafkaConsumer<String, byte[]>(kafka.cluster().consumerProperties())) {
      String topic = kafka.cluster().nameOf(Topics.PLANS);
      consumer.assign(List.of(new TopicPartition(topic, 0), new TopicPartition(topic, 1)));
      await()
          .atMost(TestCluster.PATIENCE)
          .pollInSameThread()
          .until(
              () -> {
                consumer.poll(Duration.ofMillis(100)).forEach(record -> values.add(record.value()));
                return !values.isEmpty();
              });
    }
    ByteBuffer value = ByteBuffer.wrap(values.get(0));
    assertThat(value.get()).isZero();
    int id = value.getInt();
    assertThat(id).isEqualTo(registry.subjects.get(subject("plans")));
    return new GenericDatumReader<GenericRecord>(registry.schema(id))
        .read(null, DecoderFactory.get().binaryDecoder(value.array(), 5, value.remaining(), null));
  }

  private String[] withRegistry(String login, boolean trusting, String... command)
      throws IOException {
    String settings = "basic.auth.user.info=%s%n".formatted(login);
    if (trusting) {
      settings +=
          "schema.registry.ssl.truststore.location=%s%nschema.registry.ssl.truststore.password=%s%n"
              .formatted(keys, SelfSigned.PASSWORD);
    }
    Path file =
        Files.writeString(Files.createTempFile(directory, "client", ".properties"), settings);
    var all = new ArrayList<>(List.of(command));
    all.addAll(List.of("--schema-registry", registry.url(), "--kafka-config", file.toString()));
    return kafka.withCluster(all.toArray(String[]::new));
  }

  private void send(String topic, byte[] key, byte[] value) throws Exception {
    try (var producer =
        new KafkaProducer<>(
            kafka.cluster().producerProperties(),
            new ByteArraySerializer(),
            new ByteArraySerializer())) {
      producer.send(new ProducerRecord<>(kafka.cluster().prefix() + topic, key, value)).get();
    }
  }

  private String subject(String topic) {
    return kafka.cluster().prefix() + topic + "-value";
  }

  private static byte[] bytesOf(JsonNode saved) throws IOException {
    return saved.isNull() ? null : saved.binaryValue();
  }

  private static byte[] framed(int id, String data) {
    byte[] bytes = data.getBytes(UTF_8);
    return ByteBuffer.allocate(5 + bytes.length).put((byte) 0).putInt(id).put(bytes).array();
  }
}
