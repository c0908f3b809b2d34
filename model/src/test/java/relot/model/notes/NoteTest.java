package relot.model.notes;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class NoteTest {
  /** A page shows them, and has no control by such a name. */
  @ParameterizedTest
  @EnumSource
  void noSentenceNamesAFileKeyARouteOrAMovementKind(Note.Kind kind) {
    Note note = kind.of(kind.figures().stream().map(name -> "x").toArray());

    assertThat(note.text()).doesNotContainPattern("[a-z][_.][a-z]|/api");
  }

  @ParameterizedTest
  @CsvSource({"1, 1 hour", "0.1, 0.1 hours", "21, 21 hours"})
  void oneHourIsSingular(double hours, String worded) {
    assertThat(Note.Kind.LOTS_BEYOND_CAPACITY.of(hours, "week").text())
        .contains("take " + worded + " more");
  }
}
