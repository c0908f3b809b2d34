package relot.reports.json;

import java.util.List;
import relot.model.notes.Note;

/** Warnings as sentences, and in the same order as kinds with figures. */
public record Warnings(List<String> warnings, List<Note> warningDetails) {
  public static Warnings of(List<Note> warnings) {
    return new Warnings(Note.inWords(warnings), warnings);
  }
}
