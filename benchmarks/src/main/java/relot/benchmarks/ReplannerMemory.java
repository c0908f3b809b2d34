package relot.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import relot.benchmarks.Deployment.Server;
import relot.model.input.ProblemFile;
import relot.model.input.Template;
import relot.runtime.cluster.Cluster;
import relot.runtime.topic.TopicReader;
import relot.runtime.topic.TopicWriter;
import relot.schemas.Items;
import relot.schemas.Topics;
import relot.schemas.avro.Movement;
import relot.schemas.avro.MovementKind;

/** The replanner's whole process, as it files ten million movements and rebuilds after a kill. */
final class ReplannerMemory implements Benchmark {
  private static final int MOVEMENTS = 10_000_000;
  private static final int ITEMS = 1_000;
  private static final int DAYS = 700;
  private static final long HEAP_BYTES = 1L << 30;
  private static final double BESIDE_THE_HEAP_BYTES = 300e6;

  /**
   * All of the heap is resident from the start, so the rest of the process is what lies outside.
   */
  private static final String WHOLE_HEAP = "-Xms1g -Xmx1g -XX:+AlwaysPreTouch";

  private static final String ITEM =
      """
      periods: 4
      timing: decide_first
      production: reported
      manufacturing: {unit_cost: 2, setup_cost: 20}
      holding_cost: {serviceable: 0.5}
      shortage: {backlog_cost: 5}
      calendar: {period: week, start: %s}
      """;

  private final Instant first = Instant.now().minus(Duration.ofDays(DAYS + 1));

  @Override
  public void run(Setting setting, Consumer<Row> rows) throws IOException, InterruptedException {
    try (var deployment = new Deployment(setting)) {
      deployment.start("broker");
      Server replanner = deployment.startWith(WHOLE_HEAP, "service", "replanner");
      Cluster cluster = deployment.cluster();
      try (var writer = new TopicWriter(cluster);
          var ledgers = new TopicReader(cluster, List.of(Topics.LEDGERS))) {
        double seconds =
            Measure.seconds(
                () -> {
                  writer.writeAll(this::sendAll);
                  awaitSales(ledgers, MOVEMENTS / ITEMS);
                });
        rows.accept(
            row("at %,d movements of 1,000 items".formatted(MOVEMENTS), replanner, seconds));

        ProcessHandle killed = ProcessHandle.of(replanner.pid()).orElseThrow();
        killed.destroyForcibly();
        killed.onExit().join();
        long start = System.nanoTime();
        replanner = deployment.startWith(WHOLE_HEAP, "service", "replanner");
        writer.writeAll(batch -> sendSales(batch, MOVEMENTS, MOVEMENTS + ITEMS));
        awaitSales(ledgers, MOVEMENTS / ITEMS + 1);
        rows.accept(
            row(
                "while it rebuilds them after a kill",
                replanner,
                (System.nanoTime() - start) / 1e9));
      }
    }
  }

  private void sendAll(TopicWriter.Batch batch) {
    Template template =
        ProblemFile.parse("item", ITEM.formatted(LocalDate.ofInstant(first, ZoneOffset.UTC)))
            .template();
    for (int item = 0; item < ITEMS; item++) {
      batch.send(Topics.ITEMS, Items.toRecord(template.withItem("item-" + item)));
    }
    sendSales(batch, 0, MOVEMENTS);
  }

  /** A history of one unit a line, oldest first, under ids in no order. */
  private void sendSales(TopicWriter.Batch batch, int from, int to) {
    var random = new Random(from);
    for (int sale = from; sale < to; sale++) {
      Instant time = first.plusSeconds(Duration.ofDays(DAYS).toSeconds() * sale / MOVEMENTS);
      String id = new UUID(random.nextLong(), random.nextLong()).toString();
      batch.send(
          Topics.MOVEMENTS,
          new Movement(
              id,
              "item-" + sale % ITEMS,
              time,
              MovementKind.DEMAND,
              1.0,
              false,
              true,
              sale < to - ITEMS ? null : LocalDate.ofInstant(time, ZoneOffset.UTC),
              null,
              null,
              false,
              null));
    }
  }

  private static void awaitSales(TopicReader ledgers, int sales) {
    Instant deadline = Instant.now().plus(Duration.ofHours(1));
    Set<String> there = new HashSet<>();
    while (there.size() < ITEMS) {
      if (Instant.now().isAfter(deadline)) {
        throw new IllegalStateException("Only " + there.size() + " items have the right stock.");
      }
      ledgers.poll(Duration.ofSeconds(1)).stream()
          .flatMap(message -> message.read(Topics.LEDGERS).stream())
          .filter(
              ledger -> ledger.getStock() != null && ledger.getStock().getServiceable() == -sales)
          .forEach(ledger -> there.add(ledger.getItem()));
    }
  }

  private static Row row(String when, Server replanner, double seconds) {
    long beside = Measure.peakResidentBytes(replanner.pid()) - HEAP_BYTES;
    return Row.against(
        "The replanner's peak memory beside its 1 GB heap, " + when,
        Row.megabytes((double) beside) + " in " + Row.time(seconds),
        "",
        "300 MB",
        beside <= BESIDE_THE_HEAP_BYTES);
  }
}
