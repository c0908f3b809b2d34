package relot.app.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import relot.app.testing.Follower;
import relot.app.testing.RelotProcess;
import relot.app.testing.TestCluster;
import relot.runtime.ServiceHost;
import relot.runtime.topic.TopicWriter;
import relot.schemas.Topics;
import relot.schemas.avro.RunRequest;

class ReplannerIT {
  private static final List<String> ITEMS = List.of("a", "b", "c", "=1+1", "Pompe à eau/Ø12");

  @RegisterExtension final TestCluster kafka = new TestCluster();
  @TempDir Path folder;

  @Test
  void keepsEveryItemsStockAcrossPartitionsWrongKeysAndARestart() throws IOException {
    ServiceHost first = kafka.start("replanner");
    for (String item : ITEMS) {
      register(item);
    }
    try (var writer = new TopicWriter(kafka.cluster());
        var requests = new Follower<>(kafka.cluster(), Topics.REQUESTS)) {
      ITEMS.forEach(item -> send(writer, "sale of " + item, item, "2024-01-02", 30));
      ITEMS.forEach(item -> requests.until(item, request -> isFor(request, "2024-01-01")));

      IntStream.range(0, 20).forEach(n -> send(writer, "late " + n, "a", "2024-01-03", 1));
      send(writer, "next week", "a", "2024-01-09", 1);
      // The other items are quiet, and not all of them share a's partition.
      ITEMS.forEach(item -> requests.until(item, request -> isFor(request, "2024-01-08")));
      requests.until("a", request -> stock(request) == 50);

      send(writer, "sale of a", "b", "2024-01-04", 25);
      first.close();
      kafka.start("replanner");

      requests.until("a", request -> stock(request) == 80);
      RunRequest corrected = requests.until("b", request -> stock(request) != 70);
      assertThat(stock(corrected)).isEqualTo(45);
    }
  }

  /** In the tests' own JVM, an earlier test's classes can hide what a command forgets to load. */
  @Test
  void theLiveCommandsWorkInProcessesOfTheirOwn() throws Exception {
    Path examples = Path.of("../examples").toAbsolutePath();
    String sales = examples.resolve("workshop-sales.csv").toString();
    kafka.start("replanner");
    for (String[] command :
        List.of(
            kafka.withCluster("item", examples.resolve("workshop.yaml").toString(), "--for", sales),
            kafka.withCluster("feed", sales))) {
      try (var process = RelotProcess.start(folder, command)) {
        assertThat(process.exitCode()).as("after:%n%s", process.output()).isZero();
      }
    }

    try (var ledgers = new Follower<>(kafka.cluster(), Topics.LEDGERS)) {
      ledgers.until(
          "PUMP-40", ledger -> LocalDate.parse("2026-01-02").equals(ledger.getSalesLastReceived()));
    }
  }

  private void register(String item) throws IOException {
    String yaml =
        """
        item: "%s"
        periods: 3
        timing: decide_first
        production: reported
        shortage: {backlog_cost: 2}
        opening_stock: {serviceable: 100}
        """;
    Path file = Files.writeString(folder.resolve("item.yaml"), yaml.formatted(item));
    assertThat(kafka.relot("item", file.toString(), "--json").json().at("/items/0").asText())
        .isEqualTo(item);
  }

  /** As JSON, under a key that has nothing to do with the item. */
  private static void send(TopicWriter writer, String id, String item, String day, int quantity) {
    String json =
        "{\"id\": \"%s\", \"item\": \"%s\", \"time\": \"%s\", \"kind\": \"demand\", \"quantity\": %d}"
            .formatted(id, item, day, quantity);
    writer.write(Topics.MOVEMENTS, id + day, json.getBytes(UTF_8));
  }

  private static boolean isFor(RunRequest request, String day) {
    return request.getLive().getPeriodStart().equals(LocalDate.parse(day));
  }

  private static double stock(RunRequest request) {
    return request.getProblem().getOpeningStock().getServiceable();
  }
}
