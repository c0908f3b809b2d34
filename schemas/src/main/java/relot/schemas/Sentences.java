package relot.schemas;

import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
    return WORDINGS.entrySet().stream()
        .filter(wording -> sentence.length() <= LONGEST)
        .flatMap(
            wording ->
                Stream.of(wording.getValue().matcher(sentence))
                    .filter(Matcher::matches)
                    .map(
                        found ->
                            wording
                                .getKey()
                                .of(
                                    IntStream.rangeClosed(1, found.groupCount())
                                        .mapToObj(group -> figure(found.group(group)))
                                        .toArray())))
        .filter(note -> note.text().equals(sentence))
        .findFirst()
        .orElseGet(() -> Note.Kind.SENTENCE.of(sentence));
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
