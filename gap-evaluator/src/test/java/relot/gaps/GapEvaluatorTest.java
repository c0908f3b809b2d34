package relot.gaps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import relot.model.Problem;
import relot.model.input.ProblemFile;
import relot.runtime.cluster.Cluster;
import relot.schemas.Failures;
import relot.schemas.ProblemMapping;
import relot.schemas.Requests;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.avro.DrawnScenario;
import relot.schemas.avro.Failure;
import relot.schemas.avro.FailureKind;
import relot.schemas.avro.FixedBatch;
import relot.schemas.avro.FixedScenario;
import relot.schemas.avro.GapReport;
import relot.schemas.avro.GapSpread;
import relot.schemas.avro.IterationBounds;
import relot.schemas.avro.LotSizes;
import relot.schemas.avro.SolveMethod;
import relot.schemas.avro.StudyHeader;
import relot.schemas.avro.StudyPolicy;
import relot.schemas.avro.Training;

/**
 * One period in which a unit costs 2 to make, 1 to hold and 5 to lose, so gaps can be worked out.
 */
class GapEvaluatorTest {
  private static final Instant START = Instant.parse("2026-03-02T08:00:00Z");
  private static final Cluster CLUSTER = new Cluster("unused:1");
  private static final String RUN = "run-1";
  private static final String PROBLEM =
      """
      periods: 1
      demand: 0
      manufacturing: {unit_cost: 2}
      holding_cost: {serviceable: 1}
      shortage: {lost_sale_cost: 5}
      """;

  private TopologyTestDriver driver = newDriver();

  @AfterEach
  void close() {
    driver.close();
  }

  @Test
  void gapsAreMeansAndSdsOverTheScenariosWithAnOptimumAboveZero() {
    send(batch(3, 0, 10, 0));
    send(batch(3, 2, 20));
    send(policy(0, 22, 0, 48));

    GapReport last = last(read(Topics.GAPS));
    assertThat(last.getFinal$()).isTrue();
    assertThat(last.getZeroOptima()).isEqualTo(1);
    assertThat(last.getPerfectInformation()).isCloseTo(20, within(1e-12));
    // Optima 20 and 40, against: UUB 50; lots of 10, costing 20 and 70; lots of 20, 50 and 40.
    assertSpread(last.getGap1(), 1.5, 0.25);
    assertSpread(last.getGap2(), 0, 0.75);
    assertSpread(last.getGap3(), 1.5, 0);
    assertSpread(last.getRegret(), 0.1, 0.2);
  }

  @Test
  void runningGapsArePublishedAsScenariosArrive() {
    send(policy(0, 22, 48));
    send(batch(2, 0, 10));
    assertThat(read(Topics.GAPS))
        .singleElement()
        .matches(report -> report.getCounted() == 1 && !report.getFinal$());

    send(batch(2, 1, 20));
    assertThat(read(Topics.GAPS)).singleElement().matches(GapReport::getFinal$);
  }

  @Test
  void anyOrderAndAnyRepeatsGiveTheSameReportsToTheLastDigit() {
    var random = new Random(1);
    var records = new ArrayList<SpecificRecordBase>();
    for (int first = 0; first < 60; first += 3) {
      records.add(batch(60, first, random.doubles(3, 1, 1e6).toArray()));
    }
    for (int first = 0; first < 60; first += 20) {
      records.add(policy(first, random.doubles(20, 1, 1e7).toArray()));
    }
    records.forEach(this::send);
    List<GapReport> inOrder = read(Topics.GAPS);
    assertThat(inOrder).hasSize(10);

    records.addAll(List.copyOf(records));
    for (int trial = 0; trial < 10; trial++) {
      driver.close();
      driver = newDriver();
      Collections.shuffle(records, random);
      records.forEach(this::send);
      assertThat(read(Topics.GAPS)).isEqualTo(inOrder);
    }
  }

  @Test
  void aFinishedRunLeavesNoState() {
    send(batch(1, 0, 10));
    send(policy(0, 22));
    assertThat(storedEntries()).isEqualTo(1);

    driver.advanceWallClockTime(GapProcessor.GRACE);

    assertThat(storedEntries()).isZero();
  }

  @Test
  void aCancelledRunIsFreedAndItsLateRecordsAreIgnored() {
    send(batch(2, 0, 10));
    send(Failures.ending(Failures.of("plan", FailureKind.CANCELLED, "", START), RUN, null));
    send(batch(2, 1, 20));
    send(policy(0, 22, 48));
    driver.advanceWallClockTime(GapProcessor.GRACE);

    assertThat(read(Topics.GAPS)).isEmpty();
    assertThat(storedEntries()).isZero();
  }

