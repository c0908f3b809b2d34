package relot.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import relot.model.input.ProblemFile;
import relot.model.notes.Note;
import relot.model.notes.Periods;
import relot.schemas.avro.NoteDetail;
import relot.schemas.avro.RunRequest;

class NotesTest {
  private static final List<Note> WARNINGS =
      List.of(
          Note.Kind.LOT_OVERDUE.of(12.5, LocalDate.parse("2026-03-02"), "WO-7"),
          Note.Kind.TIGHT_CAPACITY.of(new Periods(List.of(1, 2)), 40),
          Note.Kind.SENTENCE.of("It costs $5 {each}."));

  private final RunRequest request =
      Requests.oneOff(
          ProblemFile.parse("p", "{periods: 1, demand: 1}").problem(),
          Requests.defaultOptions(false),
          List.of(),
          Instant.EPOCH);

  @Test
  void aWarningKeepsItsKindAndFiguresOnATopic() {
    Notes.WARNINGS.set(request, WARNINGS);
    RunRequest read = Topics.REQUESTS.codec().decode(Topics.REQUESTS.codec().encode(request));

    assertThat(Notes.WARNINGS.in(read))
        .containsExactly(
            new Note(Note.Kind.LOT_OVERDUE, Map.of("lot", 12.5, "due", "2026-03-02", "id", "WO-7")),
            new Note(Note.Kind.TIGHT_CAPACITY, Map.of("periods", "periods 2 to 3", "percent", 40L)),
            WARNINGS.get(2));
    assertThat(read.getWarnings()).isEqualTo(Note.inWords(Notes.WARNINGS.in(read)));
    assertThat(read.getWarnings().get(0))
        .startsWith("The lot of 12.5 that was due on 2026-03-02 is late");
  }

  @Test
  void aSentenceOfAnEarlierVersionGetsItsKindBack() {
    Note undated = Note.Kind.UNDATED_SALES.of(12.5, LocalDate.parse("2026-03-02"));
    request.setWarnings(Note.inWords(List.of(undated, WARNINGS.get(1), WARNINGS.get(2))));

    assertThat(Notes.WARNINGS.in(request))
        .containsExactly(
            new Note(Note.Kind.UNDATED_SALES, Map.of("quantity", 12.5, "day", "2026-03-02")),
            new Note(Note.Kind.TIGHT_CAPACITY, Map.of("periods", "periods 2 to 3", "percent", 40L)),
            WARNINGS.get(2));
  }

  @Test
  void aSentenceThatDoesNotNameItsLotStaysASentence() {
    String late = WARNINGS.get(0).text();
    request.setWarnings(List.of(late));

    assertThat(Notes.WARNINGS.in(request)).containsExactly(Note.Kind.SENTENCE.of(late));
  }

  @Test
  void aSentenceStandsWhereItsDetailsAreMissingUnknownOrUnusable() {
    request.setWarnings(List.of("Mind the gap."));
    for (List<NoteDetail> details :
        List.of(
            List.<NoteDetail>of(),
            List.of(new NoteDetail("of_a_later_version", Map.of())),
            List.of(new NoteDetail("held_back", Map.of())),
            List.of(new NoteDetail("held_back", Map.of("alone", Double.NaN))))) {
      request.setWarningDetails(details);
      assertThat(Notes.WARNINGS.in(request))
          .containsExactly(Note.Kind.SENTENCE.of("Mind the gap."));
    }
  }
}
