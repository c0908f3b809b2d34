package relot.app.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import relot.app.testing.RelotProcess;
import relot.app.testing.TestCluster;

/** The named processes of one deployment. Closing kills whichever are left. */
final class Processes implements AutoCloseable {
  private final Path directory;
  private final Map<String, RelotProcess> running = new LinkedHashMap<>();

  Processes(Path directory) {
    this.directory = directory;
  }

  void start(String name, String... args) {
    var all = new ArrayList<>(List.of(args));
    if (!Faults.FULL && !args[0].equals("broker")) {
      all.add("--partitions=2");
    }
    running.put(name, RelotProcess.start(directory.resolve(name), all.toArray(String[]::new)));
  }

  RelotProcess get(String name) {
    return running.get(name);
  }

  void restart(String name) {
    running.put(name, get(name).again());
  }

  void awaitReady() {
    running.values().forEach(RelotProcess::ready);
  }

  /** Each is ready, and each that has a health check passes it now. */
  void awaitHealthy() {
    awaitReady();
    running.values().stream()
        .filter(process -> process.output().contains("http://"))
        .forEach(
            process ->
                await()
                    .atMost(TestCluster.PATIENCE)
                    .ignoreExceptions()
                    .untilAsserted(
                        () -> {
                          try (InputStream reply =
                              process.http().resolve("/health").toURL().openStream()) {
                            assertThat(new String(reply.readAllBytes(), UTF_8))
                                .startsWith("{\"status\":\"up\"");
                          }
                        }));
  }

  /** In the reverse order of their start, so that brokers go last. */
  void assertAllStopCleanly() throws InterruptedException {
    String[] names = running.keySet().toArray(String[]::new);
    for (int i = names.length - 1; i >= 0; i--) {
      RelotProcess process = get(names[i]);
      assertThat(process.isAlive()).as("%s lives, after:%n%s", names[i], process.output()).isTrue();
      assertThat(process.terminate())
          .as("%s exits, after:%n%s", names[i], process.output())
          .isZero();
    }
  }

  @Override
  public void close() {
    running.values().forEach(RelotProcess::kill);
  }
}