  @Test
  void aRunThatLacksABatchExpiresVisibly() {
    send(batch(2, 1, 20));
    send(policy(0, 22, 48));

    driver.advanceWallClockTime(Duration.ofHours(23));
    assertThat(read(Topics.FAILURES)).isEmpty();
    driver.advanceWallClockTime(Duration.ofHours(1));

    assertThat(read(Topics.FAILURES))
        .singleElement()
        .matches(
            failure -> failure.getKind() == FailureKind.EXPIRED && failure.getRun().equals(RUN));
    driver.advanceWallClockTime(GapProcessor.GRACE);
    assertThat(storedEntries()).isZero();
  }

  @Test
  void aStrayRepeatLongAfterTheRunIsFreedInSilence() {
    send(batch(2, 1, 20));

    driver.advanceWallClockTime(Duration.ofDays(1));

    assertThat(read(Topics.FAILURES)).isEmpty();
    assertThat(storedEntries()).isZero();
  }

  @Test
  void garbageIsReportedAndHarmsNoRun() {
    send(batch(1, 0, 10));
    for (Topic<?> topic : List.of(Topics.FIXED_BINARIES, Topics.POLICIES, Topics.FAILURES)) {
      send(topic, new byte[] {1, 2, 3});
      send(topic, null);
    }
    send(policy(0, 22));

    assertThat(read(Topics.FAILURES))
        .hasSize(4)
        .allMatch(f -> f.getKind() == FailureKind.UNREADABLE);
    assertThat(last(read(Topics.GAPS)).getFinal$()).isTrue();
  }

  @Test
  void aPolicyThatDoesNotFitItsProblemEndsTheRun() {
    StudyPolicy policy = policy(0, 22);
    policy.setSddpLots(List.of());
    send(policy);
    send(batch(1, 0, 10));

    assertThat(read(Topics.FAILURES))
        .singleElement()
        .matches(failure -> failure.getRun().equals(RUN))
        .matches(failure -> failure.getMessage().contains("sddp_lots has 0 values"));
  }

  private static void assertSpread(GapSpread spread, double first, double second) {
    assertThat(spread.getMean()).isCloseTo((first + second) / 2, within(1e-12));
    assertThat(spread.getSd()).isCloseTo(Math.abs(first - second) / Math.sqrt(2), within(1e-12));
  }

  private static FixedBatch batch(int scenarios, int first, double... demands) {
    Problem problem =
        ProblemFile.parse("test", PROBLEM).problem().withScenarios(scenarios).withSeed(1);
    return new FixedBatch(
        new StudyHeader(
            RUN, START, ProblemMapping.toRecord(problem), Requests.defaultOptions(true), null),
        first,
        Arrays.stream(demands)
            .mapToObj(
                demand ->
                    new FixedScenario(
                        new DrawnScenario(List.of(demand), List.of(0.0)),
                        2 * demand,
                        true,
                        SolveMethod.DYNAMIC_PROGRAMME,
                        List.of(demand > 0),
                        List.of(false),
                        null))
            .toList());
  }

  private static StudyPolicy policy(int first, double... recommendedCosts) {
    var bounds =
        new IterationBounds(
            RUN, "test", Training.STUDY, 1, 40.0, 45.0, 1.0, 2, 50.0, 0.25, true, false);
    return new StudyPolicy(
        RUN,
        START.plus(Duration.ofDays(1)),
        bounds,
        bounds,
        45.0,
        List.of(new LotSizes(10.0, 0.0, 0.0)),
        List.of(new LotSizes(20.0, 0.0, 0.0)),
        true,
        first,
        Arrays.stream(recommendedCosts).boxed().toList(),
        List.of(),
        List.of());
  }

  private static TopologyTestDriver newDriver() {
    return new TopologyTestDriver(GapEvaluator.topology(CLUSTER, new SimpleMeterRegistry()), START);
  }

  private void send(SpecificRecordBase record) {
    if (record instanceof FixedBatch batch) {
      send(Topics.FIXED_BINARIES, Topics.FIXED_BINARIES.codec().encode(batch));
    } else if (record instanceof StudyPolicy policy) {
      send(Topics.POLICIES, Topics.POLICIES.codec().encode(policy));
    } else {
      send(Topics.FAILURES, Topics.FAILURES.codec().encode((Failure) record));
    }
  }

  private void send(Topic<?> topic, byte[] value) {
    driver
        .createInputTopic(CLUSTER.nameOf(topic), new StringSerializer(), new ByteArraySerializer())
        .pipeInput(RUN, value);
  }

  private <T extends SpecificRecordBase> List<T> read(Topic<T> topic) {
    return driver
        .createOutputTopic(
            CLUSTER.nameOf(topic), new StringDeserializer(), topic.codec().deserializer())
        .readValuesToList();
  }

  private long storedEntries() {
    return driver.getKeyValueStore(RunStore.NAME).approximateNumEntries();
  }

  private static GapReport last(List<GapReport> reports) {
    return reports.get(reports.size() - 1);
  }
}
