package relot.feeds;

import java.util.ArrayList;
import java.util.Optional;
import java.util.stream.Stream;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Ambiguity.Answer;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.vocabulary.Meanings;
import relot.live.facts.Statement;
import relot.model.InputException;
import relot.model.ItemNames;
import relot.model.text.Words;

/**
 * Settles whose word an export is, so that it neither undoes another branch's sales nor repeats
 * them.
 */
public final class Sources {
  private static final int LONGEST_NAME = 60;

  private Sources() {}

  /** The source that the user has named, or else the main one. */
  public static String named(Optional<String> source) {
    return source.map(Sources::checked).orElse(Statement.MAIN_SOURCE);
  }

  private static String checked(String source) {
    String name = ItemNames.cleaned(source).strip();
    if (name.isEmpty()
        || name.length() > LONGEST_NAME
        || name.chars().anyMatch(Character::isISOControl)) {
      throw new InputException(
          "source is %s. Give a name of 1 to %d characters."
              .formatted(Words.quoted(source), LONGEST_NAME));
    }
    return name;
  }

  /**
   * Holds it against its source, and asks if it does not fit there.
   *
   * @param overlap the user's answer, if they have been asked
   */
  static Restatement settle(
      HistoryFeed feed, String source, Optional<Meanings.Overlap> overlap, Imported imported) {

    var own = Restatement.of(feed, source, imported);
    if (overlap.equals(Optional.of(Meanings.Overlap.BOTH))) {
      // Different sales with no source of their own get the first name that is free for them.
      for (int number = 2; own.conflicts() && !own.isFoundIn(); number++) {
        own = Restatement.of(feed, source + " " + number, imported);
      }
    }
    if (overlap.equals(Optional.of(Meanings.Overlap.LATER))
        || (!own.conflicts() && (overlap.isPresent() || own.agreeingLines() > 0))) {
      return own;
    }
    Optional<String> likelier =
        Stream.concat(imported.sources().stream(), Stream.of(Statement.MAIN_SOURCE))
            .distinct()
            .filter(
                other -> !other.equals(source) && Restatement.of(feed, other, imported).isFoundIn())
            .findFirst();
    if (own.conflicts()) {
      throw conflict(feed, own, likelier);
    }
    if (likelier.isPresent()) {
      throw Ambiguity.raised(
          new InputException(
              "%s has the same sales as the source %s, so they would count twice."
                  .formatted(feed.source(), Words.quoted(likelier.get()))),
          "If it is that source's, add --source %s. If they are different sales, add --overlap both."
              .formatted(Words.quoted(likelier.get())),
          Question.of(
              "Whose sales are they?",
              from(likelier.get()),
              new Answer("Different sales: count both", "overlap", "both")));
    }
    return own;
  }

  private static InputException conflict(
      HistoryFeed feed, Restatement own, Optional<String> likelier) {
    var answers = new ArrayList<Answer>();
    likelier.map(Sources::from).ifPresent(answers::add);
    if (!own.isFoundIn()) {
      answers.add(
          new Answer("Another branch or system, whose sales count too. Its name is", "source", ""));
    }
    answers.add(
        new Answer("The same sales: replace what was imported for those days", "overlap", "later"));
    return Ambiguity.raised(
        new InputException(
            "%s hardly agrees with what was imported for the same days: it has %,d of those %s. It may be the wrong file."
                .formatted(
                    feed.source(), own.agreeingLines(), Words.count(own.earlierLines(), "line"))),
        (own.isFoundIn()
                ? "If it is one branch's part of them, feed all the branches' files together."
                : "If it is another branch's, name that with --source %s."
                    .formatted(likelier.map(Words::quoted).orElse("NAME")))
            + " To replace them, add --overlap later.",
        new Question("What does it hold?", answers));
  }

  private static Answer from(String source) {
    return new Answer("The sales of " + source, "source", source);
  }
}
