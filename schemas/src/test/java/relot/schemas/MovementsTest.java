package relot.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relot.model.InputException;
import relot.schemas.avro.Movement;
import relot.schemas.avro.MovementKind;

class MovementsTest {
  private static final String JSON =
      "{\"id\": \"i-1\", \"item\": \"x\", \"time\": \"2026-03-02T08:26:00Z\", \"kind\": \"demand\", \"quantity\": 6}";

  @Test
  void jsonAndAvroGiveTheSameMovement() {
    Instant time = Instant.parse("2026-03-02T08:26:00Z");
    var expected =
        new Movement(
            "i-1",
            "x",
            time,
            MovementKind.DEMAND,
            6.0,
            false,
            false,
            null,
            null,
            null,
            false,
            null);

    assertThat(read(JSON)).isEqualTo(expected);
    assertThat(Topics.MOVEMENTS.codec().decode(Topics.MOVEMENTS.codec().encode(expected)))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "2026-03-02T09:26:00+01:00, 2026-03-02T08:26:00Z, false",
    "2026-03-02T09:26:00.5+0100, 2026-03-02T08:26:00.5Z, false",
    "2026-03-02 08:26, 2026-03-02T08:26:00Z, true",
    "2026-03-02, 2026-03-02T00:00:00Z, true"
  })
  void aTimeWithoutAnOffsetIsLocal(String written, Instant time, boolean local) {
    Movement movement = read(JSON.replace("2026-03-02T08:26:00Z", written));

    assertThat(movement.getTime()).isEqualTo(time);
    assertThat(movement.getLocalTime()).isEqualTo(local);
  }

  @Test
  void paddingAndDecomposedAccentsDoNotMakeAnotherItem() {
    String json = JSON.replace("\"x\"", "\" Pompe a\u0300\u00A0eau \"");

    assertThat(read(json).getItem()).isEqualTo("Pompe à eau");
  }

  @Test
  void aBodyMayBeAnArrayOrLines() {
    assertThat(MovementJson.parseAll("body", ("[" + JSON + "," + JSON + "]").getBytes(UTF_8)))
        .hasSize(2);
    assertThat(MovementJson.parseAll("body", (JSON + "\n" + JSON + "\n").getBytes(UTF_8)))
        .hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "id": "i-1", | ''      | id is missing
          "x"          | " "     | item is
          "x"          | {}      | item is {}
          6}           | "6"}    | without quotes
          6}           | 1e999}  | quantity is Infinity
          6}           | NaN}    | not valid JSON
          6}           | 6       | not valid JSON
          2026         | 0026    | in the year 26
          6}           | 6, "__deleted": "true"} | marked as deleted
          "demand"     | "sale"  | kind is "sale"
          """)
  void aFaultIsNamedWithItsLine(String good, String bad, String message) {
    byte[] body = (JSON + "\n" + JSON.replace(good, bad)).getBytes(UTF_8);

    assertThatThrownBy(() -> MovementJson.parseAll("body", body))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("body:2: ")
        .hasMessageContaining(message);
  }

  /** Consumers that hold only version 1 must go on reading all that it could say. */
  @Test
  void everyKindIsReadAsItWasSent() {
    for (MovementKind kind : MovementKind.values()) {
      var movement =
          new Movement(
              "id",
              "a",
              Instant.EPOCH,
              kind,
              4.0,
              true,
              true,
              LocalDate.EPOCH,
              null,
              null,
              false,
              null);

      byte[] sent = Topics.MOVEMENTS.codec().encode(movement);

      assertThat(Movements.checked(Topics.MOVEMENTS.codec().decode(sent))).isEqualTo(movement);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "2024-02-30/2024-03-01 demand",
        "2024-03-01/2024-01-01 demand",
        "2024-01-01/2024-03-01 sales"
      })
  void aHeaderThatDoesNotSayWhatIsCoveredIsRefused(String value) {
    Headers headers =
        new RecordHeaders().add(Covers.HEADER, value.getBytes(StandardCharsets.UTF_8));

    assertThatThrownBy(() -> Covers.in(headers))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("2026-01-05/2026-06-30");
  }

  private static Movement read(String json) {
    return MovementJson.parseAll("body", json.getBytes(UTF_8)).get(0);
  }
}
