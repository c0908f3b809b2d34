package relot.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.junit.jupiter.api.Test;
import relot.model.InputException;
import relot.schemas.avro.Failure;
import relot.schemas.avro.FailureKind;
import relot.schemas.avro.StudySettings;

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
  void aRecordOfAnEarlierVersionIsReadWithTheNewFieldsDefaults() throws IOException {
    var settings = new AvroCodec<>(new StudySettings());
    // The test resources hold a version with only one field.
    Schema earlier = new ReleasedSchemas(settings.schema()).versions().get(0);
    var written = new GenericRecordBuilder(earlier).set("iterations", 7).build();
    var bytes = new ByteArrayOutputStream();
    new BinaryMessageEncoder<>(new GenericData(), earlier).encode(written, bytes);

    StudySettings expected = Requests.defaultStudy();
    expected.setIterations(7);
    assertThat(settings.decode(bytes.toByteArray())).isEqualTo(expected);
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
