package relot.reports;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.regex.Pattern;

/** The scripts, styles and examples in the package, which pages and reports share. */
public final class Assets {
  private static final String OWN = "/relot/web/";
  private static final String CHARTS = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final String CHARTS_PREFIX = "uplot/";
  private static final Pattern NAME = Pattern.compile("([a-z]+/)?[\\w-]+(\\.[a-z]+){1,3}");

  private Assets() {}

  /** A file by its path from the web root, such as {@code views/decision.js}. */
  public static Optional<byte[]> find(String path) {
    if (!NAME.matcher(path).matches()) {
      return Optional.empty();
    }
    String resource =
        path.startsWith(CHARTS_PREFIX)
            ? CHARTS + path.substring(CHARTS_PREFIX.length())
            : OWN + path;
    try (InputStream in = Assets.class.getResourceAsStream(resource)) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
