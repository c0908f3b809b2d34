package relot.feeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import relot.exports.vocabulary.Meanings.Overlap;
import relot.live.facts.Statement;
import relot.model.InputException;
import relot.model.notes.Note;

/** What the preview of a second export says. The first sold 5 a day for 40 days. */
class RestatementTest {
  private static final String HEADER = "invoice,date,item,quantity\n";
  private static final String FIRST = HEADER + sales("INV", 0, 40, 5);
  private static final String OTHER_PLANT = HEADER + sales("X", 0, 40, 100);

  private final Book book = new Book();

  @BeforeEach
  void takeTheFirst() {
    book.take(FIRST);
  }

  @Test
  void itSaysWhatIsAddedChangedAndRemoved() {
    String next =
        HEADER + sales("INV", 0, 10, 5) + sales("INV", 10, 11, 2) + sales("INV", 12, 43, 5);

    assertThat(book.preview(next).byItem())
        .containsEntry("a", new Restatement.ItemChange(new Changes(3, 1, 1), 15 - 3 - 5, 0));
    book.take(next);
    assertThat(book.sold("a")).isEqualTo(207);
  }

  @Test
  void theSameFileAgainIsTheSameImport() {
    assertThat(book.preview(FIRST).repeats()).contains(1);
    assertThat(book.preview(FIRST + sales("INV", 40, 41, 5)).repeats()).isEmpty();
  }

  @Test
  void anotherPlantsFileForTheSameDaysIsObjectedTo() {
    assertThatThrownBy(() -> book.preview(OTHER_PLANT))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("it has 0 of those 40 lines. It may be the wrong file.");
  }

  @Test
  void anotherPlantsFileForLaterDaysIsObjectedToByItsSize() {
    assertThat(book.preview(HEADER + sales("X", 40, 47, 120)).surge())
        .contains(Note.Kind.SALES_SURGE.of(LocalDate.parse("2025-10-11"), 24L));
    assertThat(book.preview(HEADER + sales("INV", 40, 47, 10)).surge()).isEmpty();
  }

  @Test
  void aSecondBranchCountsBesideTheFirstOnceItIsNamed() {
    book.take(book.preview(OTHER_PLANT, "north", Optional.empty()));

    assertThat(book.sold("a")).isEqualTo(4200);
    assertThatThrownBy(() -> book.preview(OTHER_PLANT)).hasMessageContaining("--source 'north'");
  }

  @Test
  void theSameSalesUnderAnotherSourceAreObjectedTo() {
    assertThatThrownBy(() -> book.preview(FIRST, "north", Optional.empty()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("they would count twice");
  }

  @Test
  void thePlannerMaySayThatBothCountOrThatTheLaterStands() {
    assertThat(book.preview(OTHER_PLANT, Statement.MAIN_SOURCE, Optional.of(Overlap.BOTH)).source)
        .isEqualTo("main 2");

    book.take(book.preview(OTHER_PLANT, Statement.MAIN_SOURCE, Optional.of(Overlap.LATER)));
    assertThat(book.sold("a")).isEqualTo(4000);
  }

  /** One invoice a day, numbered by its day. */
  private static String sales(String series, int from, int until, int units) {
    return IntStream.range(from, until)
        .mapToObj(
            day ->
                "%s%d,%s,a,%d\n"
                    .formatted(series, day, LocalDate.of(2025, 9, 1).plusDays(day), units))
        .collect(Collectors.joining());
  }
}
