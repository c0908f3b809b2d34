package relot.schemas;

import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import relot.model.notes.Note;

/** Versions 1 and 2 stored notes as sentences alone. This finds their kinds and figures again. */
final class Sentences {
  private static final Pattern NUMBER = Pattern.compile("\\d{1,15}(\\.\\d{1,15})?");
  private static final Map<Note.Kind, Pattern> WORDINGS = new EnumMap<>(Note.Kind.class);

  /** Matching a vast one would take long. */
  private static final int LONGEST = 400;

  static {
    for (Note.Kind kind : EnumSet.complementOf(EnumSet.of(Note.Kind.SENTENCE))) {
      String blank =
          kind.of(Collections.nCopies(kind.figures().size(), "\\E(.+?)\\Q").toArray()).text();
      WORDINGS.put(kind, Pattern.compile("\\Q" + blank + "\\E"));
    }
  }

  private Sentences() {}

  static Note read(String sentence) {
    if (sentence.length() <= LONGEST) {
      for (var wording : WORDINGS.entrySet()) {
        Matcher found = wording.getValue().matcher(sentence);
        if (found.matches()) {
          Note note = wording.getKey().of(figures(found));
          if (note.text().equals(sentence)
              && note.figures().size() == note.kind().figures().size()) {
            return note;
          }
        }
      }
    }
    return Note.Kind.SENTENCE.of(sentence);
  }

  private static Object[] figures(Matcher found) {
    return IntStream.rangeClosed(1, found.groupCount())
        .mapToObj(group -> figure(found.group(group)))
        .toArray();
  }

  private static Object figure(String text) {
    if (!NUMBER.matcher(text).matches()) {
      return text;
    }
    return text.length() < 4 && !text.contains(".")
        ? (Object) Long.valueOf(text)
        : Double.valueOf(text);
  }
}
