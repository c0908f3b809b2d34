package relot.schemas;

import java.util.List;
import java.util.Optional;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.schemas.avro.AbsenceKind;

/** Says which items a live line's plan lacks. */
public final class Absences {
  public static final int MOST_LISTED = 100;

  private Absences() {}

  public static Optional<Note> warning(AbsenceKind kind, List<String> items) {
    String remedy =
        switch (kind) {
          case NO_DATA -> "There is nothing to plan from yet. Feed the sales, or give demand.";
          case FAILED -> "Planning failed, and the failures say why.";
          case OTHER_PERIOD ->
              "The data has reached another period than the rest of the line's. Feed all sales up to the same day.";
          case OTHER_TERMS ->
              "The calendar, periods, timing or after_horizon differ from the line's. Register the whole line again.";
        };
    return lacking(items, remedy);
  }

  public static Optional<Note> ofLatecomers(List<String> items) {
    return lacking(
        items,
        "It was made before the line had them all, so its lots may change. Wait for the next.");
  }

  private static Optional<Note> lacking(List<String> items, String remedy) {
    return items.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Note.Kind.LINE_LACKS.of(
                Words.count(items.size(), "item"), Words.firstOf(items), remedy));
  }
}
