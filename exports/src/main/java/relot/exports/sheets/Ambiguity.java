package relot.exports.sheets;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import relot.model.InputException;

/**
 * What a sheet leaves open and a setting settles. It travels as the cause of an {@link
 * InputException}, whose message names the flags, so that a page can offer the same as a list. Its
 * own message is the finding alone.
 */
public final class Ambiguity extends Exception {
  private static final long serialVersionUID = 1L;

  private final transient List<Question> questions;
  private final transient List<ShownTable> tables;

  /** One thing to choose. */
  public record Question(String text, List<Answer> answers) {
    public static Question of(String text, Answer... answers) {
      return new Question(text, List.of(answers));
    }

    /** Which of some headings holds a role, with any further answers. */
    public static Question ofColumn(String role, List<String> headings, Answer... others) {
      return new Question(
          "Which column holds the %s?".formatted(role),
          Stream.concat(
                  headings.stream()
                      .filter(heading -> !heading.isEmpty())
                      .map(heading -> new Answer(heading, "columns", role + "=" + heading)),
                  Stream.of(others))
              .toList());
    }
  }

  /**
   * One way to settle a question.
   *
   * @param setting a flag's name as a key, such as {@code date_order}
   * @param value as it is typed after that flag. If it is empty or ends in {@code =}, the user
   *     gives the rest
   */
  public record Answer(String text, String setting, String value) {}

  private Ambiguity(String finding, List<Question> questions, List<ShownTable> tables) {
    super(finding, null, false, false);
    this.questions = questions;
    this.tables = tables;
  }

  /**
   * The error that asks these questions.
   *
   * @param finding the place and the cause
   * @param remedy in the command line's words
   */
  public static InputException raised(InputException finding, String remedy, Question... asked) {
    String found = String.valueOf(finding.getMessage());
    return new InputException(
        found + " " + remedy, new Ambiguity(found, List.of(asked), List.of()));
  }

  /** The same error, with the tables that it is about. Another reading of them may settle it. */
  public static InputException showing(InputException error, List<ShownTable> tables) {
    String message = String.valueOf(error.getMessage());
    Optional<Ambiguity> asked = in(error);
    return new InputException(
        message,
        new Ambiguity(
            asked.map(Ambiguity::getMessage).orElse(message),
            asked.map(Ambiguity::questions).orElse(List.of()),
            tables));
  }

  public static Optional<Ambiguity> in(InputException error) {
    return error.getCause() instanceof Ambiguity cause ? Optional.of(cause) : Optional.empty();
  }

  public List<Question> questions() {
    return questions;
  }

  public List<ShownTable> tables() {
    return tables;
  }
}
