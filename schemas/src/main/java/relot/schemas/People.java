package relot.schemas;

import java.util.Optional;
import relot.model.text.Words;

/** The names that records give for who made them. */
public final class People {
  private static final int MOST_CHARACTERS = 100;

  private People() {}

  /** As it is stored: short, and on one line. */
  public static Optional<String> nameOf(String given) {
    return Optional.of(Words.shortened(given.replaceAll("\\p{Cc}", " ").strip(), MOST_CHARACTERS))
        .filter(name -> !name.isEmpty());
  }
}
