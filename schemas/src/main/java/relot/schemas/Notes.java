package relot.schemas;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.schemas.avro.NoteDetail;

/** A record's warnings or notes. It holds each twice: as a sentence, and as a kind with figures. */
public enum Notes {
  WARNINGS("warnings", "warning_details"),
  NOTES("notes", "note_details");

  private static final Map<String, Note.Kind> KINDS =
      Stream.of(Note.Kind.values())
          .collect(Collectors.toUnmodifiableMap(Words::lowerCase, kind -> kind));

  private final String sentences;
  private final String details;

  Notes(String sentences, String details) {
    this.sentences = sentences;
    this.details = details;
  }

  /** One without usable details, as in a record of an earlier version, is known by its words. */
  public List<Note> in(SpecificRecordBase record) {
    List<?> written = (List<?>) record.get(sentences);
    List<?> typed = (List<?>) record.get(details);
    return IntStream.range(0, written.size())
        .mapToObj(
            index ->
                Optional.of(typed)
                    .filter(all -> all.size() == written.size())
                    .flatMap(all -> toModel((NoteDetail) all.get(index)))
                    .orElseGet(() -> Sentences.read(written.get(index).toString())))
        .toList();
  }

  public void set(SpecificRecordBase record, List<Note> notes) {
    record.put(sentences, Note.inWords(notes));
    record.put(details, notes.stream().map(Notes::toRecord).toList());
  }

  public void add(SpecificRecordBase record, List<Note> more) {
    set(record, Stream.concat(in(record).stream(), more.stream()).toList());
  }

  private static NoteDetail toRecord(Note note) {
    var figures = new LinkedHashMap<String, Object>();
    if (note.kind() != Note.Kind.SENTENCE) {
      note.figures().forEach((name, figure) -> figures.put(name, toRecord(figure)));
    }
    return new NoteDetail(Words.lowerCase(note.kind()), figures);
  }

  private static Object toRecord(Object figure) {
    if (figure instanceof Double) {
      return figure;
    }
    return figure instanceof Number count ? count.longValue() : figure.toString();
  }

  private static Optional<Note> toModel(NoteDetail detail) {
    Map<String, Object> figures = detail.getFigures();
    return Optional.ofNullable(KINDS.get(detail.getKind()))
        .filter(kind -> figures.keySet().containsAll(kind.figures()))
        .filter(
            kind ->
                figures.values().stream()
                    .noneMatch(
                        figure -> figure instanceof Double number && !Double.isFinite(number)))
        .map(kind -> kind.of(kind.figures().stream().map(figures::get).toArray()));
  }
}
