package relot.app.faults;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.utils.Utils;
import relot.feeds.Statements;
import relot.model.input.ProblemFile;
import relot.schemas.Items;
import relot.schemas.Requests;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.avro.DrawnScenario;
import relot.schemas.avro.FixedBatch;
import relot.schemas.avro.FixedScenario;
import relot.schemas.avro.Item;
import relot.schemas.avro.ItemStatement;
import relot.schemas.avro.IterationBounds;
import relot.schemas.avro.Movement;
import relot.schemas.avro.MovementKind;
import relot.schemas.avro.OpenOrder;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.ScenarioBatch;
import relot.schemas.avro.SolveMethod;
import relot.schemas.avro.StudyHeader;
import relot.schemas.avro.StudyPolicy;
import relot.schemas.avro.Training;

/** What a careless producer might put on the topics. */
final class BadRecords {
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Bad(Topic<?> topic, String key, byte[] value) {}

  private BadRecords() {}

  /** Garbage with and without a key, an unknown schema and a tombstone, for every topic. */
  static List<Bad> unreadable() throws IOException {
    byte[] garbage = new byte[200];
    new Random(Faults.SEED).nextBytes(garbage);
    Schema other = SchemaBuilder.record("Invoice").fields().requiredLong("total").endRecord();
    byte[] unknown =
        Utils.toArray(
            new BinaryMessageEncoder<>(GenericData.get(), other)
                .encode(new GenericRecordBuilder(other).set("total", 7L).build()));
    List<Bad> all = new ArrayList<>();
    for (Topic<?> topic : Topics.ALL) {
      all.add(new Bad(topic, "garbage", garbage));
      all.add(new Bad(topic, null, garbage));
      all.add(new Bad(topic, "unknown-schema", unknown));
      all.add(new Bad(topic, "tombstone", null));
    }
    // Kafka itself refuses a record with no key on a compacted topic.
    all.removeIf(bad -> bad.key() == null && bad.topic().compacted());
    return all;
  }

  /** Records of the right schema whose problem, or quantity, is impossible. */
  static List<Bad> invalid() {
    ProblemFile file = ProblemFile.parse("probe", Run.SMALL_PROBLEM);
    Item item = Items.toRecord(file.template().withItem("invalid"));
    item.getProblem().getTerms().get(0).setServiceableHoldingCost(Double.NaN);
    DrawnScenario drawn = new DrawnScenario(List.of(1.0, 2.0, 3.0), List.of(0.0, 0.0, 0.0));
    FixedScenario fixed =
        new FixedScenario(drawn, -1.0, true, SolveMethod.ORTOOLS, List.of(), List.of(), null);
    IterationBounds bounds =
        new IterationBounds(
            "invalid-policy",
            "",
            Training.STUDY,
            -1,
            0.0,
            0.0,
            0.0,
            0,
            Double.NaN,
            0.0,
            false,
            false);
    ItemStatement statement = Statements.blank(1, LiveFeed.ITEMS.get(0), Instant.now());
    statement.setOpenOrders(List.of(new OpenOrder("invalid", Double.NaN, LocalDate.EPOCH)));
    return List.of(
        bad(Topics.ITEMS, item),
        bad(Topics.STATEMENTS, statement),
        bad(
            Topics.MOVEMENTS,
            Movement.newBuilder()
                .setId("invalid")
                .setItem(LiveFeed.ITEMS.get(0))
                .setTime(Instant.now())
                .setKind(MovementKind.DEMAND)
                .setQuantity(Double.NaN)
                .build()),
        bad(Topics.REQUESTS, request(file, "invalid-request")),
        bad(
            Topics.SCENARIOS,
            new ScenarioBatch(header(file, "invalid-scenarios"), 0, List.of(drawn))),
        bad(
            Topics.FIXED_BINARIES,
            new FixedBatch(header(file, "invalid-optima"), 0, List.of(fixed))),
        bad(
            Topics.POLICIES,
            new StudyPolicy(
                "invalid-policy",
                Instant.now().plusSeconds(3600),
                bounds,
                bounds,
                Double.NaN,
                List.of(),
                List.of(),
                true,
                -1,
                List.of(),
                List.of(),
                List.of())));
  }

  private static RunRequest request(ProblemFile file, String run) {
    RunRequest request =
        Requests.oneOff(file.problem(), Requests.defaultOptions(true), List.of(), Instant.now());
    request.setRun(run);
    request.getProblem().setScenarios(1);
    request.getProblem().getTerms().get(0).getManufacturing().setUnitCost(-1);
    return request;
  }

  private static StudyHeader header(ProblemFile file, String run) {
    RunRequest request = request(file, run);
    return new StudyHeader(
        run, request.getSubmittedAt(), request.getProblem(), request.getOptions(), null);
  }

  private static <T extends SpecificRecordBase> Bad bad(Topic<T> topic, T record) {
    return new Bad(topic, topic.key(record), topic.codec().encode(record));
  }
}
