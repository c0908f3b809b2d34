package relot.reports;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The scripts, styles and examples in the package, which pages and reports share. */
public final class Assets {
  private static final String OWN = "/relot/web/";
  private static final Map<String, String> LIBRARY_FOLDERS =
      Map.of(
          "uplot/", "/META-INF/resources/webjars/uplot/1.6.30/dist/",
          "preact/", "/META-INF/resources/webjars/preact/10.26.4/dist/",
          "hooks/", "/META-INF/resources/webjars/preact/10.26.4/hooks/dist/",
          "htm/", "/META-INF/resources/_static/htm/3.1.1/dist/");
  private static final Pattern NAME = Pattern.compile("([a-z]+/)?[\\w-]+(\\.[a-z]+){1,3}");

  private Assets() {}

  /** A file by its path from the web root, such as {@code views/decision.js}. */
  public static Optional<byte[]> find(String path) {
    if (!NAME.matcher(path).matches()) {
      return Optional.empty();
    }
    String folder = path.substring(0, path.indexOf('/') + 1);
    String resource =
        LIBRARY_FOLDERS.getOrDefault(folder, OWN + folder) + path.substring(folder.length());
    try (InputStream in = Assets.class.getResourceAsStream(resource)) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
