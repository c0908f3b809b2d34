package relot.replanner;

import static org.assertj.core.api.Assertions.assertThat;
import static relot.replanner.Plant.REPORTED;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import relot.model.input.ProblemFile;
import relot.schemas.Items;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.avro.Failure;
import relot.schemas.avro.FailureKind;
import relot.schemas.avro.Item;

class BadRecordsTest extends PlantTest {
  @Test
  void aMalformedMovementGoesToFailuresWithItsReasonAndPlace() {
    plant.move("a", "2024-01-02", "sold", 1);
    plant.move("a", "2024-02-30", "demand", 1);
    plant.move("a", "2024-01-02", "demand", -1);
    plant.send(Topics.MOVEMENTS, "key", null);

    List<Failure> failures = plant.failures();

    assertThat(failures)
        .extracting(Failure::getMessage)
        .satisfiesExactly(
            message -> assertThat(message).contains("kind is \"sold\""),
            message -> assertThat(message).contains("time is \"2024-02-30\""),
            message -> assertThat(message).contains("quantity is -1"),
            message -> assertThat(message).contains("no value"));
    assertThat(failures.get(3).getOrigin().getTopic()).isEqualTo("relot.movements");
    assertThat(failures.get(3).getOrigin().getKey()).isEqualTo("key");
  }

  @Test
  void garbageOnEveryTopicLeavesLaterPlansRight() {
    var random = new Random(5);
    for (Topic<?> topic :
        List.of(Topics.ITEMS, Topics.MOVEMENTS, Topics.PLANS, Topics.FAILURES, Topics.CLOCK)) {
      byte[] noise = new byte[60];
      random.nextBytes(noise);
      plant.send(topic, "a", noise);
      plant.send(topic, null, null);
      plant.send(topic, "a", new byte[] {(byte) 0xC3, 1, 1, 2, 3, 4, 5, 6, 7, 8, 9});
    }
    assertThat(plant.failures()).hasSize(6);

    plant.register("a", REPORTED);
    plant.move("a", "2024-01-02", "demand", 30);
    plant.move("a", "2024-01-09", "demand", 1);

    assertThat(plant.stock("a").serviceable()).isEqualTo(70);
  }

  @Test
  void anInvalidUpdateLeavesTheItemAsItWas() {
    plant.register("a", REPORTED + "demand: 5");
    Item broken = Items.toRecord(ProblemFile.parse("test", REPORTED).template().withItem("a"));
    broken.setZone("Mars/Olympus");

    plant.send(Topics.ITEMS, broken);

    assertThat(plant.failures()).extracting(Failure::getKind).containsExactly(FailureKind.INVALID);
    assertThat(plant.planned("a")).isEqualTo("2026-03-02");
  }

  @Test
  void anItemWhoseRequestIsTooLargeFailsOnceAndRecoversWhenMended() {
    String keys =
        "periods: 200\ntiming: decide_first\nshortage: {backlog_cost: 2}\ndemand: {normal: {mean: 900, sd: 300}}\n";
    String values = IntStream.range(0, 40_000).boxed().toList().toString();
    plant.register(
        "a",
        keys
            + "returns: {discrete: {values: %s, probabilities: %s}}"
                .formatted(values, Collections.nCopies(40_000, 1 / 40_000.0)));
    for (int week = 1; week < 200; week++) {
      plant.move(
          "a", LocalDate.parse("2026-03-04").plusWeeks(week).toString(), "order", 200 + week);
    }
    assertThat(plant.settle()).isEmpty();
    plant.move("a", "2026-03-04", "order", 0);

    assertThat(plant.settle()).isEmpty();
    assertThat(plant.failures())
        .singleElement()
        .satisfies(failure -> assertThat(failure.getItem()).isEqualTo("a"));

    plant.register("a", keys);
    assertThat(plant.settle()).hasSize(1);
  }
}
