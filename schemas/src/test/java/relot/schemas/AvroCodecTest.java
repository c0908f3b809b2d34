package relot.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import relot.model.InputException;
import relot.schemas.avro.Failure;
import relot.schemas.avro.FailureKind;

class AvroCodecTest {
  private final AvroCodec<Failure> codec = Topics.FAILURES.codec();
  private final byte[] valid =
      codec.encode(Failures.of("service", FailureKind.ERROR, "message", Instant.EPOCH));

  @Test
  void eachKindOfBadValueIsNamed() {
    assertUnreadable(null, "no value");
    assertUnreadable(new byte[0], "single-object encoding");
    assertUnreadable("{\"run\": \"not Avro\"}".getBytes(UTF_8), "single-object encoding");
    assertUnreadable(Arrays.copyOf(valid, valid.length - 5), "damaged or cut short");
    byte[] otherSchema = valid.clone();
    otherSchema[5]++;
    assertUnreadable(otherSchema, "no version of Failure");
  }

  @Test
  void aDamagedLengthIsUnreadableAndTheCodecGoesOn() {
    byte[] huge = valid.clone();
    System.arraycopy(new byte[] {-2, -1, -1, -1, 7}, 0, huge, 11, 5);

    assertUnreadable(huge, "damaged");
    assertThat(codec.decode(valid).getMessage()).isEqualTo("message");
  }

  @Test
  void aFailureFitsInARecordWhateverItQuotes() {
    String vast = "é".repeat(1_000_000);
    Failure failure = Failures.of("service", new InputException(vast), Instant.EPOCH);
    failure.setOrigin(Failures.origin("topic", 0, 0, vast));

    assertThat(codec.encode(Failures.ending(failure, vast, vast)).length).isLessThan(20_000);
  }

  private void assertUnreadable(byte[] bytes, String cause) {
    assertThatThrownBy(() -> codec.decode(bytes))
        .isInstanceOf(UnreadableRecordException.class)
        .hasMessageContaining(cause);
  }
}
