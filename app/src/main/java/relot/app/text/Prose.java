package relot.app.text;

import java.io.PrintWriter;

/** Sentences, broken into lines that fit a terminal. */
public final class Prose {
  private static final int WIDTH = 100;

  private Prose() {}

  /** Control characters become spaces, since an item's name must not drive the terminal. */
  public static void print(PrintWriter out, String indent, String text) {
    var line = new StringBuilder();
    for (String word : text.split("[ \\p{Cc}]+", -1)) {
      if (!line.isEmpty() && indent.length() + line.length() + word.length() >= WIDTH) {
        out.println(indent + line);
        line.setLength(0);
      }
      line.append(line.isEmpty() ? "" : " ").append(word);
    }
    out.println(indent + line);
  }
}
