package relot.app.host;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a long-running command keeps its data. */
final class DataOptions {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      defaultValue = "${env:RELOT_DATA}",
      description =
          "Where to keep data between starts. Default: ~/.local/share/relot. [RELOT_DATA]")
  private @Nullable String data;

  Path directory() {
    if (data != null && !data.isBlank()) {
      return Path.of(data).toAbsolutePath();
    }
    // The JVM's user.home ignores HOME, which users expect to be followed.
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    String share = System.getenv().getOrDefault("XDG_DATA_HOME", "");
    return share.isBlank() ? Path.of(home, ".local", "share", "relot") : Path.of(share, "relot");
  }
}
